#!/usr/bin/env bash
# What days that depend on each other do to false breaches and to confidence intervals, on the US
# series of Caswell and Jones: the figures in gridrel-methods(7).
# shellcheck source=tests/bench/common.bash
source "$(dirname "$0")/common.bash"
# shellcheck source=tests/bench/breaches.bash
source "$BENCH/breaches.bash"

series=$DATA/daily/us-2003-2023.csv
if [[ ! -f $series ]]; then
    heading 'Dependent days: skipped, as the reference data is absent'
    exit 0
fi
rel-import --type day "$series" -o us.ndjson
reference=2001-01-01..2005-12-31

# rate LABEL OPTION...
rate() {
    local label=$1
    shift
    rel-target --reference $reference --only "$@" days.ndjson >targets.ndjson 2>/dev/null
    figure "$label" "$(breach_percent targets.ndjson days.ndjson)" %
}

heading 'False breaches: real years in random order, five reference years'
/usr/bin/python3 "$BENCH/dependence.py" breaches 1 300 <us.ndjson |
    rel-threshold --index both --reference $reference | rel-tag >days.ndjson
rate 'normal limits, single'
figure '  networks that are warned' "$(jq -s 'map(select(.type == "target")
    | if .real_alpha then 100 else 0 end) | add / length' targets.ndjson)" %
figure '  the mean of the rates that they are told' \
    "$(jq -s 'map(.real_alpha | values) | 100 * add / length' targets.ndjson)" %
rate 'normal limits, two-of-three' --scheme two-of-three
rate 'resampled limits, single' --limits resampled --resamples 400
rate 'yearly limits, single' --limits yearly
rate 'yearly limits, two-of-three' --limits yearly --scheme two-of-three
rate 'normal limits, single, SAIDI alone' --index saidi
rate 'yearly limits, single, SAIDI alone' --index saidi --limits yearly

/usr/bin/python3 "$BENCH/dependence.py" coverage 1 400 <us.ndjson >days.ndjson
read -r threshold correlation <truth
heading "Coverage of --confidence 0.95: five years with a lag-1 autocorrelation of ${correlation:0:4}"
for block in 1 30; do
    figure "--block-days $block" "$(rel-threshold --history all --confidence 0.95 --resamples 200 \
        --block-days $block --only days.ndjson | jq -s --argjson truth "$threshold" '
        map(if .lower <= $truth and $truth <= .upper then 100 else 0 end) | add / length')" %
done
rm days.ndjson
