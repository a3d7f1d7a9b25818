"""Writes a random sparse matrix as Matrix Market and as .mat, or times SciPy's readers on one thread."""
import json
import sys
import warnings

import numpy as np
import scipy.io
import scipy.io._fast_matrix_market as matrix_market
import scipy.sparse
from timing import best_seconds

warnings.simplefilter("ignore", DeprecationWarning)
matrix_market.PARALLELISM = 1
task = json.load(sys.stdin)
if "entries" in task:
    entries, folder = task["entries"], task["folder"]
    random = np.random.default_rng(1)
    size = entries // 10
    places = np.unique(random.integers(0, size * size, entries))
    matrix = scipy.sparse.coo_matrix((random.standard_normal(len(places)), divmod(places, size)), (size, size))
    scipy.io.mmwrite(f"{folder}/k.mtx", matrix)
    scipy.io.savemat(f"{folder}/k.mat", {"K": matrix})
    scipy.io.savemat(f"{folder}/packed.mat", {"K": matrix}, do_compression=True)
    print(json.dumps({"sum": float(np.abs(matrix.data).sum())}))
else:
    read = scipy.io.mmread if task["file"].endswith(".mtx") else scipy.io.loadmat
    print(json.dumps({"seconds": best_seconds(lambda: read(task["file"]), rounds=2)}))
