"""What a numpy user writes in place of the commands `batch` and `roots`: rows of ascending coefficients in, CSV out."""
import sys

import numpy as np

rows = np.loadtxt(sys.argv[1], delimiter=",", ndmin=2)
n = rows.shape[1] - 1
companions = np.zeros((len(rows), n, n))
companions[:, np.arange(1, n), np.arange(n - 1)] = 1
companions[:, 0, :] = -rows[:, -2::-1] / rows[:, -1:]
roots = np.linalg.eigvals(companions).astype(complex).tolist()
sys.stdout.write("line,re,im\n")
sys.stdout.write("".join(f"{line},{z.real!r},{z.imag!r}\n" for line, row in enumerate(roots, 1) for z in row))
