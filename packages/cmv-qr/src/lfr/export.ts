import type { Complex } from "@rootsmith/core-linalg";
import { copyCore, invert, read } from "../cores/core.ts";
import { Panel } from "../cores/panel.ts";
import { passDown } from "./chase.ts";
import { BULGE, type Lfr } from "./form.ts";

/** The rotation [[c, −conj(s)], [s, conj(c)]] on the rows `index` and `index + 1`. */
export interface Core {
  index: number;
  c: Complex;
  s: Complex;
}

/**
 * H is the leading n × n part of L·(Q + EZᴴ)·R, of size n + k, where E is the first k columns of I.
 * L, Q and R are the products of their cores from left to right.
 */
export interface LfrFactors {
  l: Core[];
  q: Core[];
  z: Complex[][];
  r: Core[];
}

/** The paper's layout (Definition 2.2, Lemma 4.1) of a Hessenberg form: Q moves inside Cᴴ by nk turnovers. */
export function exportFactors(form: Lfr): LfrFactors {
  const { size: n, rank: k } = form,
    m = n + k,
    cores = form.cores.slice();
  const core = (at: number, index: number, adjoint: boolean): Core => {
    if (adjoint) invert(cores, at);
    return { index, c: read(cores, at), s: read(cores, at + 2) };
  };
  const q: Core[] = [],
    l: Core[] = [],
    r: Core[] = [];
  for (let i = n - 2; i >= 0; i--) {
    copyCore(cores, BULGE, cores, form.q(0, i));
    invert(cores, BULGE);
    for (let t = 0; t < k; t++) passDown(cores, form.c(t, i + t), form.c(t, i + t + 1));
    q.push(core(BULGE, i + k, true));
  }
  for (let t = k - 1; t >= 0; t--) {
    for (let i = t; i <= m - 2; i++) {
      l.push(core(form.c(t, i), i, true));
      r.push(core(form.b(t, i), i, false));
    }
  }
  const z = Panel.of([form.sides.toMatrix(m, 0, k)], form.counter);
  form.applyB(z, k);
  const rows = Array.from({ length: m }, (_, i) => Array.from({ length: k }, (_, t) => z.get(i, t)));
  return { l: l.reverse(), q: q.reverse(), z: rows, r };
}
