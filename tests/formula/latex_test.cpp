#include "formula/latex/parser.hpp"
#include "formula/printer.hpp"
#include "formula/typeset.hpp"
#include "io/claim_file.hpp"
#include "proof/decide.hpp"
#include "support/testing.hpp"

namespace petrov::testing {
namespace {

using formula::Expr;
using formula::Source;

Expr read_latex(const std::string& text, const std::string& macros = "") {
  formula::Definitions definitions;
  definitions.macros().read(macros);
  for (const auto& [head, body] : {std::pair(R"(\phi_k)", "L_k(x) - L_{k+2}(x)"),
                                   {"psi(k)", "T(k,x)"},
                                   {"r_k", "k+7"},
                                   {"w(x)", "1-x^2"},
                                   {"alpha1", "3"},
                                   {"m(i,j)", "i-2*j"},
                                   {"e^{2,1}_{k,k+1}", "5*k"},
                                   {"T^*_n(x)", "T_n(2x-1)"},
                                   {"h_n", "n"},
                                   {"h_{0}", "9"}}) {
    definitions.add(Source::standalone("head", head), Source::standalone("body", body));
  }
  const Source source = Source::standalone("latex", text);
  return formula::latex::Parser(source, definitions).whole_expression();
}

bool provably_equal(const Expr& a, const Expr& b, const std::string& range) {
  return formula::to_text(a) == formula::to_text(b) ||
         proof::conditions_of_proof(formula::make_statement(a, b, range)).has_value();
}

TEST_CASE("LaTeX is read as a mathematician reads it", "[formula]") {
  const std::vector<std::pair<std::string, std::string>> readings{
      {R"(\frac32 + \dfrac{k}{2}(k+\tfrac12)_{4})", "3/2 + k/2*poch(k+1/2,4)"},
      {R"(2kab - k(k+4) + 2n! + \Gamma(k+\alpha)\Gamma^2(n+1))",
       "2*k*a*b - k*(k+4) + 2*factorial(n) + gamma(k+alpha)*gamma(n+1)^2"},
      {R"(R_{k+1}^{(1,2)}(x) + R^{(1,2)}_{k}(x) + {P}_n^{\alpha,\beta}(-x))",
       "R(k+1,1,2,x) + R(k,1,2,x) + P(n,alpha,beta,-x)"},
      {R"(L_k + P_n + T_{2k} + C_k^{(\lambda)} + U_n^2)",
       "L(k,x) + L(n,x) + T(2*k,x) + C(k,lambda,x) + U(n,x)^2"},
      {R"(L_k'(x) + L''_k(1) + T_n^{\prime}(x) + T_n^{(3)}(x))",
       "D(L(k,x),1) + at(D(L(k,x),2),1) + D(T(n,x),1) + D(T(n,x),3)"},
      {R"(P_n^{(a,b)\prime}(x) + L_k'(2x-1))", "D(P(n,a,b,x),1) + at(D(L(k,x),1),2*x-1)"},
      {R"(\frac{d}{dx}\left[(1-x^2)\frac{\mathrm{d}}{\mathrm{d}x}L_k(x)\right] + \frac{d^2T_n(x)}{dx^2})",
       "D((1-x^2)*D(L(k,x),1),1) + D(T(n,x),2)"},
      {R"(xD^{2}L_k(x)\,(k+1) + DDL_k(x))", "x*D(L(k,x),2)*(k+1) + D(L(k,x),2)"},
      {R"(\int_{-1}^1 DL_k(x)\,DL_k(x)\,dx + 1)", "inner(D(L(k,x),1), D(L(k,x),1)) + 1"},
      {R"(\int\limits_{-1}^{+1}\frac{T_k(x)T_k(x)\,dx}{\sqrt{1-x^2}} - \pi)",
       "inner(T(k,x), T(k,x), (1-x^2)^(-1/2)) - pi"},
      {R"(\sum_{i=0}^{3}\binom{n}{i}x^i + {n \choose 2} + {k \over 3})",
       "sum(binomial(n,i)*x^i,i,0,3) + binomial(n,2) + k/3"},
      {R"(\left.DL_k(x)\right|_{x=1} + \bigl[xL_k(x)\bigr]_{-1}^{1} + 2T_n(x)\Big|_{x=1})",
       "at(D(L(k,x),1),1) + 1 + (-1)^k + 2"},
      {R"({}_2F_1(-2,k;\tfrac12;x) + \sin 2\pi x\cos x + e^{-x} + \sqrt[3]{8})",
       "hyper([-2,k],[1/2],x) + sin(2*pi*x)*cos(x) + exp(-x) + 2"},
      {"\\begin{align} &\\left\\{k+\\right. \\nonumber\\\\[2pt] % a remark\n & \\left. "
       "1\\right\\}\\times\\\\ \\times\\, n^2.\\label{a_1}\\end{align}",
       "(k+1)*n^2"},
      {"α k − β_2 · x", "alpha*k - beta2*x"},
      {R"(\phi_{k+1}'(1) + \psi_k(x) + r_{n+1}(k+1) + w(2) + \alpha_1 + m_{kn} + e_{n+1,n+2}^{2,1} + T_n^*(x) + h_0 + h_1)",
       "at(D(L(k+1,x) - L(k+3,x),1),1) + T(k,x) + (n+8)*(k+1) - 3 + 3 + k - 2*n + 5*(n+1) + "
       "T(n,2*x-1) + 9 + 1"}};
  for (const auto& [latex, plain] : readings) {
    INFO(latex << " is read as " << formula::to_text(read_latex(latex)));
    CHECK(provably_equal(read_latex(latex), parse(plain), "k >= 0, n >= 0"));
  }
}

TEST_CASE("what can be read in two ways is refused", "[formula]") {
  for (const char* latex : {"1/2k",
                            "x^23",
                            R"(2\frac12)",
                            R"(1\,000)",
                            "f(x)",
                            "L_k^{(2)}(x)",
                            "P_n^2(x)",
                            "DL_k(x)(1-x)",
                            R"(\frac{d}{dx}2x)",
                            R"(\frac{d}{dx}(1-x^2)DL_k(x))",
                            R"(\sum_{i=0}^n i + i^2)",
                            R"(\sum_0^n i)",
                            R"(\sin x(1-x))",
                            R"(\sin x/2)",
                            R"(\sin^{-1}x)",
                            "e^k",
                            "k!!",
                            R"(\pm 1)",
                            R"(1+\cdots+k)",
                            R"(k-\\-1)",
                            "L_kL_n(1-x^2)",
                            R"(\phi_k(1-x))",
                            "2{k+1}",
                            "{k+1}^2",
                            "a'",
                            R"(\int_{-1}^1 dx\,x)",
                            R"(\frac{df}{dx})"}) {
    INFO(latex);
    CHECK(mentions(refusal([&] { read_latex(latex); }), "ambiguous"));
  }
  for (const auto& [latex, cause] : {std::pair(R"(k + \foo)", "latex:1:5: \\foo cannot be read"),
                                     {"a_k", "not defined"},
                                     {"1\x9D", "unexpected character"},
                                     {"(k", "never closed"},
                                     {"[k)", "closes a '['"},
                                     {R"(\int_0^1 x\,dx)", "from -1 to 1"},
                                     {R"(\int_{-1}^1 x)", "no dx"},
                                     {R"(\frac{k})", "missing"},
                                     {"e^{2,1}_{k,k+2}", "not defined"}}) {
    CHECK(mentions(refusal([latex = latex] { read_latex(latex); }), cause));
  }
}

TEST_CASE("macros are expanded as TeX does, within a limit", "[formula]") {
  const std::string macros = R"(\newcommand{\al}{\alpha} % \newcommand{\al}{no}
      \newcommand\jac[3][n]{P_{#1}^{(#2,#3)}} \def\half#1{\frac{#1}2} \let\a\al \providecommand{\al}{no} \DeclareMathOperator{\Erf}{erf}
      \def\loop{\loop} \def\grow#1{\grow{#1#1}} \def\odd#1.{#1} Prose, with a stray } brace.)";
  CHECK(formula::to_text(read_latex(R"(\jac\a b(x) + \jac[k]{0}{\half3}(x) + \Erf(x))", macros)) ==
        "P(n,alpha,b,x) + P(k,0,3/2,x) + erf(x)");
  for (const char* endless : {R"(\loop)", R"(\grow x)"})
    CHECK(mentions(refusal([&] { read_latex(endless, macros); }), "beyond the limit"));
  CHECK(mentions(refusal([&] { read_latex(R"(\half)", macros); }), "needs 1 argument"));
  CHECK(mentions(refusal([] { read_latex(std::string(100'000, '(')); }), "nested"));
  std::string nested = "0";
  for (long depth = 0; depth < 60; ++depth) nested.insert(0, "h_{").append("}");
  CHECK(formula::to_text(read_latex(nested)) == "9");
  CHECK(mentions(refusal([] { read_latex(std::string(100'000, 'D') + "x"); }), "nested"));
}

TEST_CASE("the paper's source reads as its transcription", "[formula]") {
  std::map<std::string, formula::Equation> transcribed;
  for (const io::ClaimFile& file : io::bundled_claims()) {
    for (const io::Claim& claim : file.claims)
      transcribed.emplace(claim.text.id, claim.statement.equation);
  }
  const io::ClaimFile source =
      io::read_claims(io::read_text(PETROV_TEST_FOLDER "/formula/paper_source.toml"));
  for (const auto& [text, statement] : source.claims) {
    INFO(text.source << " is read as " << text.statement);
    // One printed entry is undefined at 0.
    CHECK(provably_equal(statement.equation.left, transcribed.at(text.source).left, "k >= 0"));
    CHECK(provably_equal(statement.equation.right, transcribed.at(text.source).right, "k >= 1"));
  }
  CHECK(source.claims.size() == 19 + 52);
  CHECK_FALSE(provably_equal(transcribed.at("theorem-3-e0-2-0").right,
                             transcribed.at("theorem-3-e0-2-0-corrected").right, "k >= 1"));
}

Expr random_formula(Random& random, long depth) {
  using formula::Function;
  using formula::Kind;
  const auto next = [&] { return random_formula(random, depth - 1); };
  const auto small = [&] { return Expr::number(random.between(0, 3)); };
  const Expr index = Expr::symbol(std::string(1, "ijmn"[depth]));
  switch (random.between(0, depth == 0 ? 1 : 12)) {
    case 0: return Expr::number(random.fraction(12));
    case 1: return Expr::symbol(random.pick<std::string>({"x", "a", "beta", "c12", "name"}));
    case 2: return Expr::make(Kind::sum, {next(), next()});
    case 3: return Expr::make(Kind::product, {next(), next(), next()});
    case 4: return Expr::make(Kind::negation, {next()});
    case 5: return Expr::make(Kind::product, {next(), Expr::make(Kind::reciprocal, {next()})});
    case 6: return Expr::make(Kind::power, {next(), small()});
    case 7: return Expr::call(Function::pochhammer, {next(), small()});
    case 8:
      return Expr::call(Function::jacobi,
                        {small(), Expr::symbol("a"), Expr::number(random.fraction(3)), next()});
    case 9:
      return Expr::call(Function::derivative,
                        {Expr::make(Kind::sum, {next(), Expr::symbol("x")}), small()});
    case 10: return Expr::call(Function::at, {next(), Expr::number(random.fraction(5))});
    case 11: return Expr::call(Function::binomial, {next(), small()});
    default:
      return Expr::call(Function::sum,
                        {Expr::make(Kind::sum, {next(), index}), index, Expr::number(0), small()});
  }
}

TEST_CASE("both printers write what their parsers read back", "[formula]") {
  Random random(71);
  long compared = 0;
  for (long trial = 0; trial < 300; ++trial) {
    const Expr original = random_formula(random, 3);
    const std::string latex = formula::typeset(original, formula::Notation::latex);
    INFO(formula::to_text(original) << " is set as " << latex);
    // Some divide by zero.
    if (!proof::conditions_of_proof(formula::make_statement(original, original, ""))) continue;
    CHECK(provably_equal(parse(formula::to_text(original)), original, ""));
    CHECK(provably_equal(read_latex(latex), original, ""));
    ++compared;
  }
  CHECK(compared > 250);
}

}  // namespace
}  // namespace petrov::testing
