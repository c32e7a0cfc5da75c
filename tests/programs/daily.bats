#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/outages

daily() {
    rel-daily --served 1000 "$@"
}

# day DATE MEMBERS
day() {
    printf '{"type":"day","date":"%s",%s}\n' "$1" "$2"
}

served() {
    printf '{"type":"served",%s}\n' "$@"
}

@test "rows add up into days, in date order, with zeros between" {
    { row 2024-03-01 10 '"minutes":30' && row 2024-02-28 100 '"minutes":60' &&
        row 2024-02-28 50 '"end":"2024-02-28T10:00:00"'; } >in
    same "$(daily in | pick day '.date, .served, .ci, .cmi, .saidi, .saifi')" \
        '2024-02-28 1000 150 12000 12 0.15 2024-02-29 1000 0 0 0 0 2024-03-01 1000 10 300 0.3 0.01'
    same "$(daily in | head -n 1)" \
        '{"type":"day","date":"2024-02-28","served":1000,"ci":150,"cmi":12000,"saidi":12,"saifi":0.15,"sustained_minutes":5}'
}

@test "cmi wins over minutes, and minutes over end" {
    local end='"end":"2024-01-01T09:00:00"'
    same "$(row 2024-01-01 10 "$end"',"minutes":20' | daily | pick day .cmi)" 200
    same "$(row 2024-01-01 10 "$end"',"minutes":20,"cmi":150' | daily | pick day .cmi)" 150
    same "$(row 2024-01-01 10 '"cmi":51' | daily | pick day '.ci, .cmi')" '10 51'
    same "$(row 2024-01-01 10 '"cmi":50' | daily | pick day '.ci, .momentary_ci')" '0 10'
}

@test "exactly five minutes is momentary; --sustained and --inclusive move the boundary" {
    { row 2024-01-01 1 '"end":"2024-01-01T08:04:59"' && row 2024-01-01 20 '"end":"2024-01-01T08:05:00"' &&
        row 2024-01-01 300 '"end":"2024-01-01T08:05:00.001"' && row 2024-01-01 4 '"minutes":3'; } >in
    same "$(daily in | pick day '.ci, .momentary_event_ci')" '300 25'
    same "$(daily --inclusive in | pick day '.ci, .sustained_inclusive')" '320 true'
    same "$(daily --sustained 3 in | pick day '.ci, .sustained_minutes')" '321 3'
    same "$(daily --sustained 3 --inclusive in | pick day .ci)" 325
}

@test "momentary outages count operations and events, and fast and delayed reclosings" {
    { row 2024-01-01 10 '"end":"2024-01-01T08:00:02","operations":3,"mwh":1' &&
        row 2024-01-01 5 '"end":"2024-01-01T08:00:03","mwh":20' &&
        row 2024-01-01 1 '"minutes":2,"reclose":"fast","mwh":300'; } >in
    same "$(daily in | pick day '.momentary_ci, .momentary_event_ci, .fast_mwh, .delayed_mwh')" '36 16 301 20'
    same "$(daily --fast-reclose 3 in | pick day '.fast_mwh, .delayed_mwh')" '321 0'
}

@test "the whole outage belongs to the date written in its start, or to that in --tz" {
    row 2024-01-01T23:00:00-08:00 10 '"end":"2024-01-03T01:00:00-08:00"' >in
    same "$(daily in | pick day '.date, .cmi')" '2024-01-01 15600'
    same "$(daily --tz Europe/Rome in | pick day '.date, .cmi')" '2024-01-02 15600'
    same "$(findings daily in)" ''
}

@test "times in UTC draw a warning, unless --tz is given" {
    row 2024-01-02T03:00:00Z 10 '"minutes":10' >in
    warns utc_days '--tz' daily in
    same "$(daily --tz America/Vancouver in | jq -r '.date // .kind')" 2024-01-01
    same "$(findings daily --tz UTC in)" ''
}

@test "durations are elapsed time across a clock change" {
    { row 2024-03-10T01:30:00 1 '"end":"2024-03-10T03:30:00"' &&
        row 2024-11-03T01:50:00 1 '"end":"2024-11-03T01:10:00"'; } >in
    same "$(daily --tz America/Chicago in | pick day 'select(.ci > 0).cmi')" '60 20'
    refuses 1 'in:2: end "2024-11-03T01:10:00": before the start' daily in
    contains "$stderr" --tz
}

@test "bad rows are refused by name, or skipped without a trace in the sums" {
    row 2024-01-01 10 '"end":"2024-01-01T09:00:00Z"' >in
    refuses 1 'only one of start and end has an offset' daily in
    { row 2024-01-01 0 '"cmi":5' && row 2024-01-01 -1 '"minutes":9' && row 2024-01-01 1.5 '"minutes":9' &&
        row 2024-05-01 7 '"minutes":10'; } >>in
    same "$(daily --skip-bad in | jq -r '.cmi // .count' | xargs)" '70 4'
    row 2024-01-01 1000 '"minutes":1e306' >in
    refuses 1 'too large' daily in
}

@test "--from and --to cut and widen the span" {
    { row 2024-01-01 1 '"minutes":10' && row 2024-01-03 2 '"minutes":10' && row 2024-01-09 3 '"minutes":10'; } >in
    same "$(daily --from 2024-01-02 --to 2024-01-04 in | pick day .ci)" '0 2 0'
    same "$(daily --from 2024-01-08 in | pick day .ci)" '0 3'
    same "$(daily --from 2023-12-31 --to 2024-01-01 in | pick day .ci)" '0 1'
    same "$(findings daily --from 2025-01-01 --to 2025-01-02 in)" 'outside_window 1'
    refuses 2 '--to is before --from' daily --from 2024-01-02 --to 2024-01-01 in
}

@test "a coverage record gives the quiet days at either end, even with no outage" {
    echo '{"type":"coverage","from":"2024-01-01","to":"2024-01-03","synthetic":true}' >covered
    row 2024-01-02 5 '"minutes":10' >in
    same "$(daily in covered | pick day '.ci, .synthetic')" '0 true 5 true 0 true'
    same "$(daily covered | pick day .saidi)" '0 0 0'
    same "$(daily --where customers=5 --from 2024-01-02 in covered | pick day .ci)" '5 0'
}

@test "open outages are left out and counted, unless --as-of ends them" {
    { row 2024-01-01 100 '"minutes":60' && row 2024-01-02T22:00:00 300 && row 2024-01-03 7; } >in
    same "$(daily in | pick day .cmi)" '6000 0 0'
    same "$(findings daily in)" 'open_outage 2'
    same "$(findings daily --to 2024-01-01 in)" ''
    same "$(daily --as-of 2024-01-03T00:00:00 in | jq -r '.cmi // .count' | xargs)" '6000 36000 0 1'
    same "$(daily --tz Europe/Rome --as-of 2024-01-03T08:00:00Z in | pick day .cmi)" '6000 198000 420'
}

@test "customers served come from --served, else served records, else the rows" {
    row 2024-01-01 10 '"minutes":10,"served":400' >in
    served '"customers":200' >count
    same "$(daily --with count in | pick day .saidi)" 0.1
    same "$(rel-daily --with count in | pick day .saidi)" 0.5
    same "$(rel-daily in | pick day .saidi)" 0.25
    row 2024-01-01 10 '"minutes":10' >in
    refuses 2 '--served N' rel-daily in
    refuses 2 '--with count' rel-daily count
}

@test "a count holds from its date, and the earliest also before" {
    served '"customers":300,"from":"2024-01-04"' '"customers":200,"from":"2024-01-02"' >count
    same "$(each_day 2024-01-01 5 | rel-daily --with count | pick day .served)" '200 200 200 300 300'
    { row 2024-01-04 1 '"minutes":9,"served":300' && row 2024-01-02 1 '"minutes":9,"served":200'; } >in
    same "$(rel-daily --from 2024-01-01 --to 2024-01-05 in | pick day .served)" '200 200 200 300 300'
}

@test "counts that conflict on one date are an error" {
    { row 2024-01-01 1 '"minutes":9,"served":200' && row 2024-01-01 1 '"minutes":9,"served":300'; } >in
    refuses 1 'both 200 and 300 on 2024-01-01' rel-daily --skip-bad in
    served '"customers":200' '"customers":300' >count
    refuses 1 'both 200 and 300' rel-daily --with count in
    served '"customers":200' '"customers":200' >count
    same "$(rel-daily --with count in | pick day .served)" 200
}

@test "more customers out than are served draws a warning" {
    row 2024-01-01 1000 '"minutes":9' >in
    same "$(findings daily in)" ''
    row 2024-01-02 1001 '"minutes":9' >>in
    warns more_than_served 2024-01-02 daily in
}

@test "--per gives each area its own count, over one span" {
    served '"customers":100,"town":"B"' '"customers":200,"town":"A"' '"customers":50,"town":"C"' '"customers":350' >count
    { row 2024-01-02 10 '"minutes":10,"town":"B"' && row 2024-01-01 10 '"minutes":10,"town":"A"'; } >in
    same "$(rel-daily --per town --with count in | pick day '.area, .saidi')" 'A 0.5 B 0 C 0 A 0 B 1 C 0'
    same "$(rel-daily --per town --where town=B --with count in | pick day '.area, .saidi')" 'B 0 B 1'
    same "$(rel-daily --with count in | pick day .served)" '350 350'
    refuses 2 'each area needs its own' daily --per town in
    refuses 1 '--per needs the field feeder' rel-daily --per feeder --with count in
    row 2024-01-01 10 '"minutes":10,"town":"D"' >>in
    refuses 1 'unknown in area D' rel-daily --per town --with count in
}

@test "--by writes each day's shares after it, with a group's own count where there is one" {
    served '"customers":1000' '"customers":250,"feeder":"F1"' >count
    { row 2024-01-01 10 '"minutes":10,"cause":"wind","feeder":"F1"' && row 2024-01-01 5 '"minutes":20,"feeder":"F1"' &&
        row 2024-01-01 1 '"minutes":30,"cause":"bird","feeder":2' && row 2024-01-02 9 '"minutes":1,"cause":"bird"'; } >in
    rel-daily --with count --by feeder --by cause --by cause in >out
    same "$(jq -r .type out | xargs)" 'day share share share share share day'
    same "$(pick share '"\(.by)=\(.value)", .ci, .cmi, .served' <out)" \
        'cause= 5 100 null cause=bird 1 30 null cause=wind 10 100 null feeder=2 1 30 null feeder=F1 15 200 250'
    warns no_field '--by town' daily --by town in
}

@test "hundreds of groups on one day, in any order, each keep their own sums" {
    jq -nc 'range(3000) | {start: "2024-01-0\(. % 2 + 1)T08:00:00", minutes: 10, customers: .,
        feeder: "F\(. * . % 701)"}' >in
    same "$(rel-daily --served 9000 --by feeder in | jq -c 'select(.type == "share") | [.date, .value, .ci]')" \
        "$(jq -sc 'group_by([.start, .feeder])[] | [.[0].start[:10], .[0].feeder, (map(.customers) | add)] |
            select(.[2] > 0)' in)"
}

@test "--where and --exclude choose rows, and those left out still cover their dates" {
    { row 2024-01-01 1 '"minutes":9,"cause":"a","planned":true,"kv":11.0' && row 2024-01-01 20 '"minutes":9,"cause":"b","planned":false' &&
        row 2024-01-02 300 '"minutes":9,"cause":"c","kv":11'; } >in
    chosen() { daily "$@" in | pick day .ci; }
    same "$(chosen --where cause=a)" '1 0'
    same "$(chosen --where cause=a --where cause=c)" '1 300'
    same "$(chosen --where cause=a --where cause=b --where kv=11)" '1 0'
    same "$(chosen --exclude planned)" '20 300'
    same "$(chosen --exclude cause=b --exclude cause=c)" '1 0'
    same "$(chosen --where planned=yes)" '1 0'
    same "$(chosen --where planned=false)" '20 300'
    same "$(chosen --where planned=no)" '20 300'
    same "$(chosen --where kv=0)" '0 0'
    warns no_match 'no outage matches --exclude cause=A' daily --exclude cause=A in
    refuses 2 FIELD=VALUE daily --where cause in
    refuses 2 'not a regular expression' daily --where 'cause~(' in
    same "$(chosen --where 'cause!=a')" '20 300'
    same "$(chosen --where 'cause!=a' --where 'cause!=c')" '20 0'
    same "$(chosen --where 'customers>=20' --where 'customers < 100')" '20 0'
    same "$(chosen --where 'customers>3')" '20 300'
    same "$(chosen --where 'kv<12')" '1 300'
    same "$(chosen --where 'planned!=yes')" '20 300'
    same "$(chosen --where 'start>=2024-01-02')" '0 300'
    same "$(chosen --where 'cause~^[ab]$' --where 'cause!~b')" '1 0'
    same "$(chosen --exclude 'customers<=20')" '0 300'
    same "$(chosen --where CAUSE=a --where Cause=c)" '1 300'
}

@test "a field is found in any case, an exact match first, and may have a sign in its name" {
    { row 2024-01-01 1 '"minutes":9,"cause":"a","Zone":"N","zone":"S","kv>":"1","a<b":true,"Area":"X"' &&
        row 2024-01-01 20 '"minutes":9,"cause":"b","Zone":"S","zone":"N","kv>":"2","Area":"X"'; } >in
    same "$(daily --where Zone=N in | pick day .ci) $(daily --where zone=N in | pick day .ci)" '1 20'
    same "$(daily --where 'kv>=2' in | pick day .ci)" 20
    same "$(daily --exclude 'a<b' in | pick day .ci)" 20
    daily --by cause in | cmp - <(daily --by Cause in)
    served '"customers":50,"area":"X"' >count
    same "$(rel-daily --with count --per AREA in | pick day '.area, .served')" 'X 50'
}

@test "served records for each group are matched in any case, and advised on if there is no total" {
    row 2024-01-01 10 '"minutes":9,"region":"N"' >in
    served '"customers":50,"Region":"N"' >count
    refuses 2 'for each Region: give --per Region' rel-daily --with count in
    same "$(rel-daily --with count --per Region in | pick day .served)" 50
    same "$(daily --with count --by REGION in | pick share .served)" 50
    same "$(daily --by region in count | pick share .served)" 50
}

@test "a field that no outage has is told of, with the fields that there are" {
    row 2024-01-01 1 '"minutes":9,"cause":"a"' >in
    local fields='the fields are start, customers, minutes, cause (rel-import --map region=COLUMN'
    warns no_match "$fields" daily --where region=N in
    warns no_field "$fields" daily --where 'region!=N' in
    warns no_field "$fields" daily --by region in
    refuses 1 "$fields" rel-daily --per region in
}

@test "what --where and --exclude leave out is in a finding, with no warning" {
    { row 2024-01-01 1 '"minutes":9,"cause":"a"' && row 2024-01-01 20 '"minutes":9,"cause":"b"' &&
        row 2024-01-01 300 '"minutes":1,"cause":"b"'; } >in
    daily --exclude cause=b in >out 2>said
    same "$(cat said)" ''
    same "$(pick finding '.kind, .count' <out)" 'not_chosen 2'
    contains "$(pick finding .message <out)" '20 customers interrupted and 180 customer-minutes'
}

@test "the further sums weigh by load, substations and energy" {
    { row 2024-01-01 10 '"minutes":10,"kva":100,"substations":2,"mwh":5,"voltage":"mv","supply":true,"cost":1.5' &&
        row 2024-01-01 4 '"minutes":30,"kva":20,"substations":1,"mwh":3,"voltage":"lv","planned":true,"cost":2' &&
        row 2024-01-01 9 '"minutes":1,"kva":70,"mwh":8,"cost":4'; } >in
    daily --served-kva 4000 --served-mwh 90 --served-substations 30 in >out
    same "$(pick day '.served_kva, .served_mwh, .served_substations' <out)" '4000 90 30'
    same "$(pick day '.planned_ci, .planned_cmi, .supply_ci, .supply_cmi, .cost' <out)" '4 120 10 100 7.5'
    same "$(pick day '.kva, .kva_minutes, .substations, .substation_minutes' <out)" '120 1600 2 20'
    same "$(pick day '.unplanned_mwh, .unplanned_mwh_minutes, .planned_mwh, .planned_mwh_minutes' <out)" '5 50 3 90'
    same "$(pick day '.lv_outages, .mv_outages' <out)" '0 1'
}

@test "a sum that only some of a day's rows feed is left out, not understated" {
    { row 2024-01-01 1 '"minutes":10,"kva":5' && row 2024-01-01 1 '"minutes":10' && row 2024-01-02 1 '"minutes":10,"kva":7'; } >in
    warns partial_field kva daily in
    same "$(pick day .kva <<<"$output")" 'null 7'
}

@test "outages are counted by voltage once for each id, on its first date" {
    local lv='"minutes":10,"voltage":"lv"'
    { row 2024-01-02 1 "$lv"',"id":"a"' && row 2024-01-01 1 "$lv"',"id":"a"' && row 2024-01-02 1 "$lv" &&
        row 2024-01-02 1 "$lv" && row 2024-06-01 1 "$lv"',"id":"a"'; } >in
    same "$(daily in | pick day 'select(.ci > 0).lv_outages')" '1 2 1'
}

@test "days and shares of one date add up, but served does not" {
    row 2024-01-01 10 '"minutes":10,"cause":"a"' | daily --by cause >part
    same "$(rel-daily part part | grep -v read_twice | jq -r '.served // .value, .ci, .cmi' | xargs)" '1000 20 200 a 20 200'
    row 2024-01-01 10 '"minutes":10' | rel-daily --served 900 >other
    refuses 1 'both 1000 and 900' rel-daily part other
    refuses 1 'given as 900' rel-daily --served 900 part
    row 2024-01-01 10 '"minutes":10' | daily --sustained 3 >other
    refuses 1 'same --sustained' rel-daily part other
    refuses 1 'same --sustained' rel-daily --sustained 1 part
    refuses 2 'summed already' rel-daily --where cause=a part
}

@test "outages and a day record for one date are an error, in either order" {
    row 2024-01-01 10 '"minutes":10' >rows
    daily rows >days
    refuses 1 'both outages and a day record' daily rows days
    refuses 1 'both outages and a day record' daily days rows
    same "$(row 2024-01-02 3 '"minutes":10' | daily days - | pick day .ci)" '10 3'
}

@test "a share without its day is an error, whatever its date" {
    local share='"type":"share","by":"cause","value":"a","ci":1,"cmi":9'
    { day 2024-01-01 '"saidi":1' && day 2024-01-03 '"saidi":1'; } >days
    for date in 2024-01-02 2025-01-01; do
        echo "{$share,\"date\":\"$date\"}" >stray
        refuses 1 "$date has a share record but no day" daily days stray
    done
    refuses 1 'no day record' daily stray
}

@test "days with SAIDI alone are filled in, and take a count if given one" {
    { day 2024-01-01 '"saidi":1.5' && day 2024-01-03 '"saidi":2' && day 2024-01-03 '"saidi":0.25'; } >in
    same "$(rel-daily in | pick day '.saidi, .saifi, .cmi')" '1.5 null null 0 null null 2.25 null null'
    same "$(daily in | pick day .cmi)" '1500 0 2250'
}

@test "a missing month and a mistyped year draw a warning" {
    { each_day 2024-01-01 60 && each_day 2024-04-01 60; } >in
    warns gap '31 days from 2024-03-01 to 2024-03-31' daily in
    { each_day 2024-01-01 60 && each_day 2042-01-15 1; } >in
    warns gap 'from 2024-03-01 to 2042-01-14' daily in
    { each_day 2024-01-01 5 && each_day 2014-01-03 1; } >in
    warns gap 'from 2014-01-04 to 2023-12-31' daily in
    { each_day 2024-01-01 60 && each_day 2024-03-02 60; } >in
    same "$(findings daily in)" ''
}

@test "under --per a gap in one area is found; a season without one cause is no gap" {
    { each_day 2024-01-01 150 | jq -c '.town = "A"' &&
        { each_day 2024-01-01 60 && each_day 2024-04-01 59; } | jq -c '.town = "B"'; } | jq -c '.served = 9' >in
    warns gap 'in area B' rel-daily --per town in
    same "$(findings daily --where town=B in)" 'not_chosen 150'
}

@test "a real town with outages on half of its days has no gap, until any month is cut out" {
    needs_data
    tail -n +2 "$DATA/daily/town-2021-2025.csv" |
        awk -F, '$2 > 0 { printf "{\"start\":\"%sT08:00:00\",\"customers\":%d,\"cmi\":%s}\n", $1, $2, $3 }' >town
    same "$(findings rel-daily --served 60000 --longest 999 town)" ''
    for month in 2021-02 2022-07 2023-02 2024-11 2025-04; do
        same "$(grep -v "\"$month" town | findings rel-daily --served 60000 --longest 999)" 'gap 1'
    done
    same "$(sed '100s/"2021/"2012/' town | findings rel-daily --served 60000 --longest 999)" 'gap 1'
}

@test "random rows give the sums that jq gives" {
    random_outages 1 1500 >in
    near "$(daily in | pick day 'select(.ci > 0) | .ci, .cmi, .kva_minutes')" "$(jq -s '
        map(.minutes = (.minutes // ((.end + "Z" | fromdate) - (.start + "Z" | fromdate)) / 60) | select(.minutes > 5))
        | group_by(.start[:10])[]
        | (map(.customers) | add), (map(.customers * .minutes) | add), (map(.kva * .minutes) | add)' in)" 1e-12
}

@test "shuffled rows, and shards summed apart and merged, give the same bytes" {
    served '"customers":9000' '"customers":9500,"from":"2024-01-01"' '"customers":3000,"district":"'{N,S,E}'"' >count
    for seed in 1 2 3; do
        random_outages "$seed" 1200 >in
        for options in '--by cause --by district' '--per district --by cause' '--exclude planned --sustained 3'; do
            read -ra options <<<"--with count $options"
            rel-daily "${options[@]}" in >whole
            shuffled "$seed" <in | rel-daily "${options[@]}" | cmp - whole
            shuffled "$seed" <in | split -l $((seed * 170)) - any-
            sort -t '"' -k 8 in | split -l $((seed * 170)) - dated-
            for kind in any dated; do
                for shard in "$kind"-*; do rel-daily "${options[@]}" --only "$shard"; done |
                    grep -v '"finding"' | shuffled "$seed" | rel-daily | cmp - <(grep -v not_chosen whole)
            done
            rm any-* dated-*
        done
    done
}

@test "a large file, which is read on two threads, gives what a pipe gives, faults included" {
    rel-synth --rows 20000 --served 48000 >clean
    sed -e '5000s/.*/{"type":"memo"}/' -e '7000s/"F/"\\u00e9/' -e '9000s/.*//' -e '11000s/"customers":/&-/' \
        -e '13000s/"end":"2/"end":"1/' -e '15000s/}$//' -e '17000s/"type":"outage",//' clean >mixed
    { cat clean && printf '{"start":'; } >severed
    { cat clean && head -c 17000000 /dev/zero; } >endless
    # outcome FILE [OPTION]...: from the file itself, and then through a pipe.
    outcome() {
        rel-daily --served 48000 "${@:2}" <"$1" >direct 2>direct.said || echo "status $?" >>direct
        rel-daily --served 48000 "${@:2}" < <(cat "$1") >piped 2>piped.said || echo "status $?" >>piped
        cmp direct piped && cmp direct.said piped.said
    }
    outcome clean
    same "$(grep -c '"day"' direct)" 2192
    outcome mixed
    contains "$(cat direct.said)" 'standard input:11000: customers'
    outcome mixed --skip-bad
    contains "$(cat direct.said)" '3 cases'
    outcome severed
    contains "$(cat direct.said)" ':20001: the input ends in the middle'
    outcome endless
    contains "$(cat direct.said)" ':20001: a line is longer'
}

@test "an outage under a type of the user's is not passed over in silence" {
    printf '{"type":"%s","start":"2024-03-01T08:00:00","minutes":10,"customers":5}\n' outage planned >in
    warns other_type 'type "planned" look like outage records' rel-daily --served 100 in
    same "$(pick day .ci <<<"$output")" 5
}

@test "of the outages that are too long, the worst is named with its share of its year" {
    { row 2023-05-01 1 '"id":"first","minutes":30000' && row 2024-05-01 3 '"id":"worst","minutes":21600' &&
        row 2024-06-01 720 '"minutes":30' && row 2024-07-01 0 '"minutes":99999' &&
        row 2022-01-01 999 '"minutes":20160'; } >in
    warns long_outage 'outage worst of 2024-05-01' daily in
    contains "$stderr" 'lasts 15.0 days'
    contains "$stderr" '75% of those of 2024 (2 cases, the worst at in:2)'
    same "$(pick finding 'select(.kind == "long_outage").cmi_percent' <<<"$output")" 75
    lacks "$(findings daily --longest 21 in)" long_outage
    lacks "$(findings daily --exclude id=worst --from 2024-01-01 in)" long_outage
    same "$(rel-clean in 2>/dev/null | daily 2>/dev/null | grep -c '"long_outage"')" 1
}

@test "labels that differ only in case or spacing are told of where they choose or group" {
    for cause in 'Loss of supply' 'LOSS OF  SUPPLY' Árvore 'ÁRVORE\u00a0' Tree Trees; do
        row 2024-01-01 1 '"minutes":9,"served":9,"cause":"'"$cause"'"'
    done >in
    warns spelling 'takes "LOSS OF  SUPPLY" for another value' daily --exclude 'cause=Loss of supply' in
    warns spelling 'takes "ÁRVORE' daily --where cause=Árvore in
    same "$(findings daily --by cause in)" 'spelling 2'
    same "$(findings rel-daily --per cause in)" 'spelling 2'
    warns no_match 'did you mean "Tree"?' daily --where cause=tree in
    same "$(findings daily in)" ''
    same "$(findings daily --exclude cause=Tree in)" 'not_chosen 1'
    same "$(findings daily --exclude 'cause=Loss of supply' --exclude 'cause=LOSS OF  SUPPLY' in)" 'not_chosen 2'
}
