#!/usr/bin/env bash
# IEEE 1366's defaults, ending in the reliability columns of the US form EIA-861 as CSV: all events;
# without major event days (_normal); with them but without loss of supply (_no_supply).
# The arguments are rel-daily's. The _no_supply columns are empty unless outages have `supply`.
#
#   rel-import examples/synthetic-outages.csv | examples/ieee-eia861.sh --served 48000
set -euo pipefail

columns=$(echo {saidi,saifi,caidi} {saidi,saifi,caidi}_normal {saidi,saifi,caidi}_no_supply)

rel-daily "$@" | rel-threshold | rel-tag | rel-index |
    rel-table --format csv --type index --fields "period,complete,served,${columns// /,}"
