// QZ and the SVD against LAPACK. Arguments keep only the rows whose names contain one of them.
import { race, randomMatrix } from "../lapack.mjs";
import { loadPackage, printTable } from "../measure.mjs";

const la = await loadPackage("core-linalg");
const SIZE = 200;

function qzRows(field, target) {
  const matrices = [0, 1].map(() => randomMatrix(SIZE, field === "complex"));
  const moduli = ({ alpha, beta }) => alpha.map(({ re, im }, k) => Math.hypot(re, im) / beta[k]);
  const shared = { matrices, moduli, target };
  return [
    {
      ...shared,
      name: `${field} QZ, values`,
      task: "qz-values",
      work: () => la.generalizedEigenvalues(...matrices),
    },
    { ...shared, name: `${field} QZ, with Q and Z`, task: "qz", work: () => la.qz(...matrices) },
  ];
}

export function run(args) {
  const a = randomMatrix(SIZE),
    c = randomMatrix(SIZE, true);
  const b = randomMatrix(600),
    large = { matrices: [b], rounds: 2, turns: 2 };
  const eigen = {
    task: "eig",
    moduli: (values) => values.map(({ re, im }) => Math.hypot(re, im)),
    target: 0.5,
  };
  const shared = { matrices: [a], moduli: (values) => values, target: 0.5 };
  const rows = [
    ...qzRows("complex", 1.2),
    ...qzRows("real", 0.8),
    { ...shared, name: "SVD, values", task: "svd-values", work: () => la.singularValues(a) },
    { ...shared, name: "SVD, with vectors", task: "svd", work: () => la.svd(a).values },
    { ...shared, ...large, name: "SVD of size 600, with vectors", task: "svd", work: () => la.svd(b).values },
    { ...eigen, matrices: [a], name: "eigenvalues and vectors", work: () => la.eigen(a).values },
    { ...eigen, ...large, name: "eigenvalues and vectors, size 600", work: () => la.eigen(b).values },
    { ...eigen, matrices: [c], name: "complex eigenvalues and vectors", work: () => la.eigen(c).values },
  ];
  const chosen = rows.filter(({ name }) => args.length === 0 || args.some((word) => name.includes(word)));
  printTable(`Gaussian matrices of size ${SIZE}, one thread`, chosen.map(race));
}
