#!/usr/bin/env bash
# A planning study on made-up figures: five ways to rebuild the line to a village.
#
#   forest    a bare line by the shortest route
#   roadside  a bare line by the road: longer, but more sheltered and quicker to repair
#   covered   covered conductor through the forest
#   cable     an underground cable
#   remote    the roadside line, and remote control of the switch beyond the village
#
# The wind rate has one weight for the surroundings and a second for the conductor.
# Usage: study.sh [OPTION]... | rel-table. The options are rel-lifecycle's, such as --interest 0.02.
set -euo pipefail
here=$(dirname "$0")

# rows PLAN FILE: the heading, and the rows for that plan or for all, without the first column.
rows() {
    grep -E "^(plan|all|$1)," "$here/$2" | cut -d , -f 2-
}

network() {
    echo '{"type":"source","node":"busbar"}'
    rows "$1" switches.csv | rel-import --type switch
    rows "$1" sections.csv | rel-import --type section
    rel-import --type load "$here/loads.csv"
}

{
    for plan in forest roadside covered cable remote; do
        network $plan | rel-feeder --with "$here/../finland-prices.ndjson" --name $plan \
            --sales-per-kwh 0.04 --worst 0
    done
    rel-import --type plan "$here/plans.csv"
} | rel-lifecycle --years 40 --interest 0.05 "$@"
