// Each bound of a fast path against exact arithmetic. DRAWS=100000 makes the long run.
import { describe, expect, it } from "vitest";
import { checkedIntegers } from "@rootsmith/polynomial/internal";
import { certifiedRoots } from "@rootsmith/root-iteration";
import { createContext } from "@rootsmith/strategy";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { HornerBatch, SIZE, SLOPE_IM, SLOPE_RE, VALUE_IM, VALUE_RE } from "../src/kernels/batch.ts";
import { Blocks } from "../src/kernels/blocks.ts";
import { Scratch } from "../src/kernels/scratch.ts";
import { discsOfPower } from "../src/pipeline/power-discs.ts";
import { Evaluator, withEvaluators } from "../src/precise/evaluator.ts";
import { Windows } from "../src/shortcuts/windows.ts";
import { expectCertified, expectEncloses, fromExactRoots, holdsExactRoot } from "./oracle.ts";

const DRAWS = Number(process.env.DRAWS ?? 400);
const U = 2 ** -53;
const KERNELS = { "wasm-simd": (work) => work(), typescript: withoutWasm };

function draw(count, seed, check) {
  const random = seededRandom(seed + Number(process.env.FUZZ_SEED ?? 0));
  const whole = (from, to) => from + Math.floor(random() * (to - from + 1));
  for (let i = 0; i < count; i++) check({ random, whole, normal: () => gaussian(random) }, i);
}

/** Fixed point with 400 bits behind the point, which is exact for these inputs and errs by 2^-400 a step. */
const BITS = 400n;
const fixed = (x) => BigInt(Math.round(x * 2 ** 400));
const distance = ([re, im], x, y) => Math.hypot(Number(re - fixed(x)), Number(im - fixed(y))) / 2 ** 400;

function exactValues(coefficients, x, y) {
  const [a, b] = [fixed(x), fixed(y)];
  const step = ([re, im], [c, d]) => [((re * a - im * b) >> BITS) + c, ((re * b + im * a) >> BITS) + d];
  let [value, slope] = [
    [0n, 0n],
    [0n, 0n],
  ];
  for (const c of coefficients.toReversed()) [value, slope] = [step(value, [c, 0n]), step(slope, value)];
  return { value, slope };
}

it("bounds the errors of evaluation by blocks", () => {
  draw(DRAWS, 1, ({ random, whole, normal }, i) => {
    const degree = i % 20 === 0 ? whole(400, 440) : whole(64, 100);
    const families = [
      normal,
      () => 2 - 2 ** -24 * random(),
      () => normal() * 2 ** whole(-40, 40),
      () => (random() < 0.1 ? normal() : 0),
    ];
    const re = Float64Array.from({ length: degree + 1 }, families[whole(0, 3)]);
    re[degree] ||= 1;
    const size = 2 ** ((2 * random() - 1) * [50 / degree, 0.02, 1e-9][i % 3]);
    const angle = [0, Math.PI * random(), 10 ** whole(-9, -1)][whole(0, 2)];
    const [x, y] = [size * Math.cos(angle), size * Math.sin(angle)];
    // The lowest terms are to cancel the others, so that the last rounding does not hide all errors.
    const [valueRe, valueIm] = exactValues(Array.from(re, fixed), x, y).value.map(
      (part) => Number(part) / 2 ** 400,
    );
    const linear = y === 0 ? 0 : valueIm / y;
    re[1] -= linear;
    re[0] -= valueRe - linear * x;
    const low = i % 2 ? { degree, re: re.map((a) => a * U * (random() - 0.5)) } : undefined;
    const exact = exactValues(
      Array.from(re, (a, k) => fixed(a) + fixed(low?.re[k] ?? 0)),
      x,
      y,
    );

    const polynomial = { degree, re, low };
    const scratch = new Scratch(HornerBatch.doubles(degree) + Blocks.doubles(polynomial));
    try {
      const { memory, base, kernel } = scratch;
      const batch = new HornerBatch(scratch, base, polynomial);
      const blocks = new Blocks(kernel.exports, base + HornerBatch.doubles(degree), batch, degree);
      const slot = batch.add(x, y);
      blocks.run();
      const [pRe, pIm, dRe, dIm, sum] = [VALUE_RE, VALUE_IM, SLOPE_RE, SLOPE_IM, SIZE].map(
        (column) => memory[slot + column],
      );
      const allowed =
        1.01 * U * Math.hypot(pRe, pIm) + 32 * (degree + 1) ** 2 * U * U * sum + blocks.errorAt(memory, slot);
      expect(distance(exact.value, pRe, pIm)).toBeLessThanOrEqual(allowed);
      expect(distance(exact.slope, dRe, dIm)).toBeLessThanOrEqual(
        (5 * degree * (degree + 1) * U * sum) / size,
      );
      expect(sum / re.reduceRight((total, a) => total * size + Math.abs(a), 0)).toBeCloseTo(1, 10);
    } finally {
      scratch.close();
    }
  });
});

it("proves true discs by blocks, as narrow as those of the compensated pass", () => {
  draw(DRAWS / 200, 2, ({ whole, normal }, i) => {
    const ascending = Array.from({ length: whole(65, 75) }, (_, k) => normal() * (i % 2 ? 1.3 ** k : 1));
    const result = certifiedRoots({ ascending });
    expectCertified(ascending, result);
    for (const { re, im, radius } of result.roots) expect(radius).toBeLessThan(3.1 * U * Math.hypot(re, im));
  });
});

it("maps a disc through the k-th root", () => {
  draw(DRAWS, 3, ({ random, whole, normal }, i) => {
    const k = i % 50 === 0 ? whole(20, 60) : whole(2, 7);
    const scale = 10 ** (i % 5 ? whole(-2, 2) : whole(-100, 100));
    const y = [normal() * scale, normal() * scale * [0, 1, 1e-16][whole(0, 2)]];
    // The true value lies on the rim of the disc.
    const re = y[0] * (1 + U * whole(0, 1) * 2 ** (20 * random()));
    const roots = discsOfPower([{ re, im: y[1], multiplicity: 1, radius: Math.abs(re - y[0]) }], k, false);
    const ascending = [y, ...Array(k - 1).fill(0), -1];
    expect(roots).toHaveLength(k);
    expect(holdsExactRoot(ascending, roots[whole(0, k - 1)])).toBe(true);
  });
});

describe.each(Object.keys(KERNELS))("on the %s kernel", (kernel) => {
  const on = KERNELS[kernel];

  it("evaluates within the error asked for, in doubles and on digits", () => {
    draw(DRAWS / 8, 7, ({ whole }, i) => {
      const degree = whole(100, 104);
      // Runs of equal bits make the longest carries.
      const integer = (bits) =>
        BigInt(2 * whole(0, 1) - 1) *
        ((1n << BigInt(bits)) - BigInt(whole(0, 1) * whole(0, 2 ** Math.min(bits, 30) - 1)));
      const part = () => Array.from({ length: degree + 1 }, () => integer(whole(1, i % 2 ? 40 : 200)));
      const polynomial = { degree, re: part(), im: i % 3 ? undefined : part() };
      on(() =>
        withEvaluators(() => {
          const evaluator = new Evaluator(polynomial, createContext());
          for (const bits of [52, 30, 140, whole(60, 92)]) {
            const z = { re: integer(bits), im: integer(bits - whole(0, 9)), exponent: -bits - whole(0, 1) };
            const logError =
              evaluator.logLargestTerm(Math.log2(Math.hypot(Number(z.re), Number(z.im))) + z.exponent) -
              whole(10, 130);
            let [re, im] = [0n, 0n];
            for (let k = degree; k >= 0; k--) {
              const shift = BigInt(-z.exponent * (degree - k));
              [re, im] = [
                re * z.re - im * z.im + (polynomial.re[k] << shift),
                re * z.im + im * z.re + ((polynomial.im?.[k] ?? 0n) << shift),
              ];
            }
            // Both values in units of 2^-20 of the error allowed.
            const unit = Math.floor(logError) - 20;
            const found = evaluator.at(z, logError);
            const gap = (own, exact) =>
              Number((own << BigInt(found.exponent - unit)) - (exact << BigInt(z.exponent * degree - unit)));
            expect(Math.hypot(gap(found.re, re), gap(found.im, im))).toBeLessThan(2 ** (logError - unit));
          }
        }),
      );
    });
  });

  it("proves the roots of exact factors", () => {
    draw(DRAWS / 2, 4, ({ whole }) => {
      const denominator = 10n ** BigInt(whole(0, 20));
      const center = BigInt(whole(-2, 2)) * denominator;
      const roots = [0, 1, 2].map((j) => ({
        re: center + BigInt(10 * j + whole(1, 9)),
        im: BigInt(whole(0, 3) >> 1),
        denominator,
        multiplicity: whole(1, 3),
      }));
      expectEncloses(
        roots,
        on(() => certifiedRoots({ ascending: fromExactRoots(roots) })),
      );
    });
  });

  it("proves the roots of a polynomial in a power of x, in doubles and to many digits", () => {
    draw(DRAWS / 100, 5, ({ whole }, i) => {
      const k = whole(11, 14);
      const q = [whole(1, 99), whole(-99, 99), i % 3 ? whole(-99, 99) : [whole(-9, 9), 1], 101];
      const ascending = q.flatMap((a, j) => [...Array(j > 0 ? k - 1 : 0).fill(0), a]);
      expectCertified(
        ascending,
        on(() => certifiedRoots({ ascending }, i % 2 ? { digits: whole(16, 40) } : {})),
      );
    });
  });

  it("widens the discs of a window so that they hold roots of the whole polynomial", () => {
    let checked = 0;
    draw(DRAWS / 2, 6, ({ random, whole }) => {
      const denominator = 10n ** 60n;
      const roots = [];
      for (let j = 0, power = 10; j < 6; j++, power += whole(0, 1) * whole(0, 30)) {
        // Neighbours of one size are close, which makes them sensitive to the terms left out.
        roots.push({
          re: (10n ** BigInt(whole(0, 1) * 4) * 7n + BigInt(j)) * 10n ** BigInt(power),
          denominator,
        });
      }
      const re = fromExactRoots(roots).map(([a]) => a);
      const windows = new Windows(checkedIntegers({ degree: 6, re, im: undefined }));
      const t = Math.log(Number(roots[whole(0, 5)].re) / 1e60);
      const [low, high] = [t - random(), t + random()];
      const found = on(() => windows.rootsOf(windows.windowOn(low, high), createContext()));
      for (const root of found ?? []) {
        const log = Math.log(Math.hypot(root.re, root.im));
        if (log < low || log > high || root.radius === Infinity) continue;
        expect(holdsExactRoot(re, root)).toBe(true);
        checked++;
      }
    });
    expect(checked).toBeGreaterThan(DRAWS / 4);
  });
});
