import math
import subprocess
import unittest

from program import PETROV, ProgramTest


class Limits(ProgramTest):
    def claim(self, statement, range="", status=0):
        return self.json("verify", "--claim", statement, "--for", range, status=status)["claims"][0]

    def solve(self, equation, conditions, *options, interval="[-1, 1]", status=0):
        problem = f'equation = "{equation}"\nconditions = {conditions}\ninterval = {interval}'
        return self.petrov("solve", "-", "--format", "csv", *options, *([] if "--digits" in options else ["--digits", "3"]), stdin=problem, status=status)

    def test_conditions_say_what_binds_their_names(self):
        self.assertEqual(self.claim("sum((a+k)/(a+k),k,0,1) = 2", "k >= 5")["conditions"], ["a + k != 0 for each k from 0 to 1"])
        self.assertIn("a*(1-x) > 0 for almost all x in (-1,1)", self.claim("inner(sqrt(a*(1-x)),1)^2 + x = 32*a/9 + x")["conditions"])

    def test_a_correction_comes_with_its_conditions(self):
        self.assertIn("a > -1", self.claim("inner((1-x)^a,1) = 1", status=1)["correction_conditions"])

    def test_a_power_is_not_judged_outside_its_interval(self):
        for statement, wrong in [("sqrt(x-2)*sqrt((1-x)^2) = sqrt(x-2)*(1-x)", "proved"), ("at(D(1/(sqrt((1-x)^2)+x-1),1),2) = -1/2", "refuted")]:
            printed = subprocess.run([PETROV, "verify", "--claim", statement], capture_output=True, text=True).stdout
            self.assertRegex(printed, rf"^claim: (?!{wrong})")

    def test_work_is_charged_before_it_is_done(self):
        claims = [("(x^10000-1)*(a^10000-1)/(x-1)/(a-1) = 1", ""), ("0/(k^300-10^30000*k-7^30000) = 0", "k >= 0"), ("1 = 1", "")]
        text = "".join(f'[[claim]]\nstatement = "{statement}"\nfor = "{range}"\n' for statement, range in claims)
        self.assertEqual([c["verdict"] for c in self.json("verify", "-", stdin=text, status=3)["claims"]], ["undecided", "undecided", "proved"])

    def test_a_hopeless_loss_of_precision_is_a_work_limit(self):
        self.assertIn("work limit", self.solve("D(u,2) = 0", ["u(0) = 1", "D(u,1)(0) = tan(1)*(exp(1e30) - exp(1e30))"], status=3).stderr)

    def test_orthogonal_polynomials_in_the_data(self):
        # By mpmath's quadrature.
        self.assertRegex(self.solve("u' = 1/(2 + T(12,x))", ["u(-1) = 0"], "--at=1").stdout, r"\n1,1\.15877,")

    def test_a_condition_at_or_next_to_a_joint(self):
        for point in ("log(4)/2 - log(2)", "1e-90*log(2)", "1e200*(log(4)/2 - log(2)) - 1e-90*log(2)"):
            conditions = [f"u({point}) = 0", f"D(u,3)({point}) = -10^6"]
            _, u, radius = self.solve("D(u,2) + 10^4*u = 0", conditions, "--digits", "14", "--at=1/2").stdout.split()[1].split(",")
            self.assertLess(float(radius), 1e-14)
            self.assertAlmostEqual(float(u), math.sin(50), delta=1e-15)

    def test_a_nearly_singular_problem_keeps_its_right_side(self):
        # u = -10^60 cos(pi x) / pi^2, and the operator is 10^-60 from an eigenvalue.
        printed = self.solve("D(u,2) + pi^2*(1 - 1e-60)*u = cos(pi*x)", ["D(u,1)(-1) = 0", "D(u,1)(1) = 0"], "--at=0").stdout
        self.assertRegex(printed, r"\n0,-1\.0132\d*e59,")

    def test_points_far_from_zero_stay_apart(self):
        rows = self.solve("u' = 1", ["u(1e20) = 0"], "--grid", "3", interval='["1e20", "1e20 + 1"]').stdout.split()[1:]
        self.assertEqual(rows[1].split(",")[0], "100000000000000000000.5")


if __name__ == "__main__":
    unittest.main()
