import { seededRandom } from "@rootsmith/strategy/internal";
import { expect } from "vitest";

export const DRAWS = Number(process.env.DRAWS ?? 40);

/** Calls `draw` DRAWS times with a seeded source of whole numbers from 0 to below n. */
export function forDraws(seed, draw) {
  const random = seededRandom(seed);
  for (let k = 0; k < DRAWS; k++) draw((n) => Math.floor(random() * n), k);
}

/** Every field of `expected` is in `found`, lists at full length, and numbers to a relative tolerance. */
export function expectNear(found, expected, tolerance) {
  if (typeof expected === "number") {
    expect(Math.abs(found - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected));
  } else if (typeof expected === "object") {
    if (Array.isArray(expected)) expect(found).toHaveLength(expected.length);
    for (const [key, value] of Object.entries(expected)) expectNear(found[key], value, tolerance);
  } else expect(found).toBe(expected);
}

/** The product of two lists of bigints. */
export const times = (p, q) =>
  Array.from({ length: p.length + q.length - 1 }, (_, k) =>
    p.reduce((s, c, i) => s + c * (q[k - i] ?? 0n), 0n),
  );
