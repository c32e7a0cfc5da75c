#!/usr/bin/env bash
# What the audit trail costs rel-import, on a synthetic export.
# shellcheck source=tests/bench/common.bash
source "${0%/*}/common.bash"

ROWS=${ROWS:-1000000}
node "$BENCH/exports.mjs" narrow "$ROWS" >outages.csv
head -n $((ROWS / 10)) outages.csv >tenth.csv
import='rel-import --tz America/Vancouver'

heading "$import, with and without --audit, on $ROWS rows"
$import --audit outages.csv | tail -n 1 |
    jq -e --arg sum "$(sha256sum <outages.csv | cut -d' ' -f1)" --argjson rows "$ROWS" \
        '.files[0].sha256 == $sum and .rows == $rows' >/dev/null

# They take turns, since a virtual machine's speed shifts within seconds.
for ((turn = 0; turn < 2 * RUNS - 1; turn++)); do
    echo "$(RUNS=1 seconds "$import outages.csv >/dev/null")" \
        "$(RUNS=1 seconds "$import --audit outages.csv >/dev/null")"
done >pairs
figure plain "$(cut -d' ' -f1 pairs | median)" s
figure "with --audit (hash and rows checked)" "$(cut -d' ' -f2 pairs | median)" s
target "time over the plain run's" "$(awk '{ print $2 / $1 }' pairs | median)" x '<=' 1.4
figure "memory with --audit, on a tenth of the rows" \
    "$(megabytes "$import --audit tenth.csv >/dev/null")" MB
target "on all of them" "$(megabytes "$import --audit outages.csv >/dev/null")" MB '<' 32
rm outages.csv tenth.csv
