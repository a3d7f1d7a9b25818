import { describe, expect, it } from "vitest";
import { toleranceOf } from "../../src/report/roots.ts";
import { cli, example, json, scratchFile } from "./harness.ts";

const realParts = ({ roots }) => roots.map(({ re }) => re);
const near = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));

describe("rootsmith roots", () => {
  it.each([
    [["roots", "x^2 - 4"]],
    [["x² = 4"]],
    [["-x^2+4"]],
    [["--exact", "-4+x^2"]],
    [["--order", "descending", "[1 0 -4]"]],
    [["-4 0 1", "--order=ascending"]],
    [["(x^2-4)(x+9)", "--within", "-5/2,3"]],
    [["x^4-16", "--real"]],
    [["x^2-4", "--method", "weierstrass"]],
  ])("solves %j", async (words) => expect(realParts(await json(words))).toEqual(near([-2, 2])));

  it("reads standard input and files in UTF-16", async () => {
    expect(realParts(await json(["-"], '{"ascending": [-4, 0, 1]}'))).toEqual(near([-2, 2]));
    const file = scratchFile("p.csv", Buffer.from("\ufeffpower;value\r\n2;1\r\n0;-2,25\r\n", "utf16le"));
    expect(realParts(await json([file]))).toEqual(near([-1.5, 1.5]));
  });

  it("says how the input was taken and what is proved", async () => {
    const exact = await cli(["x^3 - 2x - 5"]);
    expect(exact).toMatchObject({ status: 0, err: "" });
    expect(exact.out).toMatch(/Degree 3: 3 roots[^]*2\.09455148154232[^]*taken as exact[^]*Proved/);
    expect((await cli([example("butterworth.csv")])).out).toMatch(/taken as rounded/);
    expect((await cli(["7"])).out).toMatch(/no roots/);
    const unproved = await cli(["x^2 - 2", "--no-certify"]);
    expect(unproved).toMatchObject({ status: 0, out: expect.stringMatching(/Nothing is proved/) });
  });

  it("prints CSV", async () => {
    const [header, ...rows] = (await cli(["x^2 + 4", "--csv"])).out.trim().split("\n");
    expect(header).toBe("re,im,multiplicity,radius,condition,claim,enclosure");
    expect(rows.map((row) => row.split(",", 3).map(Number))).toEqual([near([0, -2, 1]), near([0, 2, 1])]);
  });

  it("takes a .pol file's precision as the tolerance, unless told otherwise", async () => {
    const file = scratchFile("p.pol", "drf\n6\n2\n-4 0 1\n");
    expect(toleranceOf({}, { precision: 6 })).toBe(1e-6);
    expect(toleranceOf({}, { precision: 400 })).toBe(Number.MIN_VALUE);
    expect(toleranceOf({ tolerance: 0.5 }, { precision: 6 })).toBe(0.5);
    const { out, err } = await cli([file]);
    expect(out + err).toMatch(/the file states.*--exact/);
    expect((await json([file, "--exact"])).takenAs).toBe("exact");
  });

  it.each([
    [["coefficients.csv"], /No such file/],
    [["data/p-1"], /No such file/],
    [["coeffs"], /No such file/],
    [["."], /folder/],
    [[""], /empty/],
    [["-"], /Standard input: The file is empty/],
    [["1,2,3"], /--order/],
    [["x^2 + * 3"], /column 7/],
    [["x + y"], /two variables/i],
    [["x^99999999999"], /limit/],
    [["(".repeat(200_000)], /limit|nest|deep/],
    [["0"], /zero/],
    [["x", "--method", "abberth"], /Did you mean "aberth"/],
    [["x", "--stage", "aberth"], /NAME=ID/],
    [["x", "--stage", "starts=aberth"], /fills the stage "roots\/iterate"/],
    [["x", "--exact", "--tolerance", "1e-3"], /cannot be used with/],
    [["x", "--json", "--csv"], /cannot be used with/],
    [["x", "--within", "1"], /2 numbers/],
    [["x", "--digits"], /missing/],
    [["x", "--digits", "1e12"], /digits/],
    [["x", "--time-limit", "-1"], /negative/],
    [["x", "--jsn"], /Did you mean --json/],
    [["root", "x-1"], /Did you mean "roots"/],
    [["x^2", "-", "2"], /quotes/],
    [["roots"], /missing required argument/i],
  ])("refuses case %# with status 2", async (words, message) => {
    const { status, out, err } = await cli(words);
    expect({ status, out }).toEqual({ status: 2, out: "" });
    expect(err).toMatch(message);
    expect(err).not.toMatch(/\n\s+at /);
  });

  it("ends with status 3 at the time limit", async () => {
    expect(await cli(["x^500 - x - 1", "--time-limit", "0"])).toMatchObject({
      status: 3,
      out: "",
      err: expect.stringMatching(/time limit/),
    });
  });
});

describe("the examples", () => {
  it("give the poles of the Butterworth filter", async () => {
    // The analogue poles lie on a circle, and the bilinear transform maps s to (1 + s)/(1 − s).
    const warp = Math.tan(Math.PI / 8);
    const poles = [1, 3, 5, 7].map(
      (k) => (1 - warp ** 2) / (1 + 2 * warp * Math.sin((k * Math.PI) / 16) + warp ** 2),
    );
    const result = await json([example("butterworth.csv")]);
    expect(realParts(result)).toEqual(near([...poles, ...poles].sort(), 10));
    expect(result.certificate).not.toBe("none");
  });

  it("give the nodes of Gauss quadrature", async () => {
    const nodes = [
      0.148874338981631, 0.433395394129247, 0.679409568299024, 0.865063366688985, 0.973906528517172,
    ];
    expect(realParts(await json([example("gauss-legendre.pol"), "--within", "0,1"]))).toEqual(near(nodes));
  });

  it("give the rates at which the cash flow is worth nothing", async () => {
    const rates = realParts(await json([example("cash-flow.csv"), "--within", "1,2"]));
    const worth = (x) =>
      [-12500, 3100.5, 4200, 4875.25, 3900, -1250.75].reduce((sum, flow, year) => sum + flow / x ** year, 0);
    expect(rates.map(worth)).toEqual(near([0], 8));
  });

  it("give three volumes at the stated pressure", async () => {
    const volumes = realParts(await json([example("van-der-waals.txt"), "--real"]));
    expect(volumes.map((v) => (0.083145 * 280) / (v - 0.04267) - 3.64 / v ** 2)).toEqual(
      near([52, 52, 52], 9),
    );
  });
});
