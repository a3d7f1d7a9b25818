// Solves a problem and keeps the answers, from which the page then asks for pictures, rows and files.
import { writeCsv } from "@rootsmith/formats";
import { plotComparison, type Picture, type PlotOptions } from "@rootsmith/plot";
import type { Progress, TraceEntry } from "@rootsmith/strategy";
import {
  compareAttempts,
  comparisonCsv,
  comparisonReport,
  messageOf,
  usageError,
  type ReportTable,
} from "rootsmith/internal";
import type { KindName } from "../problem/kinds.ts";
import type { Problem, Stages } from "../problem/problem.ts";
import { Form } from "./form.ts";
import { pageOf, previewOf } from "./preview.ts";
import type { Calls, Outcome } from "./protocol.ts";
import { strategiesOf } from "./stages.ts";
import { locusTask, marginsTask, stabilityTask } from "./tasks/control.ts";
import { gcdTask, singularTask } from "./tasks/divisors.ts";
import { intersectTask, zerosTask } from "./tasks/functions.ts";
import { modesTask, polyeigTask, solventsTask } from "./tasks/matrices.ts";
import { partialFractionsTask, rootsTask } from "./tasks/roots.ts";
import type { Answer, Task } from "./tasks/task.ts";

const TASKS: Record<KindName, (form: Form) => Promise<Task>> = {
  roots: rootsTask,
  stability: stabilityTask,
  margins: marginsTask,
  locus: locusTask,
  gcd: gcdTask,
  "nearest-singular": singularTask,
  "partial-fractions": partialFractionsTask,
  polyeig: polyeigTask,
  modes: modesTask,
  solvents: solventsTask,
  zeros: zerosTask,
  intersect: intersectTask,
};

/** The first of a pair would pay for compiling the code of both, so a call quicker than this is run again. */
const WARMING_MILLISECONDS = 200;
/** The share of the time limit that one method of a comparison may use. */
const TRIAL_SHARE = 0.1;
const MOST_TRACE_ENTRIES = 200;

/** An answer, with what the page shows of its run. */
interface Run {
  readonly answer: Answer;
  readonly milliseconds: number;
  readonly trace: readonly TraceEntry[];
}

export class Session implements Calls {
  private answers: (Answer | undefined)[] = [];
  private readonly onProgress: (progress: Progress) => void;

  constructor(onProgress: (progress: Progress) => void) {
    this.onProgress = onProgress;
  }

  /** An outcome for each configuration, within `timeLimit` milliseconds for each. Bad input throws. */
  async solve(problem: Problem, timeLimit: number): Promise<Outcome[]> {
    this.answers = [];
    const form = new Form(problem);
    const task = await TASKS[problem.kind](form);
    const sides = problem.mode === "pair" ? [problem.a, problem.b] : [problem.a];
    return sides.map((stages, side) => {
      try {
        const { answer, ...run } =
          problem.mode === "compare"
            ? this.compare(task, problem.compared, timeLimit)
            : this.run(task, problem, stages, timeLimit);
        this.answers[side] = answer;
        return {
          ...run,
          parts: previewOf([...answer.report, ...form.understood()]),
          shortfall: answer.shortfall,
        };
      } catch (error) {
        return { error: messageOf(error) };
      }
    });
  }

  draw(side: number, plot: string, options: PlotOptions): Picture {
    return this.answer(side).draw(options, plot);
  }

  page(side: number, table: number, page: number): string[][] {
    return pageOf(this.answer(side).report[table] as ReportTable, page);
  }

  /** What the command line prints with `--json` or `--csv`. */
  file(side: number, format: "json" | "csv"): Blob {
    const { value, csv } = this.answer(side);
    return format === "json"
      ? new Blob([JSON.stringify(value), "\n"], { type: "application/json" })
      : new Blob([writeCsv(csv())], { type: "text/csv" });
  }

  private answer(side: number): Answer {
    const answer = this.answers[side];
    if (answer) return answer;
    throw usageError("The result is gone. Solve again.");
  }

  private run(task: Task, { kind, mode }: Problem, stages: Stages, timeLimit: number): Run {
    const settings = { ...strategiesOf(kind, stages), timeLimit, onProgress: this.onProgress };
    const timed = (): { result: ReturnType<Task["solve"]>; milliseconds: number } => {
      const start = performance.now();
      return { result: task.solve(settings), milliseconds: performance.now() - start };
    };
    const first = timed();
    const { result, milliseconds } =
      mode === "pair" && first.milliseconds < WARMING_MILLISECONDS ? timed() : first;
    return {
      answer: { ...task.present(result), value: result },
      milliseconds,
      trace: result.trace.slice(0, MOST_TRACE_ENTRIES),
    };
  }

  private compare({ compared, solve }: Task, stage: string | undefined, timeLimit: number): Run {
    const start = performance.now();
    const left = (): number => Math.max(0, Math.round(start + timeLimit - performance.now()));
    const comparison = compareAttempts(
      compared.call,
      compared.inputs,
      (method, limit) => solve({ method, timeLimit: Math.min(limit, left()) }),
      { stage, timeLimit: TRIAL_SHARE * timeLimit, onProgress: this.onProgress },
    );
    const answer: Answer = {
      value: comparison,
      report: comparisonReport(comparison),
      csv: () => comparisonCsv(comparison),
      draw: (options) => plotComparison(comparison, options),
    };
    return { answer, milliseconds: performance.now() - start, trace: [] };
  }
}
