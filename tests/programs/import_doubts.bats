#!/usr/bin/env bats
# What rel-import does not read is shown not to be data, or is named; and its advice works.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/importing

# Runs rel-import again with the first option that the warning gives in quotes.
follow() {
    local advice
    advice=$(grep -oE -- "--(map|where) '([^']|'\\\\'')*'" said | head -n 1)
    [[ $advice ]] || fail "no advice in: $(<said)"
    eval "rel-import $advice \"\$@\" in.csv" >out 2>said
    same "$(<said)" ''
}

@test "the upper row of a heading counts, also where the lower would do alone" {
    rows Outage,Outage,Total,Customer Start,End,Customers,Minutes "$S,$E,50,6000"
    gives '[.minutes, .cmi]' '[null,6000]'
    rows Feeder,Outage,Outage, ,Start,End,Customers "F1,$S,$E,50"
    gives .feeder F1
    rows Start,End,Customers, ,,Served,Affected "$S,$E,900,50"
    gives '[.served, .customers]' '[900,50]'
    rows ,,Customer, Start,End,Count,Minutes "$S,$E,50,120"
    says 'it may be "customer Minutes"' --map customers=Count
    rows 'Outage report,,' Start,Minutes,Customers "$S,60,50"
    gives .minutes 60
}

@test "a first word such as Total is not enough to leave a row out" {
    rows Cause,Start,Minutes,Customers "Tree,$S,60,10" "Total loss of supply,$S,45,9000 est."
    refuses 1 in.csv:3: rel-import in.csv
    rows Cause,Start,Minutes,Customers "Tree,$S,60,10" 'Total loss of supply,,45,9000'
    says 'labelled with a word such as Total are left out'
    rows Cause,Start,Minutes,Customers "Tree,$S,60,10" 'Total for May,,60,10'
    gives .customers 10
    rows firm,opex,km A,10,5 'Total Energy,30,9' 'Total of all,40,14'
    says 'are read, since their figures are not the sums' --type firm
    same "$(pick firm .opex <out)" '10 30'
}

@test "rows of data above the heading, or with nothing in the columns read, are named" {
    rows "$S,60,7" Start,Minutes,Customers "$S,60,10"
    says 'rows above the heading look like data'
    rows 'Period:,2024-05-01,2024-05-31' 'Printed,2024-06-01 08:00' Start,Minutes,Customers May "$S,60,10"
    gives .customers 10
    rows Start,Minutes,Customers,Town,Crew,Days "$S,60,10,Elm,4,0" ,,,,,0 ,,,Oak,7,0
    says 'empty in every column that is read, but not in others, are left out (1 case, at in.csv:4)'
}

@test "cancelled rows are told of, and the advice leaves them out" {
    rows "Start,Minutes,Customers,Crew's state" "$S,60,1,Done" "$S,60,2,Cancelled"
    says 'rows with "Cancelled"' --all-columns
    follow
    same "$(pick outage .customers <out)" 1
    rows 'Start,Minutes,Customers,Voided?' "$S,60,1,N" "$S,60,2,Y"
    says 'under "Voided?"'
    rows Start,Minutes,Customers,Status "$S,60,1,Done" "$S,60,2,Not cancelled"
    gives .customers '1 2'
}

@test "a status is watched to the last row" {
    { echo Start,Minutes,Customers,Status && yes "$S,60,1,Done" | head -n 3000 || true; } >in.csv
    echo "$S,60,1,Void" >>in.csv
    says 'rows with "Void"'
}

@test "planned work that is not marked is told of once, and the advice marks it" {
    rows Start,Minutes,Customers,Cause,Class "$S,60,1,Planned work,Planned" "$S,60,1,Unplanned,Forced" \
        "$S,60,1,Planned trim,Other" "$S,60,1,Not planned,Other"
    says 'under "Cause" are not marked as planned'
    same "$(wc -l <said)" 1
    follow
    same "$(pick outage .planned <out)" 'true false true false'
    gives .planned 'null null null null' --map planned=
}

@test "a second count of customers is told of, if it differs" {
    rows Start,End,Affected,Customers "$S,$E,100,1000"
    says '"Affected" is another count'
    follow
    same "$(pick outage .customers <out)" 100
    rows Start,End,Affected,Customers "$S,$E,100,100" "$S,$E,Elm Street,5"
    gives .customers '100 5'
}

@test "milliseconds, a quality and failed commands are named in a log" {
    rows Time,ms,Tag,State "$S,5,A,open"
    says '"ms" is not used' --type operation
    rows Time,Tag,State,Flags "$S,A,open,Good" "$S,A,closed,Comm Fail"
    says 'rows with "Comm Fail"' --type operation
    follow --type operation
    rows Time,Tag,State,Kind "$S,A,open,indication" "$S,A,closed,command failed"
    says 'rows with "command failed"' --type operation
}

@test "two-digit years that span less time year first are told of" {
    rows Start,Minutes,Customers '25.03.04 10:00,9,1' '25.03.06 10:00,9,1'
    says 'with the year first they would be 2025-03-04 to 2025-03-06'
    same "$(pick outage '.start[:4]' <out)" '2004 2006'
    gives '.start[:4]' '2004 2006' --date-order dmy
    gives '.start[:4]' '2025 2025' --date-order ymd
    rows Start,Minutes,Customers '25/03/24 10:00,9,1' '26/03/24 10:00,9,1'
    gives '.start[:4]' '2024 2024'
}

@test "columns that say one thing twice are checked against each other" {
    rows 'Start,End,Duration (min),Customers' "$S,$E,2,5" "$S,$E,120,5" "$S,$E,2,5"
    says 'in most rows "Duration (min)" is not the time from the start to the end'
    follow
    rows 'Start,End,Duration (h),Customers' "$S,$E,2,5" "$S,2024-05-13 11:40,2,5" "$S,$E,9,5"
    gives .customers '5 5 5'
    rows Start,End,Customers,CMI "$S,$E,10,20"
    says '"CMI" is far from "Customers" times the duration'
    rows Start,End,Customers,CMI "$S,$E,10,700"
    gives .cmi 700
}

@test "one doubt in several files is one line" {
    rows Start,End,Affected,Customers "$S,$E,100,1000"
    sed s/,100,/,200,/ in.csv >other.csv
    says 'other.csv and 1 more: customers are taken' other.csv
    same "$(wc -l <said)" 1
}

@test "a log or polls given as outages get the command that reads them" {
    rows Time,Device,State "$S,A,open"
    refuses 1 'rel-import --type operation in.csv | rel-scada' rel-import in.csv
    rows Timestamp,CB1,CB2 "$S,0,1"
    refuses 1 '--unpivot switch,state' rel-import in.csv
    rows time,customers_out "$S,5" '2024-05-13 10:15,5' '2024-05-13 10:30,4'
    refuses 1 'rel-import --type poll in.csv | rel-poll' rel-import in.csv
    says 'as polls do' --set minutes=15
    rows 'Polled at,Start,End,Customers' "$S,$S,$E,5"
    says 'rel-poll'
}

@test "states that are not understood are listed with their counts, and the advice settles them" {
    rows Time,Tag,State "$S,A,open" "$S,A,Moving" "$S,A,In" "$S,A,In" "$S,A,open"
    refuses 1 'in.csv:3: state "Moving": must be open or closed; the states seen are "In" (2), "Moving" (1), "open" (2, open)' \
        rel-import --type operation in.csv
    contains "$stderr" "--recode 'state:In=open' or =closed"
    says '"In" (2), "Moving" (1)' --type operation --skip-bad
    logs .state 'open closed closed open' --recode state:In=closed --where 'State!=Moving'
    rows Time,Tag,Value "$S,A,1" "$S,A,0" "$S,A,2"
    refuses 1 "--recode state:1=open --recode state:2=closed --where 'Value!~^[03]\$'" \
        rel-import --type operation in.csv
    logs .state 'open closed' --recode state:1=open --recode state:2=closed --where 'Value!~^[03]$'
}

@test "a strange state on a live pipe fails at once" {
    mkfifo pipe
    exec 7<>pipe
    printf '%s\n' Time,Tag,State "$S,A,Moving" >&7
    run timeout 5 rel-import --type operation pipe
    same "$status" 1
}

@test "every row has a fate, and outages have their sums" {
    rows Report Start,Minutes,Customers,Kind ,min,, '01/02/2024 10:00,60,10,a' '02/02/2024 10:00,30,4,b' \
        '' '13/02/2024 10:00,2,1,a' '13/02/2024 10:00,2,x,a' Total,,15,
    same "$(accounts --skip-bad --where Kind=a)" 'imported 2 not_chosen 1 not_data 3 rejected 1'
    same "$(pick account 'select(.ci) | [.fate, .ci, .cmi]' <out | tr ' ' '\n' | sort | xargs)" \
        '[imported,11,602] [not_chosen,4,120]'
    same "$(pick outage '[.source, .source_line]' <out)" '["in.csv",4] ["in.csv",7]'
}

@test "only outages, operations and polls get a source, and keep the one that they have" {
    rows Time,Tag,State,Customers,Source "$S,A,open,5,SCADA"
    for type in operation poll; do
        same "$(rel-import --audit --type $type in.csv | pick $type '.source, .source_line')" 'in.csv 2'
    done
    same "$(rel-import --audit --type served in.csv | pick served .source)" null
    same "$(rel-import --audit --type poll in.csv | rel-import --type poll | pick poll .source)" in.csv
}

@test "a workbook's rejects keep their cells, and its dates and durations are read as shown" {
    /usr/bin/python3 - <<'END'
import datetime, openpyxl
book = openpyxl.Workbook()
sheet = book.active
sheet.title = "May"
sheet.append(["Start", "Minutes", "Customers"])
sheet.append([datetime.datetime(2024, 5, 13, 10), 90, 7])
sheet.append([datetime.datetime(2024, 5, 20, 10), 30, "many"])
sheet["B2"].number_format = "yyyy-mm-dd h:mm"
book.save("in.csv")
END
    says 'in.csv:3: customers "many": not a number (sheet "May")' --audit --rejects bad.csv
    contains "$(<said)" 'give --scale minutes=1'
    same "$(tail -n 1 bad.csv)" 2024-05-20T10:00:00,30,many
    same "$(pick outage '.source_sheet, .source_line' <out)" 'May 2'
    gives .minutes 90 --scale minutes=1 --where 'Start<2024-05-14'
}

@test "the accounts add up on the published exports, and every sheet of OE-417 is read" {
    needs_data
    for file in cpuc-shutoffs.csv powernet.csv oe417-2002-2023.xlsx; do
        cp "$DATA/exports/$file" in.csv
        accounts --skip-bad --sheet all
    done
    same "$(jq -s '[.[].source_sheet // empty] | unique | length' out)" 22
    lacks "$(pick finding .kind <out)" rows_not_read
}

@test "junk among a log's customers draws a warning, and loses no operation" {
    rows 'time;switch;state;customers' "$S;A;open;50" "$E;A;closed;see note" "$E;B;open;-3"
    for map in --type=operation --map=customers=customers; do
        warns count_unreadable 'customers "see note"' rel-import --type operation "$map" in.csv
        same "$(pick operation .customers <<<"$output")" '50 null null'
    done
    same "$(rel-import --type operation --map customers= in.csv 2>&1 | wc -l)" 3
    rows 'time;switch;state;customers' "$S;A;open;1,250"
    run rel-import --type operation in.csv
    same "$status" 0
}

@test "a unit's prefix may stand apart from it" {
    for unit in 'K Va' 'k  VA' 'k-VA' 'kilo VA' 'K. VA' 'k (VA)'; do
        rows "start,minutes,customers,Load $unit" "$S,60,5,9500"
        gives .kva 9500 --map 'kva=#4'
    done
    rows 'start,minutes,customers,Load (Mega Watts)' "$S,60,5,2"
    gives .kw 2000 --map 'kw=#4'
}

@test "a fraction may be a percentage, and a schedule may be called total" {
    rows 'schedule;over;share' 'total;12;10%' 'Sum;24;12,5 %' 'total;48;0,5'
    same "$(rel-import --type payment_rule in.csv | pick payment_rule '.schedule, .share')" \
        'total 0.1 Sum 0.125 total 0.5'
    rows 'over,Share (%)' 12,0.5
    warns unit_mismatch 'a --scale of 0.01' rel-import --type payment_rule --map 'share=#2' in.csv
    same "$(rel-import --type payment_rule --map 'share=#2' --scale share=0.01 in.csv 2>&1 |
        jq .share)" 0.005
}

@test "clocks may have slips of typing that change nothing, and an end may be Ongoing" {
    rows Start,End,Customers '2024-05-13 9: 52 a.m.,2024-05-13 3:46 p..m.,5' "$S,Ongoing,5"
    gives '.end' '2024-05-13T15:46:00 null'
    same "$(rel-import in.csv | jq -rs '.[0].start')" 2024-05-13T09:52:00
}

@test "JSON behind a comment is named as that" {
    for comment in '# made today\n\n' '// made\n// today\n' '/* made\ntoday */\n'; do
        printf '%b[\n{"start":"%s","minutes":5,"customers":7}]\n' "$comment" "$S" >in.json
        refuses 1 'tail -n +3' rel-import in.json
        same "$(tail -n +3 in.json | rel-import | pick outage .customers)" 7
    done
    rows '#,start,minutes,customers' "{A1},$S,5,7"
    gives .customers 7
}

@test "the trail names the sheet of --recode and the profile" {
    rows start,minutes,customers "$S,5,few"
    printf '%s\n' field,text,value customers,few,3 >codes.csv
    rel-import --recode codes.csv --save-profile ours.json in.csv >out
    same "$(rel-import --audit --profile ours.json in.csv | pick step '.files[] | .sha256, .file')" \
        "$(sha256sum ours.json codes.csv in.csv | xargs)"
    contains "$(rel-import --audit --recode codes.csv in.csv | rel-table)" '--recode codes.csv'
}
