#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/outages

# out CUSTOMER DATE MINUTES [MEMBERS]
out() {
    row "$2" 1 "\"customer\":\"$1\",\"minutes\":$3${4:+,$4}"
}

# Of ten customers: ann is out 3 times for 360 minutes, bob once for 240 with two momentary events,
# cy twice for 30, and di has three momentary events.
sample() {
    out ann 2024-01-01 100 && out ann 2024-05-01 200 '"feeder":"F2"' && out ann 2024-12-31 60 '"feeder":"F1"'
    out bob 2024-02-01 240 && out bob 2024-03-01 5 && out bob 2024-04-01 1 '"operations":3'
    out cy 2024-06-01 10 && out cy 2024-07-01 20
    out di 2024-08-01 1 && out di 2024-09-01 1 && out di 2024-10-01 1
}

index() {
    local fields=$1
    shift
    sample | rel-customer --served 10 "$@" | pick customer_index "$fields"
}

@test "CAIFI and CTAIDI are over distinct customers with a sustained interruption" {
    same "$(index '.period, .days, .complete, .interrupted, .ci, .cmi')" '2024 366 true 3 6 630'
    same "$(index '.saidi, .saifi, .caifi, .ctaidi')" '63 0.6 2 210'
    same "$(index '.interrupted, .ci' --inclusive)" '3 7'
    same "$(index '.interrupted, .ci' --sustained 0)" '4 11'
}

@test "CEMI and CEMSMI count n or more, or more than n" {
    same "$(index '.cemi_n, .cemi, .cemsmi_n, .cemsmi')" '3 0.1 3 0.3'
    same "$(index '.cemi, .cemsmi' --cemi 2)" '0.2 0.4'
    same "$(index '.cemi, .cemsmi, .more_than' --cemi 2 --more-than)" '0.1 0.3 true'
    same "$(index '.cemi, .cemsmi' --cemi 1 --cemsmi 4)" '0.3 0'
    same "$(index '.cemi_curve')" '[0.3,0.2,0.1,0,0,0,0,0,0,0,0,0]'
}

@test "CELID counts a single interruption, or a total, at least as long as the limit" {
    same "$(index '.celid_s_hours, .celid_s, .celid_t_hours, .celid_t')" '4 0.1 6 0.1'
    same "$(index '.celid_s, .celid_t' --celid-s 4.01 --celid-t 6.01)" '0 0'
    same "$(index '.celid_s, .celid_t' --celid-s 3 --celid-t 0.5)" '0.2 0.3'
}

@test "the worst served are listed by minutes or by interruptions" {
    sample >in
    same "$(rel-customer in | pick customer '.rank, .customer, .interruptions, .minutes, .longest_minutes, .momentaries, .feeder')" \
        '1 ann 3 360 200 0 F2 2 bob 1 240 240 2 null 3 cy 2 30 20 0 null'
    same "$(rel-customer --rank-by interruptions --worst 2 in | pick customer .customer)" 'ann cy'
    same "$(rel-customer --worst 0 in | pick customer .customer)" ''
}

@test "equals share a rank, in the order of their ids" {
    { out c 2024-01-01 50 && out d 2024-01-01 9 && out b 2024-01-01 50 && out a 2024-01-01 25 && out a 2024-01-02 25; } >in
    same "$(rel-customer in | pick customer '.rank, .customer')" '1 a 2 b 2 c 4 d'
    same "$(rel-customer --customer c in | pick customer .rank)" 2
}

@test "a customer is counted afresh in each period" {
    { out a 2023-06-30 10 && out a 2023-07-01 20 && out a 2024-01-01 40; } >in
    periods() { rel-customer "$@" in | pick customer_index 'select(.ci > 0) | .period, .caifi, .complete'; }
    same "$(periods)" '2023 2 false 2024 1 false'
    same "$(periods --period all)" 'all 3 true'
    same "$(periods --year-start 07-01 --to 2024-06-30)" '2022-23 1 false 2023-24 2 true'
    same "$(periods --period quarter)" '2023-Q2 1 false 2023-Q3 1 true 2024-Q1 1 false'
    same "$(periods --period month --from 2023-07-01)" '2023-07 1 true 2024-01 1 false'
    same "$(rel-customer --served 5 --period quarter in | pick customer_index 'select(.ci == 0) | .period, .caifi, .cemi')" '2023-Q4 null 0'
}

@test "--customer gives a history in order of time, with quiet years" {
    { out a 2022-09-01 30 '"cause":"tree","id":"e2","med":true' && out b 2022-01-01 90 && out a 2022-03-01 2 && out a 2024-01-01 7; } >in
    rel-customer --served 9 --customer a in >out
    same "$(pick customer '.period, .rank, .minutes, .momentaries, .chosen' <out)" '2022 2 30 1 true 2023 null 0 0 true 2024 1 7 0 true'
    same "$(pick interruption '.start[:10], .minutes, .sustained, .cause, .id, .med' <out)" \
        '2022-03-01 2 false null null null 2022-09-01 30 true tree e2 true 2024-01-01 7 true null null null'
    warns no_customer 'customer A is in no outage' rel-customer --customer A in
    refuses 2 'give one' rel-customer --customer a --worst 3 in
}

@test "shares are over the day-weighted mean of customers served, and null without it" {
    printf '{"type":"served",%s}\n' '"customers":10' '"customers":50,"from":"2024-01-04"' >count
    { out a 2024-01-01 300 && out b 2024-01-04 9; } >in
    same "$(rel-customer --with count in | pick customer_index '.served, .celid_s')" '20 0.05'
    warns no_served '--served N' rel-customer in
    same "$(pick customer_index '.caifi, .cemi, .celid_s, .cemi_curve' <<<"$output")" '1 null null null'
    warns more_than_served '2 distinct customers' rel-customer --served 1 in
}

@test "--per gives each area its own indices and list" {
    { out a 2024-01-01 300 '"town":"B","served":4' && out b 2024-01-02 9 '"town":"A","served":2'; } >in
    same "$(rel-customer --per town in | jq -r '.area, .customer // .saidi' | xargs)" 'A 4.5 A b B 75 B a'
    same "$(rel-customer --per town --customer a in | pick customer .area)" B
}

@test "--exclude leaves out major event days, and --as-of ends open outages" {
    { out a 2024-01-01 300 '"med":true' && out a 2024-01-02 10 '"med":false' && row 2024-01-03 1 '"customer":"a"'; } >in
    same "$(rel-customer --exclude med in | pick customer .minutes)" 10
    same "$(findings rel-customer --served 5 in)" 'open_outage 1'
    same "$(rel-customer --as-of 2024-01-03T09:00:00 in | pick customer .minutes)" 370
}

@test "an id may stand for several customers who are always out together" {
    { row 2024-01-01 30 '"customer":"T1","minutes":100' && row 2024-01-02 30 '"customer":"T1","cmi":9000' && out a 2024-01-01 10; } >in
    same "$(rel-customer --served 100 --cemi 2 in | pick customer_index '.interrupted, .ci, .cmi, .cemi, .celid_s')" '31 61 12010 0.3 0.3'
    same "$(rel-customer in | pick customer '.customers, .minutes')" '30 400 null 10'
    row 2024-01-03 20 '"customer":"T1","minutes":100' >>in
    warns uneven_customer 'customer T1' rel-customer in
}

@test "a row that names no customer is refused" {
    row 2024-01-01 30 '"minutes":100' >in
    refuses 1 '--map customer=COLUMN' rel-customer in
    row 2024-01-01 5000000000 '"minutes":100,"customer":"a"' >in
    refuses 1 'too many' rel-customer in
}

@test "random rows give what jq and rel-index give, in any order" {
    random_outages 5 1500 | jq -c '.customers = 1' >in
    rel-customer --served 200 --cemi 6 --celid-t 30 --worst 7 in >out
    jq -s 'map(.minutes = (.minutes // ((.end + "Z" | fromdate) - (.start + "Z" | fromdate)) / 60))
        | group_by(.start[:4])[] | group_by(.customer)
        | map({events: length, lengths: map(.minutes | select(. > 5))})' in >years
    near "$(pick customer_index '.interrupted, .cemi, .cemsmi, .celid_s, .celid_t' <out)" "$(jq '
        def share(test): map(select(test)) | length / 200;
        (map(select(.lengths != [])) | length), share(.lengths | length >= 6), share(.events >= 6),
        share(.lengths | max >= 240), share(.lengths | add >= 1800)' years)"
    near "$(pick customer .minutes <out)" "$(jq 'map(.lengths | add) | sort | reverse | .[:7][]' years)"
    near "$(pick customer_index '.saidi, .saifi' <out)" "$(rel-daily --served 200 in | rel-index | pick index '.saidi, .saifi')"
    shuffled 1 <in | rel-customer --served 200 --cemi 6 --celid-t 30 --worst 7 | cmp - out
}

@test "--rank-by momentaries lists those who had nothing else" {
    printf '{"start":"2024-03-0%sT08:00:00","minutes":%s,"customers":1,"customer":"%s","feeder":"F1"}\n' \
        1 1 a 2 1 a 3 1 b 4 60 b 5 90 c >rows
    same "$(rel-customer --served 9 --rank-by momentaries rows | pick customer '.rank, .customer, .momentaries, .feeder')" '1 a 2 F1 2 b 1 F1'
    same "$(rel-customer --served 9 rows | pick customer .customer)" 'c b'
}

@test "a re-interruption adds minutes, but no interruption" {
    printf '{"start":"2024-03-01T0%s:00:00","minutes":30,"customers":1,"customer":"a","repeat":%s}\n' 1 false 2 true |
        rel-customer --served 9 >out
    same "$(pick customer_index '.ci, .cmi' <out) $(pick customer '.interruptions, .minutes' <out)" '1 60 1 60'
}
