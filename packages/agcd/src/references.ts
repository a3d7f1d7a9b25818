// The sources of the methods, as the catalogue prints them.
export const ZENG = "Zeng 2003, A method computing multiple roots of inexact polynomials";
export const KALTOFEN =
  "Kaltofen, Yang and Zhi 2006, Approximate greatest common divisors of several polynomials with linearly constrained coefficients and singular polynomials";
export const SUN = "Sun and Zhi 2007, Structured low rank approximation of a Bezout matrix";
export const LI = "Li, Nie and Zhi 2008, Approximate GCDs of polynomials and sparse SOS relaxations";
export const BATSELIER =
  "Batselier, Dreesen and De Moor 2013, A geometrical approach to finding multivariate approximate LCMs and GCDs";
export const RUATTA =
  "Ruatta, Sciabica and Szanto 2018, Over-constrained Weierstrass iteration and the nearest consistent system";
