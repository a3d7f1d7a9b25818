import { readFileSync } from "node:fs";
import { seededRandom } from "@rootsmith/strategy/internal";
import { intersect, zeros } from "rootsmith";
import { expect, it } from "vitest";

const cases = JSON.parse(readFileSync(new URL("cases/zeros.json", import.meta.url), "utf8"));
const DRAWS = Number(process.env.DRAWS ?? 25);

function expectZeros(found, wanted, tolerance, label?) {
  const listed = found.filter((z) => !wanted.some((w) => w.optional && w.re === z.re));
  const needed = wanted.filter(({ optional }) => !optional);
  expect(listed, label).toHaveLength(needed.length);
  for (const w of needed) {
    const near = (z) =>
      Math.hypot(z.re - w.re, z.im - w.im) <= tolerance * Math.max(1, Math.hypot(w.re, w.im));
    expect(listed.find(near)?.multiplicity, label).toBe(w.multiplicity);
  }
}

it.each(cases.filter(({ call }) => call === "zeros"))(
  "$id",
  ({ args: [f, options], expected, tolerance }) => {
    const result = zeros(f.callback ? new Function(`return ${f.callback}`)() : f, options);
    expectZeros(result.zeros, expected.zeros, tolerance);
    expect(result.certificate).toBe(f.callback ? "none" : f.ascending ? "nearby" : "given");
  },
);

it.each([
  ["cos(x) + 1 + exp(-1000)", [0, 5], []],
  ["x^x - 1", [0.5, 2], [[1, 1]]],
  ["x^(1/3)/x^2 - x^1.5", [-3, 3], [[1, 1]]],
  ["asin(x) - pi/2", [-3, 3], [[1, 1]]],
  ["acos(x) - 2x - 5", [-3, -1], []],
  ["acos(x)", [-3, 3], [[1, 1]]],
  [
    "sqrt(1 - cos(x))",
    [-1, 7],
    [
      [0, 1],
      [2 * Math.PI, 1],
    ],
  ],
  ["tan(sin(x)) - sin(tan(x))", [-1, 1], [[0, 7]]],
  ["x^2 - 2", [0, "sqrt(2)"], [[Math.SQRT2, 1]]],
  ["sin(x)", [1, Math.PI], []],
])("solves %s on %j", (f, within, wanted) => {
  expectZeros(
    zeros(f, { within }).zeros,
    wanted.map(([re, multiplicity]) => ({ re, im: 0, multiplicity })),
    1e-15,
  );
});

it("names the stretch on which a formula vanishes", () => {
  expect(() => zeros("abs(x) - x", { within: [-1, 1] })).toThrow(/between 0 and 1.*not isolated/);
});

/** Each kind gives a formula in u, and its real zeros for |u| < 1 with their multiplicities, from a gap g. */
const KINDS = {
  "close zeros": (u, g, k) =>
    [
      [
        `sin(${u})^${k} sin(${u} - ${g})`,
        [
          [0, k],
          [g, 1],
        ],
      ],
      [
        `cos(${u}) - cos(${g})`,
        [
          [-g, 1],
          [g, 1],
        ],
      ],
      [
        `exp(${u}) - 1 - ${u} + ${g}^2`,
        [],
        [
          [0, 1],
          [0, 1],
        ],
      ],
      [`sinh(${u}) - sin(${u})`, [[0, 3]]],
    ][k - 1],
  poles: (u, g, k) =>
    [
      [`1 - ${g}/${u}`, [[g, 1]]],
      [`(1 - cos(${u} - ${g}))/sin(${u})`, [[g, 2]]],
      [`tan(${u})(${u} - ${g})/${u}`, [[g, 1]]],
      [`1/tan(${u}) - 1/tan(${g})`, [[g, 1]]],
    ][k - 1],
  "branch points": (u, g, k) =>
    [
      [`sqrt(${u}) - sqrt(${g})`, [[g, 1]]],
      [`log(${u}/${g})`, [[g, 1]]],
      [
        `abs(${u}) - ${g}`,
        [
          [-g, 1],
          [g, 1],
        ],
      ],
      [
        `sqrt(${u}) sin(${u} - ${g})`,
        [
          [0, 1],
          [g, 1],
        ],
      ],
    ][k - 1],
  range: (u, g, k) => [`exp(${400 * k}${u}) - exp(${400 * k} * ${g})`, [[g, 1]]],
};

it.each([...Object.keys(KINDS).map((kind) => [kind, "line"]), ["close zeros", "disc"], ["poles", "disc"]])(
  "finds planted %s in a %s at all scales",
  (kind, region) => {
    const random = seededRandom(7);
    const whole = (lo, hi) => lo + Math.floor(random() * (hi - lo + 1));
    for (let draw = 0; draw < DRAWS; draw++) {
      const [scale, shift, g] = [
        Number(`1e${whole(-20, 20)}`),
        whole(-40, 40) / 100,
        Number(`${whole(1, 4)}e-${whole(1, 30)}`),
      ];
      const [f, real, complex] = KINDS[kind](`(x/${scale} - (${shift}))`, g, whole(1, 4));
      const options = region === "line" ? { within: [-scale, scale] } : { disc: { radius: scale } };
      const found = zeros(f, options).zeros;
      const wanted = (region === "disc" && complex) || real;
      expect(
        found.map((z) => z.multiplicity),
        f,
      ).toEqual(wanted.map(([, multiplicity]) => multiplicity));
      if (wanted !== real) continue;
      found.forEach(({ re, im, radius }, j) => {
        const size = scale * (Math.abs(shift) + Math.abs(real[j][0]));
        expect(Math.hypot(re - scale * (shift + real[j][0]), im), f).toBeLessThanOrEqual(
          radius + 5e-16 * size,
        );
        expect(radius, f).toBeLessThanOrEqual(1e-13 * size + 1e-30 * scale);
      });
    }
  },
  1000 * DRAWS,
);

it.each(cases.filter(({ call }) => call === "intersect"))("$id", ({ args, expected, tolerance }) => {
  const { points, curves, status } = intersect(...args);
  expect([status, curves]).toEqual(["complete", []]);
  const asZero = ({ x, y, multiplicity }) => ({ re: x, im: y, multiplicity });
  expectZeros(points.map(asZero), expected.points.map(asZero), tolerance);
});

it(
  "tells a tangency from two crossings and from a miss, at all scales",
  () => {
    const random = seededRandom(11);
    const whole = (lo, hi) => lo + Math.floor(random() * (hi - lo + 1));
    for (let draw = 0; draw < DRAWS; draw++) {
      const [scale, shift, g, side] = [
        Number(`1e${whole(-20, 20)}`),
        whole(-40, 40) / 100,
        Number(`1e-${whole(1, 30)}`),
        whole(-1, 1),
      ];
      const [u, v] = [`(x/${scale} - (${shift}))`, `(y/${scale})`];
      const gap = `(${side})(1 - cos(${g}))`;
      const pair =
        draw % 2
          ? [`${v} = 1 - cos(${u})`, `${v} = ${gap}`]
          : [`sin(${v}) = 1 - cos(${u})`, `sin(${v}) = ${gap}`];
      const { points, curves, status } = intersect(...pair, {
        box: [
          [-scale, scale],
          [-scale, scale],
        ],
      });
      const wanted = [
        [],
        [[0, 2]],
        [
          [-g, 1],
          [g, 1],
        ],
      ][side + 1];
      expect([status, curves, points.map((p) => p.multiplicity)], pair.join()).toEqual([
        "complete",
        [],
        wanted.map(([, m]) => m),
      ]);
      points.forEach(({ x, radius = 0 }, k) =>
        expect(Math.abs(x - scale * (shift + wanted[k][0])), pair.join()).toBeLessThanOrEqual(
          radius + 5e-16 * scale * (Math.abs(shift) + g),
        ),
      );
    }
  },
  1000 * DRAWS,
);

it.each([
  ["y = 1 - cos(x - 0.29)", "y = 1 - cos(1e-5)", 1e-5],
  ["sin(y) = 1 - cos(x - 0.29)", "sin(y) = 1 - cos(1e-5)", 1e-5],
  ["sin(y) = 1 - cos(x - 0.29)", "sin(y) = 1 - cos(1e-7)", 1e-7],
])("places the shallow crossings of %s and %s to all digits", (f, g, gap) => {
  const { points } = intersect(f, g, {
    box: [
      [-1, 1],
      [-1, 1],
    ],
  });
  expect(points.map(({ x }) => x)).toEqual([-gap, gap].map((offset) => expect.closeTo(0.29 + offset, 14)));
});

it.each([
  [1e20, 0.29],
  [1e14, 0],
])("places two shallow crossings in a box of size %d", (size, shift) => {
  const box = [
    [-size, size],
    [-size, size],
  ];
  const { points, status } = intersect(
    `sin(y/${size}) = 1 - cos(x/${size} - ${shift})`,
    `sin(y/${size}) = 1 - cos(1e-6)`,
    { box },
  );
  expect(status).toBe("complete");
  expect(points.map(({ x }) => x / size)).toEqual(
    [-1e-6, 1e-6].map((gap) => expect.closeTo(shift + gap, 14)),
  );
});

it.each([
  ["asin(y) = pi/6", 0.5],
  ["atan(log(y)) = 0", 1],
  ["asin(y) - acos(y) = 0", Math.SQRT1_2],
])("leaves out where %s is undefined, though it is bounded", (f, y) => {
  const box = [
    [-2, 2],
    [-2, 2],
  ];
  const result = intersect(f, "sinh(x) = sinh(y)", { box, maxCells: 2000 });
  expect(result).toMatchObject({
    proved: true,
    points: [{ x: expect.closeTo(y, 14), y: expect.closeTo(y, 14) }],
  });
});
