import unittest

from program import ROOT, ProgramTest


class Paper(ProgramTest):
    def test_every_claim_is_as_expected_and_every_error_is_corrected(self):
        report = self.json("verify")
        claims = {claim["id"]: claim for claim in report["claims"]}
        self.assertEqual({i for i, c in claims.items() if c["verdict"] == "checked"},
                         {"jacobi-rodrigues", "theorem-1"})
        refuted = {i for i, c in claims.items() if c["verdict"] == "refuted"}
        corrected = {c["corrects"] for c in claims.values() if "corrects" in c and c["verdict"] == "proved"}
        self.assertEqual(refuted, corrected)
        self.assertEqual([i for i in refuted if "correction" not in claims[i]], [])
        entries = [c for i, c in claims.items()
                   if i.startswith(("theorem-3-", "theorem-4-")) and "corrects" not in c]
        self.assertEqual(len(entries), 52)
        self.assertEqual([c["id"] for c in entries if c["verdict"] != "proved"], ["theorem-3-e0-2-0"])
        self.assertTrue(all(claim["source"] for claim in claims.values()))
        checks = {check["id"]: check for check in report["cross_checks"]}
        self.assertEqual(checks["route-symbolic"]["figures"]["formulas"], "52")

    def test_the_errata_page_is_what_the_program_prints(self):
        printed = self.petrov("verify", "--format", "markdown").stdout
        page = (ROOT / "docs" / "errata.md").read_text(encoding="utf-8")
        marker = "<!-- The rest of this page is the output of: petrov verify --format markdown -->\n\n"
        self.assertEqual(page.partition(marker)[2], printed)


if __name__ == "__main__":
    unittest.main()
