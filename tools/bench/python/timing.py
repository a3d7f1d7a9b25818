"""Timing for the Python peers, by the same rule as measure.mjs."""
import time


def best_seconds(work, rounds=3, batch_seconds=0.05):
    best = float("inf")
    for _ in range(rounds):
        start, calls, seconds = time.perf_counter(), 0, 0.0
        while calls == 0 or seconds < batch_seconds:
            work()
            calls += 1
            seconds = time.perf_counter() - start
        best = min(best, seconds / calls)
    return best
