import { writeCsv } from "@rootsmith/formats";
import { Option } from "commander";
import { describeSources } from "../../catalogue.ts";
import type { CommandDefinition } from "../command.ts";
import { EXIT, printable } from "../errors.ts";
import { collect } from "../flags.ts";
import { loadSources } from "../strategies.ts";
import { formatTable } from "../table.ts";

const FIELDS = ["id", "stage", "package", "summary", "reference"] as const;
const SHOWN = ["id", "stage", "summary"] as const;

export const command: CommandDefinition = {
  configure: (command) => {
    command
      .option("--json", "print a list of { id, stage, package, summary, reference? }")
      .addOption(new Option("--csv", "print CSV").conflicts("json"))
      .option("--plugin <file>", "add the strategies that a module exports (repeatable)", collect);
  },
  run: async (command, terminal) => {
    const { json, csv, plugin } = command.opts<{ json?: boolean; csv?: boolean; plugin?: string[] }>();
    const methods = describeSources(await loadSources(plugin));
    if (json) terminal.out(`${JSON.stringify(methods)}\n`);
    else if (csv)
      terminal.out(writeCsv([FIELDS, ...methods.map((method) => FIELDS.map((field) => method[field]))]));
    else {
      const rows = methods.map((method) => SHOWN.map((field) => printable(method[field])));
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
