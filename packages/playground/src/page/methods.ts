// The pickers of methods and stages.
import type { Mode, Stages } from "../problem/problem.ts";
import type { StageMenu } from "../worker/protocol.ts";
import { h, radios, select, type Choices } from "./dom.ts";
import type { Editing } from "./editor.ts";

const MODE_LABELS: Record<Mode, string> = { one: "One method", pair: "Side by side", compare: "Compare all" };

/** A whole method leaves no stage to choose, so picking either drops the other. */
function chosen(
  stages: Stages,
  { stage, whole }: StageMenu,
  id: string,
  menus: readonly StageMenu[],
): Stages {
  const stays = (name: string): boolean =>
    name !== stage && (id === "" || (!whole && menus.some((menu) => menu.stage === name && !menu.whole)));
  const kept = Object.fromEntries(Object.entries(stages).filter(([name]) => stays(name)));
  return id === "" ? kept : { ...kept, [stage]: id };
}

function picker(
  side: "a" | "b",
  menu: StageMenu,
  title: string,
  menus: readonly StageMenu[],
  { current, reshape, solve }: Editing,
): HTMLElement {
  const value = new Map(Object.entries(current()[side])).get(menu.stage) ?? "";
  const node = select(
    [["", "default"], ...menu.strategies.map(({ id }) => [id, id] as const)],
    value,
    (id) => {
      reshape({ [side]: chosen(current()[side], menu, id, menus) });
      solve();
    },
    {
      id: `${side}-${menu.stage}`,
      class: value && "changed",
      "aria-label": current().mode === "pair" ? `${title} of ${side.toUpperCase()}` : title,
    },
  );
  for (const [i, { summary }] of menu.strategies.entries()) node.options[i + 1].title = summary;
  return node;
}

function stageGrid(menus: readonly StageMenu[], editing: Editing): HTMLElement[] {
  const problem = editing.current();
  const sides = problem.mode === "pair" ? (["a", "b"] as const) : (["a"] as const);
  const oneWhole = menus.filter(({ whole }) => whole).length === 1;
  const rows = menus.flatMap((menu) => {
    const title = menu.whole && oneWhole ? "whole method" : menu.stage;
    return [
      h("label", { for: `a-${menu.stage}` }, title),
      ...sides.map((side) => picker(side, menu, title, menus, editing)),
    ];
  });
  const ids = sides.flatMap((side) => Object.values(problem[side]));
  const summaries = menus
    .flatMap(({ strategies }) => strategies.filter(({ id }) => ids.includes(id)))
    .map(({ id, summary }) => h("p", { class: "hint" }, h("b", {}, `${id}: `), summary));
  const head =
    sides.length > 1 ? [h("span"), h("b", { class: "badge a" }, "A"), h("b", { class: "badge b" }, "B")] : [];
  return [h("div", { class: `stages ${problem.mode}` }, ...head, ...rows), ...summaries];
}

function contestPicker(menus: readonly StageMenu[], { current, edit, solve }: Editing): HTMLElement {
  const choices: Choices = [
    ["", "the main methods"],
    ...menus
      .filter(({ strategies }) => strategies.length > 1)
      .map(({ stage }) => [stage, `the stage "${stage}"`] as const),
  ];
  const change = (stage: string): void => {
    edit({ compared: stage || undefined });
    solve();
  };
  return h(
    "div",
    { class: "field" },
    h("label", { for: "compared" }, "What to compare"),
    select(choices, current().compared ?? "", change, { id: "compared" }),
  );
}

/** A second method that differs from the default, so that a new pair has something to show. */
function rivalIn(menus: readonly StageMenu[]): Stages {
  const menu = menus.find(({ stage }) => stage === "iterate");
  return menu ? { [menu.stage]: "weierstrass" } : {};
}

export function methodsOf(menus: readonly StageMenu[], editing: Editing): HTMLElement[] {
  const { mode } = editing.current();
  const modes = Object.entries(MODE_LABELS);
  const change = (next: string): void => {
    const { b, view } = editing.current();
    editing.reshape({
      mode: next as Mode,
      b: next === "pair" && Object.keys(b).length === 0 ? rivalIn(menus) : b,
      // A comparison has other axes.
      view: [mode, next].includes("compare") ? undefined : view,
    });
    editing.solve();
  };
  return [
    radios("mode", "Methods", modes, mode, change),
    ...(mode === "compare" ? [contestPicker(menus, editing)] : stageGrid(menus, editing)),
  ];
}
