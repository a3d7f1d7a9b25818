"""Times LAPACK's dense Hessenberg reduction of a diagonal plus low rank."""
import json
import sys
import time

import numpy as np
from scipy.linalg import hessenberg

problem = json.load(sys.stdin)
a = np.diag(problem["diagonal"]) + np.array(problem["u"]) @ np.array(problem["v"]).T
start = time.perf_counter()
h = hessenberg(a)
print(json.dumps({"seconds": time.perf_counter() - start, "norm": np.linalg.norm(h)}))
