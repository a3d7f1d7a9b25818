"""Writes lapack.json: small integer matrices with the values that LAPACK, through SciPy, finds for them."""
import json
import pathlib

import numpy as np
import scipy.linalg as sl

rng = np.random.default_rng(1)
pairs = lambda values: [[z.real, z.imag] for z in np.asarray(values, complex)]
cases = []
for n, is_complex in [(4, False), (9, False), (4, True), (8, True)]:
    a, b = (rng.integers(-9, 10, (n, n)) + is_complex * 1j * rng.integers(-9, 10, (n, n)) for _ in range(2))
    cases.append({
        "a": [pairs(row) for row in a], "b": [pairs(row) for row in b],
        "singular": list(sl.svdvals(a)), "hermitian": list(sl.eigvalsh(a + a.conj().T)),
        "standard": pairs(sl.eigvals(a)), "generalized": pairs(sl.eigvals(a, b)),
    })
pathlib.Path(__file__).with_suffix(".json").write_text(json.dumps(cases))
