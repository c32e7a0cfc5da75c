#!/usr/bin/env bash
# Britain's CI (customers interrupted for each 100 served) and CML (customer minutes lost for each
# customer), as CSV: outages of 3 minutes or more, in years from 1 April. A re-interruption adds
# minutes but no customers, so flag each with rel-import --map repeat=COLUMN. The arguments are
# rel-daily's; --exclude planned gives the unplanned figures.
# The definitions are Ofgem's for 2023-28, from memory, and were not checked against its guidance.
# Exceptional events are left in, and no weight is put on planned outages or on loss of supply.
#
#   rel-import examples/synthetic-outages.csv | examples/britain.sh --served 48000
set -euo pipefail

indices=$(rel-daily --sustained 3 --inclusive "$@" | rel-index --only --year-start 04-01)

echo area,period,complete,ci_per_100,cml
jq -r 'select(.type == "index") | [.area, .period, .complete, .saifi * 100, .saidi] | @csv' \
    <<<"$indices"
