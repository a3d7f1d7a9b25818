// A k-d tree of points whose far cells act through their multipole expansions (Barnes and Hut 1986; Greengard and
// Rokhlin 1987).

const LEAF_POINTS = 32;
/** A cell is its centre (re, im), its radius, and the moments Σ((z_j − centre)/radius)^k as pairs. */
export const RADIUS = 2;
export const MOMENTS = 3;

/** Cells are numbered depth first, so a cell's first child is the next, and a walk needs no stack. */
export class Tree {
  /** By position. {@link plant} permutes them. */
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly labels: Int32Array;
  /** By cell: the range of its points, and the first cell that is not below it. */
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly after: number[] = [];
  cells = new Float64Array(0);
  readonly cellDoubles: number;
  private stale = new Uint8Array(0);
  private readonly leafOf: Int32Array;
  private readonly shifted: Float64Array;

  /** Room for `count` points, and for expansions with `order` terms. */
  constructor(count: number, order: number) {
    this.re = new Float64Array(count);
    this.im = new Float64Array(count);
    this.labels = new Int32Array(count);
    this.leafOf = new Int32Array(count);
    this.cellDoubles = MOMENTS + 2 * order;
    this.shifted = new Float64Array(2 * order);
  }

  /** Sorts the points before `border` into one tree and those from there to `count` into another. Returns where its cells start. */
  plant(border: number, count: number): number {
    const { after } = this;
    after.length = this.from.length = this.to.length = 0;
    if (border > 0) this.split(0, border);
    const second = after.length;
    if (count > border) this.split(border, count);
    if (this.stale.length < after.length) {
      this.stale = new Uint8Array(after.length + (after.length >> 2));
      this.cells = new Float64Array(this.stale.length * this.cellDoubles);
    }
    this.stale.fill(1);
    return second;
  }

  /** Cuts the longer side in the middle, which soon parts a stray point from the crowd. */
  private split(from: number, to: number): void {
    const { re, im, after } = this;
    const cell = after.push(0) - 1;
    this.from.push(from);
    this.to.push(to);
    if (to - from > LEAF_POINTS) {
      let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
      for (let i = from, step = 1 + ((to - from) >> 4); i < to; i += step) {
        if (re[i] < left) left = re[i];
        if (re[i] > right) right = re[i];
        if (im[i] < bottom) bottom = im[i];
        if (im[i] > top) top = im[i];
      }
      let middle =
        right - left > top - bottom
          ? partition(re, im, this.labels, from, to, (left + right) / 2)
          : partition(im, re, this.labels, from, to, (bottom + top) / 2);
      if (middle === from || middle === to) middle = (from + to) >> 1;
      this.split(from, middle);
      this.split(middle, to);
    } else {
      for (let i = from; i < to; i++) this.leafOf[i] = cell;
    }
    after[cell] = after.length;
  }

  /** Tells that the point at this position has moved. */
  touch(position: number): void {
    this.stale[this.leafOf[position]] = 1;
  }

  /** Brings the cells above moved points up to date, and reports each. */
  update(changed?: (cell: number) => void): void {
    const { stale, after } = this;
    for (let cell = after.length - 1; cell >= 0; cell--) {
      const leaf = after[cell] === cell + 1;
      if (!leaf) stale[cell] = stale[cell + 1] | stale[after[cell + 1]];
      if (stale[cell] === 0) continue;
      if (leaf) this.expandLeaf(cell);
      else this.joinChildren(cell);
      changed?.(cell);
    }
    stale.fill(0);
  }

  private expandLeaf(cell: number): void {
    const { re, im, cells, cellDoubles } = this;
    const at = cell * cellDoubles;
    const from = this.from[cell];
    const to = this.to[cell];
    let x = 0;
    let y = 0;
    for (let p = from; p < to; p++) {
      x += re[p];
      y += im[p];
    }
    x /= to - from;
    y /= to - from;
    let square = 1e-305;
    for (let p = from; p < to; p++) {
      const next = (re[p] - x) * (re[p] - x) + (im[p] - y) * (im[p] - y);
      if (next > square) square = next;
    }
    const scale = 1 / Math.sqrt(square);
    for (let j = at; j < at + cellDoubles; j++) cells[j] = 0;
    cells[at] = x;
    cells[at + 1] = y;
    cells[at + RADIUS] = Math.sqrt(square);
    cells[at + MOMENTS] = to - from;
    // About the mean the first moment is 0.
    for (let p = from; p < to; p++) {
      const dx = (re[p] - x) * scale;
      const dy = (im[p] - y) * scale;
      for (let moment = at + MOMENTS + 4, a = dx, b = dy; moment < at + cellDoubles; moment += 2) {
        const next = a * dx - b * dy;
        cells[moment + 1] += b = a * dy + b * dx;
        cells[moment] += a = next;
      }
    }
  }

  private joinChildren(cell: number): void {
    const { shifted, cells, cellDoubles } = this;
    const { length } = shifted;
    const at = cell * cellDoubles;
    const left = at + cellDoubles;
    const right = this.after[cell + 1] * cellDoubles;
    // The least disc around both children's.
    const leftRadius = cells[left + RADIUS];
    const rightRadius = cells[right + RADIUS];
    const apartRe = cells[right] - cells[left];
    const apartIm = cells[right + 1] - cells[left + 1];
    const apart = Math.sqrt(apartRe * apartRe + apartIm * apartIm);
    const radius = Math.max(leftRadius, rightRadius, (apart + leftRadius + rightRadius) / 2);
    const part = apart > 0 ? Math.min(1, (radius - leftRadius) / apart) : 0;
    cells[at] = cells[left] + part * apartRe;
    cells[at + 1] = cells[left + 1] + part * apartIm;
    cells[at + RADIUS] = radius;
    for (let child = left; child <= right; child += right - left) {
      const dx = (cells[child] - cells[at]) / radius;
      const dy = (cells[child + 1] - cells[at + 1]) / radius;
      for (let j = 0, power = 1, ratio = cells[child + RADIUS] / radius; j < length; j += 2, power *= ratio) {
        shifted[j] = cells[child + MOMENTS + j] * power;
        shifted[j + 1] = cells[child + MOMENTS + j + 1] * power;
      }
      // The binomial theorem, by Pascal's triangle in place.
      for (let row = 2; row < length; row += 2) {
        for (let j = length - 2; j >= row; j -= 2) {
          const a = shifted[j - 2];
          const b = shifted[j - 1];
          shifted[j] += a * dx - b * dy;
          shifted[j + 1] += a * dy + b * dx;
        }
      }
      for (let j = 0; j < length; j++)
        cells[at + MOMENTS + j] = shifted[j] + (child === left ? 0 : cells[at + MOMENTS + j]);
    }
  }
}

/** Brings the keys below `pivot` to the front, with no branch, and returns where they end. The other arrays follow. */
function partition(
  keys: Float64Array,
  others: Float64Array,
  labels: Int32Array,
  from: number,
  to: number,
  pivot: number,
): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const key = keys[i];
    const other = others[i];
    const label = labels[i];
    keys[i] = keys[end];
    others[i] = others[end];
    labels[i] = labels[end];
    keys[end] = key;
    others[end] = other;
    labels[end] = label;
    end += Number(key < pivot);
  }
  return end;
}
