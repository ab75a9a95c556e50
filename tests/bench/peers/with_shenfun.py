"""with_shenfun.py POINTS ROUGH FAMILY TEST_SPACE"""

import json
import sys

import problem
import shenfun as sf

points, rough, family, test_space = int(sys.argv[1]), sys.argv[2] == "1", sys.argv[3], sys.argv[4]


def start():
    trial = sf.FunctionSpace(points, family, bc={"left": {"D": 0}, "right": {"D": 0, "N": 0}})
    if test_space == "PG":
        test = trial.get_testspace("PG")
    else:
        test = sf.FunctionSpace(points, family, bc={"left": {"D": 0, "N": 0}, "right": {"D": 0}})
    u, v = sf.TrialFunction(trial), sf.TestFunction(test)
    solver = sf.la.Solver(sf.inner(v, sf.Dx(u, 0, 3) - 2 * sf.Dx(u, 0, 2) - 3 * sf.Dx(u, 0, 1) + 4 * u))
    f = sf.Array(test, buffer=problem.right_side(test.mesh(), rough))
    right, coefficients, values = sf.Function(test), sf.Function(trial), sf.Array(trial)

    def again():
        test.scalar_product(f, right)
        solver(right, coefficients)
        return trial.backward(coefficients, values)

    again()
    return trial.mesh(), again


print(json.dumps(problem.values_to_values(start, rough)))
