import html.parser
import shutil
import subprocess
import unittest
import xml.etree.ElementTree as xml

from program import ROOT, ProgramTest

HOSTILE = r'<script>alert(1)</script> ]]> \input{x} =cmd() "&$#%_^~ {} --> é ∑ 你'
CLAIMS = f"""
title = '{HOSTILE}'
[define]
"M(i,j)" = "inner(L(i,x), L(j,x))"
[[claim]]
id = '{HOSTILE}'
source = '{HOSTILE}'
note = '{HOSTILE}'
latex = 'M_{{kk}} = \\frac2{{2k+3}} % {HOSTILE}'
for = "k >= 0"
expect = "refuted"
[[claim]]
statement = "M(k,k+1) = 0"
for = "k >= 0"
"""


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def count(self, name, type=None):
        return sum(tag == name and type in (None, attributes.get("class")) for tag, attributes in self.tags)


class Reports(ProgramTest):
    def report(self, format):
        return self.petrov("verify", self.file("c.toml", CLAIMS), "--format", format).stdout

    def test_the_page_shows_the_erratum_and_the_bands_and_keeps_text_as_text(self):
        page = Page(self.report("html"))
        self.assertEqual((page.count("script"), page.count("rect", "refuted"), page.count("rect", "proved zero")), (0, 10, 9))
        self.assertGreaterEqual(page.text.count(HOSTILE), 5)
        self.assertRegex(page.text, r"Printed.*=22k\+3Correct.*=22k\+1")
        self.assertEqual([a for _, a in page.tags if "src" in a or not a.get("href", "#").startswith("#")], [])

    def test_the_page_of_the_paper_has_every_part(self):
        page = Page(self.petrov("verify", "--format", "html").stdout)
        self.assertEqual((page.count("div", "pair"), page.count("figure"), page.count("rect", "refuted"), page.count("polyline")), (18, 10, 8, 6))
        self.assertEqual(page.count("td", "contradicted"), 31)

    def test_the_erratum_obeys_no_text(self):
        document = self.report("latex")
        self.assertNotIn(r"\input", document)
        self.assertIn(r"\frac{2}{2\,k+1}", document)

    @unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")
    def test_the_documents_compile(self):
        for document in (self.report("latex"), self.petrov("derive", "--order", "4", "--format", "latex").stdout):
            subprocess.run(["pdflatex", "-halt-on-error", self.file("a.tex", document)], cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def test_plots(self):
        example = str(ROOT / "data" / "problems" / "example-3.toml")
        for options in (["--digits", "12"], ["--arithmetic", "double"]):
            self.petrov("solve", example, *options, "--plot", "u.svg")
            curves = [[tuple(map(float, point.split(","))) for point in line.get("points").split()]
                      for line in xml.parse(self.folder / "u.svg").iterfind(".//{*}polyline")]
            self.assertEqual(len(curves), 4)
            # sinh rises, and so its pixels fall; the coefficients decay.
            self.assertEqual([y for _, y in curves[0]], sorted((y for _, y in curves[0]), reverse=True))
            self.assertGreater(curves[1][-1][1] - curves[1][0][1], 100)
        self.assertIn("a file of their own", self.petrov("solve", example, "--plot", "a", "-o", "./a", status=2).stderr)


class Latex(ProgramTest):
    def test_a_formula_is_shown_as_it_was_read(self):
        latex = r"\int_{-1}^{1} L_k(x)\,L_k(x)\,dx = \frac{2}{2k+3}"
        claim = self.json("verify", "--latex", latex, "--for", "k >= 0", status=1)["claims"][0]
        self.assertEqual((claim["latex"], claim["statement"], claim["correction"]),
                         (latex, "inner(L(k,x), L(k,x)) = 2/(2*k+3)", "inner(L(k,x), L(k,x)) = 2/(2*k+1)"))

    def test_macros_come_from_a_file_in_any_encoding(self):
        (self.folder / "sub").mkdir()
        (self.folder / "sub" / "paper.tex").write_bytes("% Szegö\r\n\\newcommand{\\leg}[1]{L_{#1}}\r\n".encode("latin-1"))
        self.petrov("verify", self.file("sub/c.toml", "macros = 'paper.tex'\n[[claim]]\nlatex = '\\leg2(1) = 1'"))
        self.petrov("verify", "--macros", "sub/paper.tex", "--define", r"\phi_k = \leg{k}(x)", "--latex", r"\phi_k(1) = 1", "--for", "k >= 0")
        self.assertIn("c.toml:1:10", self.petrov("verify", self.file("c.toml", "macros = 'none.tex'"), status=2).stderr)

    def test_double_quotes_get_their_own_message(self):
        for latex in (r"\frac12 = 1", r"\binom21 = 2", r"\alpha = 1", r"2\times 2 = 4", r"\nu = 1", r"(1\right) = 1"):
            self.assertIn("single quotes", self.petrov("verify", "-", stdin=f'[[claim]]\nlatex = "{latex}"', status=2).stderr)
        self.petrov("verify", "-", stdin='[[claim]]\nlatex = "\\\\frac12 = 0.5"\nnote = "two\\nlines"')


if __name__ == "__main__":
    unittest.main()
