"""Works out examples/finland from its files by the thesis's equations 2.5, 2.6 and 5.2.

Prints each year's eight indices and cost, and then each assessed year's incentive."""

import calendar
import csv
import sys
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo


def rows(name, delimiter=","):
    with open(Path(sys.argv[1], f"synthetic-{name}.csv"), encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def instant(text):
    time = datetime.strptime(text, "%d.%m.%Y %H:%M:%S")
    return time.replace(tzinfo=ZoneInfo("Europe/Helsinki")).timestamp()


def indices(outages, total_mwh):
    hours, count = {"fault": 0, "planned": 0}, {"fault": 0, "planned": 0, "delayed": 0, "fast": 0}
    for outage in outages:
        seconds = instant(outage["End"]) - instant(outage["Start"])
        weight = float(outage["Annual MWh"].replace(",", ".")) / total_mwh
        if outage["Class"] == "reclosing":
            count["fast" if seconds <= 2 else "delayed"] += weight
        else:
            count[outage["Class"]] += weight
            hours[outage["Class"]] += weight * seconds / 3600
    return hours, count


level = {int(row["year"]): float(row["value"]) for row in rows("price-index")}
real_cost = {}
for served in rows("served"):
    year, mwh = int(served["from"][:4]), float(served["mwh"])
    of_year = [row for row in rows("export", ";") if int(row["Start"][6:10]) == year]
    t, k = indices(of_year, mwh)
    per_kw = 11 * t["fault"] + 1.1 * k["fault"] + 6.8 * t["planned"] + 0.5 * k["planned"]
    per_kw += 1.1 * k["delayed"] + 0.55 * k["fast"]
    real_cost[year] = per_kw * mwh * 1000 / (8784 if calendar.isleap(year) else 8760)
    faults = [row["Voltage"] for row in of_year if row["Class"] == "fault"]
    print(60 * t["fault"], k["fault"], 60 * t["planned"], k["planned"], k["delayed"], k["fast"])
    print(faults.count("lv"), faults.count("mv"), real_cost[year] * level[year] / level[2005])

reference = sum(real_cost[year] for year in range(2005, 2009)) / 4
for row in rows("income"):
    year, limit = int(row["year"]), float(row["allowed income"]) / 10
    half = (reference - real_cost[year]) * level[year] / level[2005] / 2
    print(max(-limit, min(limit, half)))
