#!/usr/bin/env bash
# Usage: demo.sh [FOLDER]
# The main job on the synthetic export: its figures on the terminal, and a report in FOLDER.
set -euo pipefail
report=${1:-.}/demo-report.html
job=("$(dirname "$0")/synthetic-outages.csv" --served 48000 --tz America/Chicago --by cause)

gridrel "${job[@]}"
# The screen has shown the warnings already.
said=$(gridrel "${job[@]}" --by feeder -o "$report" 2>&1) || { echo "$said" >&2 && exit 1; }
printf '\nThe report is %s\n' "$report"
