#!/usr/bin/env bash
# Usage: demo.sh [FOLDER]
# The main job on the synthetic export: a table on the terminal, and a report in FOLDER.
set -euo pipefail
records=${1:-.}/demo.ndjson
report=${1:-.}/demo-report.html

rel-import "$(dirname "$0")/synthetic-outages.csv" |
    rel-daily --served 48000 --by cause --by feeder |
    rel-threshold | rel-tag | rel-index --keep -o "$records"
rel-report -o "$report" "$records"
rel-table --type index,breakdown --top 2 "$records"
printf '\nThe report is %s\n' "$report"
