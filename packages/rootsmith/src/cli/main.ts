#!/usr/bin/env node
import { runCommandLine } from "./program.ts";
import { processTerminal } from "./terminal.ts";

// No handler for Ctrl-C: one could not run during a synchronous call, while the default ends it at once.
void runCommandLine(process.argv.slice(2), processTerminal()).then((status) => (process.exitCode = status));
