#!/usr/bin/env bats
# rel-import on workbooks as other programs write them: xlsx, xls and ods.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; inner shells expand their own arguments
load ../support/common
load ../support/workbooks

FIELDS='.start, .minutes, .customers, .cause'

@test "a cell that is merged downwards reaches each of its rows" {
    sheet a 'Region|start|minutes|customers|planned' 'North|@45425.5|9|5|yes' '|@45426.5|9|6' '||8|7|no' '|Total||18'
    workbook S=a >book.xlsx
    merge book.xlsx E2:E3 A2:A5 B3:B4
    same "$(rel-import --map region=Region book.xlsx | pick outage '.region, .start[8:10], .planned')" \
        'North 13 true North 14 true North 14 false'
}

@test "cells merged over two heading rows, and a record that takes two rows, count once" {
    sheet a 'start|Duration|customers|notes' '|min' '@45425.5|9|5|first line' '|||second line'
    workbook S=a >book.xlsx
    merge book.xlsx A1:A2 C1:C2 D1:D2 A3:A4 B3:B4 C3:C4
    same "$(rel-import book.xlsx | pick outage '.minutes, .customers')" '9 5'
}

@test "an inline text beside a value, an escaped surrogate pair, and a strict time" {
    sheet a 'start|end|customers|cause' '1|2|3|4'
    workbook S=a >book.xlsx
    edit book.xlsx xl/worksheets/0.xml \
        's="0"><v>1</v>' 't="d"><v>2024-12-31T23:59:59.99999979</v>' 's="0"><v>2</v>' 't="d"><v>2025-01-01T00:05:00.1204</v>' \
        's="0"><v>3</v>' 't="inlineStr"><v>25</v><is><t>25</t></is>' 's="0"><v>4</v>' 't="inlineStr"><is><t>_xD83C__xDF33_ _xD83C_</t></is>'
    same "$(rel-import book.xlsx | pick outage '.start, .end, .customers, .cause')" '2025-01-01T00:00:00 2025-01-01T00:05:00.120 25 🌳 �'
}

@test "parts are found by relative and escaped paths, and in a zip64 archive" {
    sheet a 'start|Duration (minutes)|customers' '@45425.5|@0.125|5'
    workbook S=a >book.xlsx
    edit book.xlsx xl/_rels/workbook.xml.rels '"worksheets/0' '"./worksheets/%30' '"styles' '"../xl/./styles'
    python3 -m zipfile -e book.xlsx parts
    (cd parts && zip -qr -fz ../wide.xlsx .)
    same "$(rel-import book.xlsx wide.xlsx | pick outage .minutes)" '180 180'
}

@test "an .xls workbook's cells are those that xlrd reads" {
    for kind in random records; do
        old_workbook "$kind" >book.xls
        same "$(rel-import --all-columns book.xls | jq -c 'select(.type == "outage") | [with_entries(select(.key | test("^c[0-9]")))[]]' | cksum)" \
            "$(old_workbook cells book.xls | jq -c . | cksum)"
    done
    same "$(rel-import book.xls | pick outage '.minutes, .customers')" '90 5'
}

@test "an .xls workbook's epoch, durations over a day, merged cells and hidden sheet" {
    old_workbook sheets >book.xls
    same "$(gzip <book.xls | rel-import | pick outage "$FIELDS")" '2024-05-13T10:00:00 2040 5 Wind 2024-05-14T10:00:00 2040 10 Wind'
}

@test "an .xls workbook that is cut, or whose sectors form a loop, is refused" {
    old_workbook random >book.xls
    head -c 100000 book.xls >cut.xls
    refuses 1 'damaged or cut short' rel-import cut.xls
    old_workbook records | head -c -4 >cut.xls
    refuses 1 'damaged or cut short' rel-import cut.xls
    # The first entry of the table of sectors is made to name itself.
    dd if=/dev/zero of=book.xls bs=1 count=4 conv=notrunc seek=$((512 * (1 + $(od -An -tu4 -j76 -N4 book.xls)))) 2>/dev/null
    refuses 1 'damaged or cut short' timeout 10 rel-import book.xls
}

# ods [SED_SCRIPT]: the fuzzer's sample, as book.ods.
ods() {
    sed -n 1p "$ROOT/tests/fuzz/corpus/ods/parts" >mimetype
    sed -n 2p "$ROOT/tests/fuzz/corpus/ods/parts" | sed "${1:-}" >content.xml
    zip -q book.ods mimetype content.xml
}

@test "an .ods workbook's values, repeats, merged cells, comments and hidden sheet" {
    ods
    same "$(rel-import book.ods | pick outage "$FIELDS")" \
        '2024-05-13T10:00:00 2040 1250 Tree and wind 2024-05-14T00:00:00 7 7 Tree and wind 2024-05-15T08:00:00 9 3 null 2024-05-15T08:00:00 9 3 null'
    same "$(rel-import --sheet old book.ods | pick outage .start)" 2023-05-15T08:00:00
}

@test "endless repeats in .ods, and an endless .xls, are refused within 1 GB" {
    needs_plain_build
    ods 's/rows-repeated="2"/rows-repeated="16000000"/'
    refuses 1 'repeated cells pass the limit' bash -c 'ulimit -v 1048576; timeout 20 rel-import book.ods'
    ods 's/rows-repeated="2"/rows-repeated="99999999999"/'
    refuses 1 'limit of 16777216 rows' bash -c 'ulimit -v 1048576; timeout 20 rel-import book.ods'
    refuses 1 'limit of 256 MiB' bash -c 'ulimit -v 1048576; { printf "\xd0\xcf\x11\xe0"; cat /dev/zero; } 2>/dev/null | timeout 20 rel-import'
}

@test "the Department of Energy's .xls workbook gives the totals that pandas does" {
    needs_data
    same "$(rel-import --skip-bad "$DATA/exports/oe417-2021.xls" | rel-daily --served 1000 |
        jq -cs 'map(select(.type == "day")) | [(map(.ci) | add), (map(.cmi) | add)]')" '[18439792,74507795222]'
}
