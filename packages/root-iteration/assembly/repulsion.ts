// The Aberth sum Σ 1/(z − z_j) at four points, in single precision. Points are pairs of singles.

/** Starts lie along circles, and every other one along the same arc, so a group is every other point of a run. */
export const RUN = 16;
const GROUP: f32 = 8;
const RUN_BYTES: usize = 8 * RUN;
/** A group acts from its mean once it is so many radii away, which errs by a few percent at most. */
const FARNESS: f32 = 4;
/** The sum, as (re, im). */
export const SUM = memory.data(32, 16);

/** For each group of the whole runs, writes its mean and the squared distance from which that will do. */
export function summariseGroups(points: usize, n: i32, groups: usize): void {
  for (let run = points; run + RUN_BYTES <= points + 8 * (n as usize); run += RUN_BYTES, groups += 32) {
    // Both groups of a run at once.
    let mean = f32x4.splat(0);
    for (let p = run; p < run + RUN_BYTES; p += 16) mean = f32x4.add(mean, v128.load(p));
    mean = f32x4.mul(mean, f32x4.splat(1 / GROUP));
    let widest = f32x4.splat(0);
    for (let p = run; p < run + RUN_BYTES; p += 16) {
      const apart = f32x4.sub(v128.load(p), mean);
      const squares = f32x4.mul(apart, apart);
      widest = f32x4.pmax(widest, f32x4.add(squares, f32x4.shuffle(squares, squares, 1, 0, 3, 2)));
    }
    const reach = f32x4.add(f32x4.mul(widest, f32x4.splat(FARNESS * FARNESS)), f32x4.splat(1e-30));
    v128.store(groups, i64x2.shuffle(mean, reach, 0, 2));
    v128.store(groups, i64x2.shuffle(mean, reach, 1, 3), 16);
  }
}

/** @inline */
function addToSum(re: v128, im: v128): void {
  v128.store(SUM, f32x4.add(v128.load(SUM), re));
  v128.store(SUM, f32x4.add(v128.load(SUM, 16), im), 16);
}

/** @inline */
function addPoints(x: v128, y: v128, source: usize, end: usize, step: usize): void {
  // Makes a point's own term 0/tiny rather than 0/0.
  const tiny = f32x4.splat(1e-36);
  const one = f32x4.splat(1);
  let re = f32x4.splat(0);
  let im = re;
  do {
    const dx = f32x4.sub(x, v128.load32_splat(source));
    const dy = f32x4.sub(v128.load32_splat(source, 4), y);
    const inverse = f32x4.div(one, f32x4.add(f32x4.add(f32x4.mul(dx, dx), tiny), f32x4.mul(dy, dy)));
    re = f32x4.add(re, f32x4.mul(dx, inverse));
    im = f32x4.add(im, f32x4.mul(dy, inverse));
  } while ((source += step) < end);
  addToSum(re, im);
}

/** Adds the points of the first `runs` runs, through their groups where those are far. */
function addRuns(x: v128, y: v128, points: usize, runs: i32, groups: usize): void {
  const weight = f32x4.splat(GROUP);
  let re = f32x4.splat(0);
  let im = re;
  let group: usize = 0;
  do {
    const dx = f32x4.sub(x, v128.load32_splat(groups + 16 * group));
    const dy = f32x4.sub(v128.load32_splat(groups + 16 * group, 4), y);
    const square = f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
    const inverse = f32x4.div(weight, square);
    if (i32x4.all_true(f32x4.gt(square, v128.load32_splat(groups + 16 * group, 8)))) {
      re = f32x4.add(re, f32x4.mul(dx, inverse));
      im = f32x4.add(im, f32x4.mul(dy, inverse));
    } else {
      const first = points + (group >> 1) * RUN_BYTES + 8 * (group & 1);
      addPoints(x, y, first, first + RUN_BYTES, 16);
    }
  } while (++group < ((2 * runs) as usize));
  addToSum(re, im);
}

/** Writes {@link SUM} over all n points, of which the first `runs` runs may act through their groups. @inline */
export function sumRepulsion(x: v128, y: v128, points: usize, n: i32, runs: i32, groups: usize): void {
  v128.store(SUM, f32x4.splat(0));
  v128.store(SUM, f32x4.splat(0), 16);
  if (runs > 0) addRuns(x, y, points, runs, groups);
  if (runs * RUN < n) addPoints(x, y, points + (runs as usize) * RUN_BYTES, points + 8 * (n as usize), 8);
}
