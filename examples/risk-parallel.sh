#!/usr/bin/env bash
# Usage: risk-parallel.sh GRID YEARS SHARDS [OPTION FOR GNU PARALLEL]...
#
# Splits a blackout simulation among cores, or with --sshlogin among machines, and writes exactly
# the figures of a single run. Each machine needs the same build of gridrel on its PATH; the grid
# is sent to it. WEATHER, FAIL and CASCADE hold further options for those programs:
#
#   CASCADE='--margin 0.5' examples/risk-parallel.sh examples/ieee14.ndjson 40000 8 | rel-table
#   CASCADE='--margin 0.5' examples/risk-parallel.sh grid.ndjson 400000 64 --sshlogin a,b
set -euo pipefail

if (($# < 3)) || [[ ! $2 =~ ^[1-9][0-9]*$ || ! $3 =~ ^[1-9][0-9]*$ ]]; then
    echo "Usage: $0 GRID YEARS SHARDS [OPTION FOR GNU PARALLEL]..." >&2
    exit 2
fi
grid=$1 years=$2 shards=$(($3 < $2 ? $3 : $2))
shift 3

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
copy=grid-${work##*/} # the name that it has on the other machines too
cp -- "$grid" "$work/$copy"
cd "$work"

for ((shard = 0; shard < shards; shard++)); do
    before=$((years * shard / shards))
    echo "$((before + 1)) $((years * (shard + 1) / shards - before))"
done >shards

chain="rel-weather --first-year {1} --years {2} ${WEATHER:-} $copy | rel-fail ${FAIL:-} |"
chain+=" rel-cascade ${CASCADE:-} | gzip -1"
send=()
[[ " $* " != *\ --sshlogin* && " $* " != *\ --slf* && " $* " != *\ -S* ]] ||
    send=(--basefile "$copy" --cleanup)

# Nothing is summed until every shard has succeeded, so a lost one cannot give a wrong figure.
parallel --halt now,fail=1 --colsep ' ' "${send[@]}" "$@" --quote bash -o pipefail -c "$chain" \
    :::: shards >blackouts.gz
rel-risk blackouts.gz
