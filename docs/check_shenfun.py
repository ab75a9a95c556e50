"""Saves six of shenfun's Legendre matrices, for the guide in shenfun.md."""

import numpy as np
import shenfun as sf


def save(name: str, derivative: int, scaled: bool) -> None:
    space = sf.FunctionSpace(18, "Legendre", bc=(0, 0), scaled=scaled)
    trial = sf.TrialFunction(space)
    matrix = sf.inner(sf.TestFunction(space), sf.Dx(trial, 0, derivative) if derivative else trial)
    np.save(name, matrix.diags().toarray())


for q in range(3):
    save(f"plain-{q}.npy", q, scaled=False)
    save(f"scaled-{q}.npy", q, scaled=True)
