import numpy as np
from scipy import special


def by_quadrature(order, q, size):
    """The paper's matrix from SciPy's polynomials."""
    l, m = (order + 1) // 2, order // 2
    x, w = special.roots_jacobi(size + order + 1, m, l)
    ends = np.poly1d([-1, 1])**l * np.poly1d([1, 1])**m
    trial = [(ends * np.poly1d(special.jacobi(k, l, m).coeffs) / special.comb(k + l, l)).deriv(q)(x) for k in range(size)]
    test = [special.eval_jacobi(i, m, l, x) / special.comb(i + m, m) for i in range(size)]
    return np.array([[w @ (t * r) / (w @ (r * r)) for t in trial] for r in test])
