const TINY_SQUARE = 1e-280;
const RESCALE = 2 ** 600;

/**
 * Turns the cores at p1, p2, p3, on rows (i, i + 1, i), into three with the same product on rows
 * (i + 1, i, i + 1), stored at q1, q2, q3. With `sign` −1 both patterns are mirrored.
 */
export function turnover(
  f: Float64Array,
  p1: number,
  p2: number,
  p3: number,
  q1: number,
  q2: number,
  q3: number,
  sign: number,
): void {
  const c1r = f[p1],
    c1i = sign * f[p1 + 1],
    s1r = sign * f[p1 + 2],
    s1i = f[p1 + 3];
  const c2r = f[p2],
    c2i = sign * f[p2 + 1],
    s2r = sign * f[p2 + 2],
    s2i = f[p2 + 3];
  const c3r = f[p3],
    c3i = sign * f[p3 + 1],
    s3r = sign * f[p3 + 2],
    s3i = f[p3 + 3];
  // The first two columns, m and w, of the 3 × 3 product.
  const tr = c2r * s3r - c2i * s3i,
    ti = c2r * s3i + c2i * s3r;
  const ur = c2r * c3r + c2i * c3i,
    ui = c2i * c3r - c2r * c3i;
  const m0r = c1r * c3r - c1i * c3i - (s1r * tr + s1i * ti),
    m0i = c1r * c3i + c1i * c3r - (s1r * ti - s1i * tr);
  let m1r = s1r * c3r - s1i * c3i + (c1r * tr + c1i * ti),
    m1i = s1r * c3i + s1i * c3r + (c1r * ti - c1i * tr);
  let m2r = s2r * s3r - s2i * s3i,
    m2i = s2r * s3i + s2i * s3r;
  const w0r = -(c1r * s3r + c1i * s3i) - (s1r * ur + s1i * ui),
    w0i = c1r * s3i - c1i * s3r - (s1r * ui - s1i * ur);
  const w1r = c1r * ur + c1i * ui - (s1r * s3r + s1i * s3i),
    w1i = c1r * ui - c1i * ur - (s1i * s3r - s1r * s3i);
  const w2r = s2r * c3r + s2i * c3i,
    w2i = s2i * c3r - s2r * c3i;
  let square = m1r * m1r + m1i * m1i + (m2r * m2r + m2i * m2i);
  let scale = 1.0,
    unscale = 1.0;
  if (square < TINY_SQUARE) {
    scale = RESCALE;
    unscale = 1 / RESCALE;
    m1r *= scale;
    m1i *= scale;
    m2r *= scale;
    m2i *= scale;
    square = m1r * m1r + m1i * m1i + (m2r * m2r + m2i * m2i);
  }
  let r = 0.0,
    ar = 1.0,
    ai = 0.0,
    br = 0.0,
    bi = 0.0,
    sr = w2r,
    si = w2i;
  if (square !== 0) {
    const length = Math.sqrt(square),
      inverse = 1 / length;
    r = length * unscale;
    ar = m1r * inverse;
    ai = m1i * inverse;
    br = m2r * inverse;
    bi = m2i * inverse;
    // The last sine comes from the product of sines, which a turnover keeps; so tiny ones stay accurate.
    const xr = s1r * inverse,
      xi = s1i * inverse,
      yr = s2r * scale,
      yi = s2i * scale;
    sr = xr * yr - xi * yi;
    si = xr * yi + xi * yr;
  }
  const vr = ar * w1r + ai * w1i + (br * w2r + bi * w2i),
    vi = ar * w1i - ai * w1r + (br * w2i - bi * w2r);
  const cr = m0r * vr - m0i * vi - r * w0r,
    ci = m0r * vi + m0i * vr - r * w0i;
  // These two have unit length but for rounding, so one Newton step normalizes them.
  const e2 = 0.5 * (m0r * m0r + m0i * m0i + r * r - 1),
    e3 = 0.5 * (cr * cr + ci * ci + (sr * sr + si * si) - 1);
  f[q1] = ar;
  f[q1 + 1] = sign * ai;
  f[q1 + 2] = sign * br;
  f[q1 + 3] = bi;
  f[q2] = m0r - e2 * m0r;
  f[q2 + 1] = sign * (m0i - e2 * m0i);
  f[q2 + 2] = sign * (r - e2 * r);
  f[q2 + 3] = 0;
  f[q3] = cr - e3 * cr;
  f[q3 + 1] = sign * (ci - e3 * ci);
  f[q3 + 2] = sign * (sr - e3 * sr);
  f[q3 + 3] = si - e3 * si;
}
