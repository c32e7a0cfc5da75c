"""Fits each area's days with scikit-learn, from the three starts that rel-threshold takes.

Prints the seconds that the fits took, the most by which rel-threshold's log-likelihood is below
and above theirs, and the median difference of the thresholds in percent.
"""

import collections
import json
import sys
import time

import numpy as np
from scipy import optimize, stats
from sklearn.mixture import GaussianMixture

# The gain a step, for each value, at which EM stops. The default of 1e-3 stops far from the optimum.
TOLERANCE = 1e-8


def fit_from_split(logs, share):
    cut = np.quantile(logs, share)
    parts = logs[logs <= cut], logs[logs > cut]
    return GaussianMixture(
        2,
        covariance_type="spherical",
        tol=TOLERANCE,
        reg_covar=0,
        max_iter=100_000,
        init_params="random",  # the cheapest; the three below replace it
        weights_init=[len(part) / len(logs) for part in parts],
        means_init=[[part.mean()] for part in parts],
        precisions_init=[1 / part.var(ddof=1) for part in parts],
    ).fit(logs[:, None])


def fit(days):
    """The log-likelihood and the threshold."""
    logs = np.log(days[days > 0])
    runs = [fit_from_split(logs, share) for share in (0.5, 0.75, 0.9)]
    sound = [run for run in runs if run.covariances_.min() > 0.05**2 * logs.var(ddof=1)]
    best = max(sound, key=lambda run: run.lower_bound_)
    chance = stats.norm.sf(2.5) * len(days) / len(logs)
    means, sds = best.means_[:, 0], np.sqrt(best.covariances_)
    level = optimize.brentq(lambda x: best.weights_ @ stats.norm.sf(x, means, sds) - chance, -50, 50)
    return best.score(logs[:, None]) * len(logs), np.exp(level)


def records(path):
    with open(path, encoding="utf-8") as lines:
        yield from map(json.loads, lines)


def main():
    days = collections.defaultdict(list)
    for day in records(sys.argv[1]):
        days[day.get("area")].append(day["saidi"])
    ours = {t.get("area"): t for t in records(sys.argv[2]) if t["type"] == "threshold"}
    start = time.perf_counter()
    theirs = {area: fit(np.array(values)) for area, values in days.items()}
    seconds = time.perf_counter() - start
    leads = [ours[area]["log_likelihood"] - theirs[area][0] for area in days]
    gaps = [abs(ours[area]["value"] / theirs[area][1] - 1) for area in days]
    print(seconds, max(0, -min(leads)), max(0, max(leads)), 100 * np.median(gaps))


main()
