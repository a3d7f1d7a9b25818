export const AURENTZ =
  "Aurentz, Mach, Vandebril and Watkins, 2015, Fast and backward stable computation of roots of polynomials";
export const BEVILACQUA =
  "Bevilacqua, Del Corso and Gemignani, 2020, Efficient reduction of compressed unitary plus low rank matrices to Hessenberg form";
export const BINI_ROBOL =
  "Bini and Robol, 2016, Quasiseparable Hessenberg reduction of real diagonal plus low rank matrices and applications";
export const GEMIGNANI = "Gemignani, Zerofinding of analytic functions by structured matrix methods";
export const GEMIGNANI_ROBOL =
  "Gemignani and Robol, 2017, Fast Hessenberg reduction of some rank structured matrices";
export const OLSHEVSKY =
  "Olshevsky, Unitary Hessenberg matrices and the generalized Parker-Forney-Traub algorithm for inversion of Szegö-Vandermonde matrices";
