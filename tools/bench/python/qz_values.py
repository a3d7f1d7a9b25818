"""Times SciPy's QZ, values only, on a random real pencil of the given size."""
import json
import sys

import numpy as np
import scipy.linalg as sl
from timing import best_seconds

size = json.load(sys.stdin)
a, b = np.random.default_rng(1).standard_normal((2, size, size))
found = []
seconds = best_seconds(lambda: found.append(sl.eigvals(a, b, check_finite=False)), rounds=2)
least = sl.svdvals(a - found[0][0] * b)
print(json.dumps({"seconds": seconds, "count": len(found[0]), "residual": least[-1] / least[0]}))
