#!/usr/bin/env bash
# rel-event, rel-window and rel-pay beside rel-daily, on the same outages.
# shellcheck source=tests/bench/common.bash
source "${0%/*}/common.bash"

ROWS=${ROWS:-2000000}

# rows COUNT: with the fields of the daily benchmark.
rows() {
    rel-synth --rows "$1" | rel-table --format csv --fields id,start,end,customers,feeder,cause |
        rel-import --map planned=
}

rows "$ROWS" >rows.ndjson
awk 'NR % 10 == 0' rows.ndjson >tenth.ndjson
shuf --random-source=rows.ndjson rows.ndjson >shuffled.ndjson
printf '%s\n' over,amount 12,75 18,150 24,225 | rel-import --type payment_rule >rules.ndjson
sync

daily='rel-daily --served 25000000'

# beside_daily COMMAND: the two take turns, since a virtual machine's speed shifts within seconds.
beside_daily() {
    local name=${1%% *} turn ours
    for ((turn = 0; turn < RUNS; turn++)); do
        ours=$(RUNS=1 seconds "$1 rows.ndjson >$name.ndjson")
        echo "$(calc "$ours / $(RUNS=1 seconds "$daily rows.ndjson >rel-daily.ndjson")")" \
            "$(calc "$ours / $(RUNS=1 seconds "$1 tenth.ndjson >/dev/null")")" \
            "$(calc "$(RUNS=1 seconds "$1 shuffled.ndjson >/dev/null") / $(RUNS=1 seconds "$daily shuffled.ndjson >/dev/null")")"
    done >turns
    target "$name: time over rel-daily's" "$(cut -d' ' -f1 turns | median)" x '<=' 2
    target "$name: the same, with the rows shuffled" "$(cut -d' ' -f3 turns | median)" x '<=' 2
    target "$name: time over that for a tenth of the rows" "$(cut -d' ' -f2 turns | median)" x '<=' 12
    target "$name: memory, with the rows shuffled" "$(megabytes "$1 shuffled.ndjson >/dev/null")" MB '<' 200
}

heading "Events, rolling windows and payments of $ROWS outages (customer-minutes compared)"
# So many outages never pause, and make one event. That is also the hardest case, for its sort.
beside_daily 'rel-event --served 25000000 --whole'
beside_daily 'rel-window --served 25000000 --measure both --meds cap --rank 1104'
beside_daily 'rel-pay --with rules.ndjson'

for name in rel-event rel-window; do
    jq -en --slurpfile ours $name.ndjson --slurpfile days rel-daily.ndjson \
        '([$ours[].cmi] | add) / ([$days[].cmi] | add) - 1 | fabs < 1e-9' >/dev/null
done
rm rows.ndjson shuffled.ndjson tenth.ndjson
