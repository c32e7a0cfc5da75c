#!/usr/bin/env bash
# Australia: outages of over 3 minutes, in years from 1 July. Those that are `planned`, a loss of
# `supply` or otherwise `excluded` come off before a day is tested. K sets a k other than 2.5.
# The arguments are rel-daily's.
#
#   rel-import examples/synthetic-outages.csv | K=2.8 examples/australia.sh --served 48000 | rel-table
set -euo pipefail

rel-daily --sustained 3 --exclude planned --exclude supply --exclude excluded "$@" |
    rel-threshold --k "${K:-2.5}" --year-start 07-01 | rel-tag | rel-index --year-start 07-01
