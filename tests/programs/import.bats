#!/usr/bin/env bats
# rel-import on delimited text: headings, values and options.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; inner shells expand their own arguments
load ../support/common

# rows LINE...: writes in.csv
rows() {
    printf '%s\n' "$@" >in.csv
}

# got EXPRESSION [OPTION]...: over the outages of in.csv, which must draw no warning.
got() {
    local expression=$1
    shift
    rel-import "$@" in.csv 2>said | pick outage "$expression"
    cat said
}

CLEAN='{"type":"outage","id":"a","start":"2024-05-13T10:00:00","end":"2024-05-13T11:30:00","customers":1250,"cause":"Träd"}'
A=2024-05-13

reads_clean() {
    same "$(rel-import "$@" in.csv 2>&1)" "$CLEAN"
}

@test "headings are found in their usual spellings, whatever their case, spacing and order" {
    for heading in 'id,start,end,customers,cause' 'Outage ID,Time Off,Time On,Customers Out,Cause' \
        'EVENT_NO,STARTTIME,RESTORATION_DATE_TIME,NUM_CUSTOMERS,CAUSE_CODE' \
        'incidentId, startDateTime ,End (local),"Customers Affected (count)",Reason'; do
        rows "$heading" "a,$A 10:00,$A 11:30,1250,Träd"
        reads_clean
    done
    rows 'cause,notes,customers,end,start,id' "Träd,x,1250,$A 11:30,$A 10:00,a"
    reads_clean
}

@test "any separator and line end" {
    for separator in ';' $'\t' '|'; do
        for ending in $'\n' $'\r\n' $'\r'; do
            printf "%s$ending" id,start,end,customers,cause "a,$A 10:00,$A 11:30,1250,Träd" |
                tr , "$separator" >in.csv
            reads_clean
        done
    done
    rows 'id^start^end^customers^cause' "a^$A 10:00^$A 11:30^1250^Träd"
    reads_clean --separator '^'
    refuses 2 'must be one character' rel-import --separator '^^' in.csv
}

@test "UTF-16, Latin-1 and Windows-1252, with or without a mark" {
    rows id,start,end,customers,cause "a,$A 10:00,$A 11:30,1250,Träd"
    mv in.csv utf8
    for encoding in UTF-16 UTF-16LE UTF-16BE UTF-32 ISO-8859-1; do
        iconv -f UTF-8 -t "$encoding" utf8 >in.csv
        reads_clean
    done
    sed 's/Träd/5 € – tree/' utf8 | iconv -f UTF-8 -t CP1252 >in.csv
    same "$(got .cause)" '5 € – tree'
}

@test "another code page draws a warning, and --encoding reads it" {
    printf '%s\n' start,minutes,customers,cause "$A 10:00,9,5,Дерево" | iconv -f UTF-8 -t CP1251 >in.csv
    warns encoding --encoding rel-import in.csv
    same "$(got .cause --encoding CP1251)" Дерево
    refuses 1 'in.csv:2: this is not UTF-8' rel-import --encoding UTF-8 in.csv
    refuses 2 'unknown here' rel-import --encoding KLINGON in.csv
}

@test "quotes may hold separators, quotes and line ends, and lines are still counted" {
    rows start,minutes,customers,cause "$A 10:00,9,5,\"a, \"\"b\"\"" 'c"' "$A 10:00,9,5,12\" pipe" "$A 10:00,9,x,d"
    run -1 --separate-stderr rel-import in.csv
    same "$(pick outage '.cause | @json' <<<"$output")" '"a, \"b\"\nc" "12\" pipe"'
    contains "$stderr" 'in.csv:5: customers "x": not a number'
}

@test "a quote that is never closed swallows no rows" {
    rows start,minutes,customers,cause "$A 10:00,9,5,\"tree" "$A 11:00,9,5,wind" "$A 12:00,9,5,\"ice\""
    refuses 1 'in.csv:2: a quote opens here' rel-import --skip-bad in.csv
    sed -i.old '$d' in.csv
    refuses 1 'in.csv:2: a quote opens here' rel-import --skip-bad in.csv
}

@test "titles, units, blank and filler rows, a repeated heading and totals are not data" {
    rows 'Outage report; Northside, May' 'Date:,2024-06-01' '' id,start,end,customers,cause,hours \
        ',yyyy-mm-dd hh:mm,yyyy-mm-dd hh:mm,count,text,h' '---,---,---,---,---,---' \
        "a,$A 10:00,$A 11:30,1250,Träd,1.5" '' ',,,,,0' id,start,end,customers,cause,hours 'Total,,,1250,,1.5'
    reads_clean
}

@test "a remark under the table is left out, with a warning" {
    rows id,start,minutes,customers "a,$A 10:00,9,5" '(1 row affected)'
    warns remark_row 'in.csv:3' rel-import in.csv
}

@test "a row of units or a second heading row completes the heading" {
    rows start,duration,customers ,[h], "$A 10:00,1.5,5"
    same "$(got .minutes)" 90
    rows Start,,End,,Customers Date,Time,Date,Time, "$A,10:00,2024-05-15,11:30,5"
    same "$(got '.start, .end')" "${A}T10:00:00 2024-05-15T11:30:00"
}

@test "a first row that is merely bad is not taken for units" {
    rows start,end,customers 'yesterday,today,many' "$A 10:00,$A 11:00,5"
    refuses 1 'in.csv:2: start "yesterday"' rel-import in.csv
}

@test "several files, and joined ones, may have their columns in different orders" {
    printf '%s\n' start,minutes,customers "$A 10:00,90,5" >one.csv
    printf '%s\n' customers,start,minutes "7,$A 10:00,30" >two.csv
    same "$(rel-import one.csv two.csv | pick outage '.customers, .minutes, .source')" '5 90 one.csv 7 30 two.csv'
    printf '%s\n' start,customers,minutes "$A 10:00,7,30" >two.csv
    same "$(cat one.csv two.csv | rel-import | pick outage '.customers, .minutes')" '5 90 7 30'
}

@test "it asks when two columns fit, or one is missing" {
    rows 'start,end,Customers,Customers Affected' "$A 10:00,$A 11:00,48000,5"
    refuses 1 'customers could be "Customers" or "Customers Affected"; say which with --map customers=COLUMN' rel-import in.csv
    same "$(got .customers --map 'customers=customers_affected')" 5
    rows 'when,end,customers' "$A 10:00,$A 11:00,5"
    refuses 1 'no column for start; name it with --map start=COLUMN; the columns are "when", "end", "customers"' rel-import in.csv
    refuses 1 '--map start: no column "then"' rel-import --map start=then in.csv
    rows start,customers "$A 10:00,5"
    refuses 1 'no column for the end or the duration' rel-import in.csv
}

@test "a duration needs its unit, from the heading, the cell or the user" {
    rows start,duration,customers "$A 10:00,1.5,5"
    refuses 1 'has no unit; say which with --map minutes=COLUMN' rel-import --skip-bad in.csv
    same "$(got .minutes --map hours=duration) $(got .minutes --map seconds=duration)" '90 0.025'
    rows 'start,Duration (hrs),customers' "$A 10:00,1.5,5" "$A 10:00,1:30,5"
    same "$(got .minutes)" '90 90'
    rows start,duration,customers "$A 10:00,49:05:30,5"
    same "$(got .minutes)" 2945.5
    rows start,duration,customers "$A 10:00,1:30,5"
    refuses 1 'hours and minutes, or minutes and seconds' rel-import in.csv
}

@test "an end is preferred to an export's rounded duration" {
    rows 'start,end,Duration (h),customers' "$A 10:00,$A 10:20,0.3,5"
    same "$(got '.end, .minutes')" "${A}T10:20:00 null"
}

@test "a figure in another unit is not taken for the field" {
    rows 'start,minutes,customers,Customer minutes (thousands),kVA (MVA)' "$A 10:00,9,5,0.045,2"
    same "$(got '.cmi, .kva')" 'null null'
}

@test "thousands and decimal marks are decided for the column" {
    rows 'start;minutes;customers;kva' "$A 10:00;9;1.250;1,250" "$A 10:00;9;50;12,5"
    same "$(got '.customers, .kva')" '1250 1.25 50 12.5'
    rows start,minutes,customers,kva "$A 10:00,9,\"1,000\",\"1,250\"" "$A 10:00,9,50,7"
    same "$(got '.customers, .kva')" '1000 1250 50 7'
    rows start,minutes,customers "$A 10:00,1.250,12.000" "$A 10:00,9.000,1250.000"
    same "$(got '.minutes, .customers')" '1.25 12 9 1250'
}

@test "a mark that nothing settles is a question, and marks that disagree are an error" {
    rows 'start;minutes;customers' "$A 10:00;1,250;5"
    refuses 1 'in.csv:2: minutes "1,250": nothing in the table shows' rel-import --skip-bad in.csv
    same "$(got .minutes --decimal comma) $(got .minutes --decimal .)" '1.25 1250'
    rows 'start;minutes;customers' "$A 10:00;1,5;5" "$A 10:00;1.5;5"
    refuses 1 'decimal comma further up' rel-import --skip-bad in.csv
}

@test "an unquoted 1,250 is never 1" {
    rows start,minutes,customers "$A 10:00,9,1,250"
    refuses 1 'the row has 4 cells, but the heading has 3' rel-import in.csv
    rows start,minutes,customers,notes "$A 10:00,9,1,250,"
    refuses 1 'the row has 5 cells' rel-import in.csv
    rows start,minutes,customers,cause "$A 10:00,9,5," "$A 10:00,9,1,250,"
    refuses 1 'in.csv:3: the row has 5 cells' rel-import in.csv
    rows start,minutes,customers, "$A 10:00,9,1,250"
    refuses 1 'the row has 4 cells' rel-import in.csv
    rows start,minutes,customers "$A 10:00,9,5," "$A 10:00,9,7,"
    same "$(got .customers)" '5 7'
}

@test "a short row draws a warning, and a cut last row is a failure" {
    rows start,customers,end,cause "$A 10:00,5"
    warns short_row 'fewer cells' rel-import in.csv
    printf '%s' "$(cat in.csv)" >cut.csv
    refuses 1 'cut.csv:2: the input ends in the middle of a row' rel-import --skip-bad cut.csv
}

@test "one order of day and month holds for the file, however late it shows" {
    { echo start,minutes,customers && yes '03/04/2024 10:00,9,5' | head -n 30000 || true; } >in.csv
    refuses 1 'in.csv:2: start "03/04/2024 10:00": no date in the table shows which number is the day; say with --date-order' rel-import --skip-bad in.csv
    same "$(rel-import --date-order dmy in.csv | jq -r .start | uniq)" 2024-04-03T10:00:00
    echo '03/25/2024 10:00,9,5' >>in.csv
    same "$(rel-import in.csv | jq -r .start | uniq -c | xargs)" '30000 2024-03-04T10:00:00 1 2024-03-25T10:00:00'
    echo '25/03/2024 10:00,9,5' >>in.csv
    refuses 1 'the other way round' rel-import --skip-bad in.csv
}

@test "date and time may be in columns of their own" {
    rows 'Date Off,Time Off,Date On,Time On,customers' '13/05/24,5:55 p.m.,13/05/24,Midnight,5' '13/05/24,0955,45425,0.5,5' '13/05/24,9:55,,,5'
    same "$(got '.start, .end')" "${A}T17:55:00 2024-05-14T00:00:00 ${A}T09:55:00 ${A}T12:00:00 ${A}T09:55:00 null"
    rows 'D,T,minutes,customers' "$A 00:00:00,1899-12-30 17:55:00,9,5"
    same "$(got .start --map start=D+T)" "${A}T17:55:00"
}

@test "an end without a date follows its start, with a warning if that is on the next day" {
    rows 'Date,Start time,End time,customers' "$A,10:00,11:30,5" "$A,23:30,00:15,5"
    warns end_next_day 'in.csv:3' rel-import in.csv
    same "$(pick outage .end <<<"$output")" "${A}T11:30:00 2024-05-14T00:15:00"
    rows 'start,Restoration time,customers' "$A 01:00,02:30,5"
    refuses 1 'a time of day or a duration' rel-import in.csv
}

@test "dates alone do not pass for times" {
    rows 'Start date,Klokkeslett,End date,customers' "$A,10:00,$A,5"
    refuses 1 'no date in the table has a time of day' rel-import in.csv
    rows start,end,customers "$A,2024-05-14,5" "$A 10:00,$A 11:00,5"
    same "$(got .start)" "${A}T00:00:00 ${A}T10:00:00"
}

@test "serial dates are rounded to the second, in either epoch" {
    rows start,end,customers 45425.4166666667,45425.4201388889,5
    same "$(got '.start, .end')" "${A}T10:00:00 ${A}T10:05:00"
    same "$(got .start --epoch-1904)" 2028-05-14T10:00:00
}

@test "--tz gives naive times their offset, moves others, and settles the clock changes" {
    rows start,end,customers '2023-03-26 00:50,2023-03-26 02:10,5' '2023-10-29 01:40,2023-10-29 01:20,5' \
        '2023-10-29 01:10,2023-10-29 01:20,5' '2023-06-30T23:30:00Z,1688169600,5'
    same "$(got '.start[11:], .end[11:]' --tz Europe/London)" \
        '00:50:00+00:00 02:10:00+01:00 01:40:00+01:00 01:20:00+00:00 01:10:00+01:00 01:20:00+01:00 00:30:00+01:00 01:00:00+01:00'
    refuses 1 'in.csv:3: end "2023-10-29T01:20:00": before the start' rel-import in.csv
    contains "$stderr" --tz
    rows start,minutes,customers '2023-03-26 01:30,9,5'
    refuses 1 'skipped this time' rel-import --tz Europe/London in.csv
    refuses 2 'no such zone' rel-import --tz Europe/Londres in.csv
}

@test "UTC is known by the heading, and +00:00 throughout draws a warning" {
    rows 'Start (UTC),minutes,customers' "$A 03:00,9,5"
    same "$(got .start --tz America/Chicago)" 2024-05-12T22:00:00-05:00
    rows start,minutes,customers "$A 03:00:00+00,9,5"
    warns utc_days --tz rel-import in.csv
}

@test "flags and choices in their usual spellings" {
    rows start,minutes,customers,planned,voltage "$A 10:00,9,5,"{Y,no,TRUE,0,Planned,Unplanned,}",Low voltage"
    same "$(got .planned)" 'true false true false true false null'
    same "$(got .voltage | cut -c1-2)" lv
    echo "$A 10:00,9,5,perhaps,MV" >>in.csv
    refuses 1 'planned "perhaps": neither yes nor no' rel-import in.csv
}

@test "a column that only shares a field's name is given up, with a warning" {
    rows start,minutes,customers,Voltage,Source "$A 10:00,9,5,13.8,SCADA"
    warns column_not_used '"Voltage" is not used' rel-import in.csv
    same "$(got '.voltage, .source' --map voltage=)" 'null null'
}

@test "--map takes tests, numbers and names of the user's; --set gives constants" {
    rows 'start,minutes,n,Class,District,n' "$A 10:00,9,5,Planned - works,007,6" "$A 10:00,9,5,Fault,,7"
    same "$(got '.customers, .planned, .fault, .district, .sector, .served' --map 'customers=#6' --map 'planned=Class~^Planned' \
        --map fault=class==FAULT --map district=District --set sector=rural --set served=900)" \
        '6 true false 007 rural 900 7 false true null rural 900'
    refuses 2 'several columns are called "n"' rel-import --map customers=n in.csv
    refuses 2 'not a regular expression' rel-import --set customers=1 --map 'planned=Class~(' in.csv
    refuses 2 '--set customers "many"' rel-import --set customers=many in.csv
    refuses 2 'write it as FIELD=COLUMN' rel-import --map customers in.csv
}

@test "--all-columns keeps the rest, and --no-header numbers them" {
    rows 'start,minutes,customers,Region,type' "$A 10:00,9,5,North,fault"
    same "$(got '.Region, .type_' --all-columns)" 'North fault'
    rows "$A 10:00;9;5" "$A 11:00;8;6"
    refuses 1 --no-header rel-import in.csv
    same "$(got .customers --no-header --map start=1 --map 'minutes=#2' --map customers=3)" '5 6'
}

@test "--explain says what was chosen" {
    rows title 'Date Off;Time Off;Hours;Customers Out;Crew' '13/05/2024;10:00;1,5;5;x'
    run -0 --separate-stderr rel-import --explain in.csv
    contains "$stderr" 'separator semicolon, heading on line 2'
    contains "$stderr" 'start        from "Date Off" and "Time Off"'
    contains "$stderr" 'minutes      from "Hours", in hours, decimal comma'
    contains "$stderr" 'not used:    "Crew"'
    contains "$stderr" 'day first'
    same "$(pick outage .minutes <<<"$output")" 90
}

@test "bad rows are named, or counted and kept under their heading" {
    rows start,end,customers "$A 10:00,31/02/2024 10:00,5" "$A 10:00,$A 11:00,2.5" "$A 10:00,$A 11:00," "$A 10:00,N/A,7"
    refuses 1 'rel-import: in.csv:2: end "31/02/2024 10:00": no such date (--skip-bad leaves such rows out)' rel-import in.csv
    warns skipped '3 cases' rel-import --rejects rejects.csv in.csv
    same "$(pick outage '.customers, .end' <<<"$output")" '7 null'
    same "$(cat rejects.csv)" "$(head -n 4 in.csv)"
    refuses 1 'every row was bad' rel-import --skip-bad rejects.csv
}

@test "an empty file is a failure, and a heading alone is a warning" {
    : >in.csv
    refuses 1 'it is empty' rel-import in.csv
    rows start,end,customers
    warns no_data 'holds no rows' rel-import in.csv
}

@test "a profile saves the options, and the command line wins over it" {
    rows 'von;Dauer;n;m' '05.04.24 10:00;2;5;6'
    rel-import --map start=von --map hours=Dauer --map customers=n --tz Europe/Berlin --save-profile p.json in.csv >first
    rel-import --profile p.json in.csv | cmp - first
    same "$(got '.start, .customers' --profile p.json --tz UTC --map customers=m)" '2024-04-05T10:00:00+00:00 6'
    echo '{"zone":"UTC"}' >p.json
    refuses 2 '"zone" is not an option' rel-import --profile p.json in.csv
    echo '{"profile_version":2}' >p.json
    refuses 2 'later release' rel-import --profile p.json in.csv
}

@test "a profile of version 1 opens" {
    rows 'von;Dauer;n;x' '04/05/24 10:00;2;5;y'
    echo '{"profile_version":1,"map":["start=von","hours=Dauer"],"set":{"customers":3},"date-order":"dmy","all-columns":true}' >p.json
    same "$(got '.start, .minutes, .customers, .x' --profile p.json)" '2024-05-04T10:00:00 120 3 y'
}

@test "other record types" {
    rows 'Day,Daily SAIDI' 31/01/2024,0.5
    same "$(rel-import --type day in.csv)" '{"type":"day","date":"2024-01-31","saidi":0.5}'
    rows 'Firms, 2024' 'id;Cost;Line km' 'North;1.250,5;7' 'Total;1.250,5;7'
    warns totals_row in.csv:4 rel-import --type firm in.csv
    same "${lines[0]}" '{"type":"firm","id":"North","Cost":1250.5,"Line km":7}'
    refuses 2 'no such type' rel-import --type outrage in.csv
}

@test "a switching log's states, with 0 and 1 only once the user says which is open" {
    rows Timestamp,Device,Status "$A 10:00:00.250,CB1,"{TRIP,Closed,OPEN,reclose}
    same "$(rel-import --type operation in.csv | pick operation .state)" 'open closed open closed'
    rows Timestamp,Device,Status "$A 10:00,CB1,"{0,1}
    refuses 1 --open-state rel-import --type operation --skip-bad in.csv
    same "$(rel-import --type operation --open-state 1 in.csv | pick operation .state)" 'closed open'
}

@test "a log's repeated hour goes by the order of its rows" {
    rows time,switch,state '2024-11-03 '{01:50,01:49,01:10,01:55,02:05}',CB1,open'
    warns repeated_hour 'order of the rows' rel-import --type operation --tz America/Chicago in.csv
    same "$(pick operation '.time[19:]' <<<"$output")" '-05:00 -05:00 -06:00 -06:00 -06:00'
}

@test "a live pipe is not held up" {
    mkfifo in out
    rel-import in >out 3>&- &
    exec 5<out 4>in
    printf '%s\n' start,minutes,customers "$A 10:00,9,5" >&4
    read -r -t 20 line <&5
    exec 4>&- 5<&-
    wait $!
    contains "$line" '"customers":5'
}

@test "cells that are copied as they are give the records that their quoted twins do" {
    rel-synth --rows 3000 | rel-table --format csv --fields id,start,end,customers,feeder,cause >plain.csv
    cat >>plain.csv <<'ROWS'
a\b,2024-05-13 10:00:00,2024-05-13t11:00:00,007,NULL,-
 c , 2016-12-31T23:59:60 ,2017-01-01T01:00:00, 0 ,N,\N
d,2024-05-13T10:00+01,2024-05-13T11:00+01,1234567890,-x,a cause that is longer than thirty-two bytes
e,1999-05-13T10:00:00,,999999999,,
ROWS
    sed 's/^/"/; s/,/","/g; s/$/"/' plain.csv >quoted.csv
    rel-import --map planned= plain.csv >plain
    rel-import --map planned= quoted.csv | cmp - plain
    same "$(tail -n 4 plain | pick outage .customers)" '7 0 1234567890 999999999'
    same "$(tail -n 4 plain | pick outage .start)" \
        '2024-05-13T10:00:00 2016-12-31T23:59:59 2024-05-13T10:00:00+01:00 1999-05-13T10:00:00'
}

# A backslash anywhere in a row sends all its cells the long way.
@test "cells that are copied give the records that they would if they were converted" {
    local long=a-label-that-is-longer-than-two-strides-of-the-copy-by-a-few-letters time
    echo start,minutes,customers,cause,kind,note >in.csv
    for time in 10:00:00 10:00 10:00:00Z 10:00:00z 23:59:60 10:00:00.500 10:00:00.12345 \
        10:00:00-08:00 10:00:00+00:00 10:00:00-00:00 10:00:00+0530 10:00:00+05 10:00+01:00; do
        printf '%s\n' "$A $time,5,0,$long,Planned work,x" "${A}T$time,5,007,N/A,,x" \
            "${A}t$time,5,12,Träd,planned,x"
    done >>in.csv
    sed 's/x$/\\/' in.csv >slow.csv
    for zone in '' --tz=America/Vancouver; do
        set -- ${zone:+"$zone"} --map 'planned=kind~^Planned' --map 'p=kind==planned' --map k=kind
        same "$(rel-import "$@" in.csv)" "$(rel-import "$@" slow.csv)"
    done
    same "$(got '.planned, .p' "$@" | cut -d' ' -f1-6)" 'true false false false false true'
}
