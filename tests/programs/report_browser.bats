#!/usr/bin/env bats
# What headless Chromium makes of rel-report's pages. Set CHROMIUM to use another build of it.
load ../support/common
load ../support/report

browser() {
    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
        --disable-background-networking --disable-component-update "--user-data-dir=$PWD/profile")
    ((EUID)) || flags+=(--no-sandbox)
    HOME=$PWD timeout 120 "$CHROMIUM" "${flags[@]}" "$@" 2>browser.log
}

needs_browser() {
    CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v chromium-browser)} ||
        skip "no chromium on PATH"
}

# Lays out report.html at a desk's width and a phone's, and writes what is then seen to seen.json.
inspect() {
    {
        echo "<!DOCTYPE html><meta charset=utf-8><script>const report = $(jq -Rs . report.html | sed 's/</\\u003c/g');"
        cat "$ROOT/tests/support/report_browser.js"
        echo '</script>'
    } >frames.html
    browser --dump-dom "file://$PWD/frames.html" | sed -n 's/.*data-seen="\([^"]*\)".*/\1/p' |
        base64 -d >seen.json
    same "$(jq -c 'map(.width)' seen.json)" '[1200,360]' || fail "$(cat browser.log)"
}

# seen EXPRESSION: its values at each width.
seen() {
    jq -r ".[] | $1" seen.json
}

is_well_set() {
    same "$(seen '.faults[]')" ''
    same "$(seen '.charts == .figures and .charts > 0' | xargs)" 'true true'
    same "$(seen .scripts | xargs)" '0 0'
}

@test "the figures are on the page, and a cause named <script> shows as text" {
    needs_browser
    local name='<script>document.title="ran"</script>'
    two_years | jq -c --arg name "$name" 'if .value == "Wind" then .value = $name else . end' |
        rel-report -o report.html
    inspect
    is_well_set
    same "$(seen .title | uniq)" 'Reliability report'
    for width in 0 1; do
        text=$(jq -r ".[$width].text" seen.json)
        contains "$text" $'SAIDI, all days\n126.0 min'
        contains "$text" $'2023\t365\t126.0\t0.600\t210.0\t1\t6.0'
        contains "$text" "$name"$'\t96.0\t76.2'
        contains "$(jq -r ".[$width].labels[]" seen.json)" '<script>document'
    done
}

@test "with every section, no words in a chart collide or are cut off, and the page fits a phone" {
    needs_browser
    everything | rel-report -o report.html
    inspect
    is_well_set
}

@test "the BC Hydro file's page is well set too" {
    needs_browser
    needs_data
    bc_hydro | rel-report -o report.html
    inspect
    is_well_set
    contains "$(seen .text)" $'2022\t365\t1,503.6'
}

@test "it prints to PDF with its charts, and with the folded tables open" {
    needs_browser
    command -v pdftotext || skip "no pdftotext on PATH"
    two_years | rel-report -o report.html
    browser --no-pdf-header-footer --print-to-pdf=report.pdf "file://$PWD/report.html"
    text=$(pdftotext -layout report.pdf - | tr -s ' ')
    contains "$text" '2023 365 126.0 0.600 210.0'
    contains "$text" 'Minutes without supply for each customer'
    contains "$text" '2023 1,000 600 126,000'
}

@test "the brief report prints on two A4 pages" {
    needs_browser
    command -v pdfinfo || skip "no pdfinfo on PATH"
    everything | rel-report --brief -o report.html
    browser --no-pdf-header-footer --print-to-pdf=report.pdf "file://$PWD/report.html"
    contains "$(pdfinfo report.pdf | tr -s ' ')" 'Pages: 2'
    contains "$(pdfinfo report.pdf)" '(A4)'
}

@test "it still does with targets, corrections, rows left out and many doubts" {
    needs_browser
    command -v pdfinfo || skip "no pdfinfo on PATH"
    printf 'Year,SAIDI,SAIFI\n2025,150,1.1\n' >targets.csv
    gridrel "$ROOT/examples/synthetic-outages.csv" --served 48000 --tz America/Chicago --by cause \
        --to 2025-08-31 --targets targets.csv --adjust "$ROOT/examples/synthetic-corrections.csv" \
        --where 'customers>2' --exclude cause=Animal --exclude cause=None --exclude crew=None \
        --exclude feeder=None --longest 1 --brief -o report.html
    contains "$(cat report.html)" 'The full report has'
    browser --no-pdf-header-footer --print-to-pdf=report.pdf "file://$PWD/report.html"
    contains "$(pdfinfo report.pdf | tr -s ' ')" 'Pages: 2'
}
