import { intersect } from "@rootsmith/resultant-bivariate";
import fc from "fast-check";
import { DOMParser } from "linkedom";
import { describe, expect, it } from "vitest";
import {
  plotComparison,
  plotCurves,
  plotNewtonPolygon,
  plotRootLocus,
  plotRootSets,
  plotRoots,
  plotSpectrum,
  plotZeros,
} from "../src/index.ts";

const select = ({ svg }, selector) => [
  ...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll(selector),
];
const texts = (picture, within = "") => select(picture, `${within} text`).map((node) => node.textContent);
const outline = (picture, role) =>
  select(picture, `[data-role="${role}"]`)
    .map((path) => path.getAttribute("d"))
    .join("");
const toData = ({ view: [[x0, x1], [y0, y1]], frame }, x, y) => [
  x0 + ((x - frame.left) / frame.width) * (x1 - x0),
  y1 - ((y - frame.top) / frame.height) * (y1 - y0),
];
/** The points that a path moves or draws to, in the data's coordinates. */
const drawn = (picture, role, d = outline(picture, role)) =>
  [...d.matchAll(/[ML]([-\d.]+)[ ,]([-\d.]+)/g)].map(([, x, y]) => toData(picture, +x, +y));
const near = (...points) => points.map((point) => point.map((value) => expect.closeTo(value, 2)));
const SQUARE = [
  [-2, 2],
  [-2, 2],
];

it("draws a function's graph through its zeros, and breaks it at a pole", () => {
  const picture = plotZeros("1/x - x", { zeros: [-1, 1].map((re) => ({ re, im: 0 })) }, { within: [-2, 2] });
  const points = drawn(picture, "graph").filter(([x]) => Math.abs(x) > 0.5);
  expect(Math.max(...points.map(([x, y]) => Math.abs(1 / x - x - y)))).toBeLessThan(0.01);
  expect([points.length > 100, outline(picture, "graph").match(/M/g).length]).toEqual([true, 2]);
});

describe("plotRoots", () => {
  const roots = [
    { re: -1, im: 0, multiplicity: 3, radius: 0.5, enclosure: 0.75 },
    { re: 2, im: 1, multiplicity: 1, radius: 1e-16 },
  ];

  it("draws the roots, their multiplicities and their discs, at one scale for both axes", () => {
    const picture = plotRoots({ roots });
    expect(drawn(picture, "roots")).toEqual(near([-1, 0], [2, 1]));
    expect(texts(picture, '[data-role="labels"]')).toEqual(["×3"]);
    for (const [role, radius] of [
      ["discs", 0.5],
      ["enclosures", 0.75],
    ]) {
      const distances = drawn(picture, role).map(([x, y]) => Math.hypot(x + 1, y));
      expect([Math.min(...distances), Math.max(...distances)]).toEqual(near([radius, radius])[0]);
    }
    expect(outline(plotRoots({ roots: [{ ...roots[0], radius: 0.1 }, roots[1]] }), "discs")).toMatch(
      /A([\d.]+) \1 /,
    );
  });

  it("shows only what lies in a view", () => {
    const view = [
      [1, 3],
      [0, 2],
    ];
    const picture = plotRoots({ roots }, { view });
    expect([picture.view, drawn(picture, "roots"), outline(picture, "discs")]).toEqual([
      view,
      near([2, 1]),
      "",
    ]);
  });

  it("labels a narrow axis by differences", () => {
    const close = [1 - 1e-10, 1 + 1e-10].map((re) => ({ re, im: 0 }));
    expect(texts(plotRoots({ roots: close }))).toEqual(
      expect.arrayContaining(["real part − 1", "−1e−10", "1e−10"]),
    );
  });

  it("stays small for many roots", () => {
    const many = Array.from({ length: 200_000 }, (_, k) => ({
      re: Math.cos(k),
      im: Math.sin(k),
      radius: 1e-15,
    }));
    expect(plotRoots({ roots: many }).svg.length).toBeLessThan(50_000);
  });

  it("holds every root of any size, and writes only finite numbers", () => {
    const part = fc.double({ min: -1e307, max: 1e307, noNaN: true });
    const lists = fc.array(fc.record({ re: part, im: part, radius: part.map(Math.abs) }), { maxLength: 4 });
    const property = fc.property(lists, (list) => {
      const picture = plotRoots({ roots: list });
      expect(picture.svg).not.toMatch(/NaN|Infinity|undefined/);
      for (const root of list)
        [root.re, root.im].forEach((at, axis) =>
          expect(at >= picture.view[axis][0] && at <= picture.view[axis][1]).toBe(true),
        );
      expect(plotRoots({ roots: list }, { view: picture.view }).svg).toBe(picture.svg);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("keeps a user's text as text", () => {
    const text = '</text><script>a&b</script>"\u0007';
    const picture = plotRootSets([{ label: text, roots }], { title: text });
    expect(picture.svg).not.toContain("<script");
    expect(texts(picture).filter((shown) => shown === text.replace("\u0007", "\ufffd"))).toHaveLength(2);
  });

  it.for([
    [() => plotRoots(null), /the list "roots"/],
    [() => plotRoots({ roots: [{ re: NaN, im: 0 }] }), /finite re and im/],
    [
      () =>
        plotRoots(
          { roots },
          {
            view: [
              [1, 1],
              [0, 1],
            ],
          },
        ),
      /Option view/,
    ],
    [() => plotRoots({ roots }, { widht: 300 }), /Did you mean "width"/],
    [() => plotRootLocus({ branches: [1] }), /the list "branch"/],
    [() => plotCurves("x", "y", {}), /needs the option box/],
  ])("names the cause of bad input %#", ([call, message]) => {
    expect(call).toThrow(message);
  });
});

it("draws the Newton polygon, and the annuli of Pellet's equation", () => {
  // 100x = 1 + x² at 0.010001 and 99.99; 1 = 100x + x² at 0.009999; x² = 1 + 100x at 100.01.
  const picture = plotNewtonPolygon("x^2 + 100x + 1");
  expect(drawn(picture, "polygon")).toEqual(near([0, 0], [1, 2], [2, 0]));
  const sides = [...outline(picture, "annuli").matchAll(/M([\d.]+) [\d.]+H([\d.]+)/g)].map(([, from, to]) => [
    +from,
    +to,
  ]);
  const [small, large] = [...outline(picture, "predicted").matchAll(/M([\d.]+)/g)].map(([, x]) => +x);
  expect(sides).toHaveLength(3);
  expect(sides[1]).toEqual([small, large].map((x) => expect.closeTo(x, 0)));
  expect(drawn(plotNewtonPolygon("x^2 + x + 1"), "vertices")).toEqual(near([0, 0], [2, 0]));
  expect(drawn(plotNewtonPolygon("x^2 + 1e-400"), "polygon")[0][1]).toBeCloseTo(-400, 0);
});

it("shades the pseudospectra of λ − 1, whose borders have |z − 1| = ε(1 + |z|)", () => {
  const view = [
    [0, 2],
    [-1, 1],
  ];
  const picture = plotSpectrum(
    { eigenvalues: [{ re: 1, im: 0 }] },
    { pseudospectrum: { ascending: [[[-1]], [[1]]] }, view },
  );
  const epsilons = texts(picture)
    .flatMap((text) => /^ε = (.*)/.exec(text)?.[1] ?? [])
    .map(Number);
  const borders = select(picture, '[aria-description="pseudospectrum"] path').map((path) =>
    drawn(picture, "", path.getAttribute("d")),
  );
  expect(epsilons).toEqual([0.32]);
  expect(borders[1].length).toBeGreaterThan(20);
  for (const [x, y] of borders[1]) expect(Math.hypot(x - 1, y) / (1 + Math.hypot(x, y))).toBeCloseTo(0.1, 2);
});

it.for(["x^2 + y^2 - 1", "(x^2 + y^2 - 1)^2"])(
  "draws the circle %s = 0 and its meetings with a line",
  (f) => {
    const picture = plotCurves(f, "x - y", intersect(f, "x - y", { box: SQUARE }), { box: SQUARE });
    const circle = drawn(picture, "f");
    expect(new Set(circle.map(([x, y]) => Math.floor(4 * Math.atan2(y, x)))).size).toBe(26);
    for (const [x, y] of circle) expect(Math.hypot(x, y)).toBeCloseTo(1, 1.8);
    for (const [x, y] of drawn(picture, "g")) expect(x).toBeCloseTo(y, 2);
    expect(drawn(picture, f.startsWith("(") ? "unproved" : "proved")).toEqual(
      near([-0.7071, -0.7071], [0.7071, 0.7071]),
    );
  },
);

it("draws no curve along a valley that stays above 0", () => {
  const f = "(x - y)^2 + 0.001";
  expect(outline(plotCurves(f, "x", intersect(f, "x", { box: SQUARE }), { box: SQUARE }), "f")).toBe("");
});

it("breaks a branch at a gap, and cuts it at the frame", () => {
  const at = (re) => ({ re, im: re / 2 });
  const picture = plotRootLocus({ branches: [[at(-1), at(0), null, at(1), at(1e200)]] }, { view: SQUARE });
  expect(outline(picture, "branches").replace(/[^ML]/g, "")).toBe("MLML");
  expect(drawn(picture, "branches")).toEqual(near([-1, -0.5], [0, 0], [1, 0.5], [2, 1]));
});

it("puts each judged method at its time and error", () => {
  const trials = [
    { method: "quick", status: "ok", milliseconds: 1, error: 1e-8 },
    { method: "exact", status: "ok", milliseconds: 100, error: 0 },
    { method: "shy", status: "declined" },
  ];
  const picture = plotComparison({ trials });
  expect(drawn(picture, "methods")).toEqual(near([0, -8], [2, -18]));
  expect(texts(picture)).toEqual(expect.arrayContaining(["quick", "exact", "1 without a judged answer"]));
});
