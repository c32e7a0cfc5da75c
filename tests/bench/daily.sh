#!/usr/bin/env bash
# Outage rows to daily sums, beside DuckDB on two threads, Miller and wc.
# shellcheck source=tests/bench/common.bash
source "${0%/*}/common.bash"

ROWS=${ROWS:-2000000}
daily='rel-daily --served 25000000'

[[ -d node_modules/@duckdb/node-api ]] ||
    npm install --prefix . --silent --no-audit --no-fund @duckdb/node-api@1.5.6-r.1

rel-synth --rows "$ROWS" | rel-table --format csv --fields id,start,end,customers,feeder,cause >rows.csv
rel-import rows.csv >rows.ndjson
gzip <rows.ndjson >rows.ndjson.gz
sync

# agree DAYS ANSWER: a peer's "date,ci,cmi" lines are those of the days, to 1e-9.
agree() {
    jq -r 'select(.type == "day" and .ci > 0) | "\(.date),\(.ci),\(.cmi)"' "$1" | paste -d, - "$2" |
        awk -F, '$1 != $4 || $2 != $5 || ($3 - $6) ^ 2 > (1e-9 * $3) ^ 2 { bad = 1 } END { exit bad || !NR }' ||
        { echo "the days in $1 differ from $2" >&2 && false; }
}

# beside_duckdb LABEL FILE COMMAND BOUND
# The two take turns, three runs at a time, since a virtual machine's speed shifts within seconds.
beside_duckdb() {
    local turn ours theirs
    for ((turn = 0; turn < RUNS; turn++)); do
        ours=$(RUNS=3 seconds "$3 >days.ndjson")
        theirs=$(node "$BENCH/duckdb.mjs" "$2" 4 duckdb.csv | tail -n 3 | median) # its first is cold
        echo "$ours $theirs $(calc "$ours / $theirs")"
    done >turns
    agree days.ndjson duckdb.csv
    figure "$1: gridrel" "$(cut -d' ' -f1 turns | median)" s
    figure "$1: DuckDB" "$(cut -d' ' -f2 turns | median)" s
    target "$1: gridrel over DuckDB" "$(cut -d' ' -f3 turns | median)" x '<=' "$4"
}

heading "Daily sums of $ROWS outages (answers compared)"
beside_duckdb NDJSON rows.ndjson "$daily rows.ndjson" 0.5
beside_duckdb gzip rows.ndjson.gz "$daily rows.ndjson.gz" 0.8
beside_duckdb CSV rows.csv "rel-import rows.csv | $daily" 1

# shellcheck disable=SC2016 # these are Miller's fields
echo '$seconds = strptime($end, "%Y-%m-%dT%H:%M:%S") - strptime($start, "%Y-%m-%dT%H:%M:%S");
      $date = $start[1:10]; $cmi = $customers * $seconds / 60; filter $seconds > 300' >sums.mlr
took=$(RUNS=1 seconds "mlr --csv --headerless-csv-output put -f sums.mlr \
    then stats1 -a sum -f customers,cmi -g date rows.csv >miller.csv")
agree days.ndjson miller.csv
figure "CSV: Miller" "$took" s
figure "NDJSON: wc -l" "$(seconds 'wc -l rows.ndjson >/dev/null')" s

# Ten times the rows: the same ones ten times over, so that nothing that large is stored.
tenfold() {
    printf "$1 %.0s" {1..10}
}
for command in "$daily rows.ndjson" "$daily $(tenfold rows.ndjson.gz)" \
    "cat $(tenfold rows.csv) | rel-import | $daily"; do
    peak=$(megabytes "$command >/dev/null")
    largest=$(calc "($peak > ${largest:-0} ? $peak : ${largest:-0})")
done
target "largest process, up to $((10 * ROWS)) rows" "$largest" MB '<' 32
