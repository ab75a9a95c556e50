import unittest

from program import ProgramTest

ERF = '''
[[table]]
id = "erf"
columns = ["t", "y"]
value.y = "erf(t)/t*t"
floor = "1e-10"
rows = [[1, "0.8427"], [0.5, "0.5204"], [1, "0.842700792900"], [1, "0.8429"], [1, ""], [0, "0"]]
'''
DIRICHLET = '''
equation = "-u'' + c*u = f"
conditions = ["u(-1) = 0", "u(1) = 0"]
exact = "1 - x^4"
[define]
c = 0
'''
ERRORS = '''
[[table]]
id = "t"
problem = "problem.toml"
degree = "N"
points = 3
columns = ["N", "c", "grid", "max", "least"]
value = { grid = "grid_error", max = "max_error", least = "min_eigenvalue" }
rows = [[2, 0, "0.2000", "0.2000", "2.000"], [2, "5/2", "0.1714", "", "4.000"]]
'''


class Tables(ProgramTest):
    def test_each_result_of_a_cell(self):
        cells = self.json("verify", "-", stdin=ERF, status=1)["cells"]
        self.assertEqual([cell["verdict"] for cell in cells],
                         ["reproduced", "reproduced", "below floor", "contradicted", "computed", "undecided"])
        self.petrov("verify", "-", stdin=ERF + 'contradicted = ["4-y"]', status=3)
        self.petrov("verify", "-", "--only", "erf-1-y", stdin=ERF + 'contradicted = ["1-y"]', status=1)

    def test_quantities_of_a_problem_match_a_calculation_by_hand(self):
        # With N = 2 the polynomial is a (1-x^2), where (2 + 4c/5) a = 12/5 + 32c/35.
        self.file("problem.toml", DIRICHLET)
        cells = self.json("verify", self.file("table.toml", ERRORS))["cells"]
        self.assertEqual([cell["verdict"] for cell in cells].count("reproduced"), 5)

    def test_a_fault_is_named(self):
        self.file("problem.toml", DIRICHLET)
        for old, new, cause in [('"c", ', '"d", ', "nothing uses the column 'd'"),
                                ("max_error", "max_eror", "did you mean 'max_error'"),
                                ('"2.000"', '"2,0"', "not a number"), ('"0.1714", ', "", "4 cells for 5 columns"),
                                ("points = 3", "", "needs a grid"), ("problem.toml", "absent.toml", "cannot be read")]:
            result = self.petrov("verify", self.file("table.toml", ERRORS.replace(old, new)), status=2)
            self.assertIn(cause, result.stderr)


if __name__ == "__main__":
    unittest.main()
