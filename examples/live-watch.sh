#!/usr/bin/env bash
# Follows a growing log of outage records, and prints a line each time that a day changes. A day
# shows as a major event day as soon as it crosses its threshold, while customers are still out.
#
#   live-watch.sh LOG THRESHOLDS [REL-DAILY OPTION]...
#   live-watch.sh outages.ndjson thresholds.ndjson --served 48000
#
# Make THRESHOLDS from the years before, with: ... | rel-daily | rel-threshold --only
# Append a row with an id and no end when an outage begins, and the whole row when it is over.
set -euo pipefail
export LC_ALL=C

if (($# < 2)); then
    echo "usage: $0 LOG THRESHOLDS [REL-DAILY OPTION]..." >&2
    exit 2
fi
log=$1 thresholds=$2
shift 2

show_days() {
    local record verdict
    local day='^\{"type":"day","date":"([0-9-]+)"(,"area":"([^"\]|\\.)*")?.*"saidi":([^,]+)'
    while read -r record; do
        [[ $record =~ $day ]] || continue
        case $record in
        *'"med":true'*) verdict='MAJOR EVENT DAY' ;;
        *'"med":false'*) verdict='normal' ;;
        *) verdict='no threshold' ;;
        esac
        printf '%s%s  SAIDI %8.3f min  %s\n' "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]/,\"area\":/  }" \
            "${BASH_REMATCH[4]}" "$verdict"
    done
}

tail -n +1 -f -- "$log" | rel-daily --live "$@" | rel-tag --with "$thresholds" | show_days
