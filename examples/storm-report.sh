#!/usr/bin/env bash
# The figures of a storm report, for the largest event in the input: its peak, its restoration
# times, and the customers out every six hours. Maryland and Delaware (26 Del. Admin. Code 3007) ask
# for such figures. The layout is neither state's form, and was not checked against any year's
# rules. The arguments are rel-event's: --whole --from DATE --to DATE reports on given days.
#
#   rel-import examples/synthetic-outages.csv |
#       examples/storm-report.sh --served 48000 --from 2023-01-01 --to 2023-12-31
set -euo pipefail

events=$(rel-event --top 1 --every 6 "$@")

rel-table --type event --fields area,start,end,outages,ci,cmi,saidi,cause <<<"$events"
echo
rel-table --type event --fields "area,peak_at,peak_customers,peak_share,restored_50_minutes,\
restored_75_minutes,restored_95_minutes,peak_to_tenth_minutes" <<<"$events"
echo
rel-table --type restoration <<<"$events"
