"""Times SciPy on a sparse structure: eigsh if it is undamped, and else splu with eigs on the companion form."""
import json
import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, eigs, eigsh, splu

job = json.load(sys.stdin)
read = lambda a: sparse.csc_matrix((a["values"], (a["rows"], a["columns"])), shape=(a["size"], a["size"]))
m, k = read(job["mass"]), read(job["stiffness"])
c = read(job["damping"]) if "damping" in job else None
n, random = k.shape[0], np.random.default_rng(1)

start = time.perf_counter()
if c is None:
    moduli = np.sqrt(eigsh(k, job["count"], m, sigma=0, tol=1e-12, v0=random.standard_normal(n))[0])
else:
    solve = splu(k).solve
    inverted = lambda x: np.concatenate([-solve(c @ x[:n] + m @ x[n:]), x[:n]])
    operator = LinearOperator((2 * n, 2 * n), inverted, dtype=float)
    moduli = 1 / abs(eigs(operator, job["count"], tol=1e-12, v0=random.standard_normal(2 * n))[0])
print(json.dumps({"seconds": time.perf_counter() - start, "moduli": sorted(moduli)}))
