"""Each line's cascade with SciPy, factorising anew at each stage: the peer of rel-cascade.

Usage: cascade_scipy.py GRID BLACKOUTS STEP [MARGIN]

Runs every STEP-th line of a connected grid under slack dispatch, fails unless it agrees with the
BLACKOUTS of rel-cascade --each-line, and prints the seconds of processor time for one stage.
"""

import json
import sys
import time

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu


def records(path, kind):
    with open(path, encoding="utf-8") as file:
        return [record for record in map(json.loads, file) if record["type"] == kind]


def column(rows, name, otherwise=None):
    return np.array([row.get(name, otherwise) for row in rows], dtype=float)


class Grid:
    def __init__(self, path):
        buses, units, lines = (records(path, kind) for kind in ("bus", "generator", "line"))
        number = {bus["id"]: i for i, bus in enumerate(buses)}
        self.size = len(buses)
        self.ids = [line["id"] for line in lines]
        self.tail = np.array([number[line["from"]] for line in lines])
        self.head = np.array([number[line["to"]] for line in lines])
        reactance = column(lines, "reactance_pu") * column(lines, "tap", 1)
        self.susceptance = column(lines, "base_mva", 100) / reactance
        self.shift = self.susceptance * np.radians(column(lines, "shift_deg", 0))
        self.rating = column(lines, "rating_mw", np.inf)

        demand, output = column(buses, "demand_mw"), column(units, "mw")
        at = np.array([number[unit["bus"]] for unit in units])
        slack = next(i for i, bus in enumerate(at) if buses[bus]["kind"] == "reference")
        output[slack] += demand.sum() - output.sum()
        sources = np.flatnonzero(demand < 0)
        self.demand = np.maximum(demand, 0) + self.by_bus(at, np.maximum(-output, 0))
        self.at = np.concatenate([at, sources])
        self.output = np.concatenate([np.maximum(output, 0), -demand[sources]])
        most = np.concatenate([column(units, "max_mw"), -demand[sources]])
        self.most = np.maximum(most, self.output)

    def by_bus(self, buses, amounts):
        return np.bincount(buses, amounts, self.size)

    def flows(self, carrying, unknown, injection):
        """Solves for the angles of the unknown buses; the others are at 0."""
        tail, head = self.tail[carrying], self.head[carrying]
        b, shift = self.susceptance[carrying], self.shift[carrying]
        right = injection + self.by_bus(tail, shift) - self.by_bus(head, shift)
        rows, columns = np.concatenate([tail, head, tail, head]), np.concatenate([tail, head, head, tail])
        kept, place = unknown[rows] & unknown[columns], np.cumsum(unknown) - 1
        angle, size = np.zeros(self.size), unknown.sum()
        if size:
            entries = np.concatenate([b, b, -b, -b])[kept], (place[rows[kept]], place[columns[kept]])
            angle[unknown] = splu(coo_matrix(entries, (size, size)).tocsc()).solve(right[unknown])
        flow = np.zeros(len(carrying))
        flow[carrying] = b * (angle[tail] - angle[head]) - shift
        return flow

    def settle(self, serving, output):
        ends = self.tail[serving], self.head[serving]
        graph = coo_matrix((np.ones(len(ends[0])), ends), (self.size, self.size))
        count, island = connected_components(graph, directed=False)
        own = island[self.at]
        demand = np.bincount(island, self.demand, count)
        now, most = np.bincount(own, output, count), np.bincount(own, self.most, count)
        with np.errstate(divide="ignore", invalid="ignore"):
            raised = output + (self.most - output) * ((demand - now) / (most - now))[own]
            lowered = output * np.where(demand > 0, demand / now, 0)[own]
            served = np.where(demand > most, most / demand, 1)
        output = np.where((demand >= most)[own], self.most, np.where((now < demand)[own], raised, lowered))
        live = ((demand > 0) & (most > 0))[island]
        unknown = live.copy()
        unknown[np.unique(island, return_index=True)[1]] = False
        injection = self.by_bus(self.at, output) - self.demand * served[island]
        flow = self.flows(serving & live[self.tail], unknown, injection)
        return flow, output, np.maximum(demand - most, 0).sum()


def cascade(grid, capacity, heat, output, line):
    serving, tripped = np.ones(len(heat), bool), []
    while True:
        serving[line] = False
        flow, output, shed = grid.settle(serving, output)
        over = np.flatnonzero(np.abs(flow) > capacity + 1e-6)
        if not len(over):
            return shed, tripped
        size, start, limit = np.abs(flow[over]), np.sign(flow[over]) * heat[over], capacity[over]
        with np.errstate(divide="ignore"):
            score = np.where(start >= limit - 1e-6, 1, (size - limit) / (size - start))
        line = over[np.argmax(score >= score.max() - 1e-9)]
        tripped.append(grid.ids[line])
        heat = flow + score.max() * (heat - flow)


def main():
    grid, blackouts = Grid(sys.argv[1]), records(sys.argv[2], "blackout")
    flow, output, _ = grid.settle(np.ones(len(grid.ids), bool), grid.output)
    capacity = (1 + float(sys.argv[4])) * np.abs(flow) if len(sys.argv) > 4 else grid.rating
    stages, start = 0, time.process_time()
    for line in range(0, len(grid.ids), int(sys.argv[3])):
        shed, tripped = cascade(grid, capacity, flow, output, line)
        stages += 1 + len(tripped)
        if tripped != blackouts[line]["tripped"] or abs(shed - blackouts[line]["shed_mw"]) > 1e-5:
            sys.exit(f"line {grid.ids[line]}: SciPy has {shed} MW and {tripped}, not {blackouts[line]}")
    print((time.process_time() - start) / stages)


main()
