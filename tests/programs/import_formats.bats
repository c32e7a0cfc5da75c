#!/usr/bin/env bats
# rel-import on workbooks and JSON, and at its limits.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; inner shells expand their own arguments
load ../support/common
load ../support/workbooks

FIELDS='.id, .start, .end, .customers, .cause'
WANTED='7 2024-05-13T10:00:00 2024-05-13T10:05:00 1250 Träd & wind'
ROW='"start":"2024-05-13 10:00","end":"2024-05-13 10:05","customers":1250,"cause":"Tr\u00e4d & wind"'

@test "a workbook, from a file or a pipe, with shared or inline texts, in either epoch" {
    sheet a 'May report' '' '|id|start|end|notes|customers|cause' '|7|@45425.416666666664|@45425.420138888891||1250|Träd & wind'
    workbook Outages=a >book.xlsm
    same "$(rel-import book.xlsm | pick outage "$FIELDS")" "$WANTED"
    same "$(workbook --inline Outages=a | gzip | rel-import | pick outage "$FIELDS")" "$WANTED"
    sed -i.old 's/45425/43963/g' a
    same "$(workbook --1904 Outages=a | rel-import | pick outage "$FIELDS")" "$WANTED"
}

@test "a workbook's numbers are what they are, and a cell shown as a time is in days" {
    sheet a 'start|Duration (hours)|customers|kva' '@45425|@1.09375|5|1.250' '@45425|1.5|5|'
    same "$(workbook S=a | rel-import | pick outage '.minutes, .kva')" '1575 1.25 90 null'
}

@test "a formula without a value is not an empty cell" {
    sheet a 'start|end|customers' '@45425.5|=A2+1|5'
    workbook S=a >book.xlsx
    refuses 1 'book.xlsx:2: end "#UNCALCULATED"' rel-import book.xlsx
}

@test "the sheet that fits is found; of several, the user chooses" {
    sheet notes 'About this file' 'start here'
    sheet may 'start|minutes|customers' '@45425.5|9|5'
    sheet june 'customers|start|minutes' '6|@45455.5|9'
    same "$(workbook Notes=notes .Old=june May=may | rel-import | pick outage .customers)" 5
    workbook Notes=notes May=may June=june >book.xlsx
    refuses 1 'give --sheet all, or --sheet with one of "May", "June"' rel-import book.xlsx
    same "$(for choice in june 2 all; do rel-import --sheet "$choice" book.xlsx; done | pick outage .customers)" '6 5 5 6'
    refuses 1 'no such sheet; there are "Notes", "May", "June"' rel-import --sheet July book.xlsx
}

@test "a damaged workbook, an old one and other formats get a message that says what to do" {
    sheet a 'start|minutes|customers' '@45425.5|9|5'
    workbook S=a >book.xlsx
    head -c 600 book.xlsx >cut.xlsx
    refuses 1 'damaged or cut short' rel-import cut.xlsx
    printf '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1' >old.xls
    refuses 1 'damaged or cut short' rel-import old.xls
    printf '\x09\x04\x06\0\0\0\x10\0\0\0' >older.xls
    refuses 1 'Excel 95 or older' rel-import older.xls
    echo '<html><table></table></html>' >web.xls
    refuses 1 'HTML or XML' rel-import web.xls
    printf PAR1 >table.parquet
    refuses 1 "duckdb -c \"COPY (FROM 'FILE.parquet') TO 'FILE.csv'\"" rel-import table.parquet
}

@test "lines of JSON, an array, and a document with the rows inside" {
    for json in "{\"id\":7,$ROW}" "[{\"id\":7,$ROW}]" "{\"count\":1,\"tags\":[{\"a\":1}],\"result\":{\"rows\":[{\"id\":7,$ROW}]}}" \
        "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"id\":7,\"geometry\":{\"coordinates\":[[1,2]]},\"properties\":{$ROW}}]}"; do
        same "$(rel-import <<<"$json" 2>&1 | pick outage "$FIELDS")" "$WANTED"
        same "$(jq . <<<"$json" | rel-import 2>&1 | pick outage "$FIELDS")" "$WANTED"
    done
}

@test "dotted paths are columns, those of the objects around a row too" {
    echo '{"utility":"U","regions":[{"name":"North","outages":[{"at":{"off":1715594400000},"n":{"out":5},"minutes":9,"cause":{"id":3}}]},
          {"name":"South","outages":[]},{"name":"East","outages":[{"at":{"off":1715594400000},"n":{"out":6},"minutes":9}]}]}' >in.json
    same "$(rel-import --map start=at.off --map customers=n.out --map region=regions.name --map owner=document.utility in.json |
        pick outage '.start, .customers, .region, .owner, .id')" '2024-05-13T10:00:00Z 5 North U null 2024-05-13T10:00:00Z 6 East U null'
}

@test "of several arrays that fit, the user chooses" {
    echo "{\"planned\":[{\"id\":1,$ROW}],\"faults\":[{\"id\":2,$ROW}]}" >in.json
    refuses 1 '--sheet planned --sheet faults' rel-import in.json
    same "$(rel-import --sheet faults in.json | pick outage .id)" 2
}

@test "keys may come and go from row to row" {
    printf '%s\n' '{"start":"2024-05-13 10:00","customers":5}' "{\"kva\":1.250,$ROW}" >in.json
    same "$(rel-import in.json | pick outage '.end, .kva')" 'null null 2024-05-13T10:05:00 1.25'
    sed 2d in.json >open.json
    refuses 1 'no column for the end or the duration' rel-import open.json
}

@test "gridrel's own records keep their fields, other types pass, and a column called type is a column" {
    printf '%s\n' '{"type":"served","customers":9}' '{"type":"outage","start":"2024-05-13T10:00:00Z","minutes":9,"customers":5,"hours":"x"}' '{"type":"memo"}' >in.json
    same "$(rel-import --tz Europe/Rome in.json)" "$(sed 's/10:00:00Z/12:00:00+02:00/' in.json)"
    same "$(rel-import --map planned=type==planned <<<"{\"type\":\"planned\",$ROW}" | pick outage .planned)" true
    echo '{"type":"error","filter":"rel-other","message":"it broke"}' >>in.json
    refuses 1 'it broke' rel-import in.json
}

@test "JSON that is cut short is a failure, and a bad line can be skipped" {
    for json in "[{$ROW}," "[{$ROW}" "{\"rows\":[{$ROW}]" "{$ROW}"$'\n{"sta'; do
        printf %s "$json" >in.json
        refuses 1 'the input ends in the middle' rel-import --skip-bad in.json
    done
    printf '%s\n' "{$ROW}" '{"start":' "{$ROW}" >in.json
    warns skipped in.json:2 rel-import --skip-bad in.json
    same "$(pick outage .customers <<<"$output")" '1250 1250'
}

# refused_in_1gb MESSAGE COMMAND: rel-import refuses what the command writes, even if that is endless.
refused_in_1gb() {
    refuses 1 "$1" bash -c "ulimit -v 1048576; { $2; } 2>/dev/null | rel-import"
}

@test "an endless line, an unclosed quote, endless cells and deep nesting are refused within 1 GB" {
    needs_plain_build
    refused_in_1gb 'longer than the limit of 16 MiB' "yes | tr -d '\n'"
    refused_in_1gb 'a quote is not closed within' "echo start,end,customers; echo '\"'; yes"
    refused_in_1gb 'limit of 16384 cells' "head -c 9000000 /dev/zero | tr '\0' ,; echo"
    refused_in_1gb 'nested deeper than the limit of 64' "yes '{\"a\":'"
    refused_in_1gb 'must be a JSON object' "yes '['"
    refused_in_1gb 'larger than the limit of 256 MiB' "echo '{\"a\":['; yes 1111111111111111,"
}

@test "a workbook that unpacks to many gigabytes, or has an endless cell, is refused within 1 GB" {
    needs_plain_build
    sheet a 'start|minutes|customers'
    workbook S=a >book.xlsx
    python3 - <<'END'
import zipfile
with zipfile.ZipFile("book.xlsx") as book:
    parts = {name: book.read(name) for name in book.namelist()}
for target, padding in ("bomb.xlsx", b""), ("cell.xlsx", b"<row><c><v>" + b"9" * 20_000_000):
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as book:
        for name, content in parts.items():
            book.writestr(name, content.replace(b"</sheetData>", padding + b"</sheetData>"))
        if not padding:  # the size in the index is what is checked, and all that is ever unpacked
            book.getinfo("xl/worksheets/0.xml").file_size = 50 << 30
END
    refused_in_1gb 'more than the limit of 4 GiB' 'cat bomb.xlsx'
    refused_in_1gb 'longer than the limit of 16 MiB' 'cat cell.xlsx'
}
