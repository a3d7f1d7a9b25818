"""FLINT's square-free decomposition of integer polynomials given in hexadecimal."""
import json
import sys

import flint
from timing import best_seconds


def measure(coefficients):
    p = flint.fmpz_poly([int(c, 16) for c in coefficients])
    factors = sorted(p.factor_squarefree()[1], key=lambda pair: pair[1])
    shape = " ".join(f"{factor.degree()}^{multiplicity}" for factor, multiplicity in factors)
    return {"shape": shape, "seconds": best_seconds(p.factor_squarefree)}


json.dump([measure(case) for case in json.load(sys.stdin)], sys.stdout)
