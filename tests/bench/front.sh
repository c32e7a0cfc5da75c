#!/usr/bin/env bash
# The front command, beside the two programs that it cannot do without.
# shellcheck source=tests/bench/common.bash
source "$(dirname "$0")/common.bash"

export=$DATA/exports/bchydro-2021-2026.csv.gz
heading 'front: gridrel on the BC Hydro export'
if [[ ! -f $export ]]; then
    echo '  skipped: the export is absent; set GRIDREL_DATA to its folder'
    exit
fi
ln -sf "$export" export.csv.gz
front=$(seconds 'gridrel export.csv.gz --served 2200000 --tz America/Vancouver --map planned= >/dev/null')
bare=$(seconds 'rel-import --tz America/Vancouver --map planned= export.csv.gz | rel-daily --served 2200000 >/dev/null 2>&1')
figure 'gridrel' "$front" s
target 'time over that of rel-import | rel-daily' "$(calc "$front / $bare")" x '<' 5
