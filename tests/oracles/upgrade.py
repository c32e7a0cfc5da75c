"""Sets rel-upgrade beside trying every set, on small random networks.

Usage: upgrade.py budget|value|place|exchanges CASES. Each set is built here, record by record, and
judged by rel-feeder, which network.py checks in its turn.
"""

import itertools
import math
import random
import sys

from network import PRICES, add_loops, limit_one_tie, of_type, parts, random_network, reach, run, sources, unchanged

FIELDS = {"saifi": "saifi", "saidi": "saidi", "ens": "ens_kwh", "cost": "cost"}
PRICE_RECORDS = [{"type": "price", "kind": k, "per_kw": a, "per_kwh": b} for k, (a, b) in PRICES.items()]
ANNUITY = sum(1.05**-year for year in range(1, 41))


def closed_parts(network):
    return [part for part in parts(network) if not part.get("open")]


def side_by_side(network, part):
    """The part and, if it is a section, the sections in parallel with it."""
    ends = {part["from"], part["to"]}
    alike = [each for each in of_type(network, "section") if {each["from"], each["to"]} == ends]
    return alike if part["type"] == "section" else [part]


def upstream_node(network, part):
    """None unless the part, with those in parallel, is the only way to its other end."""
    group = side_by_side(network, part)
    fed = reach(sources(network), [each for each in closed_parts(network) if each not in group])
    ends = [end for end in (part["from"], part["to"]) if end in fed]
    return ends[0] if len(ends) == 1 else None


def sites(network):
    sections = of_type(network, "section")
    return [each for each in sections if upstream_node(network, each) and side_by_side(network, each)[0] is each]


def built(network, chosen):
    network = [dict(record) for record in network]
    by_id = {part["id"]: part for part in parts(network)}
    for each in chosen:
        settings = {key: each[key] for key in ("switch_h", "success", "capacity_kw") if key in each}
        if each["kind"] == "remote":
            by_id[each["switch"]].update(settings)
        elif each["kind"] == "rates":
            section = by_id[each["section"]]
            for field in {"failures_per_year", "fast_per_year"} & set(section):
                section[field] *= each["factor"]
            section["repair_h"] = each["repair_h"]
        elif each["kind"] == "tie":
            ends = {"from": each["from"], "to": each["to"]}
            network.append({"type": "switch", "id": each["id"], "kind": "disconnector", "open": True, **ends, **settings})
        else:
            node = upstream_node(network, by_id[each["section"]])
            for section in side_by_side(network, by_id[each["section"]]):
                section["from" if section["from"] == node else "to"] = each["id"]
            network.append({"type": "switch", "id": each["id"], "kind": each["kind"], "from": node, "to": each["id"], **settings})
    return network


def forecast(network):
    return of_type(run("rel-feeder", PRICE_RECORDS + network), "forecast")[0]


def random_candidate(rng, network, number):
    kind = rng.choice(["recloser", "fuse", "disconnector", "remote", "tie", "rates"])
    candidate = {"type": "candidate", "id": f"c{number}", "kind": kind, "investment": rng.randint(1, 9) * 4000}
    switches = [each for each in of_type(network, "switch") if each.get("open") or upstream_node(network, each)]
    if kind == "remote" and switches:
        return {**candidate, "switch": rng.choice(switches)["id"], "switch_h": 0.05}
    if kind == "tie":
        ends = rng.sample(sorted({part[end] for part in parts(network) for end in ("from", "to")}), 2)
        limit = {"capacity_kw": rng.random() * 300} if rng.random() < 0.3 else {}
        return {**candidate, "from": ends[0], "to": ends[1], "switch_h": 0.5, "success": rng.choice([1, 0.8]), **limit}
    if kind in ("rates", "remote") or not sites(network):
        section = rng.choice(of_type(network, "section"))["id"]
        return {**candidate, "kind": "rates", "section": section, "factor": rng.random(), "repair_h": rng.choice([2, 9])}
    chance = {} if kind == "disconnector" else {"success": rng.choice([1, 0.9])}
    return {**candidate, "section": rng.choice(sites(network))["id"], "switch_h": rng.choice([0.05, 1]), **chance}


def can_go_together(chosen):
    places = [(each["kind"] == "rates", each.get("section") or each.get("switch") or each["id"]) for each in chosen]
    return len(set(places)) == len(places)


def every_set(candidates, most):
    sets = (chosen for size in range(most + 1) for chosen in itertools.combinations(candidates, size))
    return filter(can_go_together, sets)


def spent(chosen):
    return sum(each["investment"] for each in chosen)


def upgrade(records, *options):
    """The summary, once the upgraded network is seen to have its figures."""
    output = run(["rel-upgrade", *map(str, options)], PRICE_RECORDS + records)
    summary, again = of_type(output, "upgrade_summary")[0], forecast(output)
    for field in FIELDS.values():
        assert math.isclose(summary[field], again[field], rel_tol=1e-9, abs_tol=1e-9), (summary, again)
    return summary


def random_study(rng):
    network = rng.choice([unchanged, add_loops, limit_one_tie])(rng, random_network(rng, True), True)
    return network, [random_candidate(rng, network, number) for number in range(6)]


def assert_best(summary, got, best, method="exact"):
    assert summary["method"] == method and math.isclose(got, best, rel_tol=1e-9, abs_tol=1e-6), (summary, best)


def padding(network):
    """So many free candidates without effect that no program could try every set."""
    fed = reach(sources(network), closed_parts(network))
    node = next(each["from"] for each in of_type(network, "section") if each["from"] in fed)
    for i in range(26):
        yield {"type": "section", "id": f"stub{i}", "from": node, "to": f"stub{i}", "failures_per_year": 0}
        yield {"type": "candidate", "kind": "rates", "section": f"stub{i}", "factor": 0.5, "investment": 0}


def check_budget(rng, method="exact"):
    network, candidates = random_study(rng)
    objective, budget = rng.choice(list(FIELDS)), rng.randint(5, 16) * 4000
    fitting = [chosen for chosen in every_set(candidates, 6) if spent(chosen) <= budget]
    best = min(forecast(built(network, chosen))[FIELDS[objective]] for chosen in fitting)
    extra = list(padding(network)) if method == "exchanges" else []
    summary = upgrade(network + candidates + extra, "--budget", budget, "--minimize", objective)
    assert summary["spent"] <= budget
    assert_best(summary, summary[FIELDS[objective]], best, method)


def check_value(rng):
    network, candidates = random_study(rng)
    totals = [spent(chosen) + ANNUITY * forecast(built(network, chosen))["cost"] for chosen in every_set(candidates, 6)]
    summary = upgrade(network + candidates)
    assert_best(summary, summary["net_present_value"], totals[0] - min(totals))


def check_place(rng):
    """Half of the networks have no switching or planned work, and so go by the tree."""
    network = rng.choice([unchanged, add_loops])(rng, random_network(rng, True), True)
    kind, objective = rng.choice(["recloser", "fuse", "disconnector"]), rng.choice(list(FIELDS))
    if rng.random() < 0.5:
        left_out = ("switch_h", "planned_per_year", "planned_h")
        network = [{key: value for key, value in each.items() if key not in left_out} for each in network]
    timed = {"switch_h": 0.5} if kind == "disconnector" or rng.random() < 0.2 else {}
    devices = [{"id": "new" + each["id"], "kind": kind, "section": each["id"], **timed} for each in sites(network)]
    count = 2 if len(devices) > 7 else 3
    best = min(forecast(built(network, chosen))[FIELDS[objective]] for chosen in every_set(devices, count))
    summary = upgrade(network, "--place", kind, "--count", count, "--minimize", objective, *(["--switch-h", 0.5] if timed else []))
    assert summary["candidates"] == len(devices), summary
    assert_best(summary, summary[FIELDS[objective]], best)


def main():
    check, *more = {
        "budget": [check_budget],
        "exchanges": [check_budget, "exchanges"],
        "value": [check_value],
        "place": [check_place],
    }[sys.argv[1]]
    for seed in range(int(sys.argv[2])):
        try:
            check(random.Random(seed), *more)
        except AssertionError as error:
            sys.exit(f"seed {seed}: {error}")


main()
