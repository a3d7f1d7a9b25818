"""The denominators of 48 ordinary digital filters, as SciPy designs them, constant term first."""
import json

from scipy import signal

designs = [
    lambda order, cutoff: signal.butter(order, cutoff),
    lambda order, cutoff: signal.cheby1(order, 1, cutoff),
    lambda order, cutoff: signal.cheby2(order, 40, cutoff),
    lambda order, cutoff: signal.ellip(order, 1, 40, cutoff),
]
filters = [design(order, cutoff) for design in designs for order in (4, 6, 8, 12) for cutoff in (0.1, 0.2, 0.4)]
print(json.dumps([list(a[::-1]) for _, a in filters]))
