"""Simulated histories of a made-up system whose true factors are known, for rel-calibrate.

Usage: calibration.py SEED FEEDERS YEARS. Writes one JSON object with the errors of the fit. The
history is drawn here, without gridrel: Poisson faults, and log-normal repair times.

Each feeder is a line of sections with a disconnector ahead of each, and a fused spur at each node.
Its true rates are the model's times a gamma factor of mean 1.6 and shape 6. Its true repair times
are the model's times a gamma factor of mean 1.3 and shape 16.
"""

import datetime
import json
import math
import random
import statistics
import sys

from network import EPOCH, of_type, run

RATE_MEAN, RATE_SHAPE, REPAIR_MEAN, REPAIR_SHAPE = 1.6, 6, 1.3, 16
LATER_YEARS, SWITCH_H, REPAIR_SIGMA = 5, 1, 0.3


def make_feeder(rng, name):
    """Its records, and for each section (rate, repair_h, those who wait, those switched back)."""
    customers = [rng.randint(20, 200) for _ in range(rng.randint(3, 8))]
    records, hazards = [], []
    for k, own in enumerate(customers):
        trunk, spur = rng.uniform(0.05, 0.3), rng.uniform(0.05, 0.4)
        head = {"from": f"{name}.{k - 1}", "from_switch": "disconnector"} if k else {"from": "bus", "from_switch": "breaker"}
        records += [
            {"type": "section", **head, "to": f"{name}.{k}", "switch_h": SWITCH_H, "feeder": name, "failures_per_year": trunk, "repair_h": 5},
            {"type": "section", "from": f"{name}.{k}", "to": f"{name}.{k}s", "from_switch": "fuse", "failures_per_year": spur, "repair_h": 4},
            {"type": "load", "node": f"{name}.{k}s", "customers": own},
        ]
        hazards += [(trunk, 5, sum(customers[k:]), sum(customers[:k])), (spur, 4, own, 0)]
    return records, hazards, sum(customers)


def draw_outages(rng, name, hazards, factors, years):
    for rate, repair_h, waiting, switched in hazards:
        year = rng.expovariate(rate * factors[0])
        while year < years:
            start = (EPOCH + datetime.timedelta(days=year * 365.25)).isoformat(timespec="seconds")
            hours = repair_h * factors[1] * rng.lognormvariate(-(REPAIR_SIGMA**2) / 2, REPAIR_SIGMA)
            for customers, out in ((waiting, hours), (switched, min(hours, SWITCH_H))):
                if customers:
                    yield {"type": "outage", "feeder": name, "start": start, "minutes": 60 * out, "customers": customers}
            year += rng.expovariate(rate * factors[0])


def root_mean_square(values):
    return math.sqrt(statistics.fmean(value**2 for value in values))


def main():
    seed, feeders, years = map(int, sys.argv[1:])
    rng = random.Random(seed)
    last = (EPOCH + datetime.timedelta(days=round(years * 365.25) - 1)).date()
    records = [{"type": "source", "node": "bus"}, {"type": "coverage", "from": "2001-01-01", "to": str(last)}]
    truth, later = {}, {}
    for name in (f"F{number}" for number in range(feeders)):
        own, hazards, served = make_feeder(rng, name)
        truth[name] = [rng.gammavariate(shape, mean / shape) for mean, shape in ((RATE_MEAN, RATE_SHAPE), (REPAIR_MEAN, REPAIR_SHAPE))]
        records += own + list(draw_outages(rng, name, hazards, truth[name], years))
        rows = list(draw_outages(rng, name, hazards, truth[name], LATER_YEARS))
        later[name] = {
            "saifi": sum(row["customers"] for row in rows) / served / LATER_YEARS,
            "saidi": sum(row["customers"] * row["minutes"] for row in rows) / served / LATER_YEARS,
        }
    system, *fits = of_type(run("rel-calibrate", records), "calibration")
    assert len(fits) == feeders
    result = {"type": "trial", **{key: system.get(key) for key in ("rate_factor", "repair_factor", "rate_strength")}}
    for position, key in enumerate(("rate", "repair")):
        result[f"{key}_error"] = root_mean_square(fit[f"{key}_factor"] / truth[fit["feeder"]][position] - 1 for fit in fits)
    for index in ("saifi", "saidi"):
        for way in ("observed", "modelled", "calibrated"):
            result[f"{index}_{way}"] = root_mean_square(fit[f"{index}_{way}"] - later[fit["feeder"]][index] for fit in fits)
    print(json.dumps(result))


main()
