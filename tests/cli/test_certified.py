import decimal
import json
import math
import pathlib
import tomllib
import unittest
from fractions import Fraction

from program import ROOT, ProgramTest

HERE = pathlib.Path(__file__).parent
PROBLEMS = tomllib.loads((HERE / "outside_problems.toml").read_text())["problem"]
EXAMPLE_3 = str(ROOT / "data" / "problems" / "example-3.toml")


def problem_file(problem):
    return "".join(f"{key} = {json.dumps(problem[key])}\n" for key in ("equation", "interval", "conditions"))


class Certified(ProgramTest):
    def assert_encloses(self, value, truth, width):
        self.assertLessEqual(abs(Fraction(value["u"]) - Fraction(truth)), Fraction(value["radius"]))
        self.assertLess(Fraction(value["radius"]), width)

    def test_outside_problems(self):
        for problem in PROBLEMS:
            with self.subTest(problem["name"]):
                if "values" not in problem:
                    result = self.petrov("solve", "-", "--digits", "50", stdin=problem_file(problem), status=3)
                    self.assertEqual(result.stdout, "")
                    self.assertIn("singular", result.stderr)
                    continue
                result = self.json("solve", "-", "--digits", "50", "--at=" + ",".join(problem["values"]),
                                   stdin=problem_file(problem))
                self.assertTrue(result["certified"])
                for value in result["values"]:
                    self.assert_encloses(value, problem["values"][value["x"]], Fraction(1, 10**48))

    def test_a_thousand_digits(self):
        value = self.json("solve", EXAMPLE_3, "--digits", "1000", "--set", "m=2", "--at=1/2")["values"][0]
        with decimal.localcontext(prec=1100):
            e = decimal.Decimal(1).exp()
            self.assert_encloses(value, (e - 1 / e) / 2, Fraction(4, 10**1000))

    def test_a_saved_solution_gives_the_same_values(self):
        first = self.json("solve", EXAMPLE_3, "--set", "m=3", "--save", "saved.toml")
        self.assertEqual(self.json("solve", "saved.toml"), first)
        slope = self.json("solve", "saved.toml", "--derivative", "5", "--at=1/3")["values"][0]
        self.assertAlmostEqual(float(slope["u"]), 243 * math.cosh(1), delta=1e-12)
        saved = (self.folder / "saved.toml").read_text()
        self.file("changed.toml", saved.replace("sinh(3)", "sinh(4)"))
        self.assertIn("has changed", self.petrov("solve", "changed.toml", status=2).stderr)
        self.petrov("solve", "saved.toml", "--save", "saved.toml", status=2)

    def test_a_solution_saved_in_format_1_opens(self):
        value = self.json("solve", str(HERE / "solution_format_1.toml"), "--at=1/2")["values"][0]
        self.assert_encloses(value, Fraction(2, 3), Fraction(1, 10**20))

    def test_a_right_side_with_a_branch_point_can_be_estimated(self):
        text = 'equation = "D(u,2) = 15/4*sqrt(x)"\ninterval = [0, 1]\nconditions = ["u(0) = 0", "u(1) = 1"]\n'
        self.assertIn("near x = 0", self.petrov("solve", "-", stdin=text, status=3).stderr)
        result = self.json("solve", "-", "--estimate", "--digits", "6", "--at=1/4", stdin=text)
        self.assert_encloses(result["values"][0], Fraction(1, 32), Fraction(1, 10**6))

    def test_a_small_value_keeps_its_digits(self):
        text = 'equation = "D(u,1) = -u"\ninterval = [0, 600]\nconditions = ["u(0) = 1"]\n'
        value = self.json("solve", "-", "--at=500", stdin=text)["values"][0]
        self.assertAlmostEqual(float(value["u"]) / math.exp(-500), 1, delta=1e-12)

    def test_an_estimate_is_given_only_on_request(self):
        # The leading coefficient vanishes, but the solution 1 + x^2 is smooth.
        text = 'equation = "x*u\' + u = 1 + 3*x^2"\ninterval = [0, 1]\nconditions = ["u(1) = 2"]\n'
        self.assertIn("vanishes near x = 0", self.petrov("solve", "-", stdin=text, status=3).stderr)
        result = self.json("solve", "-", "--estimate", "--at=1/2", stdin=text)
        self.assertFalse(result["certified"])
        self.assert_encloses(result["values"][0], Fraction(5, 4), Fraction(1, 10**29))


if __name__ == "__main__":
    unittest.main()
