#!/usr/bin/env bash
# New Zealand, 2009: the Commerce Commission's draft beside Thomson's proposal, in years from
# 1 April. The first argument is the reference period, and the others are rel-daily's.
#
#   rel-import examples/synthetic-outages.csv |
#       examples/new-zealand-2009.sh 2020-04-01..2023-03-31 --served 48000
set -euo pipefail

reference=(--reference "${1:?give the reference period, as FROM..TO}")
shift
year=(--year-start 04-01)
days=$(mktemp)
trap 'rm -f "$days"' EXIT
rel-daily "$@" >"$days"

printf 'THE DRAFT: beta; major event days capped, and SAIFI only on those of SAIDI\n\n'
rel-threshold --index both "${reference[@]}" "${year[@]}" "$days" | rel-tag |
    rel-index --meds cap --saifi-meds saidi "${year[@]}" | rel-table

printf '\nTHOMSON: a mixture; each index without its own major event days; joint targets\n\n'
rel-threshold --method mixture --index both "${reference[@]}" "${year[@]}" "$days" | rel-tag |
    rel-target --scheme two-of-three "${reference[@]}" | rel-comply --keep "${year[@]}" |
    rel-index "${year[@]}" | rel-table
