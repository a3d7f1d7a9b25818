// Structural models for tests and benchmarks. Each gives { mass, stiffness } in coordinate form.

/** Collects entries, and adds up those at one place. `drop` is the share of the largest entry below which one is 0. */
function assembler(size) {
  const columns = Array.from({ length: size }, () => new Map());
  return {
    add(i, j, value) {
      if (i >= 0 && j >= 0 && value !== 0) columns[j].set(i, (columns[j].get(i) ?? 0) + value);
    },
    finish(drop = 0) {
      let [largest, count] = [0, 0];
      for (const column of columns)
        for (const x of column.values()) [largest, count] = [Math.max(largest, Math.abs(x)), count + 1];
      const [rows, cols, values] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
      count = 0;
      columns.forEach((column, j) => {
        for (const [i, x] of column) {
          const value = (x + (columns[i].get(j) ?? 0)) / 2;
          if (Math.abs(value) > drop * largest) [rows[count], cols[count], values[count++]] = [i, j, value];
        }
      });
      return {
        size,
        rows: rows.slice(0, count),
        columns: cols.slice(0, count),
        values: values.slice(0, count),
      };
    },
  };
}

const range = (length) => Array.from({ length }, (_, k) => k);
/** All points of a box with these sides, the last index fastest. */
const points = (sides) =>
  sides.reduce((list, side) => list.flatMap((point) => range(side).map((k) => [...point, k])), [[]]);
const numberOf = (point, sides) => point.reduce((sum, k, axis) => sum * sides[axis] + k, 0);

/** The consistent mass and the stiffness of a unit square in plane stress, or of a unit cube, by Gauss's two-point rule. */
function element(dimension, poisson) {
  const corners = points(range(dimension).map(() => 2)),
    size = dimension * corners.length;
  const shear = 1 / (2 * (1 + poisson)),
    lame = (2 * shear * poisson) / (1 - (dimension - 1) * poisson);
  const [mass, stiffness] = [0, 1].map(() => range(size).map(() => new Float64Array(size)));
  for (const gauss of corners.map((corner) => corner.map((k) => 0.5 + (k - 0.5) / Math.sqrt(3)))) {
    const factors = corners.map((corner) => corner.map((k, axis) => (k ? gauss[axis] : 1 - gauss[axis])));
    const shapes = factors.map((list) => list.reduce((x, y) => x * y));
    const slopes = corners.map((corner, a) =>
      corner.map((k, axis) => ((2 * k - 1) * shapes[a]) / factors[a][axis]),
    );
    for (const [a, i, b, j] of points([corners.length, dimension, corners.length, dimension])) {
      const along = i === j ? slopes[a].reduce((sum, x, axis) => sum + x * slopes[b][axis], 0) : 0;
      const term = lame * slopes[a][i] * slopes[b][j] + shear * (slopes[a][j] * slopes[b][i] + along);
      stiffness[dimension * a + i][dimension * b + j] += term / corners.length;
      if (i === j) mass[dimension * a + i][dimension * b + j] += (shapes[a] * shapes[b]) / corners.length;
    }
  }
  return { corners, mass, stiffness };
}

/** A block of unit elements with unit density and Young's modulus, clamped at x = 0 unless it is `free`. */
export function grid(cells, { poisson = 0.3, free = false } = {}) {
  const dimension = cells.length,
    sides = cells.map((count) => count + 1),
    { corners, ...local } = element(dimension, poisson);
  const all = dimension * sides.reduce((x, y) => x * y),
    clamped = free ? 0 : all / sides[0];
  const assemble = (matrix) => {
    const whole = assembler(all - clamped);
    for (const cell of points(cells)) {
      const nodes = corners.map((corner) =>
        numberOf(
          corner.map((k, axis) => k + cell[axis]),
          sides,
        ),
      );
      const unknowns = nodes.flatMap((node) => range(dimension).map((i) => dimension * node + i - clamped));
      unknowns.forEach((i, a) => unknowns.forEach((j, b) => whole.add(i, j, matrix[a][b])));
    }
    return whole.finish(1e-13);
  };
  return { mass: assemble(local.mass), stiffness: assemble(local.stiffness) };
}

/** A cantilever of nx × ny squares, with 2·nx·(ny + 1) unknowns. */
export const plate = (nx, ny) => grid([nx, ny]);

/** A cantilever of nx × ny × nz cubes, with 3·nx·(ny + 1)·(nz + 1) unknowns. */
export const beam = (nx, ny, nz) => grid([nx, ny, nz]);

/** Rayleigh damping, and `count` dashpots to the ground, which keep the modes from decoupling. */
export function dashpots(
  { mass, stiffness },
  { alpha = 1e-5, beta = 0.05, count = 10, strength = 0.05 } = {},
) {
  const { size } = mass,
    whole = assembler(size),
    first = Math.floor(size / 2);
  for (const [{ rows, columns, values }, factor] of [
    [mass, alpha],
    [stiffness, beta],
  ])
    values.forEach((x, k) => whole.add(rows[k], columns[k], factor * x));
  for (const k of range(count)) {
    const at = Math.floor(first + (k * (size - 1 - first)) / Math.max(1, count - 1));
    whole.add(at, at, strength);
  }
  return whole.finish();
}

/** Unit masses on a free grid of equal springs, in uneven units: ω² = Σ 4·spring·sin²(kπ/2n), 0 ≤ k < n, over the sides n. */
export function lattice(sides, spring) {
  const nodes = points(sides),
    [mass, stiffness] = [0, 1].map(() => assembler(nodes.length));
  const unit = (i) => 1.5 + Math.sin(i);
  nodes.forEach((node, i) => {
    mass.add(i, i, unit(i) ** 2);
    for (const axis of range(sides.length).filter((k) => node[k] > 0)) {
      const j = numberOf(node.with(axis, node[axis] - 1), sides);
      for (const [a, b] of [
        [i, i],
        [j, j],
        [i, j],
        [j, i],
      ])
        stiffness.add(a, b, (a === b ? spring : -spring) * unit(a) * unit(b));
    }
  });
  return { mass: mass.finish(), stiffness: stiffness.finish() };
}

/** A simply supported beam by finite differences, in whole numbers: ω = 4·sin²(kπ/(2·size + 2)), k ≥ 1. */
export function slender(size) {
  const [mass, stiffness] = [0, 1].map(() => assembler(size));
  for (const k of range(size)) {
    mass.add(k, k, 1);
    const near = [k - 1, k, k + 1].filter((i) => i < size);
    for (const i of near) for (const j of near) stiffness.add(i, j, (i === k ? 2 : -1) * (j === k ? 2 : -1));
  }
  return { mass: mass.finish(), stiffness: stiffness.finish() };
}

/** An unsupported Euler-Bernoulli beam that bends alike in two planes: four rigid modes, and every other mode twice. */
export function freeTube(elements, length) {
  const h = length / elements,
    units = [1, h, 1, h],
    half = 2 * elements + 2;
  const assemble = (entries, factor) => {
    const whole = assembler(2 * half);
    for (const [plane, k, i, j] of points([2, elements, 4, 4]))
      whole.add(
        plane * half + 2 * k + i,
        plane * half + 2 * k + j,
        entries[4 * i + j] * units[i] * units[j] * factor,
      );
    return whole.finish();
  };
  return {
    mass: assemble([156, 22, 54, -13, 22, 4, 13, -3, 54, 13, 156, -22, -13, -3, -22, 4], h / 420),
    stiffness: assemble([12, 6, -12, 6, 6, 4, -6, 2, -12, -6, 12, -6, 6, 2, -6, 4], 1 / h ** 3),
  };
}
