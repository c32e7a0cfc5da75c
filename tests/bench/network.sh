#!/usr/bin/env bash
# rel-network on synthetic OpenDSS feeders, beside awk splitting the same files into words.
# shellcheck source=tests/bench/common.bash
source "$(dirname "$0")/common.bash"

feeder() {
    awk -v n="$1" 'BEGIN {
        print "New Circuit.synthetic bus1=b0"
        for (i = 1; i <= n; i++) {
            printf "New Line.l%d bus1=b%d.1.2.3 bus2=b%d.1.2.3 length=0.2 units=km r1=0.3 x1=0.4\n", i, i / 2, i
            printf "New Load.d%d bus1=b%d.1 phases=1 kv=7.2 kw=12 pf=0.95 numcust=4\n", i, i
            if (i % 20 == 1) printf "New Fuse.f%d Line.l%d 1\n", i, i
        }
    }'
}

heading 'network: OpenDSS models'
feeder 20000 >small.dss
feeder 200000 >large.dss
small=$(seconds 'rel-network small.dss >/dev/null')
large=$(seconds 'rel-network large.dss >/dev/null')
peer=$(seconds "awk -F '[ =]' '{ for (i = 1; i <= NF; i++) seen[\$i] }' large.dss")
figure '200,000 lines and loads' "$large" s
figure "time over awk's, listing the words" "$(calc "$large / $peer")" x
target 'time over that for a tenth of the model' "$(calc "$large / $small")" x '<=' 12
figure 'memory' "$(megabytes 'rel-network large.dss >/dev/null')" MB
