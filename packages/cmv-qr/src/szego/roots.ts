import { complexQuotient, complexProduct, type Complex } from "@rootsmith/core-linalg";
import { ZERO, abs, plus, timesReal } from "@rootsmith/core-linalg/internal";
import type { SzegoBasis } from "@rootsmith/polynomial";
import type { RootProblem, RootStages, RootsPipeline, rootsStage } from "@rootsmith/root-iteration";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { write } from "../cores/core.ts";
import { WorkCounter } from "../cores/work-counter.ts";
import { Panel } from "../cores/panel.ts";
import { basisRoute, inBasisMethod, rootsFromValues, type InBasis } from "../in-basis.ts";
import { Lfr } from "../lfr/form.ts";
import { iterateQr } from "../lfr/qr.ts";
import { OLSHEVSKY } from "../references.ts";
import { secularIteration } from "../secular.ts";
import { evaluateBasis, reflectionOf, toComplex, type Reflection } from "./basis.ts";
import { szegoInDiscs } from "./enclose.ts";
import { szegoInPowers } from "./monomials.ts";

/** Wider discs than this, relative to the larger of 1 and the root, are worth more precision. */
const WIDEST_RADIUS = 1e-9;

/** The eigenvalues of the confederate matrix (4.4), a unitary Hessenberg matrix but for its last column. */
function szegoEigenvalues(
  steps: readonly Reflection[],
  b: readonly Complex[],
  counter: WorkCounter,
): ReturnType<typeof iterateQr> {
  const n = steps.length,
    form = new Lfr(n, 1, 1, 0, counter),
    last = new Panel(n + 1, 1, counter);
  for (let i = 0; i < n; i++) last.set(i, 0, timesReal(complexQuotient(b[i], b[n]), -steps[n - 1].mu));
  for (let i = 0; i < n - 1; i++) {
    write(form.cores, form.q(0, i), timesReal(steps[i].rho, i % 2 === 0 ? 1 : -1));
    form.cores[form.q(0, i) + 2] = steps[i].mu;
    last.turnRows(i, form.cores, form.q(0, i));
  }
  last.set(n - 1, 0, plus(last.get(n - 1, 0), timesReal(steps[n - 1].rho, n % 2 === 1 ? 1 : -1)));
  return iterateQr(form.setTriangle(last));
}

/** |p(z)| / (max|b_k|·Σ|φ_k(z)|), the backward error in the norm of b; 0 where the φ_k overflow. */
function backwardErrorAt(steps: readonly Reflection[], b: readonly Complex[], z: Complex): number {
  const values = evaluateBasis(steps, z),
    largest = b.reduce((most, c) => Math.max(most, abs(c)), 0);
  const sum = values.reduce((total, value, k) => plus(total, complexProduct(b[k], value)), ZERO);
  return abs(sum) / (largest * values.reduce((total, value) => total + abs(value), 0)) || 0;
}

function prepare({ polynomial }: RootProblem, context: Context): InBasis | undefined {
  const basis = polynomial.basis as SzegoBasis;
  const steps = basis.rho.map(reflectionOf);
  const b = basis.b.map(toComplex);
  if (steps.some(({ mu }) => mu < 1e-150) || !b.every((c) => abs(c) < 1e100 * abs(b[steps.length])))
    return undefined;
  const discs = szegoInDiscs(steps, b);
  return {
    discs,
    *approximations() {
      const { values, unconverged } = szegoEigenvalues(steps, b, new WorkCounter(context));
      if (unconverged > 0) return;
      yield values;
      // QR is stable in norm only, and misplaces the roots at which the φₖ differ much in size.
      yield secularIteration(discs, values, context);
    },
    widest: (z) => WIDEST_RADIUS * Math.max(1, abs(z)),
    backwardError: (z) => backwardErrorAt(steps, b, z),
  };
}

/** Core chasing in O(n²) time and O(n) memory, and inclusion discs from the values in Szegő's basis. */
export function szegoInBasis(): StrategyOf<typeof rootsStage> {
  const summary = "Core chasing on the confederate matrix, and discs from the values in Szegő's basis.";
  return inBasisMethod(
    { id: "szego-in-basis", summary, reference: OLSHEVSKY },
    "szego",
    (problem, context) => {
      const own = prepare(problem, context);
      return own && rootsFromValues(own, problem, context);
    },
  );
}

/** The method of `roots` for `{ szego }`: `szegoInBasis`, and where that fails, for `digits` or with stages, `szegoInPowers`. */
export const szegoRoots: RootsPipeline<RootStages> = /* @__PURE__ */ basisRoute(
  {
    id: "szego-roots",
    summary: "The roots of a sum of Szegő polynomials by core chasing, proved in that basis.",
    reference: OLSHEVSKY,
  },
  "szego",
  szegoInBasis,
  szegoInPowers,
);
