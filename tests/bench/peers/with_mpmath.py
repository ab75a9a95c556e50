"""Example 1 to 100 digits by shooting from x = 1, where only the second derivative is unknown."""

import json
import time

from mpmath import mp

mp.dps = 102


def right_side(x):
    c, s = mp.cospi(x), mp.sinpi(x)
    p, pi = 1 - x * x, +mp.pi
    u = (p * s, -2 * x * s + p * pi * c, -2 * s - 4 * x * pi * c - p * pi**2 * s,
         -6 * pi * c + 6 * x * pi**2 * s - p * pi**3 * c)
    return u[3] - 2 * u[2] - 3 * u[1] + 4 * u[0]


def shoot(forcing, curvature):
    """In t = -x, since odefun goes only forwards."""
    return mp.odefun(lambda t, y: [-y[1], -y[2], 4 * y[0] - 3 * y[1] - 2 * y[2] - forcing(-t)], -1, [0, 0, curvature])


start = time.perf_counter()
particular, homogeneous = shoot(right_side, 0), shoot(lambda x: 0, 1)
value = particular(-0.5)[0] - particular(1)[0] / homogeneous(1)[0] * homogeneous(-0.5)[0]
print(json.dumps({"peer": time.perf_counter() - start, "error": float(abs(value - mp.mpf(3) / 4))}))
