#!/usr/bin/env bash
# Italy, 2004-07: unplanned outages of over 3 minutes on the medium- and low-voltage grids, without
# external causes, for each district. Major event days by the two-step rule, with both refinements.
# Outages need `district` and `voltage`; `planned`, `supply` or `external` leaves one out.
# The arguments are rel-daily's, such as --with a file of each district's `served` record.
#
#   rel-import --set district=All --set served=48000 examples/synthetic-outages.csv |
#       examples/italy-2004.sh | rel-table
set -euo pipefail

rel-daily --sustained 3 --per district \
    --exclude planned --exclude supply --exclude external --exclude voltage=hv "$@" |
    rel-threshold --method two-step --mv-only --fallback | rel-tag | rel-index
