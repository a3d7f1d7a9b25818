"""Times a peer on each of some jobs. A job has `peer` and `inputs`, and gets the seconds for one input."""
import json
import sys

import flint
import numpy as np
from timing import best_seconds

sys.set_int_max_str_digits(0)
flint.ctx.dps = 16


def prepared(peer, ascending):
    if peer == "FLINT":
        return flint.fmpz_poly([int(a) for a in ascending]).complex_roots
    array = np.array(ascending, dtype=float)
    if peer == "chebroots":
        return lambda: np.polynomial.chebyshev.chebroots(array)
    descending = array[::-1].copy()
    return lambda: np.roots(descending)


def seconds(job):
    calls = [prepared(job["peer"], ascending) for ascending in job["inputs"]]
    return best_seconds(lambda: [call() for call in calls]) / len(calls)


print(json.dumps([seconds(job) for job in json.load(sys.stdin)]))
