import { turnover } from "./turnover";

const CORE: usize = 32;

/** @inline */
function invert(g: usize): void {
  store<f64>(g, -load<f64>(g, 8), 8);
  store<f64>(g, -load<f64>(g, 16), 16);
  store<f64>(g, -load<f64>(g, 24), 24);
}

/** The twin of `chase` in src/lfr/chase.ts, for a table of cores at the byte address `base`. */
export function chase(base: usize, chains: i32, p: i32, k: i32, first: i32, last: i32): i32 {
  const row = (chains as usize) * CORE;
  const g = base;
  let i = first;
  while (true) {
    const here = base + ((i + 1) as usize) * row;
    v128.store(here, v128.load(g));
    v128.store(here, v128.load(g, 16), 16);
    let x = here + CORE;
    for (let t = 0; t < k; t++, x += row + CORE) turnover(x, x + row, g, g, x, x + row, 1);
    invert(g);
    x += (k as usize) * CORE;
    for (let t = 0; t < k; t++) {
      x -= row + CORE;
      turnover(g, x, x + row, x, x + row, g, -1);
    }
    invert(g);
    x = here + ((1 + 2 * k) as usize) * CORE;
    for (let t = 0; t < p; t++, i++, x += row + CORE) {
      if (i === last) return t;
      turnover(x, x + row, g, g, x, x + row, 1);
    }
  }
}
