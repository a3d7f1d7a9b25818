"""Times numpy.roots on a list of polynomials, and gives its roots of the first."""
import json
import sys

import numpy as np
from timing import best_seconds


def descending(coefficients):
    array = np.array(coefficients, dtype=float)
    return (array[:, 0] + 1j * array[:, 1] if array.ndim == 2 else array)[::-1].copy()


polynomials = [descending(p) for p in json.load(sys.stdin)]
seconds = best_seconds(lambda: [np.roots(p) for p in polynomials], rounds=2) / len(polynomials)
roots = [{"re": z.real, "im": z.imag} for z in np.roots(polynomials[0]).astype(complex)]
print(json.dumps({"seconds": seconds, "roots": roots}))
