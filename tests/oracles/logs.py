"""Sets rel-scada without a network, and rel-poll, beside slow, literal readings of their manuals.

Usage: logs.py devices|counts|live|polls CASES. Each case is seeded.
"""

import collections
import datetime
import json
import random
import statistics
import subprocess
import sys

EPOCH = datetime.datetime(2001, 1, 1)


def run(command, records):
    text = "".join(json.dumps(record) + "\n" for record in records)
    result = subprocess.run(command.split(), input=text, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def of_type(records, name):
    return [record for record in records if record["type"] == name]


def stamp(second):
    return (EPOCH + datetime.timedelta(seconds=second)).isoformat()


def seconds(text):
    return text and (datetime.datetime.fromisoformat(text) - EPOCH).total_seconds()


def random_tree(rng):
    """Each device's path up to its substation, itself first, and its own customers."""
    paths, own = {}, {}
    for i in range(rng.randint(1, 12)):
        above = paths[rng.choice(list(paths))] if paths and rng.random() < 0.8 else []
        paths[f"d{i}"] = [f"d{i}"] + above
        own[f"d{i}"] = rng.choice([0, 1, 1]) * rng.randint(1, 99) + (i == 0)
    return paths, own


def as_sheet(rng, paths, own):
    sheet = []
    for name, path in paths.items():
        total = sum(own[other] for other in paths if name in paths[other])
        parent = {"parent": path[1]} if path[1:] else {}
        sheet.append({"type": "device", "id": name, "customers": total, "kw": 2 * total, **parent})
    rng.shuffle(sheet)
    return sheet


def as_network(paths, own, sectors=False):
    network = [{"type": "source", "node": "bus"}]
    for i, (name, path) in enumerate(paths.items()):
        ends = {"from": (path + ["bus"])[1], "to": name}
        network.append({"type": "switch", "id": name, "kind": "fuse", **ends})
        load = {"type": "load", "node": name, "customers": own[name], "kw": 2 * own[name]}
        network += [{**load, "sector": "ab"[i % 2]} if sectors else load] * (own[name] > 0)
    return network


def random_log(rng, names):
    """Readings as (second, device, is open), some of them repeats."""
    is_open, log, now = dict.fromkeys(names, False), [], 0
    for _ in range(80):
        now += rng.choice([0, 1, 2, 100, 200, 300, 2000, 9000])
        opened = [name for name in names if is_open[name]]
        name = rng.choice(opened if opened and rng.random() < 0.6 else names)
        is_open[name] ^= rng.random() < 0.9
        log.append((now, name, is_open[name]))
    return log


def as_operations(log):
    return [{"time": stamp(t), "switch": name, "state": "open" if o else "closed"} for t, name, o in log]


def debounced(log, least):
    state, changes = collections.defaultdict(bool), []
    for second, name, is_open in log:
        if state[name] != is_open:
            state[name] = is_open
            changes.append((second, name, is_open))
    return [
        change
        for i, change in enumerate(changes)
        if not any(later[1] == change[1] and later[0] - change[0] < least for later in changes[i + 1 :])
    ]


def wanted_events(log, paths, own):
    """Customers by (start, end, operations), following each device's own customers in turn."""
    wanted = collections.Counter()
    for name, path in paths.items():
        opened, breaks = set(), []
        for second, device, is_open in (reading for reading in log if reading[1] in path):
            was_out = bool(opened)
            (opened.add if is_open else opened.discard)(device)
            if opened and not was_out:
                breaks.append([second, None])
            elif was_out and not opened:
                breaks[-1][1] = second
        while breaks:
            start = breaks[0][0]
            within = [each for each in breaks if each[0] <= start + 300]
            breaks, end = breaks[len(within) :], within[-1][1]
            wanted[start, end, len(within) if end is not None and end <= start + 300 else None] += own[name]
    return +wanted


def got_events(records):
    got = collections.Counter()
    for row in of_type(records, "outage"):
        got[seconds(row["start"]), seconds(row.get("end")), row.get("operations")] += row["customers"]
    return got


def results(records):
    kept = [record for record in records if record["type"] != "finding"]
    # Devices that open at one instant share a row, which may be named after any of them.
    return sorted(json.dumps({**record, "id": 0, "switch": 0}) for record in kept)


def check_devices(rng):
    paths, own = random_tree(rng)
    log, least = random_log(rng, list(paths)), rng.choice([0, 0, 2, 150])
    command = f"rel-scada --debounce {least}"
    got = run(command, as_sheet(rng, paths, own) + as_operations(log))
    assert results(got) == results(run(command, as_network(paths, own) + as_operations(log)))
    assert got_events(got) == wanted_events(debounced(log, least), paths, own)
    assert of_type(got, "served")[0]["customers"] == sum(own.values())


def check_counts(rng):
    own = {f"d{i}": rng.randint(1, 99) for i in range(rng.randint(1, 6))}
    log, least = random_log(rng, list(own)), rng.choice([0, 0, 2, 150])
    log.append((log[-1][0] + 9000, "d0", True))
    paths = {name: [name] for name in own}
    counted = [{**each, "customers": own[each["switch"]]} for each in as_operations(log)]
    got = run(f"rel-scada --debounce {least}", counted)
    assert got_events(got) == wanted_events(debounced(log, least), paths, own)
    got = run(f"rel-scada --meters --sampled --sorted --debounce {least}", as_operations(log))
    assert got_events(got) == wanted_events(debounced(log, least), paths, dict.fromkeys(own, 1))


def sums(days):
    return [(day["date"], day["ci"], round(day["cmi"], 6)) for day in of_type(days, "day")]


def check_live(rng):
    """Wherever a log has got to, the watch shows what a run over it so far would."""
    paths, own = random_tree(rng)
    log = as_operations(random_log(rng, list(paths))[: rng.randint(1, 80)])
    ahead, options = rng.choice([(as_network(paths, own, sectors=True), ""), ([], "--meters")])
    scada = f"rel-scada {options} --debounce {rng.choice([0, 2])}"
    live = run("rel-daily", run("rel-daily --live --served 5000", of_outages(run(f"{scada} --live", ahead + log))))
    whole = run(f"rel-daily --served 5000 --as-of {log[-1]['time']}", of_outages(run(scada, ahead + log)))
    assert [day for day in sums(live) if day[1]] == [day for day in sums(whole) if day[1]]


def of_outages(records):
    return of_type(records, "outage") + of_type(records, "coverage")


def check_polls(rng):
    """Customer k of an area is out while the count is at least k, which is last out, first back."""
    least, lowest = rng.choice([1, 3]), rng.choice([0, 1])
    polls = {}
    for area in "abc":
        minutes = [0, 3 * least] + rng.sample(range(6 * least, 90, least), rng.randint(0, 15))
        polls[area] = [(minute, rng.randint(lowest, 6)) for minute in sorted(minutes)]
    gaps = [b[0] - a[0] for own in polls.values() for a, b in zip(own, own[1:])]
    has_zero = any(count == 0 for own in polls.values() for _, count in own)
    asked = rng.choice([None, "zero", "hold"])
    rule = asked or ("hold" if has_zero or any(gap % min(gaps) for gap in gaps) else "zero")
    wanted = collections.Counter()
    for area, own in polls.items():
        ends = [minute for minute, _ in own[1:]] + [own[-1][0] + statistics.median(gaps)]
        for k in range(1, 7):
            spells = []
            for (minute, count), end in zip(own, ends):
                end = minute + min(gaps) if rule == "zero" else end
                if count >= k and spells and spells[-1][1] == minute:
                    spells[-1][1] = end
                elif count >= k:
                    spells.append([minute, end])
            wanted.update((area, 60 * start, 60 * end) for start, end in spells)
    rows = [{"time": stamp(60 * m), "area": area, "customers": n} for area in polls for m, n in polls[area]]
    command = f"rel-poll --missing {asked}" if asked else "rel-poll"
    shuffled = rng.sample(rows + rows[:5], len(rows) + 5)
    for output in (run(command, shuffled), run(f"{command} --sorted", rows)):
        got = collections.Counter()
        for row in of_type(output, "outage"):
            got[row["area"], seconds(row["start"]), seconds(row["end"])] += row["customers"]
        assert got == wanted, (got, wanted)


def main():
    checks = {"devices": check_devices, "counts": check_counts, "live": check_live, "polls": check_polls}
    for seed in range(int(sys.argv[2])):
        try:
            checks[sys.argv[1]](random.Random(seed))
        except AssertionError:
            print(f"seed {seed}", file=sys.stderr)
            raise


main()
