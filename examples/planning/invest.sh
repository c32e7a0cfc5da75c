#!/usr/bin/env bash
# From a network model and its outages to an investment plan, on made-up figures.
#
#   synthetic-district.dss    an OpenDSS model of four feeders, with no failure data of its own
#   synthetic-history.csv     six years of its outages
#   synthetic-candidates.csv  sixteen things that could be built, with their prices
#
# The history was simulated with other rates than the model gets here: North fails most, East least.
#
# Usage: invest.sh [FOLDER [OPTION]...]. It shows tables, and leaves the records of each step and a
# report in FOLDER. The options are rel-upgrade's, such as --budget 50000. Without a budget it takes
# all that pays for itself.
set -euo pipefail
here=$(dirname "$0")
out=${1:-.}
prices=$here/../finland-prices.ndjson

# The model, with a handbook's rates.
rel-network --failures-per-km-year 0.06 --repair-h 3 --switch-h 1 -o "$out/model.ndjson" \
    "$here/synthetic-district.dss"

# The history, and the model fitted to it.
rel-import -o "$out/history.ndjson" "$here/synthetic-history.csv"
rel-calibrate --from 2019-01-01 --to 2024-12-31 -o "$out/calibrated.ndjson" \
    "$out/history.ndjson" "$out/model.ndjson"

# What to build.
rel-upgrade --with "$prices" --with candidate="$here/synthetic-candidates.csv" "${@:2}" \
    -o "$out/upgraded.ndjson" "$out/calibrated.ndjson"

# The upgraded network's expected year, and the report on it all.
rel-feeder --keep --with "$prices" "$out/upgraded.ndjson" | rel-report -o "$out/plan.html"

rel-table --type calibration,upgrade,upgrade_summary "$out/upgraded.ndjson"
printf '\nThe report is %s\n' "$out/plan.html"
