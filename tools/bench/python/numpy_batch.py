"""Times numpy's eigvals on stacked companion matrices, and gives the roots of the first rows."""
import json
import sys

import numpy as np
from timing import best_seconds

job = json.load(sys.stdin)
n = job["degree"]
rows = np.fromfile(job["file"]).reshape(-1, n + 1)
companions = np.zeros((len(rows), n, n))
companions[:, np.arange(1, n), np.arange(n - 1)] = 1
companions[:, 0, :] = -rows[:, -2::-1] / rows[:, -1:]
seconds = best_seconds(lambda: np.linalg.eigvals(companions), rounds=1)
roots = np.linalg.eigvals(companions[: job["checked"]]).astype(complex).ravel()
print(json.dumps({"seconds": seconds, "re": roots.real.tolist(), "im": roots.imag.tolist()}))
