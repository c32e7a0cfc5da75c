#!/usr/bin/env bats
# Workbooks are read back with openpyxl.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

# read_back EXPRESSION: its value, where `book` is out.xlsx and `sheet` is its first sheet.
read_back() {
    /usr/bin/python3 -c 'import openpyxl, sys
book = openpyxl.load_workbook("out.xlsx")
sheet = book.worksheets[0]
print(*eval(sys.argv[1]), sep="|")' "$1"
}

records() {
    cat <<'END'
{"type":"finding","filter":"rel-daily","kind":"gap","count":2,"message":"a gap"}
{"type":"index","period":"2023","from":"2023-01-01","complete":true,"saidi":1234.56789,"caidi":null,"maifi":0}
{"type":"outage","id":1234567890123456789,"start":"2024-03-01T23:30:15-08:00","customers":7,"cause":"A tree fell across the wires"}
END
}

@test "each type has a sheet, with real numbers and dates, and units in a frozen heading" {
    records | rel-table -o out.xlsx
    same "$(read_back book.sheetnames)" 'index|outage|finding'
    same "$(read_back '[c.value for c in sheet[1]] + [sheet.freeze_panes]')" 'Period|From|Complete|SAIDI (min)|A2'
    same "$(read_back '[repr(c.value) for c in sheet[2]]')" "'2023'|datetime.datetime(2023, 1, 1, 0, 0)|True|1234.56789"
    same "$(read_back '[c.value for c in book["outage"][2]][:3] + [book["outage"]["B2"].number_format]')" \
        '1234567890123456789|2024-03-01 23:30:15|7|yyyy-mm-dd hh:mm:ss" -08:00"'
    same "$(read_back '[26 < book["outage"].column_dimensions[c].width < 40 for c in "BD"]')" 'True|True'
}

@test "a pipe gets the same bytes as a file, at any time" {
    records | rel-table -o out.XLSX
    sleep 2
    records | rel-table --format xlsx | cmp - out.XLSX
    records | rel-table --format csv --type outage -o out.xlsx 2>/dev/null
    contains "$(cat out.xlsx)" id,start
}

@test "users' text is never a formula, and never spoils the workbook" {
    printf '{"type":"a/b[c]:?","=a":%s}\n' '"=1+1"' '"<r>&x</r>"' '"\uffff\u001b\u0001"' '"two\r\nlines"' '" 007"' '"樹"' >in
    printf '{"type":"%s","n":1}\n' History "$(printf 'x%.0s' {1..40})"{1,2} >>in
    rel-table -o out.xlsx in
    same "$(read_back '[c.value for c in sheet["A"]]')" $'=a|=1+1|<r>&x</r>|\\uffff\\x1b\\x01|two\nlines| 007|樹'
    same "$(read_back '{c.data_type for c in sheet["A"]}')" s
    same "$(read_back '[n[-10:] for n in book.sheetnames]')" 'a_b_c___|History 2|xxxxxxxxxx|xxxxxxxx 2'
}

@test "nothing is cut: ranked lists are whole, and no rows make an empty workbook" {
    printf '{"type":"breakdown","period":"2023","by":"%s","value":"v","cmi":1}\n' {1..9} | rel-table -o out.xlsx
    same "$(read_back '[len(book.sheetnames), sheet.max_row]')" '1|10'
    records | sed 1d | rel-table --type day -o out.xlsx
    same "$(read_back '[sheet["A1"].value]')" None
}

@test "more rows than a sheet holds, or more text than a cell does, is an error and leaves no file" {
    seq 1048576 | sed 's/.*/{"type":"memo"}/' >in
    refuses 1 '1048576 memo records are more than the 1,048,575' rel-table -o out.xlsx in
    jq -nc '{type: "memo", note: ("x" * 32768)}' >in
    refuses 1 'note in row 1 of memo is longer' rel-table -o out.xlsx in
    [[ ! -e out.xlsx ]]
}

@test "a temporary file that cannot be written is a failure, not a spoilt workbook" {
    rel-synth --rows 1000 >in
    run -3 --separate-stderr bash -c 'ulimit -f 300; rel-table -o out.xlsx in'
    contains "$stderr" 'set TMPDIR'
    [[ ! -e out.xlsx ]]
}
