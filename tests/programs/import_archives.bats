#!/usr/bin/env bats
# rel-import on zips of exports, aligned columns, keyed JSON and ditto marks.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; inner shells expand their own arguments
load ../support/common
load ../support/workbooks

# month FILE CUSTOMERS
month() {
    printf '%s\n' start,minutes,customers "2024-05-13 10:00,9,$2" >"$1"
}

row() {
    echo "{\"start\":\"2024-05-13 10:00\",\"minutes\":9,\"customers\":$1}"
}

@test "each member of a zip that fits is read, in any format, in the order of their names" {
    mkdir -p in __MACOSX
    month in/b.csv 2
    row 1 >in/a.json
    sheet a 'start|minutes|customers' '@45425.5|9|3'
    workbook May=a >in/c.xlsx
    echo 'These are our outages.' >README.txt
    echo '%PDF-1.4' >notes.pdf
    month __MACOSX/._b.csv 99
    zip -qr all.zip in/c.xlsx in README.txt notes.pdf __MACOSX
    run --separate-stderr rel-import all.zip
    same "$(pick outage .customers <<<"$output")$stderr" '1 2 3'
    same "$(for name in b.csv in/a.json c.xlsx/may; do rel-import --sheet "$name" <all.zip; done | pick outage .customers)" '2 1 3'
    zip -qj one.zip in/b.csv
    refuses 1 'no such member or sheet; the members are "b.csv"' rel-import --sheet d.csv one.zip
    zip -qj -P secret locked.zip in/b.csv
    refuses 1 '"b.csv" has a password' rel-import locked.zip
}

@test "a changed byte in a member fails its checksum, whatever the row then looks like" {
    month a.csv 1234
    zip -q -0 all.zip a.csv
    for change in s/1234/1235/ s/1234/12x4/ s/start/stxrt/; do
        sed "$change" all.zip >changed.zip
        refuses 1 '"a.csv" fails its checksum' rel-import changed.zip
    done
}

@test "a member that is larger than it says, or says that it is over the limit, is refused within 1 GB" {
    needs_plain_build
    python3 - <<'END'
import zipfile
for name, size in ("under", 60), ("over", 5 << 30):
    with zipfile.ZipFile(name + ".zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", "start,minutes,customers\n" + "2024-05-13 10:00,9,5\n" * 100000)
        archive.getinfo("a.csv").file_size = size
END
    refuses 1 'damaged' bash -c 'ulimit -v 1048576; timeout 20 rel-import under.zip'
    refuses 1 'limit of 4 GiB' bash -c 'ulimit -v 1048576; timeout 20 rel-import over.zip'
}

@test "columns aligned with spaces: left or right, with empty cells, tabs and single spaces" {
    same "$(rel-import "$ROOT/tests/fuzz/corpus/aligned/print-out" | pick outage '.start[8:], .minutes, .customers, .cause')" \
        '04T10:00:00 30 1250 Träd on line 05T03:12:00 9 5 null 06T07:00:00 60 12 Wind'
    printf '%s\r\n' '           start minutes customers' '2025-03-04 10:00      30      1250' '2025-03-05 10:00       3        12' >narrow.txt
    same "$(rel-import narrow.txt | pick outage '.start[8:], .minutes, .customers')" '04T10:00:00 30 1250 05T10:00:00 3 12'
    same "$(tr -d '\n' <narrow.txt | rel-import | pick outage .customers)" '1250 12'
    printf '%-8s  %-16s  %7s  %9s\n' Feeder Start Minutes Customers F1 '2025-03-04 10:00' 30 7 '' '2025-03-04 11:00' 30 8 \
        'Long Meadow Road 12' '2025-03-04 12:00' 30 9 >pushed.txt
    same "$(rel-import pushed.txt | pick outage '.feeder, .customers')" 'F1 7 null 8 Long Meadow Road 12 9'
}

@test "a line that crosses the columns is a bad row, and one that is cut or endless a failure" {
    printf '%s\n' 'Time              Device  State' '2025-03-04 10:00  F1      Open' '2025-03-04 10:10  Unit was restarted' \
        '2025-03-04 10:30  F1      Closed' >log.txt
    refuses 1 'log.txt:3: the line does not keep to the columns' rel-import --type operation log.txt
    same "$(rel-import --type operation --skip-bad log.txt | pick operation .state)" 'open closed'
    head -c -9 log.txt >cut.txt
    refuses 1 'ends in the middle of a row' rel-import --type operation --skip-bad cut.txt
    printf '%20000s\n' x >>log.txt
    refuses 1 'limit of 16384 characters' rel-import --type operation --skip-bad log.txt
}

@test "JSON objects keyed by id are rows, at any depth" {
    keyed="{\"A1\":$(row 1),\"B2\":$(row 2)}"
    for json in "$keyed" "{\"count\":2,\"data\":{\"outages\":$keyed}}" "[{\"region\":\"N\",\"outages\":$keyed}]"; do
        same "$(jq . <<<"$json" | rel-import 2>&1 | pick outage '.id, .customers')" 'A1 1 B2 2'
    done
    same "$(jq '.[].id = 7' <<<"$keyed" | rel-import --map feeder=key | pick outage '.id, .feeder')" '7 A1 7 B2'
    echo "{\"planned\":$keyed,\"faults\":[$(row 3)]}" >in.json
    refuses 1 "--sheet 'planned.*' --sheet faults" rel-import in.json
    same "$(for name in 'planned.*' faults all; do rel-import --sheet "$name" in.json; done | pick outage .customers)" '1 2 3 1 2 3'
    echo "{\"A\":$(row 1),\"B\":$(row 2),\"C\":$(row 3) \"D\":$(row 4),\"E\":$(row 5)}" >in.json
    refuses 1 'not valid JSON' rel-import --skip-bad in.json
}

@test "a lone quote is a ditto mark, in any column and any number of rows" {
    for dittos in 1 2 3 30000; do
        { printf '%s\n' start,feeder,minutes,customers,cause '2024-07-01 12:00,F1,60,5,Tree'
            awk -v n="$dittos" 'BEGIN { while (n--) print "2024-07-02 12:00,F1,60,7,\"" }'
            printf '%s\n' '2024-07-03 12:00,",",9,Wind' '"2024-07-04 12:00",F2,60,1,"Ice, snow"'; } >in.csv
        same "$(rel-import in.csv | jq -r 'select(.type == "outage") | "\(.feeder) \(.minutes) \(.cause)"' | uniq -c | xargs)" \
            "$((dittos + 1)) F1 60 Tree 1 F1 60 Wind 1 F2 60 Ice, snow"
    done
}

@test "a quoted cell may still start with a line end or a separator" {
    printf '%s\n' start,minutes,customers,cause '2024-07-01 12:00,60,5,"' 'wind, ice, snow, trees,' '"' '2024-07-02 12:00,60,6,","' >in.csv
    same "$(rel-import in.csv 2>&1 | pick outage .cause)" 'wind, ice, snow, trees, ,'
}

@test "the last letter of a file comes through an encoding that holds letters back" {
    same "$(printf 'start,minutes,customers,feeder\n2024-03-01 08:15,90,25,F1A' | rel-import --encoding CP1258 | pick outage .feeder)" F1A
}
