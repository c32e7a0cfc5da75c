#!/usr/bin/env bats
# rel-daily --live, and revised days as its input.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/outages

live() {
    rel-daily --served 1000 --live "$@"
}

# revised REVISION CMI
revised() {
    printf '{"type":"day","date":"2024-01-01","served":1000,"ci":1,"cmi":%s,"revision":%s}\n' "$2" "$1"
}

# revised_share REVISION VALUE CMI
revised_share() {
    printf '{"type":"share","date":"2024-01-01","by":"cause","value":"%s","ci":1,"cmi":%s,"revision":%s}\n' "$2" "$3" "$1"
}

@test "each change to a day is a new revision, and new dates are zeros" {
    { row 2024-01-02 10 '"minutes":10' && row 2024-01-02 5 '"minutes":10' && row 2024-01-04 1 '"minutes":10' &&
        row 2023-12-31 2 '"minutes":10'; } >in
    same "$(live in | pick day '"\(.date[8:])/\(.revision)=\(.ci)"')" '02/1=10 02/2=15 03/1=0 04/1=1 31/1=2 01/1=0'
}

@test "an open outage accrues to the latest time seen, on its own date, until its id closes it" {
    { row 2024-01-01T23:00:00 100 '"id":"a"' && row 2024-01-01T23:04:00 0 && row 2024-01-01T23:30:00 0 &&
        row 2024-01-01T23:10:00 0 && row 2024-01-02T00:00:00 1 '"minutes":60' &&
        row 2024-01-01T23:00:00 80 '"id":"a","minutes":100' && row 2024-01-02T05:00:00 0; } >in
    same "$(live in | pick day '"\(.date[8:])/\(.revision)=\(.cmi)"')" '01/1=0 01/2=3000 01/3=12000 02/1=60 01/4=8000'
    same "$(findings live in)" ''
    same "$(head -n 3 in | findings live)" 'open_outage 1'
}

@test "a later open row takes the place of the earlier, and steps add up" {
    { row 2024-01-01 100 '"id":"a"' && row 2024-01-01T09:00:00 0 && row 2024-01-01 600 '"id":"a"' &&
        row 2024-01-01 350 '"id":"a","minutes":70' && row 2024-01-01 250 '"id":"a"'; } >in
    same "$(live in | pick day .cmi)" '0 6000 36000 24500 42000'
}

@test "rows of single customers close one by one" {
    { row 2024-01-01 1 '"id":"a","customer":"x"' && row 2024-01-01 1 '"id":"a","customer":"y"' &&
        row 2024-01-01 1 '"id":"a","customer":"x","minutes":30' && row 2024-01-01T09:00:00 0; } >in
    same "$(live in | pick day .cmi)" '0 60 90'
}

@test "a row that is left out closes its outage too, and the old shares go" {
    { row 2024-01-01 10 '"id":"a","cause":"unknown"' && row 2024-01-01 10 '"id":"b","cause":"unknown"' &&
        row 2024-01-01 10 '"id":"a","cause":"tree","minutes":30' &&
        row 2024-01-01 10 '"id":"b","cause":"work","planned":true,"minutes":30'; } >in
    live --by cause --exclude planned in >out
    same "$(pick share '.revision, .value, .cmi' <out)" '2 tree 300 2 unknown 300 3 tree 300'
    same "$(rel-index out | pick breakdown '.value, .cmi')" 'tree 300'
    same "$(rel-index out | pick index .saidi)" 0.3
}

@test "an open outage counts once by voltage, however its rows come" {
    local mv='"id":"a","voltage":"mv"'
    { row 2024-01-01 9 "$mv" && row 2024-01-01T09:00:00 0 && row 2024-01-01 5 "$mv"',"minutes":60' &&
        row 2024-01-01 4 "$mv" && row 2024-01-01 4 "$mv"',"minutes":90'; } >in
    same "$(live in | pick day .mv_outages)" '0 1 1 1 1'
}

@test "an open outage without an id is warned of at once" {
    { row 2024-01-01 10 && row 2024-01-01T09:00:00 0; } >in
    warns open_without_id 'no row can close it' live in
    same "$(jq -r '.kind // .cmi' <<<"$output" | xargs)" 'open_without_id 0 600 open_outage'
}

@test "times in UTC are warned of at once, and once" {
    { row 2024-01-01T08:00:00Z 1 '"minutes":10' && row 2024-01-01T09:00:00Z 1 '"minutes":10'; } >in
    same "$(live in | jq -r '.kind // .cmi' | xargs)" 'utc_days 10 20'
}

@test "days up to --to wait for the end of the input; a new area gets the whole span" {
    { row 2024-01-02 1 '"minutes":10,"town":"B","served":10' && echo '{"type":"memo"}' &&
        row 2024-01-02 1 '"minutes":10,"town":"A","served":20'; } >in
    same "$(rel-daily --live --per town --from 2024-01-01 --to 2024-01-03 in |
        jq -r 'if .date then "\(.area)\(.date[9:])=\(.served)" else .type end' | xargs)" \
        'B1=10 B2=10 memo A1=20 A2=20 A3=20 B3=10'
}

@test "a later served record revises the days already written" {
    { echo '{"type":"served","customers":100}' && row 2024-01-01 10 '"minutes":10' &&
        echo '{"type":"served","customers":200,"from":"2024-01-01"}'; } >in
    same "$(rel-daily --live in | pick day '.revision, .saidi')" '1 1 2 0.5'
}

@test "--live needs a count at once, and takes neither --as-of nor revised days" {
    row 2024-01-01 10 '"minutes":10' >in
    refuses 2 '--served N' rel-daily --live in
    same "${#lines[@]}" 1
    refuses 2 'no --as-of' live --as-of 2024-01-02T00:00:00 in
    revised 1 10 >in
    refuses 2 'no revised days' live in
}

@test "a day is written while the input is still open" {
    local line
    mkfifo in out
    live in >out 3>&- &
    exec 5<out 4>in
    row 2024-01-01 10 '"minutes":10' >&4
    read -r -t 20 line <&5
    exec 4>&- 5<&-
    wait $!
    same "$(pick day .cmi <<<"$line")" 100
}

@test "only the highest revision counts, with its own shares, in any order" {
    { revised 1 10 && revised_share 1 a 10 && revised 3 30 && revised_share 3 b 30 && revised 2 20 && revised_share 2 c 20; } >in
    for seed in 1 2 3 4; do
        same "$(shuffled "$seed" <in | rel-daily | jq -r '.value, .cmi, .revision' | xargs)" 'null 30 null b 30 null'
    done
    same "$({ cat in && revised 4 0; } | rel-daily | jq -r .type)" day
    same "$(revised null 5 | rel-daily in - | pick day .cmi)" 35
}

@test "two live streams are not mistaken for one" {
    { revised 1 10 && revised 2 20 && revised 1 7; } >in
    refuses 1 'one revision twice' rel-daily in
    { revised 1 10 && revised_share 2 a 20; } >in
    refuses 1 'revision 2 but no such day' rel-daily in
}

@test "once all are closed, a live stream comes to the same bytes as one pass" {
    printf '{"type":"served","customers":3000,"district":"%s"}\n' N S E >count
    for seed in 1 2 3; do
        random_outages "$seed" 400 >closed
        # Each outage opens at its start under another cause, and is closed some rows later.
        jq -sc 'sort_by(.start) | to_entries
            | map([.key, (.value | del(.end, .minutes) | .cause = "unknown")], [.key + 0.5 + .value.customers % 9, .value])
            | sort_by(.[0])[][1]' closed >log
        rel-daily --with count --per district --by cause closed >whole
        rel-daily --with count --per district --by cause --live log >revisions
        rel-daily revisions | cmp - whole
        same "$(rel-index revisions | pick index '.saidi, .saifi')" "$(rel-index whole | pick index '.saidi, .saifi')"
    done
}
