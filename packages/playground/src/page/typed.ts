// What was last typed for each kind of problem. It outlasts examples, files and a reload of the tab.
import type { KindName } from "../problem/kinds.ts";
import { readLink, writeLink } from "../problem/link.ts";
import type { Problem } from "../problem/problem.ts";

export class Typed {
  private readonly problems = new Map<KindName, Problem>();

  keep(problem: Problem): void {
    const { inputs, setAside = [], options } = problem;
    if (inputs.every(({ text }) => text.trim() === "")) return;
    const whole =
      setAside.length > 0
        ? {
            ...problem,
            inputs: [...inputs, ...setAside],
            options: { ...options, mechanical: undefined },
            setAside: [],
          }
        : problem;
    this.problems.set(problem.kind, whole);
    try {
      sessionStorage.setItem(problem.kind, writeLink(whole) ?? "");
    } catch {
      // A browser may forbid storage. The input then lasts until a reload.
    }
  }

  of(kind: KindName): Problem | undefined {
    try {
      return this.problems.get(kind) ?? readLink(sessionStorage.getItem(kind) ?? "");
    } catch {
      return undefined;
    }
  }
}
