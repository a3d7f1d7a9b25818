"""Times one call of numpy.roots, or of numpy's dense eigenvalues of a diagonal plus low rank."""
import json
import sys
import time

import numpy as np

problem = json.load(sys.stdin)
if "ascending" in problem:
    solve, data = np.roots, np.array(problem["ascending"])[::-1]
else:
    solve, data = np.linalg.eigvals, np.diag(problem["diagonal"]) + np.array(problem["u"]) @ np.array(problem["v"]).T
start = time.perf_counter()
values = solve(data).astype(complex)
seconds = time.perf_counter() - start
print(json.dumps({"seconds": seconds, "values": [{"re": z.real, "im": z.imag} for z in values]}))
