#!/usr/bin/env bash
# rel-scada on 1,000,000 operations of 50,000 switches, and on a tenth of each.
# shellcheck source=tests/bench/common.bash
source "${BASH_SOURCE[0]%/*}/common.bash"

# make_log FEEDERS OPERATIONS NAME: feeders of 100 switches on one busbar. Each is a breaker, 98
# more in a row with ten customers after each, and a tie to the end of the next feeder. Faults take
# turns: a double reclosing, or a lockout whose far part is fed through the tie after 20 minutes
# and the rest after an hour. NAME.sums gets the customers and customer-minutes that this implies.
make_log() {
    awk -v feeders="$1" -v wanted="$2" -v sums="$3.sums" '
        function device(id, from, to, more) {
            printf "{\"type\":\"switch\",\"id\":\"%s\",\"from\":\"%s\",\"to\":\"%s\",%s}\n", id, from, to, more
        }
        function operate(second, id, state) {
            printf "{\"type\":\"operation\",\"time\":\"%sT%02d:%02d:%02d\",", date,
                hour + int(second / 3600), int(second / 60) % 60, second % 60
            printf "\"switch\":\"%d.%s\",\"state\":\"%s\"}\n", f, id, state
            written++
        }
        BEGIN {
            print "{\"type\":\"source\",\"node\":\"bus\"}"
            for (f = 0; f < feeders; f++) {
                for (k = 0; k < 99; k++) {
                    device(f "." k, k ? f "n" k - 1 : "bus", f "n" k, "\"kind\":\"recloser\"")
                    printf "{\"type\":\"load\",\"node\":\"%dn%d\",\"customers\":10}\n", f, k
                }
                device(f ".tie", f "n98", (f + 1) % feeders "n98", "\"kind\":\"disconnector\",\"open\":true")
            }
            for (n = 0; written < wanted; n++) {
                day = int(n / 12); hour = n % 12 * 2; f = n * 7919 % feeders; k = n * 31 % 97
                date = sprintf("%d-%02d-%02d", 1970 + int(day / 336), int(day / 28) % 12 + 1, day % 28 + 1)
                operate(0, k, "open"); operate(1, k, "closed"); operate(2, k, "open")
                if (n % 2) { operate(30, k, "closed"); continue }
                operate(900, k + 1, "open"); operate(1200, "tie", "closed"); operate(3600, k, "closed")
                operate(3660, k + 1, "closed"); operate(3720, "tie", "open")
                ci += 10 * (99 - k); cmi += 10 * (60 + 20 * (98 - k))
            }
            printf "%.0f %.0f\n", ci, cmi >sums
        }' >"$3.ndjson"
}

check_sums() {
    local got
    got=$(rel-daily "$1.out" 2>/dev/null | rel-index --period all |
        jq -r 'select(.type == "index") | "\(.ci) \(.cmi)"')
    [[ $got == "$(cat "$1.sums")" ]] || { echo "$1: got $got, not $(cat "$1.sums")" >&2 && return 1; }
}

make_log 50 100000 small
make_log 500 1000000 large

heading 'rel-scada: switching logs (the sums are checked against their closed form)'
small=$(seconds 'rel-scada small.ndjson >small.out')
large=$(seconds 'rel-scada large.ndjson >large.out')
check_sums small
check_sums large
figure '100,000 operations on 5,000 switches' "$small" s
figure '1,000,000 operations on 50,000 switches' "$large" s
target 'growth for ten times as much of both' "$(calc "$large / $small")" x '<=' 15
figure 'time over that of jq to read the larger' "$(calc "$large / $(seconds 'jq empty large.ndjson')")" x
figure 'memory for the larger' "$(megabytes 'rel-scada large.ndjson >large.out')" MB
figure 'the same under --sorted' "$(megabytes 'rel-scada --sorted large.ndjson >large.out')" MB
