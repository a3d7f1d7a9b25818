/** The most characters and the most numbers, names and signs in a formula, and the deepest nesting of its brackets and powers. */
export const FORMULA_LIMITS = { length: 5_000_000, tokens: 1_000_000, nesting: 500 } as const;
