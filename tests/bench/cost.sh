#!/usr/bin/env bash
# rel-cost beside Miller, each adding the same cost to every outage and writing it out again.
# shellcheck source=tests/bench/common.bash
source "${BASH_SOURCE[0]%/*}/common.bash"

rows=${ROWS:-2000000}
rel-synth --rows "$rows" -o outages.ndjson
rel-synth --rows $((rows / 10)) -o fewer.ndjson
cp "$ROOT/examples/finland-prices.ndjson" prices.ndjson

cat >cost.mlr <<'END'
seconds = strptime($end, "%Y-%m-%dT%H:%M:%S") - strptime($start, "%Y-%m-%dT%H:%M:%S");
kw = $mwh * 1000 / (int(substr($start, 0, 3)) % 4 == 0 ? 8784 : 8760);
if (seconds <= 2) {
    $cost = kw * 0.55;
} elif (seconds <= 300) {
    $cost = kw * 1.1;
} elif ($planned) {
    $cost = kw * (0.5 + 6.8 * seconds / 3600);
} else {
    $cost = kw * (1.1 + 11 * seconds / 3600);
}
END

# total FILE: how many costs it has, and their sum.
total() {
    awk -F '"cost": ?' 'NF == 2 { rows++; sum += $2 } END { printf "%d %.9e\n", rows, sum }' "$1"
}

heading "rel-cost: $rows outages priced"
ours='rel-cost --with prices.ndjson outages.ndjson >ours.ndjson'
our_time=$(seconds "$ours")
their_time=$(RUNS=1 seconds 'mlr --jsonl put -f cost.mlr outages.ndjson >miller.ndjson')
if [[ $(total ours.ndjson) != "$(total miller.ndjson)" ]]; then
    echo "the sums differ: $(total ours.ndjson), and Miller's $(total miller.ndjson)" >&2
    exit 1
fi
figure rel-cost "$our_time" s
figure "Miller, with the same total (one run)" "$their_time" s
target "Miller's time over rel-cost's" "$(calc "$their_time / $our_time")" x '>=' 10
figure "memory" "$(megabytes "$ours")" MB
figure "memory for a tenth of the outages" "$(megabytes "${ours/outages/fewer}")" MB
rm outages.ndjson fewer.ndjson ours.ndjson miller.ndjson
