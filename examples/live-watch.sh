#!/usr/bin/env bash
# Follows a growing log, and prints a line each time that a day changes. A day shows as a major
# event day as soon as it crosses its threshold, while customers are still out.
#
#   live-watch.sh [--switching PROFILE DEVICES] LOG THRESHOLDS [REL-DAILY OPTION]...
#   live-watch.sh outages.ndjson thresholds.ndjson --served 48000
#   live-watch.sh --switching logs/alarm-journal.json device=devices.csv alarms.csv thresholds
#
# Make THRESHOLDS from the years before, with: ... | rel-daily | rel-threshold --only
#
# LOG holds outage records. Append a row with an id and no end when an outage begins, and the whole
# row when it is over. With --switching, LOG is the export of a switching log, which rel-import
# reads with PROFILE, and DEVICES is what rel-scada takes after --with. SCADA_OPTIONS may hold more
# options for rel-scada, such as "--sampled --tz Europe/Rome".
set -euo pipefail
export LC_ALL=C

profile='' devices=''
if [[ ${1:-} == --switching ]] && (($# >= 3)); then
    profile=$2 devices=$3
    shift 3
fi
if (($# < 2)) || [[ $1 == --switching ]]; then
    echo "usage: $0 [--switching PROFILE DEVICES] LOG THRESHOLDS [REL-DAILY OPTION]..." >&2
    exit 2
fi
log=$1 thresholds=$2
shift 2

outages() {
    local more
    read -ra more <<<"${SCADA_OPTIONS:-}"
    if [[ -n $profile ]]; then
        rel-import --profile "$profile" | rel-scada --live --with "$devices" "${more[@]}"
    else
        cat
    fi
}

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

tail -n +1 -f -- "$log" | outages | rel-daily --live "$@" |
    rel-tag --with "$thresholds" | show_days
