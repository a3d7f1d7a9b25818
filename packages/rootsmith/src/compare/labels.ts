import type { AnyStrategy } from "@rootsmith/strategy";
import { describeValue, isStrategy } from "@rootsmith/strategy/internal";

function labelOf({ id, settings = {} }: AnyStrategy): string {
  const parts = Object.entries(settings).flatMap(([key, value]: [string, unknown]) =>
    value === undefined ? [] : `${key}: ${isStrategy(value) ? labelOf(value) : describeValue(value)}`,
  );
  return parts.length === 0 ? id : `${id}(${parts.join(", ")})`;
}

/** Each strategy's id with its settings, as in `stln(maxSteps: 3)`. Equal labels get a number. */
export function labelsOf(strategies: readonly AnyStrategy[]): string[] {
  const plain = strategies.map(labelOf);
  return plain.map((label, k) =>
    plain.indexOf(label) === plain.lastIndexOf(label)
      ? label
      : `${label} #${plain.slice(0, k + 1).filter((other) => other === label).length}`,
  );
}
