// The parts of the near-linear stages against exact or direct sums, on both kernels. DRAWS=100000 makes the long run.
import { describe, expect, it } from "vitest";
import { certifiedRoots, nearLinearAberth, taylorDiscs } from "@rootsmith/root-iteration";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { Arena } from "../src/large/arena.ts";
import { Profile } from "../src/large/profile.ts";
import { SLOPE, SLOTS } from "../src/large/ring-values.ts";
import { Rings } from "../src/large/rings.ts";
import { TreeSums } from "../src/large/tree-sums.ts";
import { expectCertified } from "./oracle.ts";

const DRAWS = Number(process.env.DRAWS ?? 400);
const U = 2 ** -53;
const KERNELS = { "wasm-simd": (work) => work(), typescript: withoutWasm };

function inArena(seed, work, kernel = undefined) {
  const random = seededRandom(seed + Number(process.env.FUZZ_SEED ?? 0));
  const arena = new Arena(kernel);
  try {
    work(arena, random, () => gaussian(random));
  } finally {
    arena.close();
  }
}

/** A nonzero double as a whole number and a power of two. */
function dyadic(x) {
  const exponent = Math.floor(Math.log2(Math.abs(x))) - 60;
  return [BigInt(x / 2 ** exponent), exponent];
}

it("weighs coefficients by the powers of a radius within five roundings, and one to spare for their low parts", () => {
  for (let i = 0; i < DRAWS / 20; i++) {
    inArena(i, (arena, random, normal) => {
      const degree = i % 2 ? 600 : 40;
      const radius = 2 ** ((normal() * [150, 1, 1e-3][i % 3]) / degree);
      const re = Float64Array.from({ length: degree + 1 }, normal);
      const profile = new Profile({ degree, re }, arena);
      const first = Math.floor(10 * random());
      profile.weigh({ first, last: degree }, radius);
      const [base] = dyadic(radius);
      let worst = 0;
      for (let k = first, power = 1n; k <= degree; k++, power *= base) {
        // Both are brought to 120 bits, as the scale is a power of two.
        const [exact, got] = [
          dyadic(re[k])[0] * power,
          dyadic(arena.memory[profile.weighted[0] + k - first])[0],
        ].map((x) => (x << 120n) >> BigInt(x.toString(2).length));
        worst = Math.max(worst, Math.abs(Number(exact - got) / Number(exact)));
      }
      expect(worst).toBeLessThan(5 * U);
    });
  }
});

describe.each(Object.keys(KERNELS))("on the %s kernel", (kernel) => {
  it.each(["real", "complex"])("rings give z·p′/p of a %s polynomial", (field) => {
    const check = (arena, random, normal) => {
      const degree = 900;
      const [re, im] = [0, 1].map(() => Float64Array.from({ length: degree + 1 }, normal));
      if (field === "real") im.fill(0);
      const rings = new Rings(new Profile({ degree, re, im: field === "real" ? undefined : im }, arena));
      const points = Array.from({ length: SLOTS - 1 }, (_, j) => {
        const angle =
          j < 8 ? (Math.PI * (j % 3)) / 2 : Math.PI * (field === "real" ? random() : 2 * random());
        const size = Math.exp(normal() * [1e-3, 1e-2, 0.1][j % 3]);
        return [size * Math.cos(angle), size * Math.sin(angle)];
      });
      points.forEach(([x, y], j) => rings.queue(j, x, y));
      rings.evaluate(points.length);
      points.forEach(([x, y], j) => {
        let [a, b, c, d] = [0, 0, 0, 0];
        for (let k = degree; k >= 0; k--) {
          [a, b] = [a * x - b * y + re[k], a * y + b * x + im[k]];
          [c, d] = [c * x - d * y + k * re[k], c * y + d * x + k * im[k]];
        }
        const [e, f, g, h] = [0, SLOTS, SLOPE, SLOPE + SLOTS].map(
          (column) => arena.memory[rings.slots + j + column],
        );
        const difference = Math.hypot(a * g - b * h - (c * e - d * f), a * h + b * g - (c * f + d * e));
        expect(difference / Math.hypot(a, b) / Math.hypot(e, f)).toBeLessThan(1e-7 * degree);
      });
    };
    inArena(1, check, kernel);
  });

  it("the tree gives Aberth sums, mirror images and a cluster finer than single precision included", () => {
    const check = (arena, random, normal) => {
      const [pairs, count] = [700, 1000];
      const tree = new TreeSums(count, arena);
      for (let j = 0; j < count; j++) {
        const [size, angle] =
          j % 10 ? [Math.exp(normal() ** 5 / 50), 3 * random()] : [1 + 1e-9 * normal(), 1];
        [tree.re[j], tree.im[j]] = [size * Math.cos(angle), size * Math.sin(angle)];
      }
      tree.build(pairs, count);
      tree.refresh();
      tree.setAccuracy(1e-4);
      const all = Array.from(tree.re, (x, j) => [x, tree.im[j]]);
      all.push(...all.slice(0, pairs).map(([x, y]) => [x, -y]));
      const positions = Int32Array.from({ length: 99 }, (_, j) => 10 * j + 3);
      positions.forEach((position, j) => {
        if (j % 4 === 0) tree.sumAt(positions, j, Math.min(j + 3, positions.length - 1));
        let [re, im, allowed] = [tree.sums[j % 4], tree.sums[4 + (j % 4)], 0];
        for (const [x, y] of all.toSpliced(position, 1)) {
          const [dx, dy] = [all[position][0] - x, all[position][1] - y];
          const square = dx * dx + dy * dy;
          // Two singles hold a coordinate to 48 bits.
          [re, im, allowed] = [
            re - dx / square,
            im + dy / square,
            allowed + 2e-4 / Math.sqrt(square) + 2 ** -48 / square,
          ];
        }
        expect(Math.hypot(re, im)).toBeLessThan(allowed);
      });
    };
    inArena(2, check, kernel);
  });

  it("the Taylor models' discs pass the exact check", () => {
    const stages = { iterate: nearLinearAberth(), certify: taylorDiscs() };
    for (let i = 0; i < DRAWS / 100; i++) {
      const random = seededRandom(i + Number(process.env.FUZZ_SEED ?? 0));
      const term = (k) => gaussian(random) * [1, 1.2 ** k, 10 ** gaussian(random)][i % 3];
      const ascending = Array.from({ length: 70 + (i % 31) }, (_, k) =>
        i % 2 ? [term(k), term(k)] : term(k),
      );
      expectCertified(
        ascending,
        KERNELS[kernel](() => certifiedRoots({ ascending }, { stages })),
      );
    }
  });
});
