"""Events, rolling windows, payments and joins, by the plainest reading of the manual.

storms.py event|window|pay|join ARGUMENT... <outages prints the numbers that the tests compare.
"""

import collections
import datetime
import json
import statistics
import sys
from fractions import Fraction

EPOCH = datetime.datetime(2020, 1, 1)
Outage = collections.namedtuple("Outage", "start end customers row")


def minute(text):
    return Fraction(int((datetime.datetime.fromisoformat(text) - EPOCH).total_seconds()), 60)


def read():
    for row in map(json.loads, sys.stdin):
        start = minute(row["start"])
        end = start + Fraction(str(row["minutes"])) if "minutes" in row else minute(row["end"])
        yield Outage(start, end, row["customers"], row)


def cmi(outages):
    return sum(o.customers * (o.end - o.start) for o in outages)


def sustained(outages):
    return [o for o in outages if o.end - o.start > 5]


def event_figures(outages, faster):
    def out(time):
        return sum(o.customers for o in outages if o.start <= time < o.end)

    def back(time):
        return sum(o.customers for o in outages if o.end <= time)

    ends = sorted(o.end for o in outages)
    ci = back(ends[-1])
    peak_at = max((o.start for o in outages), key=out)
    yield from (len(outages), ci, cmi(outages), out(peak_at))
    for percent in 50, 75, 95:
        yield next(t for t in ends if 100 * back(t) >= percent * ci) - outages[0].start
    yield next(t for t in ends if t > peak_at and 10 * out(t) <= out(peak_at)) - peak_at
    sooner = (o._replace(end=max(o.start, ends[0] + (1 - faster) * (o.end - ends[0]))) for o in outages)
    yield cmi(outages) - cmi(sooner)


def event(outages, limit, gap, faster):
    events = []
    for o in sorted(sustained(outages), key=lambda o: o.start):
        if not events or o.start >= max(min(e.end, e.start + limit) for e in events[-1]) + gap:
            events.append([])
        events[-1].append(o)
    for one in events:
        yield from event_figures(one, faster)


def window(outages, served, slot, length, k):
    """The boundary at the mean + k sd, then SAIDI with major slots excluded, and capped."""
    first = min(o.start for o in outages) // 1440 * 1440
    last = max(o.start for o in outages) // 1440 * 1440 + 1440
    values = [0.0] * ((last - first) // slot)
    for o in sustained(outages):
        values[(o.start - first) // slot] += float(cmi([o]) / served)
    n = int(length)
    sums = [sum(values[j : j + n]) for j in range(len(values) - n + 1)]
    boundary = statistics.mean(sums) + k * statistics.stdev(sums)
    major = {i for j, total in enumerate(sums) if total > boundary for i in range(j, j + n)}
    yield boundary
    yield sum(v for i, v in enumerate(values) if i not in major)
    yield sum(min(v, boundary / n) if i in major else v for i, v in enumerate(values))


def pay(outages):
    """Each year's customers and amount under the schedules of tests/programs/pay.bats."""
    accounts = collections.defaultdict(list)
    for o in outages:
        accounts[o.row["start"][:4], o.row["customer"]].append((o.end - o.start) / 60)
    years = collections.defaultdict(list)
    for (year, _), lengths in sorted(accounts.items()):
        hours = [h for h in lengths if h * 60 > 5]
        each = (min(70, 30 + 10 * ((h - 12) // 2)) if h > 12 else 20 if h >= 4 else 0 for h in hours)
        owed = min(100, sum(each)) + 7 * (sum(hours) > 20) + 5 * (len(hours) > 2)
        years[year].append(owed + 3 * (len(lengths) - len(hours) >= 2))
    for amounts in years.values():
        yield from (sum(a > 0 for a in amounts), sum(amounts))


def join(outages, apart):
    """The number of outages after joining, and their minutes."""
    runs = collections.defaultdict(list)
    for o in sorted(outages, key=lambda o: o.start):
        own = runs[o.row["customer"], o.row["planned"]]
        if own and o.start - own[-1][1] < apart:
            own[-1][1] = max(own[-1][1], o.end)
        else:
            own.append([o.start, o.end])
    yield sum(map(len, runs.values()))
    yield sum(end - start for own in runs.values() for start, end in own)


job = {"event": event, "window": window, "pay": pay, "join": join}[sys.argv[1]]
print(*map(float, job(list(read()), *map(Fraction, sys.argv[2:]))))
