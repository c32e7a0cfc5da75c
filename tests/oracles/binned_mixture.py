"""The log-likelihood and the SAIFI threshold of a mixture fitted to whole counts, by SciPy.

Reads day records. Each count c stands for the interval from c - 1/2 to c + 1/2.
"""

import json
import sys

import numpy as np
from scipy import optimize, special, stats

days = [day for day in map(json.loads, sys.stdin) if day["type"] == "day"]
counts, ties = np.unique([day["ci"] for day in days if day["ci"]], return_counts=True)


def above(x, p):
    weight = special.expit(p[0])
    return (1 - weight) * special.ndtr((p[1] - x) / p[2]) + weight * special.ndtr((p[3] - x) / p[4])


def loss(p):
    chances = above(np.log(counts - 0.5), p) - above(np.log(counts + 0.5), p)
    return -ties @ np.log(np.maximum(chances, 1e-300))


fit = optimize.minimize(
    loss, [1, 0.3, 0.5, 3, 2], method="Nelder-Mead", options={"xatol": 1e-7, "maxfev": 9000}
)
chance = stats.norm.sf(2.5) * len(days) / ties.sum()
level = optimize.brentq(lambda x: above(x, fit.x) - chance, -9, 30)
print(-fit.fun, np.exp(level) / days[0]["served"])
