// Solves a batch in the kernel, and gathers the rows that it leaves into new batches that it can solve.
import { divideOutNear } from "./exact-roots.ts";
import {
  allRootsInKernel,
  chunkRows,
  loadKernel,
  realRootsInKernel,
  suitsBernstein,
  type BatchKernel,
  type Progress,
} from "./kernel.ts";
import { keepWithin } from "./keep-within.ts";
import { clearRow, copyRow, insertRoot, type BatchRoots, type Ends, type Rows } from "./rows.ts";

/** Past this, powers overflow single precision too often, and lanes lose to the solver for one polynomial. */
const HIGHEST_DEGREE = 24;

/** Solves one row by the general method. */
type SolveAlone = (rows: Rows, row: number) => void;

/** Rows that stand for rows of another batch, their owners. They are solved with radii, a chunk at a time. */
class Queue {
  private readonly coefficients: Float64Array;
  private readonly out: Required<BatchRoots>;
  private readonly owners: number[] = [];
  private readonly capacity: number;
  private readonly degree: number;
  private readonly solve: (rows: Rows) => void;
  private readonly deliver: (from: Required<BatchRoots>, row: number, owner: number) => void;

  constructor(degree: number, most: number, solve: Queue["solve"], deliver: Queue["deliver"]) {
    this.capacity = Math.min(most, chunkRows(degree));
    this.degree = degree;
    this.solve = solve;
    this.deliver = deliver;
    const slots = (): Float64Array => new Float64Array(this.capacity * degree);
    this.coefficients = new Float64Array(this.capacity * (degree + 1));
    this.out = { re: slots(), im: slots(), radius: slots(), count: new Int32Array(this.capacity) };
  }

  /** Adds the polynomial whose constant term is `p[from]`. */
  add(owner: number, p: Float64Array, from: number): void {
    const { coefficients, degree, owners } = this;
    const at = owners.length * (degree + 1);
    for (let k = 0; k <= degree; k++) coefficients[at + k] = p[from + k];
    if (owners.push(owner) === this.capacity) this.flush();
  }

  flush(): void {
    const { coefficients, degree, owners, out } = this;
    if (owners.length === 0) return;
    const count = out.count.subarray(0, owners.length);
    this.solve({ coefficients, descending: false, degree, out: { ...out, count } });
    for (let row = 0; row < owners.length; row++) this.deliver(out, row, owners[row]);
    owners.length = 0;
  }
}

/** A row that the kernel leaves loses its zero ends or an exact rational root, and joins the rows of its new degree. */
function allRoots(kernel: BatchKernel, rows: Rows, solveAlone: SolveAlone, progress?: Progress): void {
  const { degree, out } = rows;
  const p = new Float64Array(degree + 1);
  const queues: (Queue | undefined)[] = [];
  const queueOf = (n: number): Queue =>
    new Queue(
      n,
      out.count.length,
      (reduced) => {
        allRoots(kernel, reduced, solveAlone);
      },
      ({ re, im, radius, count }, row, owner) => {
        if (count[row] < 0) clearRow(rows, owner, -1);
        else for (let j = row * n; j < (row + 1) * n; j++) insertRoot(rows, owner, re[j], im[j], radius[j]);
      },
    );
  const reduce = (row: number, guess: number): void => {
    let top = copyRow(rows, row, p);
    clearRow(rows, row, top < 0 ? -1 : 0);
    let bottom = 0;
    for (; bottom < top && p[bottom] === 0; bottom++) insertRoot(rows, row, 0, 0, 0);
    if (top - bottom === degree) {
      const found = divideOutNear(p, degree, guess);
      if (!found) {
        solveAlone(rows, row);
        return;
      }
      for (; top > degree - found.times; top--) insertRoot(rows, row, found.root, 0, found.radius);
    }
    if (top > bottom) (queues[top - bottom] ??= queueOf(top - bottom)).add(row, p, bottom);
  };
  allRootsInKernel(kernel, rows, reduce, progress);
  for (const queue of queues) queue?.flush();
}

/** Where the signs of Bernstein coefficients leave a row open, all its roots are proved, and the real ones picked. */
function realRoots(
  kernel: BatchKernel,
  rows: Rows,
  ends: Ends,
  solveAlone: SolveAlone,
  progress: Progress,
): void {
  const { degree, out } = rows;
  const p = new Float64Array(degree + 1);
  const giveUp: SolveAlone = (part, row) => {
    clearRow(part, row, -1);
  };
  const newQueue = (): Queue =>
    new Queue(
      degree,
      out.count.length,
      (open) => {
        allRoots(kernel, open, giveUp);
      },
      (all, row, owner) => {
        if (!keepWithin(rows, owner, ends, all, row, p)) solveAlone(rows, owner);
      },
    );
  let queue: Queue | undefined;
  const prove = (row: number): void => {
    copyRow(rows, row, p);
    (queue ??= newQueue()).add(row, p, 0);
  };
  if (!out.radius && suitsBernstein(degree, ends)) realRootsInKernel(kernel, rows, ends, prove, progress);
  else {
    const chunk = chunkRows(degree);
    for (let row = 0; row < out.count.length; row++) {
      prove(row);
      if ((row + 1) % chunk === 0 || row + 1 === out.count.length) progress(row + 1);
    }
  }
  queue?.flush();
}

/** Whether the kernel can take these rows. */
export function fitsLanes({ degree }: Rows): boolean {
  return degree <= HIGHEST_DEGREE && loadKernel() !== undefined;
}

/** Solves rows that {@link fitsLanes}. It calls `solveAlone` for each row, or factor of one, that no kernel vouches for. */
export function solveInLanes(rows: Rows, solveAlone: SolveAlone, progress: Progress): void {
  const kernel = loadKernel();
  if (!kernel) return;
  if (rows.within) realRoots(kernel, rows, rows.within, solveAlone, progress);
  else allRoots(kernel, rows, solveAlone, progress);
}
