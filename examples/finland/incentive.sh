#!/usr/bin/env bash
# Finland's regulation of 2008-11, from an export to the eight indices, each year's interruption
# cost and the incentive. The prices are the regulator's. The company, its outages, its income and
# the price index are synthetic.
#
# Usage: incentive.sh [FOLDER]    keeps the records in FOLDER, if one is named
set -euo pipefail

here=$(dirname "$0")
work=${1:-$(mktemp -d)}
[[ $# -gt 0 ]] || trap 'rm -r "$work"' EXIT
mkdir -p "$work"

rel-import --type served "$here/synthetic-served.csv" -o "$work/served.ndjson"
rel-import --type price_index "$here/synthetic-price-index.csv" -o "$work/price-index.ndjson"
rel-import --type baseline "$here/synthetic-income.csv" -o "$work/income.ndjson"

# Finland counts an interruption of over three minutes as sustained, and excludes no storm.
rel-import --tz Europe/Helsinki --map planned=Class==planned "$here/synthetic-export.csv" |
    rel-cost --sustained 3 --with "$here/../finland-prices.ndjson" \
        --with "$work/price-index.ndjson" --price-year 2005 |
    rel-daily --sustained 3 --with "$work/served.ndjson" --from 2005-01-01 --to 2011-12-31 |
    rel-index |
    rel-incentive --scheme finland --reference 2005..2008 --with "$work/income.ndjson" \
        --with "$work/price-index.ndjson" -o "$work/results.ndjson"

show() {
    rel-table "$@" "$work/results.ndjson"
    echo
}

show --type index --fields period,energy_unplanned_minutes,energy_unplanned_count,energy_planned_minutes,energy_planned_count
show --type index --fields period,energy_delayed_count,energy_fast_count,lv_outages,mv_outages,cost
show --type incentive
