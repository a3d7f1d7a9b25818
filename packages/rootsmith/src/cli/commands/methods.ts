import { writeCsv } from "@rootsmith/formats";
import { unknownName } from "@rootsmith/strategy/internal";
import { Option } from "commander";
import { CALLS, type CallInfo, type CallName } from "../../calls.ts";
import { describeSources } from "../../catalogue.ts";
import { treeOf } from "../../report/tree.ts";
import type { CommandDefinition } from "../command.ts";
import { EXIT, printable } from "../errors.ts";
import { collect } from "../flags.ts";
import { loadSources } from "../strategies.ts";
import { formatTable } from "../table.ts";

const FIELDS = ["id", "stage", "package", "summary", "reference", "family"] as const;
const SHOWN = ["id", "family", "stage", "summary"] as const;

/** The calls behind the commands whose names are not just the call's, with hyphens. */
const CALL_OF_COMMAND: Partial<Record<string, CallName>> = {
  batch: "rootsBatch",
  count: "countRoots",
  locus: "rootLocus",
};

function treesOf(name: string): string {
  const call = CALL_OF_COMMAND[name] ?? name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  if (!Object.hasOwn(CALLS, call)) throw unknownName("call", name, Object.keys(CALLS));
  const { pipelines }: CallInfo = CALLS[call as CallName];
  return pipelines.map((make) => `${treeOf(make()).join("\n")}\n`).join("\n");
}

export const command: CommandDefinition = {
  configure: (command) => {
    command
      .option("--json", "print a list of { id, stage, family, package, summary, reference? }")
      .addOption(new Option("--csv", "print CSV").conflicts("json"))
      .addOption(
        new Option("--tree <call>", "print the default pipeline of a call or command").conflicts([
          "json",
          "csv",
        ]),
      )
      .option("--plugin <file>", "add the strategies that a module exports (repeatable)", collect);
  },
  run: async (command, terminal) => {
    const { json, csv, plugin, tree } = command.opts<{
      json?: boolean;
      csv?: boolean;
      plugin?: string[];
      tree?: string;
    }>();
    if (tree !== undefined) {
      terminal.out(treesOf(tree));
      return EXIT.done;
    }
    const methods = describeSources(await loadSources(plugin));
    if (json) terminal.out(`${JSON.stringify(methods)}\n`);
    else if (csv)
      terminal.out(writeCsv([FIELDS, ...methods.map((method) => FIELDS.map((field) => method[field]))]));
    else {
      const rows = methods.map((method) => SHOWN.map((field) => printable(method[field] ?? "")));
      terminal.out(
        formatTable(
          SHOWN.map((title) => ({ title, align: "left" })),
          rows,
        ),
      );
      terminal.out("Choose one with --method ID or --stage STAGE=ID. --json adds packages and references.\n");
    }
    return EXIT.done;
  },
};
