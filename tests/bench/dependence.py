"""False breaches and the coverage of confidence intervals, on days like those of a real series.

usage: dependence.py breaches SEED AREAS < days    the series' years in random order
       dependence.py coverage SEED AREAS < days    log-normal days with its autocorrelation

Both write day records for AREAS made-up networks. `coverage` also writes their true 2.5 beta
threshold to the file `truth`.
"""

import collections
import datetime
import json
import math
import random
import statistics
import sys

FIRST_YEAR = 2001
REFERENCE_YEARS = 5
ASSESSED_YEARS = 5


def dates_of(year):
    first = datetime.date(year, 1, 1)
    count = (datetime.date(year + 1, 1, 1) - first).days
    return [str(first + datetime.timedelta(day)) for day in range(count)]


def saidi_of(day):
    return day["cmi"] / day["served"]


def write_day(area, date, figures):
    print(f'{{"type":"day","area":"{area}","date":"{date}",{figures}}}')


def shuffled_years(days, areas):
    """Each network is ten whole years of the series, drawn without replacement."""
    years = collections.defaultdict(list)
    for day in days:
        saifi = day["ci"] / day["served"]
        years[day["date"][:4]].append(f'"saidi":{saidi_of(day):.6g},"saifi":{saifi:.6g}')
    whole = [year for year in years.values() if len(year) >= 365]
    calendar = [dates_of(FIRST_YEAR + place) for place in range(REFERENCE_YEARS + ASSESSED_YEARS)]
    for area in range(areas):
        for dates, year in zip(calendar, random.sample(whole, len(calendar))):
            for number, date in enumerate(dates):
                write_day(area, date, year[min(number, len(year) - 1)])


def autoregressive(days, areas):
    """The logarithms are AR(1), with the mean, sd and lag-1 autocorrelation of the series'."""
    logs = [math.log(saidi_of(day)) for day in days if day["cmi"] > 0]
    mean, sd = statistics.mean(logs), statistics.stdev(logs)
    r = statistics.correlation(logs[:-1], logs[1:])
    with open("truth", "w", encoding="utf-8") as truth:
        print(math.exp(mean + 2.5 * sd), r, file=truth)
    dates = [date for place in range(REFERENCE_YEARS) for date in dates_of(FIRST_YEAR + place)]
    for area in range(areas):
        z = random.gauss(0, 1)
        for date in dates:
            z = r * z + math.sqrt(1 - r * r) * random.gauss(0, 1)
            write_day(area, date, f'"saidi":{math.exp(mean + sd * z):.6g}')


def main():
    job, seed, areas = sys.argv[1:]
    random.seed(int(seed))
    days = [day for day in map(json.loads, sys.stdin) if day["type"] == "day"]
    {"breaches": shuffled_years, "coverage": autoregressive}[job](days, int(areas))


main()
