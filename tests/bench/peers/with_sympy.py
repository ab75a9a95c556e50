"""The 52 entries for k < 20, by exact integration of polynomials."""

import json
import time

import sympy as sp

x = sp.Symbol("x")
COLUMNS = 20


def family(a, b, count):
    weight = sp.Poly((1 - x)**a * (1 + x)**b, x, domain="QQ")
    return [weight * sp.jacobi_poly(k, a, b, x, polys=True).quo_ground(sp.binomial(k + a, k)) for k in range(count)]


start = time.perf_counter()
nonzero = set()
for n in (3, 5):
    trial, test = family((n + 1) // 2, n // 2, COLUMNS), family(n // 2, (n + 1) // 2, COLUMNS + n)
    for q in range(n + 1):
        for k in range(COLUMNS):
            for i in range(max(k - n + q, 0), k + n - q + 1):
                primitive = (trial[k] * test[i]).integrate()
                if primitive.eval(1) != primitive.eval(-1):
                    nonzero.add((n, q, i - k))
        trial = [p.diff() for p in trial]
assert len(nonzero) == 52
print(json.dumps({"peer": time.perf_counter() - start}))
