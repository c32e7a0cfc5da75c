#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

indices() {
    echo '{"type":"finding","filter":"rel-daily","kind":"gap","count":2,"message":"a gap"}'
    echo '{"type":"index","period":"2023","days":365,"complete":true,"ci":9,"saidi":1234.56,"saifi":1.23456,"caidi":null,"med_days":3}'
    echo '{"type":"index","period":"2024","days":31,"complete":false,"ci":8,"saidi":7.04,"saifi":0.1,"caidi":null,"med_days":null}'
}

causes() {
    for size in 3 7 1 5 2 6 4; do
        echo "{\"type\":\"breakdown\",\"period\":\"2023\",\"by\":\"cause\",\"value\":\"c$size\",\"cmi\":$size,\"saidi\":$size}"
    done
}

@test "text has a title, the columns that matter, units, rounding, and the notes last" {
    same "$(indices | rel-table)" 'Reliability indices (normal: with major event days taken out)
Period  Days    SAIDI  SAIFI  MEDs
                  min
------  ----  -------  -----  ----
2023     365  1,234.6  1.235     3
2024*     31      7.0  0.100     -
* The data covers only part of this period.

Notes on the data
From       Cases  Note
---------  -----  -----
rel-daily      2  a gap'
}

@test "a long breakdown is cut to its largest, and says so; CSV is never cut" {
    same "$(causes | rel-table | grep -o 'c[0-9]' | xargs)" 'c7 c6 c5 c4 c3'
    contains "$(causes | rel-table --top 2)" 'The largest 2; --top 0 adds the other 5.'
    same "$(causes | rel-table --top 0 | grep -c 'c[0-9]')" 7
    same "$(causes | rel-table --format csv | grep -c 'c[0-9]')" 7
}

@test "a breakdown by two fields is two tables" {
    same "$({ causes && causes | sed s/cause/feeder/; } | rel-table | grep Breakdown)" $'Breakdown by cause\nBreakdown by feeder'
}

@test "--type and --fields choose, and a name that does not exist is an error" {
    { indices && causes; } >in
    same "$(rel-table --format csv --type index --fields saidi,period in 2>/dev/null)" $'saidi,period\n1234.56,2023\n7.04,2024'
    same "$(rel-table --format csv --fields period,days in 2>/dev/null)" $'period,days\n2023,365\n2024,31'
    lacks "$(rel-table --type breakdown in)" Reliability
    contains "$(rel-table --type breakdown --fields value in)" 'a gap'
    refuses 2 'no record has the field sadi' rel-table --fields sadi in
    refuses 2 'no such type' rel-table --type indx in
}

@test "CSV has every field in full, one heading for all types, and says when it leaves notes out" {
    run -0 --separate-stderr rel-table --format csv <(indices && echo '{"type":"memo","ci":1,"list":[1,2]}')
    same "$output" 'type,period,days,complete,ci,saidi,saifi,caidi,med_days,list
index,2023,365,true,9,1234.56,1.23456,,3,
index,2024,31,false,8,7.04,0.1,,,
memo,,,,1,,,,,"[1,2]"'
    contains "$stderr" 'leaves out 1 note'
    contains "$(indices | rel-table --format csv --type finding)" 'a gap'
}

@test "CSV is safe in a spreadsheet" {
    printf '{"=a":%s}\n' '"=1+1"' '"+cmd|x"' '" @SUM(1)"' '"-2+3"' '"\t=1"' '"-5"' -5 '"say \"x\",\ny"' '"\u001b[2J"' >in
    same "$(rel-table --format csv in)" $'\'=a\n\'=1+1\n\'+cmd|x\n\' @SUM(1)\n\'-2+3\n"\'\t=1"\n-5\n-5\n"say ""x"",\ny"\n\\x1b[2J'
    same "$(rel-table --format csv --bom in | head -c 3)" $'\xef\xbb\xbf'
}

@test "users' text stays text on a terminal and in Markdown" {
    printf '%s\n' '{"type":"\u001b]0;x","a":"\u001b[31m\u202e\n","b":"<b>|*x*[y](z)"}' >in
    contains "$(rel-table in)" '\x1b[31m\u202e\n'
    lacks "$(rel-table in)" $'\e'
    contains "$(rel-table --format markdown in)" '| &lt;b&gt;\|\*x\*\[y\](z) |'
}

@test "wide and accented text keeps the columns in line" {
    printf '{"a":"%s","n":1}\n' 樹木 Träd abcdef >in
    same "$(rel-table in | tail -n 3)" $'樹木    1\nTräd    1\nabcdef  1'
}

@test "Markdown has units and alignment" {
    same "$(indices | rel-table --format markdown --fields period,saidi | sed -n 3,5p)" $'| Period | SAIDI (min) |\n| --- | ---: |\n| 2023 | 1,234.6 |'
}

@test "its own skipped lines are among the notes" {
    contains "$({ indices && echo oops; } | rel-table --skip-bad 2>/dev/null)" 'rel-table      1  bad rows were left out'
}

@test "a table larger than memory is kept for is whole" {
    rel-synth --rows 20000 >outages
    rel-table --format csv outages | rel-import | cmp - outages
}

# part PERIOD VALUE CMI [MORE]: a breakdown by region.
part() {
    echo "{\"type\":\"breakdown\",\"period\":\"$1\",\"by\":\"region\",\"value\":\"$2\",\"cmi\":$3,\"saidi\":$3${4:-}}"
}

@test "the top five keeps the worst-served region and the cause of the rise" {
    for year in 2023 2024; do
        for size in 100 90 80 70 60; do part $year "big$size" $size ',"own_saidi":10'; done
        part $year remote 5 ',"own_saidi":900'
        part $year steady 50
        part $year rising $((year == 2023 ? 1 : 40))
    done >in
    same "$(rel-table in | awk '/^20/ && !/big/ { print $1, $2 }' | xargs)" '2023 remote 2024 remote 2024 rising'
    contains "$(rel-table in)" 'worst by another measure; --top 0 adds the other 3.'
    same "$(rel-table --top 2 in | grep -c ^20)" 4
}

@test "changes are ranked by size, falls too, with decimals to suit each index" {
    for change in 1 2 3 -40 5 6 7; do
        echo "{\"type\":\"variance\",\"index\":\"saidi\",\"by\":\"cause\",\"value\":\"c\",\"change\":$change}"
    done >in
    echo '{"type":"variance","index":"saifi","by":"cause","value":"c","change":0.0123}' >>in
    same "$(rel-table in | awk '/^sai/ { print $3 }' | xargs)" '-40.0 7.0 6.0 5.0 3.0 0.012'
}

@test "a MAIFI that only says that the export has no momentary outages is not shown" {
    printf '{"type":"index","period":"%s","saidi":9,"maifi":%s}\n' 2023 0 2024 0.00009 >in
    lacks "$(rel-table in)" MAIFI
    contains "$(rel-table --fields period,maifi in)" MAIFI
    contains "$(rel-table --format csv in)" maifi
    contains "$(sed s/0.00009/0.2/ in | rel-table)" MAIFI
}

@test "every correction is listed, whatever is asked for" {
    printf '{"type":"change","id":"x%s","action":"exclude","reason":"why","rows":1}\n' {1..9} >in
    indices >>in
    same "$(rel-table --type index --fields saidi --top 2 in | grep -c '^x. .*why')" 9
    same "$(rel-table --format csv --fields saidi in 2>/dev/null | xargs)" 'saidi 1234.56 7.04'
}

@test "--top says when it does nothing, and a name that promises another format is told of" {
    rel-synth --rows 9 >outages
    run -0 --separate-stderr rel-table --top 3 outages
    contains "$stderr" 'all 9 rows are shown; put rel-select --type outage --top 3 ahead'
    same "$({ indices && causes; } | rel-table --top 1 2>&1 >/dev/null)" ''
    contains "$(rel-table -o out.csv outages 2>&1)" 'give --format csv'
    contains "$(rel-table -o out.md outages 2>&1)" 'give --format markdown'
    same "$(rel-table --format text -o out.md outages 2>&1)" ''
}

@test "--fields matches in any case, an exact match first, and else lists the fields" {
    echo '{"type":"memo","Town":"Hope","TOWN":"Yale"}' >in
    same "$(rel-table --format csv --fields town,TOWN in | xargs)" 'Town,TOWN Hope,Yale'
    refuses 2 'the fields are Town, TOWN' rel-table --fields city in
}

@test "an audit trail is a reconciliation in text, and is left out of CSV" {
    rel-synth --rows 9 | rel-daily --audit --served 50000 | rel-index >in
    contains "$(rel-table in)" 'rel-daily --audit --served 50000'
    lacks "$(rel-table --format csv in 2>/dev/null)" rel-daily
}
