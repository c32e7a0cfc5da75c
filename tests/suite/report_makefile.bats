#!/usr/bin/env bats
# examples/report/Makefile, run as a user would.
load ../support/common

# month FILE ID DATE MINUTES CUSTOMERS
month() {
    mkdir -p exports
    printf 'id,start,minutes,customers,cause,feeder,supply\n%s,%s 10:00,%s,%s,Tree,F1,%s\n' \
        "$2" "$3" "$4" "$5" "${6:-no}" >"exports/$1"
}

build() {
    [[ -e Makefile ]] || cp "$ROOT/examples/report/Makefile" .
    env -u MAKEFLAGS -u MAKELEVEL make -j4 SERVED=1000 "$@"
}

# A column of the CSV, by its heading.
column() {
    tr -d '\r' <eia-861.csv |
        awk -F, -v name="$1" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) at = i; next }
                              { print $at }' | xargs
}

workbook() {
    python3 - "$1" <<'END'
import sys, zipfile
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
def link(kind, target):
    return ('<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            f'<Relationship Id="r1" Type="{LINKS}/{kind}" Target="{target}"/></Relationships>')
rows = [["id", "start", "minutes", "customers"], ["C", "2024-03-05 10:00", "30", "100"]]
cells = "".join("<row>" + "".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in row)
                + "</row>" for row in rows)
with zipfile.ZipFile(sys.argv[1], "w") as book:
    book.writestr("_rels/.rels", link("officeDocument", "xl/workbook.xml"))
    book.writestr("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml"))
    book.writestr("xl/workbook.xml", f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}"><sheets>'
                  '<sheet name="Outages" sheetId="1" r:id="r1"/></sheets></workbook>')
    book.writestr("xl/worksheets/sheet1.xml",
                  f'<worksheet xmlns="{MAIN}"><sheetData>{cells}</sheetData></worksheet>')
END
}

@test "CSV, gzip and xlsx exports of any name give the report and the EIA-861 figures" {
    month "January's outages (1): 100% #1.csv" A 2024-01-05 60 100
    month 2024-02.csv B 2024-02-05 120 200 yes
    gzip exports/2024-02.csv
    workbook exports/2024-03.xlsx
    echo lock >"exports/~\$2024-03.xlsx"
    build TITLE="O'Hare \"Light\" & Power"
    near "$(column saidi) $(column saifi)" '33 0.4'
    near "$(column saidi_no_supply) $(column saifi_no_supply)" '9 0.2'
    contains "$(cat report.html)" "<h1>O'Hare &#34;Light&#34; &#38; Power</h1>"
    contains "$(cat report.html)" '<b>33.0</b>'
}

@test "a new month imports only that month, and no change makes nothing" {
    month 2024-01.csv A 2024-01-05 60 100
    month 2024-02.csv B 2024-02-05 120 200
    build
    lacks "$(build 2>&1)" rel-
    month 2024-03.csv C 2024-03-05 30 100
    same "$(build 2>&1 | grep importing)" 'importing exports/2024-03.csv'
    near "$(column saidi)" 33
}

@test "an export that is replaced by an older file, or taken away, changes the figures" {
    month 2024-01.csv A 2024-01-05 60 100
    month 2024-02.csv B 2024-02-05 120 200
    build
    month 2024-02.csv B 2024-02-05 60 200
    touch -t 200001010000 exports/2024-02.csv
    build
    near "$(column saidi)" 18
    rm exports/2024-02.csv
    build
    near "$(column saidi)" 6
}

@test "an outage in two exports counts once, as the later one gives it" {
    month 2024-01.csv A 2024-01-31 60 100
    month 2024-02.csv A 2024-01-31 90 100
    cp exports/2024-02.csv 'exports/2024-02 copy.csv'
    build
    near "$(column saidi)" 9
}

@test "a changed setting takes effect, and served.csv can give the customers" {
    month 2024-01.csv A 2024-01-05 60 100
    build
    lacks "$(build SERVED=2000 2>&1)" importing
    near "$(column saidi)" 3
    contains "$(build ZONE=America/Chicago 2>&1)" importing
    run -2 build SERVED=
    contains "$output" 'customers served are unknown'
    printf 'from,customers\n2024-01-01,500\n' >served.csv
    build SERVED=
    near "$(column saidi)" 12
}

@test "a bad export fails the build, names itself and leaves no half target" {
    month 2024-01.csv A 2024-01-05 60 100
    month 2024-02.csv B 2024-02-31 120 200
    run -2 build -k
    contains "$output" 'exports/2024-02.csv:2:'
    [[ ! -e report.html && ! -e eia-861.csv && ! -e work/records.ndjson ]]
    same "$(find . -name '*.ndjson.gz' -o -name '.gridrel-*' | wc -l)" 1
    run -2 build
    month 2024-02.csv B 2024-02-29 120 200
    build
    near "$(column saidi)" 30
}

@test "with no exports, it says where to put them" {
    run -2 build
    contains "$output" 'Put the outage exports in exports/'
    [[ -d exports && ! -e report.html ]]
}

@test "corrections and targets come from sheets, and taking one away undoes it" {
    month 2024-01.csv A 2024-01-31 60 100
    month 2024-02.csv A 2024-01-31 90 100
    month 2024-03.csv B 2024-03-05 120 200
    printf 'id,action,field,value,reason\nB,set,customers,100,Recounted\n' >corrections.csv
    printf 'Year,SAIDI\n2024,77\n' >targets.csv
    build
    near "$(column saidi)" 21
    contains "$(cat report.html)" Recounted
    contains "$(cat report.html)" '>77.0<'
    contains "$(cat report.html)" 'Each day opens to its largest outages'
    sheets=$(/usr/bin/python3 -c 'import openpyxl; print(*openpyxl.load_workbook("figures.xlsx").sheetnames)')
    [[ $sheets == index*account*change* && $sheets != *outage* ]]
    rm corrections.csv
    build
    near "$(column saidi)" 33
}

@test "YEAR_START holds in every step" {
    month 2024-03.csv A 2024-03-31 60 100
    month 2024-04.csv B 2024-04-01 120 200
    build YEAR_START=04-01
    same "$(column period)" '2023-24 2024-25'
    same "$(pick outlook 'select(.index == "saidi") | .period' <work/records.ndjson)" 2024-25
    same "$(pick variance 'select(.index == "saidi" and .by == null) | .from' <work/records.ndjson)" 2024-04-01
    contains "$(pick threshold .period <work/records.ndjson)" 2024-25
}
