// Disjoint discs that hold the roots of every polynomial near one whose roots are known, by Rouché's
// theorem on its product form. docs/multiple-roots-proofs.md has the proof.
import { log2Sum } from "@rootsmith/root-iteration/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { CircleTest } from "./circle-test.ts";
import { FarField } from "./far-field.ts";
import {
  LOG_ERROR,
  logDistance,
  logModulus,
  meanOf,
  type Neighbourhood,
  type Node,
  type Point,
} from "./nodes.ts";

/** A disc with exactly `count` roots of every polynomial of the set. One off the axis has a mirror image if f is real. */
export interface Cluster {
  readonly members: readonly number[];
  readonly center: Point;
  readonly logRadius: number;
  readonly count: number;
}

interface Group {
  members: number[];
  onAxis: boolean;
  center: Point;
  logRadius: number;
  count: number;
  /** Whether the disc comes from the condition number. Two such never meet. */
  quick: boolean;
}

/** Below this degree every root gets the sharper test, which takes O(n). */
const LEAST_QUICK_DEGREE = 200;
const LEAST_STEP = 1 / 8;
const CLOSE = 1 / 128;
const MAX_STEPS = 2000;
const BISECTIONS = 5;
/** The circles that are tried arc by arc, as parts of the way from a group to the nearest other root. */
const CIRCLES = [1 / 16, 1 / 8, 1 / 4, 3 / 8, 1 / 2, 5 / 8, 3 / 4];

function log2Difference(larger: number, smaller: number): number {
  return larger + Math.log1p(-(2 ** (smaller - larger))) / Math.LN2;
}

/** The radius that the condition number proves, if Rouché's theorem also holds for one four times as large. */
function quickRadius({ degree, logRelativeChange }: Neighbourhood, node: Node): number | undefined {
  if (!logRelativeChange || degree < LEAST_QUICK_DEGREE || node.multiplicity > 1 || !node.condition)
    return undefined;
  const logCenter = logModulus(node);
  const logCondition = Math.log2(2 * node.condition);
  const logRadius = log2Sum(
    Math.log2(1.3) + logRelativeChange(logCenter) + logCondition + logCenter,
    node.logRadius,
  );
  const logWide = 2 + logRadius - logCenter + Math.log2(degree);
  return logWide < -5 && logWide + Math.log2(degree) + logCondition < -2 ? logRadius : undefined;
}

/** Finds the group's disc. Returns the nodes that stand in its way, if there are any. */
function enclose(
  set: Neighbourhood,
  group: Group,
  owners: readonly Group[],
  field: FarField,
  circles: () => CircleTest,
): number[] {
  const { nodes, real } = set;
  const { center } = group;
  const inside: [logReach: number, multiplicity: number][] = [];
  const outside: number[] = [];
  const outsiders: number[] = [];
  let logSpread = -Infinity;
  let nearest = -1;
  const far = center === nodes[group.members[0]] ? field.at(center) : undefined;
  (far?.others ?? [...nodes.keys()]).forEach((j) => {
    const node = nodes[j];
    for (let sign = 1; sign >= (real && node.im !== 0 ? -1 : 1); sign -= 2) {
      const log = logDistance(center, node, sign);
      if (owners[j] === group && (sign > 0 || group.onAxis)) {
        const logReach = log2Sum(log + LOG_ERROR, node.logRadius) + LOG_ERROR;
        inside.push([logReach, node.multiplicity]);
        logSpread = Math.max(logSpread, logReach);
        continue;
      }
      const least = log - LOG_ERROR;
      outside.push(least > node.logRadius ? log2Difference(least, node.logRadius) - LOG_ERROR : -Infinity);
      outsiders.push(j);
      if (nearest < 0 || outside[outside.length - 1] < outside[nearest]) nearest = outside.length - 1;
    }
  });
  const logNear = nearest < 0 ? Infinity : outside[nearest];
  const logRoom = Math.min(logNear, Math.log2(far?.least ?? Infinity));
  const blocker = far && logRoom < logNear ? far.nearest : outsiders.at(nearest);
  if (logRoom <= logSpread && blocker !== undefined)
    return [blocker, ...outsiders.filter((_, at) => outside[at] <= logSpread)];

  // By concavity log(1 − R/d) ≥ (room/d)·log(1 − R/room), so the outside costs O(1) for each radius tried.
  let logOutside = set.logLeading + (far?.logProduct ?? 0);
  let crowding = far?.reciprocals ? far.reciprocals * 2 ** logRoom : 0;
  outside.forEach((log, at) => {
    logOutside += nodes[outsiders[at]].multiplicity * log;
    crowding += nodes[outsiders[at]].multiplicity * 2 ** (logRoom - log);
  });
  const logCenter = logModulus(center) + LOG_ERROR;
  const depths = inside.map(([logReach]) =>
    logReach === logSpread ? -Infinity : log2Difference(logSpread, logReach),
  );
  const surplus = (logGap: number): number => {
    const logRadius = log2Sum(logSpread, logGap) + LOG_ERROR;
    if (logRadius >= logRoom) return NaN;
    let log = logOutside + crowding * log2Difference(0, logRadius - logRoom) - set.degree * LOG_ERROR;
    for (let at = 0; at < inside.length; at++) log += inside[at][1] * log2Sum(logGap, depths[at]);
    return log - set.logChange(log2Sum(logCenter, logRadius));
  };
  const estimate = (set.logChange(log2Sum(logCenter, logSpread)) - logOutside) / group.count;
  // No radius below the estimate will do, and as a rule one just above it does.
  let logGap =
    estimate > logSpread + 6 ? estimate + CLOSE : estimate > logSpread + 1 ? estimate - 1 : logSpread - 10;
  for (let step = 0, failed = logGap; step < MAX_STEPS; step++) {
    const now = surplus(logGap);
    if (Number.isNaN(now)) break;
    if (now > 0) {
      for (let halving = 0; halving < BISECTIONS && failed + CLOSE < logGap; halving++) {
        const middle = (failed + logGap) / 2;
        if (surplus(middle) > 0) logGap = middle;
        else failed = middle;
      }
      group.logRadius = log2Sum(logSpread, logGap) + LOG_ERROR;
      return [];
    }
    failed = logGap;
    logGap += Math.max(LEAST_STEP, -now / group.count);
  }
  if (blocker !== undefined) {
    const radii = CIRCLES.map((part) => (1 - part) * 2 ** logSpread + part * 2 ** logRoom);
    const radius = radii.find((r) => circles().holdsOn(center, r, nodes[blocker]));
    if (radius === undefined) return [blocker];
    group.logRadius = Math.log2(radius) + LOG_ERROR;
    return [];
  }
  throw new RootsmithError(
    "no-convergence",
    "The coefficients are too uncertain to bound any root. Give a smaller tolerance.",
  );
}

/** A member of each finished group whose disc may meet this group's, or of its own if it meets its mirror image. */
function overlapping(group: Group, finished: ReadonlySet<Group>, real: boolean): number[] {
  const meets = (other: Group, sign: number): boolean =>
    !(
      logDistance(group.center, other.center, sign) - 2 * LOG_ERROR >
      log2Sum(group.logRadius, other.logRadius)
    );
  const found = real && !group.onAxis && meets(group, -1) ? [group.members[0]] : [];
  // Most discs are ruled out by their real parts alone.
  const logClear = Math.max(group.logRadius + 1, -30);
  const clear = 2 ** (logClear + 1) + 2 ** -48 * Math.abs(group.center.re);
  for (const other of finished) {
    if (other.logRadius < logClear && Math.abs(other.center.re - group.center.re) > clear) continue;
    if (meets(other, 1)) found.push(other.members[0]);
  }
  return found;
}

/**
 * The clusters, and so the roots that the set keeps apart. Each node starts alone, and a group that has no
 * disc joins its nearest neighbour. O(n) for each attempt, but O(1) for a well-conditioned root.
 */
export function clusterDiscs(set: Neighbourhood, context: Context): Cluster[] {
  const { nodes, real } = set;
  const owners = nodes.map((node, i): Group => {
    const logRadius = quickRadius(set, node);
    const onAxis = real && node.im === 0;
    return {
      members: [i],
      onAxis,
      center: node,
      count: node.multiplicity,
      logRadius: logRadius ?? node.logBoxRadius ?? NaN,
      quick: logRadius !== undefined,
    };
  });
  const field = new FarField(nodes, real);
  let test: CircleTest | undefined;
  const circles = (): CircleTest => (test ??= new CircleTest(set));
  const finished = new Set(owners.filter(({ quick }) => quick));
  for (let first = 0; first < nodes.length; first++) {
    for (let group = owners[first]; !finished.has(group); group = owners[first]) {
      context.step();
      let blockers = Number.isNaN(group.logRadius) ? enclose(set, group, owners, field, circles) : [];
      if (blockers.length === 0) blockers = overlapping(group, finished, real);
      if (blockers.length === 0) {
        finished.add(group);
        continue;
      }
      const joined = new Set([group, ...blockers.map((j) => owners[j])]);
      const members = [...joined].flatMap((part) => part.members);
      const onAxis =
        real && (blockers.some((j) => owners[j] === group) || [...joined].some((part) => part.onAxis));
      const count = members.reduce(
        (sum, j) => sum + (onAxis && nodes[j].im !== 0 ? 2 : 1) * nodes[j].multiplicity,
        0,
      );
      const center = meanOf(
        members.map((j) => nodes[j]),
        onAxis,
      );
      const union = { members, onAxis, count, center, logRadius: NaN, quick: false };
      for (const part of joined) finished.delete(part);
      for (const j of members) owners[j] = union;
    }
    if (first % 64 === 0) context.progress(first, nodes.length);
  }
  return [...finished];
}
