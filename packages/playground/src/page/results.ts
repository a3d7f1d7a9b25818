// The panels of a solved problem: what is proved, the plot, the tables and the downloads.
import { KINDS, READING_FIELDS } from "../problem/kinds.ts";
import type { Problem } from "../problem/problem.ts";
import type { CallName, Calls, Outcome, Summary, TablePreview } from "../worker/protocol.ts";
import { Stopped } from "./client.ts";
import { button, copyText, download, h, radios } from "./dom.ts";
import { PlotView } from "./plot-view.ts";
import { tableOf } from "./table.ts";
import { formatTime, inPageWords, toneOf } from "./wording.ts";

/** What the panels need of the page. */
export interface Showing {
  readonly current: () => Problem;
  readonly look: (change: Pick<Problem, "plot" | "view">) => void;
  readonly call: <Name extends CallName>(
    call: Name,
    ...args: Parameters<Calls[Name]>
  ) => Promise<Awaited<ReturnType<Calls[Name]>>>;
  readonly complain: (message: string) => void;
}

/** An error. If a choice in "How to read lists and files" settles it, it is put as a question. */
export function errorCard(
  message: string,
  problem: Problem,
  answer?: (key: string, value: string) => void,
): HTMLElement {
  const field =
    answer && READING_FIELDS.find(({ key }) => message.includes(`--${key} `) && !problem.options[key]);
  if (field?.type !== "choice")
    return h("div", { class: "card error", role: "alert" }, h("p", {}, inPageWords(message, problem.kind)));
  const question = message
    .replace(
      /--order (descending|ascending)/g,
      (_, order: string) => `“${new Map(field.choices).get(order) ?? order}”`,
    )
    .replace("Say “", "Choose “");
  const buttons = field.choices
    .slice(1)
    .map(([value, label]) => button(label, () => answer?.(field.key, value)));
  return h(
    "div",
    { class: "card question", role: "alert" },
    h("p", {}, inPageWords(question, problem.kind)),
    h("div", { class: "row" }, ...buttons),
  );
}

function traceOf({ trace }: Summary): HTMLElement | false {
  const columns = ["stage", "strategy", "steps", "time", "kernel", "note"].map((title, j) => ({
    title,
    align: j === 2 || j === 3 ? undefined : ("left" as const),
  }));
  const rows = trace.map(({ stage, strategy, steps, milliseconds, kernel = "", note = "" }) => [
    stage,
    strategy,
    String(steps),
    formatTime(milliseconds),
    kernel,
    note,
  ]);
  return (
    rows.length > 0 &&
    h(
      "details",
      {},
      h("summary", {}, "What ran"),
      tableOf({ columns, rows, rowCount: rows.length }, "What ran"),
    )
  );
}

export class Results {
  readonly root: HTMLElement;
  private readonly plots: PlotView[] = [];
  /** As it was solved. The form may have changed since. */
  private readonly problem: Problem;
  private readonly page: Showing;

  constructor(problem: Problem, outcomes: readonly Outcome[], page: Showing) {
    this.problem = problem;
    this.page = page;
    const panels = outcomes.map((outcome, side) => this.panel(outcome, side));
    this.root = h(
      "div",
      { class: "answers" },
      this.plotPicker(),
      h("div", { class: `panels ${problem.mode}` }, ...panels),
    );
  }

  close(): void {
    for (const plot of this.plots) plot.close();
    this.root.inert = true;
  }

  private plotName(): string {
    return this.page.current().plot ?? KINDS[this.problem.kind].plots[0][0];
  }

  private look(change: Pick<Problem, "plot" | "view">): void {
    this.page.look(change);
    for (const plot of this.plots) plot.refresh();
  }

  private plotPicker(): HTMLElement | false {
    const { plots } = KINDS[this.problem.kind];
    if (plots.length < 2 || this.problem.mode === "compare" || this.plots.length === 0) return false;
    return radios("plot", "Picture", plots, this.plotName(), (plot) => {
      this.look({ plot, view: undefined });
    });
  }

  private heading(side: number, outcome: Outcome): HTMLElement {
    const { mode, a, b } = this.problem;
    const ids = Object.values(side === 0 ? a : b).join(" + ");
    const letter = side === 0 ? "a" : "b";
    return h(
      "header",
      {},
      h(
        "h2",
        {},
        mode === "pair" && h("b", { class: `badge ${letter}` }, letter.toUpperCase()),
        mode === "compare" ? "Comparison" : ids || "Default method",
      ),
      "milliseconds" in outcome && h("span", { class: "time" }, formatTime(outcome.milliseconds)),
    );
  }

  private panel(outcome: Outcome, side: number): HTMLElement {
    if ("error" in outcome)
      return h(
        "article",
        { class: "card panel" },
        this.heading(side, outcome),
        errorCard(outcome.error, this.problem),
      );
    const plot = new PlotView({
      draw: (options) => this.page.call("draw", side, this.plotName(), options),
      view: () => this.page.current().view,
      setView: (view) => {
        this.look({ view });
      },
    });
    this.plots.push(plot);
    const { parts, shortfall } = outcome;
    const tables = parts.filter((part) => typeof part !== "string");
    // The verdict goes above the plot. Sentences stay in place where they caption several tables or explain trials.
    const verdict =
      this.problem.mode === "compare"
        ? []
        : tables.length <= 1
          ? parts.filter((part) => typeof part === "string")
          : [];
    const show = (part: string | TablePreview): HTMLElement =>
      typeof part === "string" ? this.sentence(part, toneOf(part)) : this.table(part, side);
    const rest = verdict.length > 0 ? tables : parts;
    // The first table goes above the plot too, so that the first values are in view.
    const above = rest.findIndex((part) => typeof part !== "string") + 1;
    return h(
      "article",
      { class: "card panel" },
      this.heading(side, outcome),
      h(
        "div",
        { class: "verdict" },
        ...verdict.map(show),
        shortfall !== undefined && this.sentence(shortfall, "warning"),
      ),
      h("div", { class: "first" }, ...rest.slice(0, above).map(show)),
      plot.root,
      h(
        "div",
        { class: "details" },
        this.downloads(side, plot),
        ...rest.slice(above).map(show),
        traceOf(outcome),
      ),
    );
  }

  private sentence(line: string, tone: string | undefined): HTMLElement {
    return h(
      "p",
      { class: line.startsWith(" ") ? "claim" : tone },
      inPageWords(line.trim(), this.problem.kind),
    );
  }

  private table(table: TablePreview, side: number): HTMLElement {
    return tableOf(table, "Results", (page) => this.orComplain(this.page.call("page", side, table.id, page)));
  }

  private async orComplain<Value>(call: Promise<Value>): Promise<Value | undefined> {
    try {
      return await call;
    } catch (error) {
      if (!(error instanceof Stopped)) this.page.complain((error as Error).message);
      return undefined;
    }
  }

  private downloads(side: number, plot: PlotView): HTMLElement {
    const { kind, mode } = this.problem;
    const stem = kind + { one: "", pair: side === 0 ? "-a" : "-b", compare: "-comparison" }[mode];
    const picture = (): Blob | undefined =>
      plot.picture && new Blob([plot.picture.svg], { type: "image/svg+xml" });
    const save = async (format: "json" | "csv" | "svg"): Promise<void> => {
      const blob = format === "svg" ? picture() : await this.orComplain(this.page.call("file", side, format));
      if (blob) download(blob, `${stem}.${format}`);
    };
    const buttons = (["json", "csv", "svg"] as const).map((format) =>
      button(format.toUpperCase(), () => void save(format), {
        class: format,
        "aria-label": `Download ${format.toUpperCase()}`,
      }),
    );
    const copy = button("Copy", () => void copyCsv(), { "aria-label": "Copy as CSV", "aria-live": "polite" });
    const copyCsv = async (): Promise<void> => {
      const text = await (await this.orComplain(this.page.call("file", side, "csv")))?.text();
      if (text !== undefined) copy.textContent = (await copyText(text)) ? "Copied" : "Not allowed";
    };
    return h(
      "div",
      { class: "row downloads" },
      h("span", { "aria-hidden": "true" }, "Download"),
      ...buttons,
      copy,
    );
  }
}
