// The whole methods of `solvents`.
import { eigenvalues } from "@rootsmith/core-linalg";
import { solventsPipeline, solventStage, type SolventOutcome } from "@rootsmith/matrix-polynomial";
import { above, contract, faultOf, through, type Contract } from "../contract.ts";
import { solventError } from "../judge-solvents.ts";
import { largest } from "../measures.ts";
import { asEigenvaluesOf, OVERDAMPED } from "./spectra.ts";

/** Iterations that converge linearly stop some way short of full accuracy. */
const TOLERANCE = 1e-10;

const hasAnswer = ({ status }: SolventOutcome): boolean => status === "ok" || status === "ill-conditioned";

export const solventContracts = (): Contract[] => [
  contract(solventStage, {
    measure: "relative residual, or backward error of the solvent's eigenvalues",
    error: ({ polynomial }, { found }) =>
      found.length > 0 ? largest(found.map(({ x }) => solventError(polynomial, x))) : NaN,
    verdict(problem, outcome, { context, error, given }) {
      const usual = context.run(solventsPipeline(), problem);
      if (!hasAnswer(outcome)) {
        if (!hasAnswer(usual)) return {};
        const reason = `It says "${outcome.status}", but there is a solvent.`;
        return outcome.status === "does-not-exist" || outcome.status === "tie"
          ? { fault: reason }
          : { shortfall: reason };
      }
      const [found, right] = [outcome, usual].map(({ found }) => found.flatMap(({ x }) => eigenvalues(x)));
      const selected = given ?? (problem.which !== undefined && hasAnswer(usual) ? right : found);
      const verdict = asEigenvaluesOf(problem.polynomial, found, selected);
      return { ...verdict, ...faultOf(above("Its error", error, TOLERANCE), verdict.fault) };
    },
    cases() {
      const input = OVERDAMPED.input();
      // (λI − B)(λI − X) for X = [[1, 1], [0, 2]] and B = [[9, 0], [1, 7]].
      const product = {
        ascending: [
          [
            [9, 9],
            [1, 15],
          ],
          [
            [-10, -1],
            [-1, -9],
          ],
          [
            [1, 0],
            [0, 1],
          ],
        ],
      };
      return [
        through("the minimal solvent", "solvents", [input], OVERDAMPED.values.slice(0, 3)),
        through(
          "the dominant solvent",
          "solvents",
          [input, { which: "dominant" }],
          OVERDAMPED.values.slice(3),
        ),
        through("a solvent near a start", "solvents", [
          product,
          {
            start: [
              [1.1, 0.9],
              [0.05, 2.1],
            ],
          },
        ]),
        through("all solvents", "solvents", [product, { which: "all" }]),
        through("a complete set", "solvents", [product, { which: "complete" }], [1, 2, 7, 9]),
      ];
    },
  }),
];
