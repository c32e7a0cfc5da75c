#!/usr/bin/env bash
# New Zealand from 2020: unplanned outages from 1 minute, in years from 1 April. SAIDI and SAIFI are
# judged apart, over any 24 hours. Each boundary is the 1,104th highest window of ten reference
# years (110.4 a year, of any other number), and each half hour of a major event is capped at 1/48
# of it. The first argument is the reference period, and the others are rel-window's.
# The rule is from memory of the Commerce Commission's determination for 2020-25, and was NOT
# checked against its text. The limits on the normal figures, and those on planned outages, are
# not computed.
#
#   rel-import examples/synthetic-outages.csv |
#       examples/new-zealand-2020.sh 2020-04-01..2023-03-31 --served 48000 | rel-table
set -euo pipefail

reference=${1:?give the reference period, as FROM..TO}
shift
rank=$(awk -F '[-.]+' '{
    years = $4 - $1 + ($5 - $2) / 12 + ($6 - $3 + 1) / 365.25
    rank = years < 1 ? years * 110.4 : int(years * 12 + 0.5) / 12 * 110.4
    printf "%d\n", rank < 1 ? 1 : rank + 0.5
}' <<<"$reference")

rel-window --sustained 1 --inclusive --exclude planned --measure both --meds cap \
    --reference "$reference" --rank "$rank" "$@" | rel-index --year-start 04-01
