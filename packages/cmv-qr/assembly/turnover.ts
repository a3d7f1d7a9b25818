const TINY_SQUARE: f64 = 1e-280;
/** 2⁶⁰⁰. */
const RESCALE: f64 = 4.149515568880993e180;

/** The twin of src/cores/turnover.ts, on byte addresses. @inline */
export function turnover(p1: usize, p2: usize, p3: usize, q1: usize, q2: usize, q3: usize, sign: f64): void {
  const c1r = load<f64>(p1, 0),
    c1i = sign * load<f64>(p1, 8),
    s1r = sign * load<f64>(p1, 16),
    s1i = load<f64>(p1, 24);
  const c2r = load<f64>(p2, 0),
    c2i = sign * load<f64>(p2, 8),
    s2r = sign * load<f64>(p2, 16),
    s2i = load<f64>(p2, 24);
  const c3r = load<f64>(p3, 0),
    c3i = sign * load<f64>(p3, 8),
    s3r = sign * load<f64>(p3, 16),
    s3i = load<f64>(p3, 24);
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
    const length = sqrt<f64>(square),
      inverse = 1 / length;
    r = length * unscale;
    ar = m1r * inverse;
    ai = m1i * inverse;
    br = m2r * inverse;
    bi = m2i * inverse;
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
  const e2 = 0.5 * (m0r * m0r + m0i * m0i + r * r - 1),
    e3 = 0.5 * (cr * cr + ci * ci + (sr * sr + si * si) - 1);
  store<f64>(q1, ar, 0);
  store<f64>(q1, sign * ai, 8);
  store<f64>(q1, sign * br, 16);
  store<f64>(q1, bi, 24);
  store<f64>(q2, m0r - e2 * m0r, 0);
  store<f64>(q2, sign * (m0i - e2 * m0i), 8);
  store<f64>(q2, sign * (r - e2 * r), 16);
  store<f64>(q2, 0, 24);
  store<f64>(q3, cr - e3 * cr, 0);
  store<f64>(q3, sign * (ci - e3 * ci), 8);
  store<f64>(q3, sign * (sr - e3 * sr), 16);
  store<f64>(q3, si - e3 * si, 24);
}
