import csv
import math
import unittest
from fractions import Fraction

from program import ROOT, ProgramTest

EXAMPLE_3 = str(ROOT / "data" / "problems" / "example-3.toml")
CUBIC = '''
equation = "u\'\'\' = 6"
conditions = ["u(-1) = -1", "u(1) = 1", "u'(1) = 3"]
'''


class Solve(ProgramTest):
    def test_values_of_an_example_with_other_settings(self):
        result = self.json("solve", EXAMPLE_3, "--degree", "40", "--set", "m=2", "--at=0,1/2,-0.25")
        self.assertEqual((result["format"], result["degree"], result["certified"]), (1, 40, True))
        self.assertEqual([value["x"] for value in result["values"]], ["0", "1/2", "-1/4"])
        self.assertAlmostEqual(float(result["values"][1]["u"]), math.sinh(1), delta=1e-15)
        self.assertLess(Fraction(result["values"][1]["radius"]), Fraction(4, 10**30))
        self.assertLess(float(result["max_error"]), 1e-30)

    def test_exact_values_and_coefficients(self):
        result = self.json("solve", "-", "--degree", "4", "--arithmetic", "exact", "--grid", "4",
                           "--coefficients", stdin=CUBIC)
        self.assertEqual([value["u"] for value in result["values"]], ["-1", "-1/27", "1/27", "1"])
        self.assertEqual((result["end_values"], result["coefficients"]), (["1", "3", "-1"], ["1", "0"]))

    def test_double_is_not_certified_and_csv_holds_only_numbers(self):
        arguments = ["solve", EXAMPLE_3, "--degree", "20", "--arithmetic", "double", "--at=-pi/4"]
        self.assertFalse(self.json(*arguments)["certified"])
        row = next(csv.DictReader(self.petrov(*arguments, "--format", "csv").stdout.splitlines()))
        self.assertAlmostEqual(float(row["u"]), math.sinh(float(row["x"])), delta=1e-14)

    def test_refusals(self):
        for arguments, cause in [(["--degree", "2"], "order"), (["--degree", "9", "--at=2"], "outside"),
                                 (["--degree", "9", "--set", "alpha=1"], "'alpha1'"),
                                 (["--degree", "9", "--digits", "0"], "digits"),
                                 (["--degree", "9", "--arithmetic", "exact"], "rational")]:
            self.assertIn(cause, self.petrov("solve", EXAMPLE_3, *arguments, status=2).stderr)
        singular = self.petrov("solve", "-", "--degree", "5", stdin=CUBIC.replace("u(-1)", "u(1)"), status=3)
        self.assertEqual(singular.stdout, "")
        self.assertIn("singular", singular.stderr)


if __name__ == "__main__":
    unittest.main()
