// The page: one problem, the form that edits it, and the results of solving it.
import { inputOf, withFiles } from "../problem/dropped.ts";
import { EXAMPLES } from "../problem/examples.ts";
import { KINDS, KIND_NAMES, type KindName } from "../problem/kinds.ts";
import type { Input, Problem } from "../problem/problem.ts";
import type { Menus } from "../worker/protocol.ts";
import { Activity } from "./activity.ts";
import { Address } from "./address.ts";
import { Client, Stopped } from "./client.ts";
import { button, byId, h, radios, refill } from "./dom.ts";
import { acceptDrops } from "./drop.ts";
import { editorOf, type Editing } from "./editor.ts";
import { methodsOf } from "./methods.ts";
import { Results, errorCard, type Showing } from "./results.ts";
import { Typed } from "./typed.ts";

/** Lets a call that has run out of time say so itself, and where, before its worker is ended. */
const GRACE_SECONDS = 3;

const examplesOf = (kind: KindName): typeof EXAMPLES =>
  EXAMPLES.filter(({ problem }) => problem.kind === kind);

export class App implements Editing, Showing {
  private problem = EXAMPLES[0].problem;
  /** What was last in the form of each kind, so that a look at another loses nothing. */
  private readonly drafts = new Map<KindName, Problem>();
  private readonly typed = new Typed();
  private menus: Menus | undefined;
  private results: Results | undefined;
  private readonly output = byId("output");
  private readonly address = new Address(() => this.problem);
  private readonly activity = new Activity(() => {
    this.client.stop();
    this.present(h("p", { class: "card notice", role: "status" }, "Cancelled. Press Solve to start again."));
  });
  private readonly client: Client = new Client({
    ready: (menus) => {
      if (this.menus) return;
      this.menus = menus;
      this.showMethods();
    },
    progress: (progress) => {
      this.activity.report(progress);
    },
    busy: (busy) => {
      this.activity.setBusy(busy);
    },
    ended: (reason) => {
      this.complain(reason);
    },
  });

  start(): void {
    byId("form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.solve();
    });
    addEventListener("popstate", () => {
      this.openAddress();
    });
    acceptDrops(this.takeFiles);
    this.openAddress();
  }

  readonly current = (): Problem => this.problem;

  readonly look = (change: Partial<Problem>): void => {
    this.problem = { ...this.problem, ...change };
    this.address.followView();
  };

  readonly edit = (change: Partial<Problem>): void => {
    // Another problem's roots may lie anywhere.
    this.problem = { ...this.problem, ...change, ...(change.inputs && { view: undefined }) };
    this.address.follow();
    if (change.inputs ?? this.isTyped()) this.typed.keep(this.problem);
    this.output.classList.add("stale");
    for (const chip of byId("examples").children) chip.ariaPressed = "false";
  };

  readonly reshape = (change: Partial<Problem>): void => {
    this.edit(change);
    if (change.inputs ?? change.options) refill(byId("editor"), ...editorOf(this));
    else this.showMethods();
  };

  readonly call: Showing["call"] = (call, ...args) =>
    this.client.call(this.seconds() + GRACE_SECONDS, call, ...args);

  readonly complain = (message: string): void => {
    this.present(
      errorCard(message, this.problem, (key, value) => {
        this.reshape({ options: { ...this.problem.options, [key]: value } });
        byId("solve").focus({ preventScroll: true });
        this.solve();
      }),
    );
  };

  /** Solves at the user's word, and brings the answer into view. */
  readonly solve = (): void => {
    this.solveThen(() => {
      const first = this.output.querySelector(".error, .question, tbody tr") ?? this.output;
      if (first.getBoundingClientRect().bottom <= innerHeight) return;
      this.output.scrollIntoView({ block: "start" });
      first.scrollIntoView({ block: "nearest" });
    });
  };

  private solveThen(shown?: () => void): void {
    const { problem } = this;
    this.address.seal();
    const seconds = this.seconds();
    this.halt();
    this.output.classList.add("stale");
    this.output.ariaBusy = "true";
    byId("announcement").textContent = "";
    const runs = problem.mode === "pair" ? 2 : 1;
    this.client.call(runs * seconds + GRACE_SECONDS, "solve", problem, 1000 * seconds).then(
      (outcomes) => {
        const results = new Results(problem, outcomes, this);
        this.present(results.root);
        this.results = results;
        // The form may have been edited meanwhile.
        this.output.classList.toggle("stale", this.problem !== problem);
        byId("announcement").textContent =
          `Done. ${results.root.querySelector(".verdict p")?.textContent ?? ""}`;
        shown?.();
      },
      (error: unknown) => {
        if (error instanceof Stopped) return;
        this.complain((error as Error).message);
        shown?.();
      },
    );
  }

  readonly takeFiles = (files: readonly File[], target?: number): void => {
    const place = (inputs: Input[]): void => {
      if (inputs.length > 0) this.open({ ...withFiles(this.problem, inputs, target), view: undefined });
    };
    Promise.all(files.map(inputOf))
      .then(place)
      .catch((error: unknown) => {
        this.halt();
        this.complain((error as Error).message);
      });
  };

  /** The time limit is the reader's own: no link can set it. */
  private seconds(): number {
    return Number((byId("limit") as HTMLSelectElement).value);
  }

  private halt(): void {
    this.results?.close();
    this.client.stop();
  }

  private present(content: HTMLElement): void {
    this.results?.close();
    this.results = undefined;
    this.output.classList.remove("stale");
    this.output.ariaBusy = "false";
    this.output.replaceChildren(content);
  }

  private isTyped(): boolean {
    const inputs = this.typed.of(this.problem.kind)?.inputs;
    return (
      inputs?.length === this.problem.inputs.length &&
      inputs.every(({ text }, i) => text === this.problem.inputs[i].text)
    );
  }

  private openAddress(): void {
    try {
      this.show(this.address.read() ?? EXAMPLES[0].problem);
    } catch (error) {
      this.halt();
      this.showForm();
      this.present(errorCard((error as Error).message, this.problem));
    }
  }

  /** Opens a problem as a new step of the browser's history. */
  private open(problem: Problem): void {
    this.show(problem);
    this.address.follow();
    this.address.seal();
  }

  private show(problem: Problem): void {
    this.drafts.set(this.problem.kind, this.problem);
    this.problem = problem;
    this.showForm();
    this.solveThen();
  }

  private showForm(): void {
    const { kind } = this.problem;
    const kinds = KIND_NAMES.map((name) => [name, KINDS[name].label] as const);
    refill(
      byId("kinds"),
      radios("kind", "Kind of problem", kinds, kind, (name) => {
        this.open(
          this.drafts.get(name as KindName) ??
            this.typed.of(name as KindName) ??
            examplesOf(name as KindName)[0].problem,
        );
      }),
    );
    byId("purpose").textContent = KINDS[kind].purpose;
    const chips = examplesOf(kind).map(({ title, problem }, i) => {
      const choose = (): void => {
        this.open(problem);
      };
      return button(title, choose, { id: `example-${i}`, "aria-pressed": String(problem === this.problem) });
    });
    const typed = this.typed.of(kind);
    const restore =
      typed &&
      !this.isTyped() &&
      button(
        "↩ What I typed",
        () => {
          this.open(this.typed.of(kind) ?? typed);
        },
        { id: "typed" },
      );
    refill(byId("examples"), ...chips, restore);
    refill(byId("editor"), ...editorOf(this));
    this.showMethods();
  }

  private showMethods(): void {
    const { kind, mode, a } = this.problem;
    if (mode !== "one" || Object.keys(a).length > 0) (byId("method-box") as HTMLDetailsElement).open = true;
    refill(byId("methods"), ...methodsOf(this.menus?.[kind] ?? [], this));
  }
}
