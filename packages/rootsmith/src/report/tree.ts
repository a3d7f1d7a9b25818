// A strategy with its branches and the strategies in its slots, as indented text.
import type { AnyStrategy } from "@rootsmith/strategy";

/** What a strategy is made of, each part with its role: a slot's name, or the condition of a branch. */
export function partsOf({
  branches = [],
  uses = {},
}: AnyStrategy): { role: string; strategy: AnyStrategy | undefined }[] {
  return [
    ...branches.map(({ when, strategy }) => ({ role: when === "otherwise" ? when : `if ${when}`, strategy })),
    ...Object.entries(uses).flatMap(([role, filling]) =>
      [filling].flat().map((strategy) => ({ role, strategy })),
    ),
  ];
}

/** The lines of the tree. A part that was already spelled out is only named. */
export function treeOf(root: AnyStrategy): string[] {
  const spelled = new Set<AnyStrategy>();
  const linesOf = (strategy: AnyStrategy | undefined): string[] => {
    if (!strategy) return ["none"];
    const parts = partsOf(strategy);
    if (spelled.has(strategy) && parts.length > 0) return [`${strategy.id}, as above`];
    spelled.add(strategy);
    const below = parts.flatMap(({ role, strategy: part }, i) => {
      const [first, ...rest] = linesOf(part);
      const [fork, stem] = i < parts.length - 1 ? ["├─ ", "│  "] : ["└─ ", "   "];
      return [`${fork}${role}: ${first}`, ...rest.map((line) => stem + line)];
    });
    return [strategy.id, ...below];
  };
  return linesOf(root);
}
