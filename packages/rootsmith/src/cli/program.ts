import { existsSync, readFileSync } from "node:fs";
import { unknownName } from "@rootsmith/strategy/internal";
import { Command, CommanderError } from "commander";
import type { CommandEntry } from "./command.ts";
import { COMMANDS } from "./commands/index.ts";
import { EXIT, exitStatusOf, messageOf, OutputError, printable, usageError } from "./errors.ts";
import type { Terminal } from "./terminal.ts";

const HELP = `
With no command named, the command is roots. "rootsmith COMMAND --help" lists its flags.

Examples:
  rootsmith "x^3 - 2x - 5"
  rootsmith roots coefficients.csv --order descending --json`;

function newCommand(name: string, terminal: Terminal): Command {
  return new Command(name).exitOverride().configureOutput({
    writeOut: terminal.out,
    writeErr: terminal.err,
    outputError: (text, write) => {
      const advice = text.includes("too many arguments") ? "Put a formula with spaces in quotes.\n" : "";
      write(
        printable(
          (text + advice).replace(/^error: (.)/, (_, first: string) => `rootsmith: ${first.toUpperCase()}`),
        ),
      );
    },
  });
}

function overview(terminal: Terminal): string {
  const program = newCommand("rootsmith", terminal)
    .description("Roots of polynomials, with multiplicities and proved error bounds.")
    .usage("[COMMAND] INPUT [options]")
    .option("-V, --version", "print the version")
    .helpCommand(false);
  for (const { name, summary } of COMMANDS) program.command(name).description(summary);
  return `${program.helpInformation()}${HELP}\n`;
}

function version(): string {
  // src/cli, dist/cli and the bundle in dist/bin all lie two folders below the manifest.
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

/** Puts the operands behind `--`, so that a formula such as `-x^2+2` is not taken for flags. */
function protectOperands(command: Command, words: readonly string[]): string[] {
  const flags: string[] = [];
  const operands: string[] = [];
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") operands.push(...rest.splice(0));
    else if (word !== "-h" && !word.startsWith("--")) operands.push(word);
    else {
      flags.push(word);
      if (!command.options.some((option) => option.long === word && option.required)) continue;
      // Left as it is, commander reports the missing value.
      if (rest.length === 0) return flags;
      flags.push(...rest.splice(0, 1));
    }
  }
  return [...flags, "--", ...operands];
}

/** MPSolve's flags, each with what stands for it here. */
const MPSOLVE_FLAGS: readonly (readonly [RegExp, string])[] = [
  [/^-o\d*$|^-Ga$/, "--digits D"],
  [/^-Gc$|^-S[rludio]$/, "the command count"],
  [/^-S(?:R)?$|^-D[rib]?$/, "--real or --within a,b"],
  [/^-i\d*$/, "--tolerance T"],
  [/^-O\w*$/, "--csv or --json"],
  [/^-j\d*$/, "--threads N"],
  [/^-(?:G|Gi|a[us]?|t[fd]?|p)$/, "no flag"],
];

/** A flag with one hyphen passes for a formula, so more operands than the command takes may be a habit from MPSolve. */
function refuseForeignFlags(command: Command, operands: readonly string[]): void {
  const found = operands.flatMap((word) =>
    MPSOLVE_FLAGS.filter(([flag]) => flag.test(word)).map(([, ours]) => `${word}: ${ours}`),
  );
  const { registeredArguments: declared } = command;
  if (found.length === 0 || operands.length <= declared.length || declared.some(({ variadic }) => variadic))
    return;
  throw usageError(`These look like flags of MPSolve. In their place use, for ${found.join("; for ")}.`);
}

function chooseCommand(words: readonly string[]): { entry: CommandEntry; rest: readonly string[] } {
  const [first, ...rest] = words;
  const entry = COMMANDS.find(({ name }) => name === first);
  if (entry) return { entry, rest };
  if (/^[a-z][a-z-]{2,}$/i.test(first) && !(rest[0] ?? "--").startsWith("--") && !existsSync(first)) {
    throw unknownName(
      "command",
      first,
      COMMANDS.map(({ name }) => name),
    );
  }
  return { entry: COMMANDS[0], rest: words };
}

async function dispatch(words: readonly string[], terminal: Terminal): Promise<number> {
  const [first, ...others] = words;
  if (words.length === 0) {
    terminal.err(overview(terminal));
    return EXIT.badInput;
  }
  if (["help", "--help", "-h"].includes(first)) {
    if (others.length > 0) return dispatch([others[0], "--help"], terminal);
    terminal.out(overview(terminal));
    return EXIT.done;
  }
  if (["--version", "-V", "-v"].includes(first)) {
    terminal.out(`${version()}\n`);
    return EXIT.done;
  }
  const { entry, rest } = chooseCommand(words);
  const { command: named } = await entry.load();
  const inner =
    named.subcommand && rest.length > 0 && !rest[0].startsWith("-")
      ? await named.subcommand(rest[0], COMMANDS)
      : undefined;
  const definition = inner ?? named;
  const command = newCommand(`rootsmith ${entry.name}${inner ? ` ${rest[0]}` : ""}`, terminal).description(
    entry.summary,
  );
  definition.configure(command);
  const ordered = protectOperands(command, inner ? rest.slice(1) : rest);
  refuseForeignFlags(command, ordered.slice(ordered.indexOf("--") + 1));
  command.parse(ordered, { from: "user" });
  return definition.run(command, terminal);
}

/** Runs the command line and gives its exit status. It never throws, and prints no stack trace. */
export async function runCommandLine(words: readonly string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(words, terminal);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    const status = exitStatusOf(error);
    const unexpected = status === EXIT.fault && !(error instanceof OutputError);
    terminal.err(`rootsmith: ${unexpected ? "Unexpected failure: " : ""}${printable(messageOf(error))}\n`);
    return status;
  }
}
