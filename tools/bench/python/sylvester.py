"""The time of numpy's singular values of a pair's Sylvester matrix, and the nullity that they show."""

import json
import sys
import time

import numpy as np
from scipy.linalg import convolution_matrix

f, g = (np.array(p) / np.linalg.norm(p) for p in json.load(sys.stdin))
matrix = np.hstack([convolution_matrix(f, len(g) - 1), convolution_matrix(g, len(f) - 1)])
seconds = []
for _ in range(2):
    start = time.perf_counter()
    values = np.linalg.svd(matrix, compute_uv=False)
    seconds.append(time.perf_counter() - start)
print(json.dumps({"seconds": min(seconds), "nullity": int((values < 1e-10).sum())}))
