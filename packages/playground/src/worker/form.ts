// From what was typed to values for the library, which checks their ranges.
import {
  readPolynomialFile,
  type ColumnRole,
  type MatrixPolynomialData,
  type PolynomialFile,
  type ReadOptions,
} from "@rootsmith/formats";
import { checkFileSize } from "@rootsmith/formats/internal";
import { readDoubleScalar } from "@rootsmith/polynomial";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue } from "@rootsmith/strategy/internal";
import { readMatrixInputs, understood, usageError } from "rootsmith/internal";
import { fieldsOf, inputLabels } from "../problem/kinds.ts";
import type { Problem } from "../problem/problem.ts";

export class Form {
  private readonly problem: Problem;
  private readonly notes: string[] = [];
  private readonly values: Parameters<typeof understood>[] = [];

  constructor(problem: Problem) {
    this.problem = problem;
  }

  text(key: string): string | undefined {
    return this.problem.options[key]?.trim() || undefined;
  }

  ticked(key: string): true | undefined {
    return this.text(key) === undefined ? undefined : true;
  }

  number(key: string): number | undefined {
    const text = this.text(key);
    return text === undefined ? undefined : this.toNumber(key, text);
  }

  /** The parts of `a, b, …`, as text, so that nothing is rounded. */
  list(key: string, count?: number): string[] | undefined {
    const parts = this.text(key)
      ?.replace(/^\[(.*)\]$/, "$1")
      .split(",")
      .map((part) => part.trim());
    if (!parts || (parts.length === (count ?? parts.length) && !parts.includes(""))) return parts;
    throw usageError(`${this.label(key)} takes ${count ?? "its"} values with commas between them.`);
  }

  numbers(key: string, count: number): number[] | undefined {
    return this.list(key, count)?.map((text) => this.toNumber(key, text));
  }

  /** The uncertainty of the coefficients. */
  uncertainty(): { exact?: boolean; tolerance?: number | "auto" } {
    return {
      exact: this.ticked("exact"),
      tolerance: this.text("tolerance")?.toLowerCase() === "auto" ? "auto" : this.number("tolerance"),
    };
  }

  /** What was read, and what was skipped on the way. For inputs that a call has accepted. */
  understood(): string[] {
    return [...this.values.map((value) => understood(...value)), ...this.notes];
  }

  /** In order, so that the first bad input is the one reported. */
  async polynomials(reader = readPolynomialFile): Promise<PolynomialFile[]> {
    const files: PolynomialFile[] = [];
    for (const i of this.problem.inputs.keys()) files.push(await this.read(i, reader));
    return files;
  }

  matrixPolynomial(): Promise<MatrixPolynomialData> {
    // The command line's reader goes by the names of files. Here an input's name is its index.
    const names = this.problem.inputs.map((_, i) => String(i));
    const [mass, damping, stiffness] = names;
    const read = <Value>(name: string, reader: Reader<Value>): Promise<Value> =>
      this.read(Number(name), reader);
    return this.ticked("mechanical") || this.problem.kind === "modes"
      ? readMatrixInputs(
          [],
          {
            mass,
            damping: this.isEmpty(1) || this.problem.inputs[1].text.trim() === "0" ? undefined : damping,
            stiffness,
          },
          read,
        )
      : readMatrixInputs(names, this.readOptions(), read);
  }

  private label(key: string): string {
    return fieldsOf(this.problem.kind).find((field) => field.key === key)?.label ?? key;
  }

  private toNumber(key: string, text: string): number {
    const field = fieldsOf(this.problem.kind).find((own) => own.key === key);
    const advice = field?.type === "text" ? `It takes ${field.takes}.` : "";
    const refusal = usageError(`“${this.label(key)}” cannot be ${describeValue(text)}. ${advice}`);
    try {
      const { re, im } = readDoubleScalar(text.replace(/^(.*)%$/, "($1)/100"), key);
      if (im === 0) return re;
    } catch (error) {
      if (!(error instanceof RootsmithError)) throw error;
    }
    throw refusal;
  }

  private readOptions(): ReadOptions {
    const { order, decimal } = this.problem.options as ReadOptions;
    return { order, decimal, columns: this.list("columns") as ColumnRole[] | undefined };
  }

  private isEmpty(index: number): boolean {
    const { text, file } = this.problem.inputs[index];
    return !file && text.trim() === "";
  }

  private async read<Value>(index: number, reader: Reader<Value>): Promise<Value> {
    const { text, name, file } = this.problem.inputs[index];
    const place = name ?? inputLabels(this.problem)[index];
    if (this.isEmpty(index))
      throw usageError(`${place} is empty. Type something there, or drop a file on it.`);
    if (file) checkFileSize(file.size, place);
    const variables = this.list("variable") ?? [];
    const filled = this.problem.inputs.slice(0, index).filter((_, k) => !this.isEmpty(k)).length;
    const onNote = (note: string): void => {
      this.notes.push(`${place}: ${note}`);
    };
    const options = {
      ...this.readOptions(),
      name,
      variable: variables.at(variables.length > 1 ? filled : 0),
      onNote,
    };
    try {
      const value = reader(file ? new Uint8Array(await file.arrayBuffer()) : text, options);
      this.values.push([
        value as Parameters<typeof understood>[0],
        this.problem.inputs.length > 1 || name ? place : undefined,
      ]);
      return value;
    } catch (error) {
      throw error instanceof RootsmithError
        ? new RootsmithError(error.code, `${place}: ${error.message}`)
        : error;
    }
  }
}

type Reader<Value> = (content: Uint8Array | string, options: ReadOptions) => Value;
