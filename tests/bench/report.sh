#!/usr/bin/env bash
# The report on twenty years of 300 areas: the time to write it, its size, and the time that
# Chromium takes to show it, beside the same for an empty page.
# shellcheck source=tests/bench/common.bash
source "${BASH_SOURCE[0]%/*}/common.bash"

for area in {1..300}; do
    rel-synth --type day --years 20 --seed "$area" | sed "s/,/,\"area\":\"District $area\",/"
done | rel-threshold --history same | rel-tag | rel-index --keep -o records.ndjson

heading "rel-report, on $(wc -l <records.ndjson) records"
figure "time" "$(seconds 'rel-report -o report.html records.ndjson')" s
figure "memory" "$(megabytes 'rel-report -o report.html records.ndjson')" MB
figure "size of the page" "$(calc "$(wc -c <report.html) / 1e6")" MB

command -v chromium >/dev/null || { echo "  no chromium on PATH, so the page is not opened"; exit; }
show="chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync"
show+=" --disable-background-networking --disable-component-update --user-data-dir=profile"
show+=" --window-size=1280,900 --screenshot=shown.png"
((EUID)) || show+=" --no-sandbox"
echo '<!DOCTYPE html>' >empty.html
empty=$(seconds "$show empty.html 2>/dev/null")
full=$(seconds "$show report.html 2>/dev/null")
figure "Chromium, from its start to a picture of the page" "$full" s
figure "the same over that of an empty page" "$(calc "$full / $empty")" x
