// The form of each kind of problem. Links store the names of kinds, fields, choices and plots: never rename one.

/** A text field, a box to tick, or a list of choices whose first, the default, has the value "". */
export type Field = { readonly key: string; readonly label: string; readonly help: string } & (
  | { readonly type: "text"; readonly placeholder: string; readonly takes: string }
  | { readonly type: "tick" }
  | { readonly type: "choice"; readonly choices: readonly (readonly [value: string, label: string])[] }
);

export interface Kind {
  readonly label: string;
  readonly purpose: string;
  /** The labels of the inputs that it needs. */
  readonly inputs: readonly string[];
  /** The noun of further inputs, if it takes any number. */
  readonly more?: string;
  readonly matrices?: true;
  readonly hint: string;
  readonly fields: readonly Field[];
  readonly plots: readonly (readonly [name: string, label: string])[];
  /** Pairs of fields that exclude each other: filling one empties the other. */
  readonly rivals?: readonly (readonly [string, string])[];
}

/** `takes` says in an error what the field takes. */
const text = (
  key: string,
  label: string,
  placeholder: string,
  help: string,
  takes = "a whole number",
): Field => ({
  type: "text",
  key,
  label,
  placeholder,
  help,
  takes,
});
const tick = (key: string, label: string, help: string): Field => ({ type: "tick", key, label, help });
const choice = (key: string, label: string, help: string, choices: Record<string, string>): Field => ({
  type: "choice",
  key,
  label,
  help,
  choices: Object.entries(choices),
});

const TOLERANCE = text(
  "tolerance",
  "Tolerance",
  "5e-4, or auto",
  "The relative uncertainty of each coefficient. Measured data need it.",
  "a number such as 5e-4, a percentage, or auto",
);
const EXACT = tick("exact", "Exact", "Take every coefficient as it stands.");
const FIELD = choice("field", "Field", "Where the coefficients of the results lie.", {
  "": "as the input",
  real: "real",
  complex: "complex",
});
const MONIC = tick("monic", "Monic", "Hold the leading coefficients fixed.");
const MECHANICAL = tick("mechanical", "Mass, damping, stiffness", "Give the three matrices of λ²M + λC + K.");
const POLYNOMIAL_HINT = "A formula, a list of coefficients, or a file: CSV, JSON, .pol.";
const MATRIX_HINT = "JSON, Matrix Market, or rows of numbers with an empty line between matrices.";

/** How to read lists and tables. Every kind has these. */
export const READING_FIELDS: readonly Field[] = [
  choice("order", "Order", "The order of a bare list.", {
    "": "as the file says",
    descending: "Highest power first",
    ascending: "Constant term first",
  }),
  choice("decimal", "Decimal mark", "Needed where a comma can be read in two ways.", {
    "": "as the file shows",
    point: "Decimal point",
    comma: "Decimal comma",
  }),
  text("columns", "Columns", "power, re, im", "What each column holds: power, coefficient, re, im or skip."),
  text(
    "variable",
    "Variable",
    "K",
    "Which variable of a .mat, .npz or Octave file: one name, or one for each input.",
  ),
];

const TABLE = {
  roots: {
    label: "Roots",
    purpose: "Every root of a polynomial, with its multiplicity and a proved error bound.",
    inputs: ["Polynomial"],
    hint: POLYNOMIAL_HINT,
    fields: [
      TOLERANCE,
      text("digits", "Digits", "16", "Prove this many significant digits."),
      text("within", "Interval", "a, b", "Only the real roots from a to b."),
      EXACT,
      tick("real", "Real only", "List only the real roots."),
    ],
    rivals: [["tolerance", "exact"]],
    plots: [
      ["roots", "Complex plane"],
      ["newton", "Newton polygon"],
    ],
  },
  stability: {
    label: "Stability",
    purpose: "An exact verdict on a filter or a loop, from its characteristic polynomial.",
    inputs: ["Polynomial"],
    hint: POLYNOMIAL_HINT,
    fields: [
      choice("time", "Time", "Where stable roots lie.", {
        "": "continuous, in s",
        discrete: "discrete, in z",
      }),
      text(
        "tolerance",
        "Tolerance",
        "1%",
        "Judge all polynomials within this relative change of each coefficient.",
        "a number such as 0.01, or a percentage",
      ),
    ],
    plots: [["roots", "Roots"]],
  },
  margins: {
    label: "Margins",
    purpose: "Every gain margin and phase margin of an open loop N/D.",
    inputs: ["Numerator N", "Denominator D"],
    hint: POLYNOMIAL_HINT,
    fields: [
      text(
        "sample-time",
        "Sample time",
        "continuous",
        "In seconds, for a sampled loop in z.",
        "a number of seconds",
      ),
    ],
    plots: [["poles", "Poles and zeros"]],
  },
  locus: {
    label: "Root locus",
    purpose: "The paths of the roots of D(s) + K·N(s) as the gain K runs through a range.",
    inputs: ["Numerator N", "Denominator D"],
    hint: POLYNOMIAL_HINT,
    fields: [
      text("gain", "Gains", "0, 100", "The first gain and the last."),
      text("count", "Count", "200", "How many gains. They lie closest where they are small."),
    ],
    plots: [["locus", "Root locus"]],
  },
  gcd: {
    label: "GCD",
    purpose: "The common divisor of polynomials whose coefficients are not quite right.",
    inputs: ["Polynomial 1", "Polynomial 2"],
    more: "Polynomial",
    hint: POLYNOMIAL_HINT,
    fields: [
      text(
        "tolerance",
        "Tolerance",
        "1e-10",
        "The relative distance allowed.",
        "a number such as 1e-6, or a percentage. If the noise is unknown, give “Degree” instead",
      ),
      text("degree", "Degree", "the largest", "The degree of the divisor, in place of a tolerance."),
      FIELD,
      MONIC,
      tick("certify", "Certify", "Prove a lower bound on the distance."),
    ],
    rivals: [["tolerance", "degree"]],
    plots: [["roots", "Roots"]],
  },
  "nearest-singular": {
    label: "Nearest singular",
    purpose: "The least change to a polynomial that gives it a multiple root.",
    inputs: ["Polynomial"],
    hint: POLYNOMIAL_HINT,
    fields: [text("multiplicity", "Multiplicity", "2", "How often the root must occur."), FIELD, MONIC],
    plots: [["roots", "Roots"]],
  },
  "partial-fractions": {
    label: "Partial fractions",
    purpose: "The poles and residues of a rational function.",
    inputs: ["Numerator", "Denominator"],
    hint: POLYNOMIAL_HINT,
    fields: [TOLERANCE, EXACT],
    rivals: [["tolerance", "exact"]],
    plots: [["poles", "Poles and zeros"]],
  },
  polyeig: {
    label: "Eigenvalues",
    purpose: "The numbers λ at which a matrix polynomial is singular.",
    inputs: ["Matrix polynomial"],
    more: "Matrix",
    matrices: true,
    hint: MATRIX_HINT,
    fields: [
      text("near", "Near", "314i", "List by distance from this point."),
      text("count", "Count", "all", "List only so many."),
      MECHANICAL,
      tick("vectors", "Vectors", "Add the right and left eigenvectors."),
      tick("conditions", "Conditions", "Add the condition numbers."),
    ],
    plots: [
      ["spectrum", "Spectrum"],
      ["pseudospectrum", "Pseudospectrum"],
    ],
  },
  modes: {
    label: "Modes",
    purpose: "The natural frequencies, damping ratios and shapes of a structure.",
    inputs: ["Mass", "Damping", "Stiffness"],
    matrices: true,
    hint: "Rows of numbers, Matrix Market, .mat or .npy. The damping may be left empty.",
    fields: [
      text("count", "Count", "all", "List only so many modes, the lowest by default."),
      text("near-hertz", "Near, in Hz", "0", "List the modes nearest this frequency.", "a frequency in Hz"),
      tick("shapes", "Shapes", "Add the mode shapes."),
    ],
    plots: [["spectrum", "Eigenvalues"]],
  },
  solvents: {
    label: "Solvents",
    purpose: "The matrices X with A₀ + A₁X + A₂X² + … = 0.",
    inputs: ["Matrix polynomial"],
    more: "Matrix",
    matrices: true,
    hint: MATRIX_HINT,
    fields: [
      choice("which", "Which", "Which solvents to find.", {
        "": "minimal",
        dominant: "dominant",
        all: "all",
        complete: "a complete set",
      }),
      choice("side", "Side", "Where the powers of X stand.", { "": "right", left: "left" }),
      MECHANICAL,
    ],
    plots: [["spectrum", "Eigenvalues of the solvents"]],
  },
  zeros: {
    label: "Zeros",
    purpose: "The zeros of a function in a disc, or on a real interval.",
    inputs: ["Function"],
    hint: "A formula or an equation, with sin, cos, exp, log, sqrt, pi and i.",
    fields: [
      text("radius", "Radius", "", "Search the disc of this radius."),
      text("center", "Centre", "0", "The centre of the disc, such as 1-2i."),
      text("within", "Interval", "a, b", "Search this real interval instead."),
    ],
    rivals: [
      ["within", "radius"],
      ["within", "center"],
    ],
    plots: [["zeros", "Zeros"]],
  },
  intersect: {
    label: "Intersect",
    purpose: "The points where two curves meet.",
    inputs: ["First curve", "Second curve"],
    hint: "Formulas or equations in x and y.",
    fields: [
      text("box", "Box", "-2, 2, -2, 2", "Where to look: xmin, xmax, ymin, ymax.", "four numbers"),
      text("variables", "Variables", "x, y", "The names of the two axes."),
      text("max-cells", "Most cells", "200000", "The budget of the search."),
    ],
    plots: [["curves", "Curves"]],
  },
} satisfies Record<string, Kind>;

export type KindName = keyof typeof TABLE;
export const KINDS: Readonly<Record<KindName, Kind>> = TABLE;
export const KIND_NAMES = Object.keys(TABLE) as KindName[];

export const MECHANICAL_INPUTS = ["Mass", "Damping", "Stiffness"] as const;
export const MOST_INPUTS = 32;

export const fieldsOf = (kind: KindName): Field[] => [...KINDS[kind].fields, ...READING_FIELDS];

interface Shape {
  readonly kind: KindName;
  readonly options: Readonly<Record<string, string | undefined>>;
}

/** The fewest inputs that a problem may have, and the most. */
export function inputRange({ kind, options }: Shape): [number, number] {
  if (options.mechanical) return [MECHANICAL_INPUTS.length, MECHANICAL_INPUTS.length];
  const { inputs, more } = KINDS[kind];
  return [inputs.length, more ? MOST_INPUTS : inputs.length];
}

export function inputLabels({
  kind,
  options,
  inputs,
}: Shape & { readonly inputs: readonly unknown[] }): readonly string[] {
  if (options.mechanical) return MECHANICAL_INPUTS;
  const { inputs: labels, more = "" } = KINDS[kind];
  return inputs.length > labels.length ? inputs.map((_, i) => `${more} ${i + 1}`) : labels;
}
