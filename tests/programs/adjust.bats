#!/usr/bin/env bats
# The small cases are worked by hand.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

# sheet ROW...: each is id, action, field and value. It also writes the outages to `rows`.
sheet() {
    printf '%s\n' ID,Action,Field,Value,Reason "${@/%/,a reason}" >sheet.csv
    cat >rows <<'END'
{"id":"a","start":"2024-03-09T10:00:00-08:00","end":"2024-03-09T12:00:00-08:00","minutes":120,"customers":10,"cmi":1200,"Town":"Hope"}
{"id":"b","start":"2024-03-09T10:00:00","end":"2024-03-09T11:00:00","customers":5}
{"id":"c","start":"2024-03-09T10:00:00","customers":4,"cmi":400}
{"id":"d","start":"2024-03-09T10:00:00","minutes":100,"customers":10,"cmi":600}
{"id":"e","start":"2024-03-09T10:00:00","minutes":10,"customers":1}
{"id":"e","start":"2024-03-09T10:00:00","minutes":20,"customers":2}
END
}

adjust() {
    rel-adjust --with adjustment=sheet.csv "$@" rows
}

# outcome ID FIELDS [OPTION]...: the outage's fields, and then the effect of each change.
outcome() {
    adjust "${@:3}" >out
    echo "$(pick outage "select(.id == \"$1\") | $2" <out) / $(pick change '.ci_change, .cmi_change' <out)"
}

@test "exclude leaves out every row of an id, and the change tells its effect" {
    sheet e,exclude,,
    same "$(adjust | pick outage .id)" 'a b c d'
    same "$(adjust | pick change '.id, .action, .reason, .rows, .ci_change, .cmi_change')" 'e exclude a reason 2 -3 -50'
}

@test "setting start, end, minutes or customers works out what depends on it" {
    sheet a,set,end,2024-03-09T10:30:00-08:00
    same "$(outcome a '.minutes, .cmi')" '30 300 / 0 -900'
    sheet a,set,minutes,60 a,set,Customers,20
    same "$(outcome a '.minutes, .cmi')" '60 1200 / 0 -600 10 600'
    sheet 'b,set,start,2024-03-09 10:30'
    same "$(outcome b '.start, .minutes, .cmi')" '2024-03-09T10:30:00 null null / 0 -150'
    sheet c,set,customers,6 'c,set,start,2024-03-08 10:00'
    same "$(outcome c .cmi)" '600 / 2 200 0 0'
    sheet a,set,cmi,500 a,set,customers,20
    same "$(outcome a .cmi)" '500 / 0 -700 10 0'
    same "$(pick change .was <out)" '1200 10'
}

@test "the changes add up to the difference in the days, momentary outages being none" {
    sheet b,set,minutes,4 a,set,customers,11 c,exclude,, c,exclude,,
    same "$(outcome b .minutes)" '4 / -5 -300 1 120 -4 -400 0 0'
    same "$(adjust | rel-daily --served 100 | pick day '.ci, .cmi')" '24 1970'
}

@test "an outage may be moved whole, but may not be left ending before it starts" {
    sheet 'b,set,start,2024-03-20 10:00' 'b,set,end,2024-03-20 12:00'
    same "$(outcome b .end)" '2024-03-20T12:00:00 / 0 0 0 300'
    sheet 'b,set,start,2024-03-20 10:00'
    refuses 1 'id b cannot be made' adjust --skip-bad
}

@test "a new time is on the zone's clock, or on the start's with a warning" {
    sheet 'a,set,end,2024-03-10 10:00'
    same "$(outcome a '.end, .minutes' --tz America/Vancouver)" '2024-03-10T10:00:00-07:00 1380 / 0 12600'
    warns offset_assumed 'same clock as the start' adjust
    same "$(pick outage 'select(.id == "a").minutes' <<<"$output")" 1440
    sheet a,set,start,2024-03-09T02:00:00Z
    same "$(outcome a .start)" '2024-03-08T18:00:00-08:00 / 0 9600'
}

@test "other fields are set by their kind, and the user's own in any case" {
    sheet a,set,town,Yale a,set,planned,Yes a,set,cause,Tree a,set,voltage,MV b,set,Town,Hope
    same "$(adjust | pick outage 'select(.Town) | .Town, .planned, .cause, .voltage')" 'Yale true Tree mv Hope null null null'
    sheet a,set,custmers,3
    refuses 1 'sets "custmers", which no outage has; the fields are id' adjust
    sheet a,set,customers,many
    refuses 1 'write the number plainly' adjust --skip-bad
}

@test "an adjustment without a reason, or that matches no row, or comes late, is an error" {
    sheet z,exclude,,
    refuses 1 'id z matches no outage' adjust
    echo '{"type":"adjustment","id":"a","action":"exclude","reason":" "}' >blank
    refuses 1 'needs a reason' rel-adjust --skip-bad blank rows
    sed -i 's/" "/"late"/' blank
    refuses 1 'before the outages' rel-adjust rows blank
    warns no_adjustments 'give --with adjustment=FILE' rel-adjust rows
}

@test "steps are told of: several rows set alike, and a cmi of the outage's own" {
    sheet e,set,customers,3
    warns several_adjusted 'each of 2 rows' adjust
    sheet d,set,minutes,50
    warns cmi_reworked 'is now 500' adjust
}

@test "a row without an id is named by its file and line, and the trail accounts for it" {
    mkdir in
    printf '%s\n' start,minutes,customers 2024-01-01T10:00,{10,20,30},5 >in/export.csv
    rel-import --audit in/export.csv >rows
    printf '%s\n' source,source_line,action,field,value,reason export.csv,3,exclude,,,twice export.csv,4,set,customers,6,counted >sheet.csv
    same "$(adjust | pick outage '.minutes, .customers')" '10 5 30 6'
    same "$(adjust | pick account 'select(.filter == "rel-adjust") | .fate, .rows, .cmi')" 'unchanged 1 50 excluded 1 100 changed 1 150'
    rel-import in/export.csv >rows
    refuses 1 'only after rel-import --audit' adjust
}

@test "a workbook's cells may be real dates and numbers" {
    sheet
    /usr/bin/python3 -c 'import datetime, openpyxl
book = openpyxl.Workbook()
for row in (["id", "action", "field", "value", "reason"], ["b", "set", "end", datetime.datetime(2024, 3, 9, 10, 45), "log"], ["b", "set", "customers", 8, "log"]):
    book.active.append(row)
book.save("sheet.xlsx")'
    same "$(rel-adjust --with adjustment=sheet.xlsx rows | pick outage 'select(.id == "b") | .end, .customers')" '2024-03-09T10:45:00 8'
}

@test "BC Hydro's 2022 without the outage of 250 days, as pandas has it" {
    needs_data
    sheet 2153517,exclude,,
    rel-import --tz America/Vancouver "$DATA/exports/bchydro-2021-2026.csv.gz" >rows
    near "$(adjust | rel-daily --served 2200000 | rel-index | pick index 'select(.period == "2022").saidi')" 640.266631 1e-8
}
