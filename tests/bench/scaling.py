#!/usr/bin/env python3
"""Prints how time and memory of `petrov solve` grow when the degree grows tenfold."""

import os
import pathlib
import subprocess
import sys

EXAMPLE = pathlib.Path(__file__).resolve().parents[2] / "data" / "problems" / "example-1.toml"


def cost(program, arithmetic, degree):
    """Processor seconds and peak memory."""
    process = subprocess.Popen([program, "solve", EXAMPLE, "--degree", str(degree), "--arithmetic", arithmetic],
                               stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit("petrov failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss


print("| Arithmetic | Degrees | Time grows by | Memory grows by |\n|---|---|---|---|")
for arithmetic, degree in [("double", 100_000), ("multi", 10_000)]:
    small, large = (cost(sys.argv[1], arithmetic, n) for n in (degree, 10 * degree))
    print(f"| `{arithmetic}` | {degree:,} to {10 * degree:,} | {large[0] / small[0]:.1f} | {large[1] / small[1]:.1f} |")
