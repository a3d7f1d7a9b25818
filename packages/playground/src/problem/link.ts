// A problem as the fragment of a URL. Links are stored data: every later release must open those of this one.
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue } from "@rootsmith/strategy/internal";
import { KINDS, KIND_NAMES, fieldsOf, inputRange, type KindName } from "./kinds.ts";
import { MODES, TICKED, type Input, type Problem, type Stages, type View } from "./problem.ts";
import { isDrawable } from "./view.ts";

const VERSION = "1";
/** Browsers take longer addresses, but little else does. */
export const LONGEST_LINK = 200_000;
const ID = /^[a-z][a-z\d-]{0,63}$/;

/** Commas and the like mean nothing in a fragment, and read better as they are. */
const escape = (text: string): string =>
  new URLSearchParams({ text })
    .toString()
    .slice("text=".length)
    .replaceAll("%2C", ",")
    .replaceAll("%2F", "/");

/** The fragment, without its `#`, or `undefined` if the problem is too large for one. */
export function writeLink(problem: Problem): string | undefined {
  const { kind, inputs, options, mode, a, b, compared, plot, view } = problem;
  if (inputs.some(({ file, text }) => file ?? text.length > LONGEST_LINK)) return undefined;
  const prefixed = (side: string, stages: Stages): [string, string][] =>
    Object.entries(stages).map(([stage, id]) => [`${side}.${stage}`, id]);
  const pairs: (readonly [string, string | undefined])[] = [
    ...inputs.flatMap(({ text, name }, i) => [
      [`in${i + 1}`, text] as const,
      [`name${i + 1}`, name] as const,
    ]),
    ...Object.entries(options),
    ["mode", mode === "one" ? undefined : mode],
    ...(mode === "compare" ? [["compared", compared] as const] : prefixed("a", a)),
    ...(mode === "pair" ? prefixed("b", b) : []),
    ["plot", plot],
    ["view", view?.flat().join(",")],
    // Last, so that a link which was cut short is refused, and not solved as another problem.
    ["kind", kind],
    ["v", VERSION],
  ];
  const link = pairs
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}=${escape(value)}`))
    .join("&");
  return link.length > LONGEST_LINK ? undefined : link;
}

function refuse(reason: string): never {
  throw new RootsmithError("invalid-input", `This link cannot be opened: ${reason}.`);
}

/** The parameters of a link. Each is taken once, so that those left over are the unknown ones. */
class Parameters {
  readonly left = new Map<string, string>();

  constructor(fragment: string) {
    for (const [key, value] of new URLSearchParams(fragment)) {
      if (this.left.has(key)) refuse(`it gives ${describeValue(key)} twice`);
      this.left.set(key, value);
    }
  }

  take(key: string, allows: (value: string) => boolean = () => true): string | undefined {
    const value = this.left.get(key);
    this.left.delete(key);
    if (value === undefined || allows(value)) return value;
    return refuse(`${describeValue(key)} cannot be ${describeValue(value)}`);
  }

  oneOf<Value extends string>(key: string, values: readonly Value[]): Value | undefined {
    return this.take(key, (value) => values.includes(value as Value)) as Value | undefined;
  }
}

function readOptions(parameters: Parameters, kind: KindName): Problem["options"] {
  const options: Record<string, string> = {};
  for (const field of fieldsOf(kind)) {
    const value =
      field.type === "text"
        ? parameters.take(field.key)
        : parameters.oneOf(field.key, field.type === "tick" ? [TICKED] : field.choices.map(([name]) => name));
    if (value) options[field.key] = value;
  }
  return options;
}

function readInputs(parameters: Parameters, [fewest, most]: [number, number]): Input[] {
  const inputs: Input[] = [];
  for (let i = 1; i <= most; i++) {
    const text = parameters.take(`in${i}`);
    if (text === undefined) break;
    const name = parameters.take(`name${i}`);
    inputs.push(name === undefined ? { text } : { text, name });
  }
  return inputs.length < fewest ? refuse(`input ${inputs.length + 1} is missing`) : inputs;
}

/** Whether the ids exist is for the catalogue to say, when the problem is solved. */
function readStages(parameters: Parameters, side: string): Stages {
  const keys = [...parameters.left.keys()].filter(
    (key) => key.startsWith(`${side}.`) && ID.test(key.slice(2)),
  );
  return Object.fromEntries(
    keys.map((key) => [key.slice(2), parameters.take(key, (id) => ID.test(id)) ?? ""]),
  );
}

function readView(text: string | undefined): View | undefined {
  if (text === undefined) return undefined;
  const ends = text.split(",").map(Number);
  const view: View = [
    [ends[0], ends[1]],
    [ends[2], ends[3]],
  ];
  return ends.length === 4 && isDrawable(view) ? view : refuse("its view is no rectangle");
}

/** The problem of a fragment, given without its `#`. Throws, with the reason, unless all of it is understood. */
export function readLink(fragment: string): Problem {
  if (fragment.length > LONGEST_LINK) refuse(`it has more than ${LONGEST_LINK} characters`);
  const parameters = new Parameters(fragment);
  const version = parameters.take("v");
  if (!version) refuse("it has no format version, so it may have been cut short");
  if (version !== VERSION) refuse(`its format, ${describeValue(version)}, needs a later playground`);
  const kind = parameters.oneOf("kind", KIND_NAMES) ?? refuse("it names no kind of problem");
  const { plots } = KINDS[kind];
  const options = readOptions(parameters, kind);
  const problem: Problem = {
    kind,
    inputs: readInputs(parameters, inputRange({ kind, options })),
    options,
    mode: parameters.oneOf("mode", MODES) ?? "one",
    a: readStages(parameters, "a"),
    b: readStages(parameters, "b"),
    compared: parameters.take("compared", (stage) => ID.test(stage)),
    plot: parameters.oneOf(
      "plot",
      plots.map(([name]) => name),
    ),
    view: readView(parameters.take("view")),
  };
  for (const key of parameters.left.keys()) refuse(`${describeValue(key)} means nothing here`);
  return problem;
}
