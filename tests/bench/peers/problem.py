"""D(u,3) - 2 D(u,2) - 3 u' + 4 u = f with u(-1) = u(1) = u'(1) = 0, and how the peers are timed."""

import time

import numpy as np


def derivatives(x, rough):
    """u and its first three derivatives, for Example 1 or for a solution that needs every mode."""
    if rough:
        p = (1 - x) * (1 - x * x), 3 * x * x - 2 * x - 1, 6 * x - 2, 6
        a = np.abs(x) * x
        g = a * x * x * x, 5 * a * x * x, 20 * a * x, 60 * a
    else:
        p = 1 - x * x, -2 * x, -2, 0
        s, c = np.sin(np.pi * x), np.cos(np.pi * x)
        g = s, np.pi * c, -np.pi**2 * s, -np.pi**3 * c
    return (p[0] * g[0], p[1] * g[0] + p[0] * g[1], p[2] * g[0] + 2 * p[1] * g[1] + p[0] * g[2],
            p[3] * g[0] + 3 * p[2] * g[1] + 3 * p[1] * g[2] + p[0] * g[3])


def right_side(x, rough=False):
    u = derivatives(x, rough)
    return u[3] - 2 * u[2] - 3 * u[1] + 4 * u[0]


def error(x, values, rough=False):
    return float(np.max(np.abs(values - derivatives(x, rough)[0])))


def best_time(work):
    """The least time over a second, after a first run that pays for imports and compilation."""
    work()
    times = []
    while sum(times) < 1:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def values_to_values(start, rough):
    """`start()` solves a new problem, and returns its points and a function that solves it again."""
    new = best_time(start)
    x, again = start()
    return {"new": new, "repeated": best_time(again), "error": error(x, again(), rough)}
