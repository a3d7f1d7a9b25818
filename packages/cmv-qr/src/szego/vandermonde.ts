// The Parker-Forney-Traub inversion of V[i][j] = r_j(x_i), for any basis r: column i of the inverse holds the
// coefficients of b/(x − x_i), with b = Π(x − x_j), over the value of that quotient at x_i (Olshevsky, 3.7).
import { complexQuotient, complexProduct, type Complex } from "@rootsmith/core-linalg";
import { ONE, ZERO, abs, lejaOrder, minus, plus } from "@rootsmith/core-linalg/internal";
import { readDoubleScalar, type Scalar, type ScalarList } from "@rootsmith/polynomial";
import { readReflections } from "@rootsmith/polynomial/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { invalid, itemsOf, readFields } from "@rootsmith/strategy/internal";
import { readList, show } from "../input.ts";
import { divideByFactor, evaluateBasis, reflectionOf, timesVariable, type Reflection } from "./basis.ts";

/** The most nodes, as the result has n² entries. */
const MOST_NODES = 2000;

interface Basis {
  readonly timesVariable: (q: readonly Complex[]) => Complex[];
  readonly divideByFactor: (b: readonly Complex[], root: Complex) => Complex[];
}

function readNodes(list: unknown): Complex[] {
  const nodes = readList(list, "nodes"),
    seen = new Map<string, number>();
  if (nodes.length === 0) throw invalid("The list nodes is empty.");
  if (nodes.length > MOST_NODES)
    throw new RootsmithError(
      "limit-exceeded",
      `There are ${nodes.length} nodes, and the limit is ${MOST_NODES}.`,
    );
  nodes.forEach((x, i) => {
    const key = `${x.re},${x.im}`,
      first = seen.get(key);
    if (first !== undefined)
      throw invalid(`The nodes must differ, but nodes[${first}] and nodes[${i}] are both ${show(x, 16)}.`);
    seen.set(key, i);
  });
  return nodes;
}

function invert(nodes: readonly Complex[], basis: Basis): Complex[][] {
  // In the order given, nodes around a circle lose every digit here.
  let b = [ONE];
  for (const x of lejaOrder(nodes)) {
    const q = b;
    b = basis.timesVariable(q).map((c, k) => (k < q.length ? minus(c, complexProduct(x, q[k])) : c));
  }
  const columns = nodes.map((x) => {
    const slope = nodes.reduce(
      (product, other) => (other === x ? product : complexProduct(product, minus(x, other))),
      ONE,
    );
    const column = basis.divideByFactor(b, x).map((c) => complexQuotient(c, slope));
    if (
      abs(slope) > 1e-290 &&
      abs(slope) < Infinity &&
      abs(b[nodes.length]) > 1e-290 &&
      column.every((c) => abs(c) < Infinity)
    )
      return column;
    throw new RootsmithError(
      "limit-exceeded",
      `The column for the node ${show(x)} leaves the range of doubles. Scale the nodes, or take fewer.`,
    );
  });
  return nodes.map((_, k) => columns.map((column) => column[k]));
}

function readSteps(rho: unknown): Reflection[] {
  return readReflections(rho, "rho", () => undefined).map(reflectionOf);
}

/** The values φ₀(x) to φ_n(x) of the orthonormal Szegő polynomials of ρ₁ to ρ_n. */
export function szegoValues(rho: ScalarList, x: Scalar): Complex[] {
  return evaluateBasis(readSteps(rho), readDoubleScalar(x, "x"));
}

/** The rows of the inverse of V[i][j] = φ_j(nodes[i]), from ρ₁ to ρ_{n−1} and n distinct nodes, in O(n²). */
export function szegoVandermondeInverse(rho: ScalarList, nodes: ScalarList): Complex[][] {
  const points = readNodes(nodes),
    steps = [...readSteps(rho), { rho: ZERO, mu: 1 }];
  if (steps.length !== points.length)
    throw invalid(`${points.length} nodes need ${points.length - 1} values of rho, not ${steps.length - 1}.`);
  return invert(points, {
    timesVariable: (q) => timesVariable(steps, q),
    divideByFactor: (b, x) => divideByFactor(steps, b, x),
  });
}

/** One step r_k = alpha·x·r_{k−1} − a[0]·r_{k−1} − a[1]·r_{k−2} − … of a basis with r₀ = 1. `a` may be short. */
export interface RecurrenceStep {
  readonly alpha: Scalar;
  readonly a: ScalarList;
}

interface Step {
  readonly alpha: Complex;
  readonly a: readonly Complex[];
}

const POWER_STEP: Step = { alpha: ONE, a: [] };

function readRecurrence(recurrence: unknown, length: number): Step[] {
  const given = itemsOf(recurrence, "recurrence");
  if (given.length !== length) throw invalid(`The recurrence needs ${length} steps, not ${given.length}.`);
  return given.map((step, k) => {
    const place = `recurrence[${k}]`,
      fields = readFields(step, ["alpha", "a"], place);
    const alpha = readDoubleScalar(fields.alpha, `${place}.alpha`),
      a = readList(fields.a, `${place}.a`);
    if (abs(alpha) === 0) throw invalid(`${place}.alpha is 0, so the degree would not rise.`);
    if (a.length > k + 1)
      throw invalid(`${place}.a has ${a.length} numbers, but there are only ${k + 1} earlier polynomials.`);
    return { alpha, a };
  });
}

function recurrenceBasis(steps: readonly Step[]): Basis {
  return {
    timesVariable(q) {
      const product = new Array<Complex>(q.length + 1).fill(ZERO);
      q.forEach((c, k) => {
        const part = (product[k + 1] = complexQuotient(c, steps[k].alpha));
        steps[k].a.forEach(
          (a, back) => (product[k - back] = plus(product[k - back], complexProduct(a, part))),
        );
      });
      return product;
    },
    // The generalized Horner polynomials of Lemma 3.2.
    divideByFactor(b, root) {
      const rest = [...b],
        quotient = b.slice(1);
      for (let k = quotient.length - 1; k >= 0; k--) {
        quotient[k] = complexProduct(steps[k].alpha, rest[k + 1]);
        rest[k] = plus(rest[k], complexProduct(root, quotient[k]));
        steps[k].a.forEach(
          (a, back) => (rest[k - back] = minus(rest[k - back], complexProduct(a, rest[k + 1]))),
        );
      }
      return quotient;
    },
  };
}

/**
 * The rows of the inverse of V[i][j] = r_j(nodes[i]), for the powers r_j = x^j or for the n − 1 steps of a
 * recurrence. It costs O(n²) for recurrences of a few terms, and O(n³) for full ones.
 *
 * @example
 * vandermondeInverse([0, 1]); // the rows (1, 0) and (−1, 1)
 */
export function vandermondeInverse(nodes: ScalarList, recurrence?: readonly RecurrenceStep[]): Complex[][] {
  const points = readNodes(nodes);
  const steps =
    recurrence === undefined
      ? points.map(() => POWER_STEP)
      : [...readRecurrence(recurrence, points.length - 1), POWER_STEP];
  return invert(points, recurrenceBasis(steps));
}

/** The rows of the n × n Hessenberg matrix whose eigenvalues are the roots of Σ b[k]·r_k (Olshevsky, 2.11). */
export function confederateMatrix(recurrence: readonly RecurrenceStep[], b: ScalarList): Complex[][] {
  const coefficients = readList(b, "b"),
    n = coefficients.length - 1;
  if (n < 1 || abs(coefficients[n]) === 0)
    throw invalid("b needs two numbers or more, and its last must not be 0.");
  if (n > MOST_NODES)
    throw new RootsmithError("limit-exceeded", `The degree is ${n}, and the limit is ${MOST_NODES}.`);
  const steps = readRecurrence(recurrence, n);
  return steps.map((_, i) =>
    steps.map(({ alpha, a }, j) => {
      const own = i === j + 1 ? ONE : i <= j && j - i < a.length ? a[j - i] : ZERO;
      return complexQuotient(
        j === n - 1 ? minus(own, complexQuotient(coefficients[i], coefficients[n])) : own,
        alpha,
      );
    }),
  );
}
