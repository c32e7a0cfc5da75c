#!/usr/bin/env bash
# rel-cost beside Miller, pricing the same outages. The rows give minutes rather than an end, which
# spares Miller its slow reading of times.
# shellcheck source=tests/bench/common.bash
source "${BASH_SOURCE[0]%/*}/common.bash"

rows=${ROWS:-2000000}
awk -v rows="$rows" 'BEGIN {
    for (i = 1; i <= rows; i++)
        printf "{\"type\":\"outage\",\"id\":\"S%d\",\"start\":\"2023-%02d-%02dT%02d:%02d:00\"," \
            "\"minutes\":%s,\"customers\":%d,\"feeder\":\"F%d\",\"planned\":%s,\"kw\":%.1f}\n",
            i, i % 12 + 1, i % 28 + 1, i % 24, i % 60, i % 5 ? i % 397 + 1 : 0.02, i % 499 + 1,
            i % 800, i % 7 ? "false" : "true", (i % 499 + 1) * 1.7
}' >outages.ndjson
head -n $((rows / 10)) outages.ndjson >fewer.ndjson
cp "$ROOT/examples/finland-prices.ndjson" prices.ndjson

cat >cost.mlr <<'END'
$cost = $kw * ($minutes <= 2 / 60 ? 0.55 : $minutes <= 5 ? 1.1 :
    $planned ? 0.5 + 6.8 * $minutes / 60 : 1.1 + 11 * $minutes / 60)
END

total() {
    awk -F '"cost(_sum)?": ?' 'NF == 2 { sum += $2 } END { printf "%.9e\n", sum }' "$1"
}

heading "rel-cost: $rows outages priced"
ours='rel-cost --with prices.ndjson outages.ndjson >ours.ndjson'
our_time=$(seconds "$ours")
figure "rel-cost, writing every outage" "$our_time" s

# beside_miller LABEL VERBS
beside_miller() {
    local time
    time=$(RUNS=1 seconds "mlr --jsonl put -f cost.mlr $2 outages.ndjson >miller.ndjson")
    if [[ $(total ours.ndjson) != "$(total miller.ndjson)" ]]; then
        echo "the sums differ: $(total ours.ndjson), and Miller's $(total miller.ndjson)" >&2
        exit 1
    fi
    figure "Miller, $1 (one run)" "$time" s
    target "  over rel-cost's time" "$(calc "$time / $our_time")" x '>=' 10
}

beside_miller "writing every outage" ""
beside_miller "writing only the sum" "then stats1 -a sum -f cost"
figure "rel-cost's memory" "$(megabytes "$ours")" MB
figure "  for a tenth of the outages" "$(megabytes "${ours/outages/fewer}")" MB
rm outages.ndjson fewer.ndjson ours.ndjson miller.ndjson
