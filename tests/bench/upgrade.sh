#!/usr/bin/env bash
# rel-upgrade on the IEEE 8500-node feeder, against one run of rel-feeder on it.
# shellcheck source=tests/bench/common.bash
source "${BASH_SOURCE[0]%/*}/common.bash"

heading 'rel-upgrade: eight reclosers among the 4,875 sites of the 8500-node feeder'
if [[ ! -d $DATA/opendss ]]; then
    echo '  skipped: the reference data is absent'
    exit
fi
rel-network "$DATA/opendss/8500-Node/Run_RecloserSiting.DSS" >network.ndjson 2>/dev/null

# One run is too short to time well, so this takes ten.
feeder=$(calc "$(seconds 'for _ in {1..10}; do rel-feeder network.ndjson >feeder.out 2>/dev/null; done') / 10")
figure 'one run of rel-feeder' "$feeder" s

# measure LABEL METHOD OPTION...
measure() {
    local command="rel-upgrade --place recloser --count 8 ${*:3} network.ndjson >upgrade.out 2>/dev/null"
    target "$1: time over rel-feeder's" "$(calc "$(seconds "$command") / $feeder")" x '<=' 200
    target "$1: memory" "$(megabytes "$command")" MB '<' 300
    [[ $(jq -r 'select(.type == "upgrade_summary").method' upgrade.out) == "$2" ]]
}

measure 'least SAIFI' exact --minimize saifi
measure 'least SAIDI, with switching' exchanges --minimize saidi --switch-h 0.5
