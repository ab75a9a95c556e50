\\ The 52 entries for k < 100, by exact integration of polynomials.
family(a, b, count) = {
  my(P = vector(count));
  P[1] = 1; P[2] = (a + 1) + (a + b + 2) * (x - 1) / 2;
  for (k = 2, count - 1,
    my(s = 2 * k + a + b);
    P[k + 1] = ((s - 1) * (s * (s - 2) * x + a^2 - b^2) * P[k] - 2 * (k + a - 1) * (k + b - 1) * s * P[k - 1])
               / (2 * k * (k + a + b) * (s - 2)));
  vector(count, k, (1 - x)^a * (1 + x)^b * P[k] / binomial(k - 1 + a, a));
}
{
  my(start = getwalltime(), nonzero = Map());
  forstep (n = 3, 5, 2,
    my(trial = family((n + 1) \ 2, n \ 2, 100), test = family(n \ 2, (n + 1) \ 2, 100 + n));
    for (q = 0, n,
      for (k = 0, 99,
        for (i = max(k - n + q, 0), k + n - q,
          my(primitive = intformal(trial[k + 1] * test[i + 1]));
          if (subst(primitive, x, 1) != subst(primitive, x, -1), mapput(nonzero, [n, q, i - k], 1))));
      trial = apply(deriv, trial)));
  if (#nonzero == 52, printf("{\"peer\": %.3f}\n", (getwalltime() - start) / 1000.));
}
quit
