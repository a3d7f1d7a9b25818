"""Times one LAPACK routine through SciPy. Matrices arrive as {n, re, im}, stored by columns."""
import json
import sys

import numpy as np
import scipy.linalg as sl

from timing import best_seconds

job = json.load(sys.stdin)
a, *rest = (
    (np.array(m["re"]) + 1j * np.array(m["im"]) if m.get("im") else np.array(m["re"], float)).reshape(m["n"], m["n"]).T
    for m in job["matrices"]
)
schur_moduli = lambda s, t, *_: lambda: abs(sl.eigvals(s, t))
ready = lambda values: lambda: abs(values)
# Each task returns a function that gives the moduli of its values, so that checking them is not timed.
work = {
    "qz-values": lambda: ready(sl.eigvals(a, *rest, check_finite=False)),
    "qz": lambda: schur_moduli(*sl.qz(a, *rest, check_finite=False)),
    "eig": lambda: ready(sl.eig(a, *rest, check_finite=False)[0]),
    "svd-values": lambda: ready(sl.svdvals(a, check_finite=False)),
    "svd": lambda: ready(sl.svd(a, check_finite=False)[1]),
}[job["task"]]
seconds = best_seconds(work, rounds=job["rounds"], batch_seconds=0.02)
print(json.dumps({"moduli": sorted(work()()), "seconds": seconds}))
