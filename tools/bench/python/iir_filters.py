"""The denominators of digital filters, as SciPy designs them, constant term first: 48 ordinary ones, or if asked a wider set."""
import json
import sys

from scipy import signal

designs = [
    lambda order, cutoff, kind: signal.butter(order, cutoff, kind),
    lambda order, cutoff, kind: signal.cheby1(order, 1, cutoff, kind),
    lambda order, cutoff, kind: signal.cheby2(order, 40, cutoff, kind),
    lambda order, cutoff, kind: signal.ellip(order, 1, 40, cutoff, kind),
]
shapes = [(order, cutoff, "low") for order in (4, 6, 8, 12) for cutoff in (0.1, 0.2, 0.4)]
if json.load(sys.stdin):
    designs.append(signal.bessel)
    cutoffs, bands = (0.02, 0.05, 0.1, 0.2, 0.4, 0.7), ((0.1, 0.2), (0.2, 0.25), (0.3, 0.6), (0.02, 0.1))
    shapes = [(order, cutoff, kind) for order in range(4, 17, 2) for cutoff in cutoffs for kind in ("low", "high")]
    shapes += [(order, band, kind) for order in range(2, 11, 2) for band in bands for kind in ("bandpass", "bandstop")]
print(json.dumps([list(design(*shape)[1][::-1]) for design in designs for shape in shapes]))
