#!/usr/bin/env bash
# Exports to daily sums, beside the faster of DuckDB and Polars on two threads.
#
#   JOBS='wide clean' RUNS=1 make bench BENCHES=daily    runs some of the jobs, once each
#   PEERS=duckdb ...                                     leaves Polars out
#   PEERS= ...                                           times gridrel alone, with no verdict
#
# The jobs:
#   csv, csv-gzip        rel-import --tz | rel-daily --by cause
#   wide                 18 quoted columns in Latin-1, summed --per district
#   ndjson, ndjson-gzip  rel-daily --by cause
#   clean                as csv with rel-clean in the pipe, against the peer's bare sum
#   pack                 rel-import -o x.ndjson.gz, against piping to gzip
#
# The synthetic inputs stay in build/bench/daily, where a job's command can be run under a profiler.
# shellcheck source=tests/bench/common.bash
source "${0%/*}/common.bash"

ROWS=${ROWS:-2000000}
JOBS=${JOBS:-csv csv-gzip wide ndjson ndjson-gzip clean pack}
PEERS=${PEERS-duckdb polars}
import='rel-import --tz America/Vancouver'
daily='rel-daily --served 25000000 --by cause'
narrow=narrow-$ROWS.csv wide=wide-$ROWS.csv records=narrow-$ROWS.ndjson

[[ -z $PEERS || -d node_modules/@duckdb/node-api && -d node_modules/nodejs-polars ]] ||
    npm install --prefix . --silent --no-audit --no-fund @duckdb/node-api@1.5.6-r.1 nodejs-polars@0.24.1

# need FILE: makes an input, unless it is there and newer than its generator.
need() {
    [[ ! $1 -nt $BENCH/exports.mjs ]] || return 0
    case $1 in
    *.gz) need "${1%.gz}" && gzip <"${1%.gz}" ;;
    *.ndjson) need "$narrow" && $import "$narrow" ;;
    narrow*) node "$BENCH/exports.mjs" narrow "$ROWS" ;;
    wide*) node "$BENCH/exports.mjs" wide $((ROWS / 2)) ;;
    esac >"$1.part"
    mv "$1.part" "$1"
    sync "$1"
}

# agree PEER: its "date,group,ci,cmi" lines are the shares, or else the areas' days, to 1e-9.
agree() {
    jq -r 'select((.type == "share" or .area) and .ci > 0) | "\(.date),\(.value // .area),\(.ci),\(.cmi)"' \
        days.ndjson | sort | paste -d, - <(sort "$1.csv") |
        awk -F, '$1 != $5 || $2 != $6 || $3 != $7 || ($4 - $8) ^ 2 > (1e-9 * $4) ^ 2 { bad = 1 }
                 END { exit bad || !NR }' ||
        { echo "the sums in $PWD/days.ndjson differ from $1.csv" >&2 && false; }
}

# take_turns FILE COMMAND: writes each one's seconds to NAME.times. They take turns, since a virtual
# machine's speed shifts within seconds. The first turn is cold, and is dropped.
take_turns() {
    local turn peer took
    coproc node "$BENCH/peers.mjs" "$1"
    local from=${COPROC[0]} to=${COPROC[1]} process=$COPROC_PID
    rm -f ./*.times
    for ((turn = 0; turn <= RUNS; turn++)); do
        sleep 0.2 # Node goes on collecting garbage after it has answered
        took=$(RUNS=1 seconds "$2")
        ((turn == 0)) || echo "$took" >>gridrel.times
        for peer in $PEERS; do
            echo "$peer" >&"$to"
            read -r took <&"$from"
            ((turn == 0)) || echo "$took" >>"$peer.times"
        done
    done
    exec {to}>&-
    wait "$process"
}

# resources COMMAND MEGABYTES
resources() {
    local user system kilobytes
    /usr/bin/time -f '%U %S %M' -o used bash -o pipefail -c "$1"
    read -r user system kilobytes <used
    figure "gridrel, processor time" "$(calc "$user + $system")" s
    target "largest process" "$(calc "$kilobytes / 1024")" MB '<' "$2"
}

# beside_peers FILE COMMAND TIMES [MEGABYTES]
beside_peers() {
    local peer
    need "$1"
    heading "$job: $2"
    take_turns "$1" "$2 >days.ndjson"
    figure gridrel "$(median <gridrel.times)" s
    : >ratios
    for peer in $PEERS; do
        agree "$peer"
        figure "$peer (answers compared)" "$(median <"$peer.times")" s
        paste "$peer.times" gridrel.times | awk '{ print $1 / $2 }' | median >>ratios
    done
    [[ -z $PEERS ]] || target "times the faster peer's speed" "$(sort -g ratios | sed -n 1p)" x '>=' "$3"
    resources "$2 >days.ndjson" "${4:-32}"
}

beside_gzip() {
    local command="$import $narrow -o own.ndjson.gz" ours theirs
    need "$narrow"
    heading "$job: $command"
    ours=$(seconds "$command")
    theirs=$(RUNS=1 seconds "$import $narrow | gzip >piped.ndjson.gz")
    cmp <(gzip -dc own.ndjson.gz) <(gzip -dc piped.ndjson.gz)
    figure gridrel "$ours" s
    figure "piped to gzip (one run, contents compared)" "$theirs" s
    target "times that speed" "$(calc "$theirs / $ours")" x '>=' 4
    target "size over gzip's" "$(calc "$(wc -c <own.ndjson.gz) / $(wc -c <piped.ndjson.gz)")" x '<=' 1.35
    resources "$command" 32
    rm own.ndjson.gz piped.ndjson.gz
}

columns='--map start=Inicio --map end=Fim --map customers=Unidades --map served=Consumidores'
columns+=' --map district=Conjunto --map planned=Tipo==Programada'
for job in $JOBS; do
    case $job in
    csv) beside_peers "$narrow" "$import $narrow | $daily" 2 ;;
    csv-gzip) beside_peers "$narrow.gz" "$import $narrow.gz | $daily" 2.5 ;;
    wide) beside_peers "$wide" "rel-import $columns $wide | rel-daily --per district" 2 ;;
    ndjson) beside_peers "$records" "$daily $records" 3 ;;
    ndjson-gzip) beside_peers "$records.gz" "$daily $records.gz" 3 ;;
    clean) beside_peers "$narrow" "$import $narrow | rel-clean | $daily" 1 100 ;;
    pack) beside_gzip ;;
    *) echo "daily.sh: there is no job called $job" >&2 && exit 2 ;;
    esac
done
