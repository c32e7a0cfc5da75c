#!/usr/bin/env bash
# rel-scada --meters --sorted on ten million events from a million meters, beside rel-daily on as
# many outages: those that the events give, twice over.
# The meters of each outage are scattered over all the numbers, and come back in
# another order than they went out, so that no cache helps.
# shellcheck source=tests/bench/common.bash
source "${BASH_SOURCE[0]%/*}/common.bash"

EVENTS=${EVENTS:-10000000}
METERS=$((EVENTS / 10))
trap 'rm -f ./*.ndjson' EXIT

# Each hour 1,000 meters go down within ten seconds, and come up in the ten seconds from half past.
# Both times are spread alike, so an outage lasts 30 minutes on average.
awk -v events="$EVENTS" -v meters="$METERS" 'BEGIN {
    for (n = 0; n < events / 2000; n++) {
        day = int(n / 24)
        hour = sprintf("%d-%02d-%02dT%02d", 2020 + int(day / 336), int(day / 28) % 12 + 1, day % 28 + 1, n % 24)
        for (up = 0; up < 2; up++)
            for (k = 0; k < 1000; k++) {
                if (k % 100 == 0)
                    lead = sprintf("{\"type\":\"operation\",\"time\":\"%s:%02d:%02d\",\"switch\":\"M", hour, 30 * up, k / 100)
                turn = n * 1000 + (up ? k * 377 % 1000 : k)
                meter = (turn % meters) * (7 + 30 * int(turn / meters)) * 7919 % meters
                print lead (10000000 + meter) (up ? "\",\"state\":\"closed\"}" : "\",\"state\":\"open\"}")
            }
    }
}' >events.ndjson
head -n "$((EVENTS * 3 / 10))" events.ndjson >fewer.ndjson

scada='rel-scada --meters --sorted'
heading "rel-scada --meters: $EVENTS events from $METERS meters (the sums are checked)"
$scada events.ndjson >outages.ndjson
got=$(rel-daily --served "$METERS" outages.ndjson 2>/dev/null | rel-index --period all |
    jq -r 'select(.type == "index") | "\(.ci) \(.cmi | round)"')
[[ $got == "$((EVENTS / 2)) $((EVENTS * 15))" ]] || { echo "wrong sums: $got" >&2 && false; }

ours=$(seconds "$scada events.ndjson >/dev/null")
daily=$(seconds 'rel-daily --served 25000000 outages.ndjson outages.ndjson >/dev/null 2>&1')
figure 'rel-scada' "$ours" s
figure 'rel-daily on as many outages' "$daily" s
target 'rel-scada over rel-daily' "$(calc "$ours / $daily")" x '<=' 3
peak=$(megabytes "$scada events.ndjson >/dev/null")
target 'memory' "$peak" MB '<' 300
target 'memory over that for 30% of the log' \
    "$(calc "$peak / $(megabytes "$scada fewer.ndjson >/dev/null")")" x '<=' 1.05
