import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { EXAMPLES } from "../src/problem/examples.ts";
import { LONGEST_LINK, readLink, writeLink } from "../src/problem/link.ts";
import { problemOf } from "../src/problem/problem.ts";
import { Session } from "../src/worker/session.ts";
// Links as users have stored them. Add to these; never change one.
import STORED from "./fixtures/links-1.json";

describe("links", () => {
  it.for(STORED)("of format 1 open whole, solve and draw: $says", async ({ link, problem, says }) => {
    expect(readLink(link)).toEqual(problem);
    const session = new Session(() => undefined);
    for (const outcome of await session.solve(readLink(link), 100_000))
      expect(JSON.stringify(outcome)).toContain(says);
    expect(session.draw(0, problem.plot, { view: problem.view }).svg).toMatch(/^<svg/);
  });

  it("hold every example, and any text", () => {
    for (const { problem } of EXAMPLES)
      expect(readLink(writeLink(problem))).toEqual({ ...problem, inherited: undefined });
    const anyText = fc.oneof(fc.string({ unit: "binary", minLength: 1 }), fc.string({ minLength: 1 }));
    const roundTrip = fc.property(anyText, anyText, anyText, (text, name, within) => {
      const problem = problemOf("roots", [{ text, name }], { within });
      expect(readLink(new URL(`http://localhost/#${writeLink(problem)}`).hash.slice(1))).toEqual(problem);
    });
    fc.assert(roundTrip, { seed: 1 });
  });

  it("are refused when cut short at any place", () => {
    const link = writeLink(problemOf("roots", ["x^2 - 1234"], { digits: "30" }));
    for (let length = 0; length < link.length; length++)
      expect(() => readLink(link.slice(0, length))).toThrow("cut short");
  });

  it.for([
    ["in1=x&kind=roots&v=2", "needs a later playground"],
    ["in1=x&v=1", "no kind"],
    ["in1=x&kind=constructor&v=1", '"kind" cannot be "constructor"'],
    ["in1=x&kind=gcd&v=1", "input 2 is missing"],
    ["in1=x&in2=x&kind=roots&v=1", '"in2" means nothing here'],
    ["in1=x&in1=y&kind=roots&v=1", '"in1" twice'],
    ["in1=x&time-limit=9999&kind=roots&v=1", '"time-limit" means nothing here'],
    ["in1=x&exact=no&kind=roots&v=1", '"exact" cannot be "no"'],
    ["in1=x&order=up&kind=roots&v=1", '"order" cannot be "up"'],
    ["in1=x&a.__proto__=x&kind=roots&v=1", "means nothing here"],
    ["in1=x&view=0,1,1,0&kind=roots&v=1", "no rectangle"],
    ["in1=x&view=0,1,0,Infinity&kind=roots&v=1", "no rectangle"],
    ["in1=1&in2=s&mode=all&kind=locus&v=1", '"mode" cannot be "all"'],
  ])("refuse %s", ([link, reason]) => {
    expect(() => readLink(link)).toThrow(reason);
  });

  it("have a limit on their length, both ways", () => {
    expect(writeLink(problemOf("roots", ["x^2+".repeat(LONGEST_LINK / 5)]))).toBeUndefined();
    expect(writeLink(problemOf("roots", [{ text: "", file: new Blob(["x"]) }]))).toBeUndefined();
    expect(() => readLink("x".repeat(LONGEST_LINK + 1))).toThrow("more than");
  });
});
