"""Times the peers of the breadth suite. Each job names a `peer` and has its arguments, and gets seconds and an answer."""
import json
import sys
import time
import warnings

import flint
import numpy as np
import scipy.linalg as sl
import scipy.optimize as so
import scipy.signal as ss
import scipy.sparse as sp
from numpy.polynomial import chebyshev
from scipy.sparse.linalg import eigsh
from timing import best_seconds

warnings.simplefilter("ignore")
sys.set_int_max_str_digits(0)
flint.ctx.dps = 16


def pairs(values):
    values = np.asarray(values, dtype=complex)
    return np.stack([values.real, values.imag], -1).tolist()


def down(ascending):
    return np.array(ascending[::-1], dtype=float)


def each_roots(lists):
    arrays = [down(p) for p in lists]
    return lambda: [np.roots(p) for p in arrays], lambda found: pairs(found[-1])


def stacked(rows):
    rows = np.array(rows, dtype=float)
    n = rows.shape[1] - 1
    companions = np.zeros((len(rows), n, n))
    companions[:, np.arange(1, n), np.arange(n - 1)] = 1
    companions[:, 0, :] = -rows[:, -2::-1] / rows[:, -1:]
    return lambda: np.linalg.eigvals(companions), lambda found: pairs(found[:200])


def integers(p):
    return flint.fmpz_poly([int(a) for a in p])


def flint_roots(p):
    return integers(p).complex_roots, lambda found: pairs([complex(z) for z, m in found for _ in range(m)])


def flint_gcd(p, q):
    p, q = integers(p), integers(q)
    return lambda: p.gcd(q), lambda found: found.degree()


def sylvester(p, q):
    p, q = (np.array(r) / np.linalg.norm(r) for r in (p, q))
    matrix = np.hstack([sl.convolution_matrix(p, len(q) - 1), sl.convolution_matrix(q, len(p) - 1)])
    return lambda: np.linalg.svd(matrix, compute_uv=False), lambda values: int((values < 1e-10).sum())


def residue(top, bottom):
    top, bottom = down(top), down(bottom)
    return lambda: ss.residue(top, bottom, tol=1e-9), lambda found: pairs(found[0])


def phase_margins(top, bottom):
    """The frequencies at which the gain is 1, as roots of |n(iw)|² − |d(iw)|², and those at which the loop is real."""
    n, d = (down(p) * 1j ** np.arange(len(p))[::-1] for p in (top, bottom))

    def work():
        np.roots(np.polymul(n, d.conj()).imag)
        return np.roots(np.polysub(np.polymul(n, n.conj()).real, np.polymul(d, d.conj()).real))

    return work, lambda found: pairs([w for w in found if w.imag == 0 and w.real > 0])


def quadratic(mass, damping, stiffness, vectors=False):
    m, c, k = (np.array(a, dtype=float) for a in (mass, damping, stiffness))
    one, zero = np.eye(len(m)), np.zeros(m.shape)
    a, b = np.block([[zero, one], [-k, -c]]), np.block([[one, zero], [zero, m]])
    if not vectors:
        return lambda: sl.eigvals(a, b), pairs

    def solvent():
        values, basis = sl.eig(a, b)
        least = np.argsort(abs(values))[: len(m)]
        return (basis[len(m) :, least] @ np.linalg.inv(basis[: len(m), least])).real

    return solvent, lambda found: found.tolist()


def symmetric(models):
    models = [(np.array(k), np.array(m)) for k, m in models]
    return lambda: [sl.eigh(k, m) for k, m in models], lambda found: pairs(1j * np.sqrt(found[-1][0]))


def sparse(size, mass, stiffness, count):
    def matrix(entries):
        i, j, values = zip(*entries)
        return sp.csc_matrix((values, (i, j)), (size, size), dtype=float)

    m, k = matrix(mass), matrix(stiffness)
    return lambda: eigsh(k, count, m, sigma=0)[0], lambda found: pairs(1j * np.sqrt(found))


def low_rank(diagonal, u, v):
    matrix = np.diag(diagonal) + np.array(u) @ np.array(v).T
    return lambda: np.linalg.eigvals(matrix), pairs


def interpolated_zeros(frequency, offset):
    def work():
        found = chebyshev.chebroots(chebyshev.chebinterpolate(lambda x: np.sin(frequency * x) - offset * x, int(1.1 * frequency) + 30))
        return found[(found.imag == 0) & (abs(found) <= 1)]

    return work, pairs


def chebroots(series):
    series = np.array(series)
    return lambda: chebyshev.chebroots(series), pairs


def crossings(f, g, grid):
    """Powell's method from each point of a grid, which proves nothing and may miss a point."""
    f, g = np.array(f), np.array(g)

    def values(z):
        return [chebyshev.chebval2d(*z, f), chebyshev.chebval2d(*z, g)]

    def work():
        axis = np.linspace(-0.9, 0.9, grid)
        return [so.root(values, [x, y], tol=1e-12) for x in axis for y in axis]

    return work, lambda found: [r.x.tolist() for r in found if r.success and max(abs(r.x)) < 1 and max(abs(r.fun)) < 1e-10]


def nearest_double_root(p):
    """The least change that gives p a real double root, by a search over that root."""
    p = np.array(p)
    k = np.arange(len(p))

    def distance(x):
        rows = np.array([x**k, k * x ** np.maximum(k - 1, 0)])
        return np.linalg.norm(np.linalg.lstsq(rows, rows @ p, rcond=None)[0])

    def work():
        starts = np.roots(np.polyder(p[::-1])).real
        best = min(starts, key=distance)
        return so.minimize_scalar(distance, bracket=(best, best + 1e-3)).fun

    return work, float


def consistent(sine, cosine):
    return lambda: so.least_squares(lambda z: [np.sin(z[0]) - sine, np.cos(z[0]) - cosine], [0.4], xtol=1e-14).x, pairs


PEERS = {
    "numpy.roots": each_roots,
    "chebroots": chebroots,
    "stacked eigvals": stacked,
    "FLINT roots": flint_roots,
    "FLINT gcd": flint_gcd,
    "one SVD": sylvester,
    "signal.residue": residue,
    "two numpy.roots": phase_margins,
    "SciPy QZ": quadratic,
    "eigh": symmetric,
    "eigsh": sparse,
    "eigvals": low_rank,
    "chebinterpolate, chebroots": interpolated_zeros,
    "optimize.root on a grid": crossings,
    "minimize_scalar": nearest_double_root,
    "least_squares": consistent,
}


def run(job):
    work, answer = PEERS[job.pop("peer")](**job)
    start = time.perf_counter()
    found = work()
    first = time.perf_counter() - start
    return {"seconds": first if first > 0.3 else best_seconds(work, batch_seconds=0.02), "answer": answer(found)}


print(json.dumps([run(job) for job in json.load(sys.stdin)]))
