"""Sets rel-scada, rel-feeder and rel-restore beside slow, literal readings of their manuals.

Usage: network.py CHECK CASES, for a check named in main.
Each case is a seeded random network. Nothing here is clever: supply is a search from the sources
over nodes, and chances are sums over every outcome.
"""

import collections
import datetime
import itertools
import json
import math
import random
import subprocess
import sys

EPOCH = datetime.datetime(2001, 1, 1)
PRICES = {"unplanned": (1.1, 11), "planned": (0.5, 6.8), "fast": (0.55, 0), "delayed": (1.3, 0)}


def run(program, records):
    text = "".join(json.dumps(record) + "\n" for record in records)
    result = subprocess.run(program, input=text, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def of_type(records, name):
    return [record for record in records if record["type"] == name]


def random_network(rng, chances):
    """A radial network with ties, some by way of an unfed section. Parts point either way."""
    nodes = [f"s{i}" for i in range(rng.randint(1, 2))]
    records = [{"type": "source", "node": node} for node in nodes]

    def join(part, a, b, **fields):
        ends = dict(zip(("from", "to"), rng.sample([a, b], 2)))
        records.append({"type": part, "id": f"p{len(records)}", **ends, **fields})

    def switch(a, b, **fields):
        if rng.random() < 0.8:
            fields["switch_h"] = rng.choice([0.05, 0.5, 1, 3])
        if chances and rng.random() < 0.5:
            fields["success"] = rng.choice([0, 0.3, 0.9])
        kind = rng.choice(["breaker", "recloser", "fuse"] + ["disconnector"] * 4)
        join("switch", a, b, kind=kind, **fields)

    def section(a, b):
        rates = {"failures_per_year": rng.random(), "repair_h": rng.choice([0.75, 2, 8])}
        if chances:
            rates.update(fast_per_year=rng.random(), planned_per_year=rng.random(), planned_h=2.5)
        join("section", a, b, **rates)

    for i in range(rng.randint(4, 22)):
        (section if i % 2 else switch)(rng.choice(nodes[-4:] + nodes[:1]), f"n{i}")
        nodes.append(f"n{i}")
    for i in range(rng.randint(0, 4)):
        a, b = rng.sample(nodes, 2)
        if rng.random() < 0.25:
            switch(a, f"x{i}", open=True)
            section(f"x{i}", f"y{i}")
            a = f"y{i}"
        switch(a, b, open=True)
    for i, node in enumerate(rng.choices(nodes, k=10)):
        demand = {"customers": rng.randint(1, 99), "kw": rng.randint(1, 99)}
        records.append({"type": "load", "id": f"l{i}", "node": node, "sector": f"l{i}", **demand})
    rng.shuffle(records)
    return records


def add_load(network, node, **demand):
    network.append({"type": "load", "id": node, "node": node, "sector": node, "customers": 1, "kw": 1, **demand})


def add_loops(rng, network, chances):
    """Closes loops within protection zones, and doubles a section. A load at every node keeps the
    longer loops from being branches in parallel."""
    for node in reach(sources(network), [part for part in parts(network) if not part.get("open")]):
        add_load(network, node)
    for i in range(4):
        closed = [part for part in parts(network) if not part.get("open")]
        plain = [part for part in closed if part.get("kind", "disconnector") == "disconnector"]
        a = rng.choice(list(reach(sources(network), closed)))
        b = rng.choice(list(reach([a], plain)))
        part = {"type": "switch", "kind": "disconnector", "switch_h": rng.choice([0.05, 0.5, 1, 3])}
        if i == 3:
            part = dict(rng.choice(of_type(network, "section")))
            a, b = part["to"], part["from"]
        elif any({a, b} == {each["from"], each["to"]} for each in closed):
            continue
        if a != b:
            network.append({**part, "id": f"loop{i}", "from": a, "to": b})
    return network


def limit_one_tie(rng, network, chances):
    """Leaves one tie, with a capacity, to a source of its own. No two demands are alike."""
    closed = [part for part in parts(network) if not part.get("open")]
    fed = list(reach(sources(network), closed))
    network = [each for each in network if each.get("from", fed[0]) in fed and not each.get("open")]
    for node in fed:
        add_load(network, node, peak_kw=rng.random() * 50)
    tie = {"type": "switch", "id": "tie", "from": "other", "to": rng.choice(fed[2:]), "kind": "disconnector"}
    tie.update(open=True, switch_h=rng.choice([0.05, 0.5, 1]), capacity_kw=rng.random() * 400)
    return network + [{"type": "source", "node": "other"}, {**tie, "success": rng.choice([1, 0.7]) if chances else 1}]


def parts(network):
    return of_type(network, "switch") + of_type(network, "section")


def sources(network):
    return [source["node"] for source in of_type(network, "source")]


def reach(starts, edges, barred=()):
    """Each node that can be reached, with the edges on the way there."""
    paths = {node: [] for node in starts if node not in barred}
    queue = list(paths)
    for node in queue:
        for edge in edges:
            for near, far in ((edge["from"], edge["to"]), (edge["to"], edge["from"])):
                if near == node and far not in paths and far not in barred:
                    paths[far] = paths[node] + [edge]
                    queue.append(far)
    return paths


def seconds(text):
    return (datetime.datetime.fromisoformat(text) - EPOCH).total_seconds()


def events_of(breaks):
    """From a load's breaks in supply, as [from, to or None], to (start, end, operations)."""
    while breaks:
        start = breaks[0][0]
        within = [each for each in breaks if each[0] <= start + 300]
        breaks = breaks[len(within) :]
        end = within[-1][1]
        yield start, end, len(within) if end is not None and end <= start + 300 else None


def check_scada(rng):
    network = random_network(rng, chances=False)
    switches, loads = of_type(network, "switch"), of_type(network, "load")
    is_open = {part["id"]: part.get("open", False) for part in parts(network)}
    breaks = {load["id"]: [] for load in loads}
    log, now = [], 0
    for _ in range(120):
        now += rng.choice([0, 1, 100, 200, 300, 2000])
        opened = [each for each in switches if is_open[each["id"]]]
        name = rng.choice(opened if opened and rng.random() < 0.55 else switches)["id"]
        is_open[name] ^= rng.random() < 0.95
        time = (EPOCH + datetime.timedelta(seconds=now)).isoformat()
        log.append({"time": time, "switch": name, "state": "open" if is_open[name] else "closed"})
        live = reach(sources(network), [part for part in parts(network) if not is_open[part["id"]]])
        for load in loads:
            own = breaks[load["id"]]
            was_live = not own or own[-1][1] is not None
            if was_live and load["node"] not in live:
                own.append([now, None])
            elif not was_live and load["node"] in live:
                own[-1][1] = now
    wanted = [(name, *event) for name, own in breaks.items() for event in events_of(own)]
    for order in (log, log[::-1]):
        got = [
            (row["sector"], seconds(row["start"]), row.get("end") and seconds(row["end"]), row.get("operations"))
            for row in of_type(run("rel-scada", network + order), "outage")
        ]
        assert collections.Counter(got) == collections.Counter(wanted), (got, wanted)


def trips(network, section, kinds):
    """Yields (chance, the device that opens or None for the source, the nodes that go dead)."""
    paths = reach(sources(network), [part for part in parts(network) if not part.get("open")])
    if section["from"] not in paths:
        return
    left = 1
    for device in paths[section["from"]][::-1]:
        if device.get("kind") in kinds:
            dead = {node for node, path in paths.items() if device in path}
            yield left * device.get("success", 1), device, dead
            left *= 1 - device.get("success", 1)
    yield left, None, set(reach([section["from"]], [p for p in parts(network) if not p.get("open")]))


def live_after(network, section, device, ties, hours):
    closed = [part for part in parts(network) if not part.get("open")]
    stuck = [part for part in closed if part is not device and part.get("switch_h", math.inf) > hours]
    usable = [tie for tie in ties if tie["switch_h"] <= hours]
    dead = reach([section["from"]], stuck)
    live = set(reach(sources(network), closed + [tie for tie in usable if "capacity_kw" not in tie], dead))
    for tie in (tie for tie in usable if "capacity_kw" in tie):
        earlier = [part["switch_h"] for part in parts(network) if part.get("switch_h", hours) < hours < 1e9]
        kept = live_after(network, section, device, ties, max(earlier)) - live if earlier else set()
        live |= picked_up(network, tie, kept, closed, stuck, live | set(dead))
    return live


def picked_up(network, tie, kept, closed, stuck, barred):
    """The nodes that a limited tie has: those that it had, and the nearest groups that fit."""

    def demand(nodes):
        return sum(load.get("peak_kw", load["kw"]) for load in of_type(network, "load") if load["node"] in nodes)

    groups = {
        frozenset(reach([node], stuck)): sum(edge not in stuck for edge in path)
        for node, path in reach([tie["to"]], closed, barred).items()
    }
    for group in sorted(groups, key=lambda group: (groups[group], demand(group - kept))):
        if demand(kept | group) > tie["capacity_kw"]:
            break
        kept = kept | group
    return kept


def tie_cases(network):
    ties = [part for part in parts(network) if part.get("open") and "switch_h" in part]
    odds = [[(tie.get("success", 1), tie), (1 - tie.get("success", 1), None)] for tie in ties]
    for case in itertools.product(*odds):
        if chance := math.prod(p for p, _ in case):
            yield chance, [tie for _, tie in case if tie]


def failure_spells(network, section):
    """Yields (chance, node, hours out)."""
    times = sorted({part["switch_h"] for part in parts(network) if "switch_h" in part})
    for share, device, dead in trips(network, section, ("breaker", "recloser", "fuse")):
        for chance, ties in tie_cases(network) if share else ():
            live = {hours: live_after(network, section, device, ties, hours) for hours in times}
            for node in dead:
                back = [hours for hours in times if node in live[hours]]
                yield share * chance, node, min(back + [section["repair_h"]])


def interruptions(network, section):
    """Yields (times a year, node, hours, kind)."""
    for chance, node, hours in failure_spells(network, section):
        kind = "unplanned" if hours > 5 / 60 else "delayed"
        yield chance * section["failures_per_year"], node, hours, kind
    for share, _, dead in trips(network, section, ("breaker", "recloser")):
        for node in dead:
            yield share * section["fast_per_year"], node, 0, "fast"
    for _, device, dead in itertools.islice(trips(network, section, ("breaker", "recloser", "fuse")), 1):
        for chance, ties in tie_cases(network):
            for node in dead - set(live_after(network, section, device, ties, 1e9)):
                yield chance * section["planned_per_year"], node, section["planned_h"], "planned"


def unchanged(rng, network, chances):
    return network


def check_feeder(rng, change=unchanged):
    network = change(rng, random_network(rng, chances=True), chances=True)
    wanted = collections.Counter()
    for section in of_type(network, "section"):
        for rate, node, hours, kind in interruptions(network, section):
            for load in (load for load in of_type(network, "load") if load["node"] == node):
                sustained = kind.endswith("planned")
                cost = rate * load["kw"] * (PRICES[kind][0] + PRICES[kind][1] * hours)
                wanted[load["id"], "interruptions_per_year"] += rate * sustained
                wanted[load["id"], "momentary_per_year"] += rate * (not sustained)
                wanted[load["id"], "minutes_per_year"] += rate * sustained * hours * 60
                for name in (load["id"], section["id"], None):
                    wanted[name, "cost"] += cost
                    wanted[name, "ens_kwh"] += rate * sustained * hours * load["kw"]
    prices = [{"type": "price", "kind": k, "per_kw": a, "per_kwh": b} for k, (a, b) in PRICES.items()]
    results = run("rel-feeder", prices + network)
    assert len(of_type(results, "load_result")) == len(of_type(network, "load"))
    for result in of_type(results, "forecast") + [each for each in results if "id" in each]:
        for field in {field for _, field in wanted} & set(result):
            got, right = result[field], wanted[result.get("id"), field]
            assert math.isclose(got, right, rel_tol=1e-9, abs_tol=1e-12), (result, field, right)


def check_restore(rng, change=unchanged):
    """Each section fails once, far apart in time, with devices and ties that always work."""
    network = change(rng, random_network(rng, chances=False), chances=False)
    events, wanted = [{"type": "year", "year": 1}], []
    for i, section in enumerate(of_type(network, "section")):
        events.append({"year": 1, "time_h": 24 * i, "section": section["id"]})
        for _, node, hours in failure_spells(network, section):
            loads = [load["id"] for load in of_type(network, "load") if load["node"] == node]
            wanted += [(load, 86400 * i, 86400 * i + round(3600 * hours)) for load in loads]
    rows = of_type(run("rel-restore", network + events), "outage")
    got = [(row["sector"], seconds(row["start"]), seconds(row["end"])) for row in rows]
    assert sorted(got) == sorted(wanted), (sorted(got), sorted(wanted))
    check_storm(rng, network)


def check_storm(rng, network):
    """Among many faults at once, outages begin only at a fault, end, and never overlap."""
    sections = of_type(network, "section")
    times = sorted(rng.randrange(200) / 8 for _ in range(12))
    failures = [{"year": 1, "time_h": time, "section": rng.choice(sections)["id"]} for time in times]
    rows = of_type(run("rel-restore", network + [{"type": "year", "year": 1}] + failures), "outage")
    spans = sorted((row["sector"], seconds(row["start"]), seconds(row["end"])) for row in rows)
    assert all(start / 3600 in times for _, start, _ in spans), spans
    assert all(a[0] != b[0] or a[2] <= b[1] for a, b in zip(spans, spans[1:])), spans
    for failure in failures:
        section = next(each for each in sections if each["id"] == failure["section"])
        start, end = (3600 * (failure["time_h"] + hours) for hours in (0, section["repair_h"]))
        zone = reach([section["from"]], sections)
        for load in (load["id"] for load in of_type(network, "load") if load["node"] in zone):
            assert any(name == load and a <= start and end <= b for name, a, b in spans), failure


def main():
    check, *change = {
        "scada": [check_scada],
        "feeder": [check_feeder],
        "loops": [check_feeder, add_loops],
        "capacity": [check_feeder, limit_one_tie],
        "restore": [check_restore],
        "restore-loops": [check_restore, add_loops],
        "restore-capacity": [check_restore, limit_one_tie],
    }[sys.argv[1]]
    for seed in range(int(sys.argv[2])):
        try:
            check(random.Random(seed), *change)
        except AssertionError as error:
            sys.exit(f"seed {seed}: {error}")


if __name__ == "__main__":
    main()
