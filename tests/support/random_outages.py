"""random_outages.py SEED COUNT: made-up outages with every field that feeds a sum, in no order."""

import datetime
import json
import random
import sys

draw = random.Random(int(sys.argv[1]))
for number in range(int(sys.argv[2])):
    start = datetime.datetime(2023, 11, 1) + datetime.timedelta(seconds=draw.randrange(120 * 86400))
    seconds = draw.choice([1, 40, 300, 301, 14400, draw.randrange(90000), draw.randrange(9000)])
    row = {"id": f"n{number}", "start": start.isoformat(), "customers": draw.randrange(1, 900)}
    form = draw.randrange(3)
    if form == 0:
        row["minutes"] = round(seconds / 60, 2)
    else:
        row["end"] = (start + datetime.timedelta(seconds=seconds)).isoformat()
    row.update(
        district=draw.choice("NSE"),
        cause=draw.choice(["tree", "animal", "wind", None]),
        planned=draw.random() < 0.2,
        supply=draw.random() < 0.1,
        voltage=draw.choice(["lv", "mv", "hv"]),
        kva=draw.randrange(1, 5000),
        mwh=draw.randrange(1, 900),
        substations=draw.randrange(9),
        cost=round(draw.uniform(0, 5000), 2),
        customer=f"c{draw.randrange(150)}",
    )
    print(json.dumps(row))
