#!/usr/bin/env bash
# rel-feeder on 10,000 and 100,000 sections, in feeders of 200.
# shellcheck source=tests/bench/common.bash
source "${BASH_SOURCE[0]%/*}/common.bash"

# make_network FEEDERS: each has a trunk of 100 sections, with a disconnector before each of which
# every tenth is remote, 100 fused spurs with a load, and a tie to the next feeder.
make_network() {
    awk -v feeders="$1" '
        function part(type, id, from, to, more) {
            printf "{\"type\":\"%s\",\"id\":\"%s\",\"from\":\"%s\",\"to\":\"%s\",%s}\n", type, id, from, to, more
        }
        function line(id, from, to) {
            part("section", id, from, to, sprintf("\"km\":%.1f,\"repair_h\":%d,", 0.2 + k % 7 / 10, 3 + k % 3) \
                "\"failures_per_km_year\":0.05,\"fast_per_km_year\":0.2")
        }
        BEGIN {
            print "{\"type\":\"source\",\"node\":\"bus\"}"
            for (f = 0; f < feeders; f++) {
                for (k = 0; k < 100; k++) {
                    at = f "." k
                    part("switch", "D" at, k ? "n" f "." k - 1 : "bus", "d" at,
                        sprintf("\"kind\":\"%s\",\"switch_h\":%s", k ? "disconnector" : "breaker", k % 10 ? 1 : 0.1))
                    line("T" at, "d" at, "n" at)
                    part("switch", "F" at, "n" at, "f" at, "\"kind\":\"fuse\",\"switch_h\":1,\"success\":0.9")
                    line("S" at, "f" at, "l" at)
                    printf "{\"type\":\"load\",\"node\":\"l%s\",\"customers\":%d,\"kw\":%d}\n", at, 5 + k % 20, 10 + k
                }
                part("switch", "tie" f, "n" f ".99", "n" (f + 1) % feeders ".99",
                    "\"kind\":\"disconnector\",\"open\":true,\"switch_h\":0.1,\"success\":0.8")
            }
        }' | cat "$ROOT/examples/finland-prices.ndjson" -
}

saidi_in() {
    head -n 1 "$1" | jq .saidi
}

make_network 50 >small.ndjson
make_network 500 >large.ndjson

heading 'rel-feeder: priced, with fallible fuses and ties (the feeders are alike, so SAIDI must be)'
small=$(seconds 'rel-feeder small.ndjson >small.out')
large=$(seconds 'rel-feeder large.ndjson >large.out')
[[ $(calc "(($(saidi_in large.out) / $(saidi_in small.out) - 1) ^ 2 < 1e-18)") == 1 ]]
figure '10,000 sections' "$small" s
figure '100,000 sections' "$large" s
target 'growth for ten times the feeders' "$(calc "$large / $small")" x '<=' 15
figure 'time over that of jq to read the larger' "$(calc "$large / $(seconds 'jq empty large.ndjson')")" x
target 'memory for the larger' "$(megabytes 'rel-feeder large.ndjson >large.out')" MB '<' 200
