"""Times SciPy's shift-invert eigs on the companion form of a sparse quadratic with unit masses."""
import json
import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import eigs

problem = json.load(sys.stdin)
side, shift = problem["side"], complex(*problem["near"])
t = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(side, side))
if problem["square"]:
    t = sparse.kronsum(t, t)
unit = sparse.identity(t.shape[0])
t = t + problem["ground"] * unit
c, k = problem["c"] * t, problem["k"] * t
# The mass matrix is the identity, so SciPy gets a standard problem, its fastest kind.
a = sparse.bmat([[None, unit], [-k, -c]], format="csc", dtype=complex if shift.imag else float)
first = np.random.default_rng(1).standard_normal(a.shape[0])
start = time.perf_counter()
values, _ = eigs(a, problem["count"], sigma=shift if shift.imag else shift.real, tol=1e-12, v0=first)
seconds = time.perf_counter() - start
print(json.dumps({"seconds": seconds, "values": [{"re": z.real, "im": z.imag} for z in values]}))
