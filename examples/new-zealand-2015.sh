#!/usr/bin/env bash
# New Zealand, 2015-20: outages from 1 minute, in years from 1 April. Unplanned SAIDI and SAIFI are
# each capped at their 23rd largest day of ten reference years (2.3 a year, of any other number).
# Planned outages count half. A limit is the mean for 365 days plus sqrt(365) daily standard
# deviations. The first argument is the reference period, and the others are rel-daily's.
#
#   rel-import examples/synthetic-outages.csv |
#       examples/new-zealand-2015.sh 2020-04-01..2023-03-31 --served 48000 | rel-table
set -euo pipefail

reference=(--reference "${1:?give the reference period, as FROM..TO}")
shift
year=(--year-start 04-01)
normal=(--meds cap --planned-weight 0.5)

rel-daily --sustained 1 --inclusive "$@" |
    rel-threshold --method bootstrap --per-year 2.3 --unplanned --index both \
        "${reference[@]}" "${year[@]}" | rel-tag |
    rel-target --z 1 "${normal[@]}" "${reference[@]}" | rel-comply --keep "${year[@]}" |
    rel-index "${normal[@]}" "${year[@]}"
