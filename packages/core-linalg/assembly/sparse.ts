// A block is four vectors, interleaved: 32 bytes to each unknown.
import { bytes, mad, msub, swap, whole } from "./memory";

/** The place in the block at `x` of the unknown whose number is at `index`. @inline */
function place(x: usize, index: i32): usize {
  return x + ((whole(index) as usize) << 5);
}

/** target −= Σ row[j]·x[j]. @inline */
function gatherRow(row: usize, length: usize, x: usize, target: usize): void {
  let a = v128.load(target),
    b = v128.load(target, 16);
  for (let j: usize = 0; j < length; j += 8) {
    const s = v128.load64_splat(row + j);
    a = msub(s, v128.load(x + 4 * j), a);
    b = msub(s, v128.load(x + 4 * j, 16), b);
  }
  v128.store(target, a);
  v128.store(target, b, 16);
}

/** x[j] −= row[j]·source. @inline */
function scatterRow(row: usize, length: usize, x: usize, source: usize): void {
  const a = v128.load(source),
    b = v128.load(source, 16);
  for (let j: usize = 0; j < length; j += 8) {
    const s = v128.load64_splat(row + j),
      q = x + 4 * j;
    v128.store(q, msub(s, a, v128.load(q)));
    v128.store(q, msub(s, b, v128.load(q, 16)), 16);
  }
}

export function forwardPanels(panels: i32, count: i32, block: i32): void {
  const x = bytes(block),
    zero = f64x2.splat(0);
  for (let d = panels; d < panels + 4 * count; d += 4) {
    const width = whole(d),
      height = whole(d + 1),
      rows = whole(d + 2),
      length = bytes(width);
    const own = place(x, rows);
    let p = bytes(whole(d + 3)),
      i = 0;
    for (; i < width; i++, p += length) gatherRow(p, bytes(i), own, own + 4 * bytes(i));
    for (; i + 4 <= height; i += 4, p += 4 * length) {
      let a0 = zero,
        b0 = zero,
        a1 = zero,
        b1 = zero,
        a2 = zero,
        b2 = zero,
        a3 = zero,
        b3 = zero;
      for (let r = p, q = own; r < p + length; r += 8, q += 32) {
        const u = v128.load(q),
          v = v128.load(q, 16);
        let s = v128.load64_splat(r);
        a0 = mad(s, u, a0);
        b0 = mad(s, v, b0);
        s = v128.load64_splat(r + length);
        a1 = mad(s, u, a1);
        b1 = mad(s, v, b1);
        s = v128.load64_splat(r + 2 * length);
        a2 = mad(s, u, a2);
        b2 = mad(s, v, b2);
        s = v128.load64_splat(r + 3 * length);
        a3 = mad(s, u, a3);
        b3 = mad(s, v, b3);
      }
      subtractFrom(place(x, rows + i), a0, b0);
      subtractFrom(place(x, rows + i + 1), a1, b1);
      subtractFrom(place(x, rows + i + 2), a2, b2);
      subtractFrom(place(x, rows + i + 3), a3, b3);
    }
    for (; i < height; i++, p += length) gatherRow(p, length, own, place(x, rows + i));
  }
}

/** Takes (a, b) from the four numbers at p. @inline */
function subtractFrom(p: usize, a: v128, b: v128): void {
  v128.store(p, f64x2.sub(v128.load(p), a));
  v128.store(p, f64x2.sub(v128.load(p, 16), b), 16);
}

export function backwardPanels(panels: i32, count: i32, block: i32): void {
  const x = bytes(block);
  for (let d = panels + 4 * (count - 1); d >= panels; d -= 4) {
    const width = whole(d),
      height = whole(d + 1),
      rows = whole(d + 2),
      length = bytes(width);
    const own = place(x, rows),
      values = bytes(whole(d + 3));
    let i = height,
      p = values + (height as usize) * length;
    while (i - 4 >= width) {
      i -= 4;
      p -= 4 * length;
      const q0 = place(x, rows + i),
        q1 = place(x, rows + i + 1),
        q2 = place(x, rows + i + 2),
        q3 = place(x, rows + i + 3);
      const a0 = v128.load(q0),
        b0 = v128.load(q0, 16),
        a1 = v128.load(q1),
        b1 = v128.load(q1, 16);
      const a2 = v128.load(q2),
        b2 = v128.load(q2, 16),
        a3 = v128.load(q3),
        b3 = v128.load(q3, 16);
      for (let r = p, q = own; r < p + length; r += 8, q += 32) {
        let s = v128.load64_splat(r);
        let u = f64x2.mul(s, a0),
          v = f64x2.mul(s, b0);
        s = v128.load64_splat(r + length);
        u = mad(s, a1, u);
        v = mad(s, b1, v);
        s = v128.load64_splat(r + 2 * length);
        u = mad(s, a2, u);
        v = mad(s, b2, v);
        s = v128.load64_splat(r + 3 * length);
        subtractFrom(q, mad(s, a3, u), mad(s, b3, v));
      }
    }
    while (--i > 0) {
      p -= length;
      scatterRow(p, i < width ? bytes(i) : length, own, place(x, rows + i));
    }
  }
}

export function complexPanels(panels: i32, count: i32, block: i32, im: i32, backward: i32): void {
  const x = bytes(block),
    plane = bytes(im),
    turn = f64x2(-1, 1);
  for (let k = 0; k < count; k++) {
    const d = panels + 4 * (backward ? count - 1 - k : k);
    const width = whole(d),
      height = whole(d + 1),
      rows = whole(d + 2),
      own = place(x, rows);
    for (let step = 0; step < height; step++) {
      const i = backward ? height - 1 - step : step,
        other = place(x, rows + i);
      const row = bytes(whole(d + 3) + i * width),
        end = row + bytes(i < width ? i : width);
      let a = v128.load(other),
        b = backward ? f64x2.mul(turn, swap(a)) : f64x2.splat(0);
      if (backward) {
        for (let r = row, q = own; r < end; r += 8, q += 32)
          v128.store(q, msub(v128.load64_splat(r + plane), b, msub(v128.load64_splat(r), a, v128.load(q))));
      } else {
        for (let r = row, q = own; r < end; r += 8, q += 32) {
          a = msub(v128.load64_splat(r), v128.load(q), a);
          b = mad(v128.load64_splat(r + plane), v128.load(q), b);
        }
        v128.store(other, msub(turn, swap(b), a));
      }
    }
  }
}

export function sparseBlockProduct(n: i32, start: i32, row: i32, values: i32, from: i32, to: i32): void {
  const x = bytes(from),
    zero = f64x2.splat(0);
  for (let j = 0, p = 0, out = bytes(to); j < n; j++, out += 32) {
    let a = zero,
      b = zero;
    for (const end = whole(start + j + 1); p < end; p++) {
      const s = v128.load64_splat(bytes(values + p)),
        q = place(x, row + p);
      a = mad(s, v128.load(q), a);
      b = mad(s, v128.load(q, 16), b);
    }
    v128.store(out, a);
    v128.store(out, b, 16);
  }
}

/** So many bytes of a block stay in the second-level cache while others pass. Shorter runs defeat the prefetcher. */
const STRIP: usize = 786432;

/** Adds (a, b) to the four numbers at p. @inline */
function addTo(p: usize, a: v128, b: v128): void {
  v128.store(p, f64x2.add(v128.load(p), a));
  v128.store(p, f64x2.add(v128.load(p, 16), b), 16);
}

export function blockDots(n: i32, block: i32, others: i32, count: i32, sums: i32): void {
  const length = bytes(4 * n),
    x = bytes(block),
    zero = f64x2.splat(0);
  for (let from: usize = 0; from < length; from += STRIP) {
    const end = from + STRIP < length ? from + STRIP : length;
    for (let k = 0, v = bytes(others), out = bytes(sums); k < count; k++, v += length, out += 128) {
      let a0 = zero,
        b0 = zero,
        a1 = zero,
        b1 = zero,
        a2 = zero,
        b2 = zero,
        a3 = zero,
        b3 = zero;
      for (let p = x + from, q = v + from; p < x + end; p += 32, q += 32) {
        const a = v128.load(p),
          b = v128.load(p, 16);
        let s = v128.load64_splat(q);
        a0 = mad(s, a, a0);
        b0 = mad(s, b, b0);
        s = v128.load64_splat(q, 8);
        a1 = mad(s, a, a1);
        b1 = mad(s, b, b1);
        s = v128.load64_splat(q, 16);
        a2 = mad(s, a, a2);
        b2 = mad(s, b, b2);
        s = v128.load64_splat(q, 24);
        a3 = mad(s, a, a3);
        b3 = mad(s, b, b3);
      }
      addTo(out, a0, b0);
      addTo(out + 32, a1, b1);
      addTo(out + 64, a2, b2);
      addTo(out + 96, a3, b3);
    }
  }
}

export function blockSums(n: i32, block: i32, others: i32, count: i32, factors: i32): void {
  const length = bytes(4 * n),
    x = bytes(block);
  for (let from: usize = 0; from < length; from += STRIP) {
    const end = from + STRIP < length ? from + STRIP : length;
    for (let k = 0, v = bytes(others), c = bytes(factors); k < count; k++, v += length, c += 128) {
      const a0 = v128.load(c),
        b0 = v128.load(c, 16),
        a1 = v128.load(c, 32),
        b1 = v128.load(c, 48);
      const a2 = v128.load(c, 64),
        b2 = v128.load(c, 80),
        a3 = v128.load(c, 96),
        b3 = v128.load(c, 112);
      for (let p = x + from, q = v + from; p < x + end; p += 32, q += 32) {
        let s = v128.load64_splat(q);
        let a = mad(s, a0, v128.load(p)),
          b = mad(s, b0, v128.load(p, 16));
        s = v128.load64_splat(q, 8);
        a = mad(s, a1, a);
        b = mad(s, b1, b);
        s = v128.load64_splat(q, 16);
        a = mad(s, a2, a);
        b = mad(s, b2, b);
        s = v128.load64_splat(q, 24);
        v128.store(p, mad(s, a3, a));
        v128.store(p, mad(s, b3, b), 16);
      }
    }
  }
}

export function permuteBlock(n: i32, order: i32, factors: i32, own: i32, ordered: i32, into: i32): void {
  for (let k = 0, q = bytes(ordered); k < n; k++, q += 32) {
    const p = place(bytes(own), order + k),
      from = into ? p : q,
      to = into ? q : p,
      factor = v128.load64_splat(bytes(factors + whole(order + k)));
    v128.store(to, f64x2.mul(factor, v128.load(from)));
    v128.store(to, f64x2.mul(factor, v128.load(from, 16)), 16);
  }
}
