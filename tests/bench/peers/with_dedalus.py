"""with_dedalus.py POINTS ROUGH"""

import json
import logging
import sys

import dedalus.public as d3
import numpy as np
import problem

logging.disable(logging.WARNING)
points, rough = int(sys.argv[1]), sys.argv[2] == "1"


def start():
    coordinate = d3.Coordinate("x")
    distributor = d3.Distributor(coordinate, dtype=np.float64)
    basis = d3.Chebyshev(coordinate, size=points, bounds=(-1, 1))
    u, f = distributor.Field(bases=basis), distributor.Field(bases=basis)
    taus = [distributor.Field() for _ in range(3)]
    x = distributor.local_grid(basis)
    samples = problem.right_side(x, rough)

    def dx(a):
        return d3.Differentiate(a, coordinate)

    lifted = sum(d3.Lift(tau, basis.derivative_basis(3), -1 - i) for i, tau in enumerate(taus))
    lbvp = d3.LBVP([u, *taus])
    lbvp.add_equation((dx(dx(dx(u))) - 2 * dx(dx(u)) - 3 * dx(u) + 4 * u + lifted, f))
    for condition in (u(x=-1), u(x=1), dx(u)(x=1)):
        lbvp.add_equation((condition, 0))
    solver = lbvp.build_solver(ncc_cutoff=1e-16, entry_cutoff=1e-30)

    def again():
        f["g"] = samples
        solver.solve()
        return u["g"]

    again()
    return x, again


print(json.dumps(problem.values_to_values(start, rough)))
