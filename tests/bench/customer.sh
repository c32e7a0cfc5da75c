#!/usr/bin/env bash
# rel-customer's memory for 5,000,000 distinct customers, and its time beside awk, which checks it.
# shellcheck source=tests/bench/common.bash
source "${0%/*}/common.bash"

# Every customer is out once in each year, and every fourth once more, in a scattered order.
rows() {
    awk -v years="$1" 'BEGIN {
        for (year = 2024 - years + 1; year <= 2024; year++)
            for (i = 0; i < 6250000; i++)
                printf "{\"customer\":\"ACCT-%010d\",\"minutes\":%d,\"start\":\"%d-%02d-%02dT08:00:00\",\"customers\":1,\"feeder\":\"F%d\"}\n",
                    i * 7919 % 5000000, 6 + i % 397, year, 1 + i % 12, 1 + int(i / 12) % 28, i % 4000
    }'
}

rows 1 >year.ndjson
cat >peer.awk <<'AWK'
{ minutes[$4] += substr($7, 2) }
END { for (customer in minutes) { distinct++; long += minutes[customer] >= 360 }; print distinct, long }
AWK

heading "rel-customer: 5,000,000 distinct customers, 6,250,000 rows a year"
command='rel-customer --served 5000000 year.ndjson >ours.ndjson'
target "memory, one year" "$(megabytes "$command")" MB '<' 1024
ours=$(RUNS=1 seconds "$command")
peer=$(RUNS=1 seconds "awk -F '\"' -f peer.awk year.ndjson >peer.txt")
figure "time" "$ours" s
figure "time over awk's, which gives two of the figures" "$(calc "$ours / $peer")" x
jq -r 'select(.type == "customer_index") | "\(.interrupted) \(.celid_t * .served | round)"' ours.ndjson |
    diff - peer.txt
rm year.ndjson
figure "memory, three years with every customer out in each" \
    "$(rows 3 | megabytes 'rel-customer --served 5000000 >/dev/null')" MB
