// The four pencils of Tisseur and Meerbergen for λ²M + λC + K.
import { fromBlocks, identity, scale, zeros, type Matrix } from "@rootsmith/core-linalg";
import { optionsChecker, type StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { blocksOf, linearizeStage, unlessQuadratic, type End } from "../pencil/stage.ts";
import { SURVEY } from "./solver.ts";
import { unlessNonsingular } from "./structure.ts";

type Linearizer = StrategyOf<typeof linearizeStage>;
type Parts = Record<"m" | "c" | "k" | "o" | "i", Matrix>;

interface Form {
  readonly id: string;
  readonly summary: string;
  readonly settings?: object;
  /** The coefficient that must be nonsingular, if any. */
  readonly needs: number | undefined;
  /** The end whose eigenvectors are [x; 0]. At the other they are [0; x]. */
  readonly top: End;
  readonly pencil: (parts: Parts) => [Matrix[][], Matrix[][]];
}

const minus = (a: Matrix): Matrix => scale(a, -1);

function linearizer({ needs, top, pencil, ...about }: Form): Linearizer {
  return {
    ...about,
    stage: linearizeStage,
    reference: SURVEY,
    unsuitable: (q) => unlessQuadratic(q) ?? (needs === undefined ? undefined : unlessNonsingular(q, needs)),
    run({ coefficients: [k, c, m], size }) {
      const [a, b] = pencil({ m, c, k, o: zeros(size, size), i: identity(size) });
      const blocks = (vectors: Matrix): Matrix[] => blocksOf(vectors, size);
      return {
        a: fromBlocks(a),
        b: fromBlocks(b),
        right: blocks,
        left: blocks,
        nullVectors: (basis, end) => {
          const rest = zeros(size, basis.cols);
          return fromBlocks(end === top ? [[basis], [rest]] : [[rest], [basis]]);
        },
      };
    },
  };
}

function isSymmetric(owner: string, options: { readonly symmetric?: boolean | undefined }): boolean {
  optionsChecker(owner, { symmetric: v.boolean("true or false") })(options);
  return options.symmetric ?? false;
}

/** [0 N; −K −C] − λ[N 0; 0 M] with N = I or, with `symmetric`, N = −K, which must be nonsingular. */
export function l1Pencil(options: { readonly symmetric?: boolean | undefined } = {}): Linearizer {
  const symmetric = isSymmetric("l1Pencil", options);
  return linearizer({
    id: "l1",
    settings: options,
    summary: "The pencil [0 N; −K −C] − λ[N 0; 0 M] of a quadratic, which suits large eigenvalues.",
    needs: symmetric ? 0 : undefined,
    top: "zero",
    pencil: ({ m, c, k, o, i }) => {
      const n = symmetric ? minus(k) : i;
      return [
        [
          [o, n],
          [minus(k), minus(c)],
        ],
        [
          [n, o],
          [o, m],
        ],
      ];
    },
  });
}

/** [−K 0; 0 N] − λ[C M; N 0] with N = I or, with `symmetric`, N = M, which must be nonsingular. */
export function l2Pencil(options: { readonly symmetric?: boolean | undefined } = {}): Linearizer {
  const symmetric = isSymmetric("l2Pencil", options);
  return linearizer({
    id: "l2",
    settings: options,
    summary: "The pencil [−K 0; 0 N] − λ[C M; N 0] of a quadratic, which suits small eigenvalues.",
    needs: symmetric ? 2 : undefined,
    top: "zero",
    pencil: ({ m, c, k, o, i }) => {
      const n = symmetric ? m : i;
      return [
        [
          [minus(k), o],
          [o, n],
        ],
        [
          [c, m],
          [n, o],
        ],
      ];
    },
  });
}

/** [K 0; C K] − λ[0 K; −M 0], for nonsingular K. For a gyroscopic quadratic it is skew-Hamiltonian/Hamiltonian. */
export function l3Pencil(): Linearizer {
  return linearizer({
    id: "l3",
    summary: "A pencil that keeps a gyroscopic quadratic's Hamiltonian structure, for nonsingular stiffness.",
    needs: 0,
    top: "infinite",
    pencil: ({ m, c, k, o }) => [
      [
        [k, o],
        [c, k],
      ],
      [
        [o, k],
        [minus(m), o],
      ],
    ],
  });
}

/** [0 −K; M 0] − λ[M C; 0 M], for nonsingular M. For a gyroscopic quadratic it is Hamiltonian/skew-Hamiltonian. */
export function l4Pencil(): Linearizer {
  return linearizer({
    id: "l4",
    summary: "A pencil that keeps a gyroscopic quadratic's Hamiltonian structure, for nonsingular mass.",
    needs: 2,
    top: "infinite",
    pencil: ({ m, c, k, o }) => [
      [
        [o, minus(k)],
        [m, o],
      ],
      [
        [m, c],
        [o, m],
      ],
    ],
  });
}
