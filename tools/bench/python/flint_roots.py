"""Times FLINT's certified roots of one integer polynomial."""
import json
import sys

import flint
from timing import best_seconds

sys.set_int_max_str_digits(0)
job = json.load(sys.stdin)
flint.ctx.dps = job["digits"]
polynomial = flint.fmpz_poly([int(a) for a in job["ascending"]])
count = []
seconds = best_seconds(lambda: count.append(sum(m for _, m in polynomial.complex_roots())), rounds=1)
assert count[0] == polynomial.degree()
print(json.dumps({"seconds": seconds}))
