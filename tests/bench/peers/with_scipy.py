"""Example 1 to 1e-13, with the loosest tolerance and the starting mesh that get there soonest."""

import json

import numpy as np
import problem
from scipy.integrate import solve_bvp

MATRIX = np.array([[0, 1, 0], [0, 0, 1], [-4, 3, 2]], dtype=float)
AT_ENDS = np.diag([1.0, 0, 0]), np.eye(3, k=-1)


def slope(x, y):
    result = MATRIX @ y
    result[2] += problem.right_side(x)
    return result


def solve(tolerance, nodes):
    return solve_bvp(slope, lambda a, b: np.array([a[0], b[0], b[1]]), np.linspace(-1, 1, nodes), np.zeros((3, nodes)),
                     fun_jac=lambda x, y: np.broadcast_to(MATRIX[:, :, None], (3, 3, len(x))),
                     bc_jac=lambda a, b: AT_ENDS, tol=tolerance, max_nodes=100_000)


results = []
grid = np.linspace(-1, 1, 1001)
for nodes in (10, 1000, 3000, 4000, 5000, 6000, 8000):
    for tolerance in 10.0 ** -np.arange(6, 11.5, 0.5):
        error = problem.error(grid, solve(tolerance, nodes).sol(grid)[0])
        if error <= 1e-13:
            results.append({"peer": problem.best_time(lambda: solve(tolerance, nodes)), "error": error})
            break
print(json.dumps(min(results, key=lambda result: result["peer"])))
