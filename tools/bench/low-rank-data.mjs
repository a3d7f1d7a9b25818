/** Random polynomials and diagonal plus low-rank matrices. Child processes get this function's text, so it uses nothing from outside. */
export function inputs(gaussian, random) {
  const list = (n, make) => Array.from({ length: n }, make),
    normal = () => gaussian(random);
  const phase = (t) => ({ re: Math.cos(t), im: Math.sin(t) });
  return {
    polynomial: (n) => ({ ascending: list(n + 1, normal) }),
    lowRank(n, k, kind, scale = 1) {
      const rows = (s) =>
        list(n, () =>
          list(k, () => (kind === "real" ? s * normal() : { re: s * normal(), im: s * normal() })),
        );
      return {
        diagonal: list(n, kind === "unitary" ? () => phase(2 * Math.PI * random()) : normal),
        u: rows(1),
        v: rows(scale),
      };
    },
  };
}
