#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

# polls TIME CUSTOMERS...: on 1 March 2024.
polls() {
    printf '{"time":"2024-03-01T%s","customers":%s}\n' "$@"
}

# listed TIME ID START CUSTOMERS...: a start of - is not given.
listed() {
    printf '{"time":"2024-03-01T%s","id":"%s","start":"2024-03-01T%s","customers":%s}\n' "$@" |
        sed 's/"start":"2024-03-01T-",//'
}

blocks() {
    rel-poll "$@" | pick outage '"\(.customers),\(.start[11:16]),\(.end[11:16])"'
}

sums() {
    rel-daily --served 3000000 | rel-index --period all | pick index '.ci, .cmi'
}

@test "the polls of Cook County and the made-up polls of the reference data give their sums" {
    needs_data
    near "$(rel-import --type poll "$DATA/exports/eaglei-cook-2023.xlsx" | rel-poll | sums)" '974327 133730235'
    near "$(rel-import --type poll --map area=county "$DATA/faults/count-snapshots.csv" | rel-poll | sums)" '150 5100'
    near "$(rel-import --type poll --map time=polled "$DATA/faults/outage-snapshots.csv" | rel-poll | sums)" '120 5000'
}

@test "random polls, shuffled and doubled or sorted, agree with following each customer" {
    python3 "$ROOT/tests/oracles/logs.py" polls 60
}

@test "those who went out last come back first, and findings say what was assumed" {
    polls 08:00 100 08:15 160 08:30 70 08:45 0 >in
    same "$(blocks in)" '60,08:15,08:30 30,08:00,08:30 70,08:00,08:45'
    run --separate-stderr -0 rel-poll in
    same "$stderr" ''
    same "$(pick finding .kind <<<"$output")" 'poll_missing poll_lower_bound'
    contains "$output" '(--missing hold), since some counts are 0'
    same "$(pick coverage '.from, .to' <<<"$output")" '2024-03-01 2024-03-01'
}

@test "a missing poll is zero if the polls are regular and none is zero" {
    polls 08:00 10 08:15 10 09:00 10 >in
    same "$(blocks in)" '10,08:00,08:30 10,09:00,09:15'
    same "$(blocks --missing hold in)" '10,08:00,09:30'
}

@test "irregular polls are held, unless --interval says how late one may be" {
    polls 08:00 10 08:14 10 08:30 10 08:45 10 13:00 10 >in
    warns poll_gap 'held for 255 minutes' rel-poll in
    warns poll_irregular '--interval 15.5' rel-poll --missing zero in
    same "$(blocks --missing zero --interval 15 in)" '10,08:00,09:00 10,13:00,13:15'
}

@test "one poll alone needs --interval" {
    polls 08:00 10 >in
    refuses 1 'give --interval' rel-poll in
    same "$(blocks --interval 20 in)" '10,08:00,08:20'
    refuses 2 '--interval must be' rel-poll --interval 1e300 in
}

@test "equal polls count once, and two counts at one time are refused" {
    polls 08:15 10 08:00 10 08:15 10 >in
    same "$(rel-poll in | pick finding 'select(.kind == "poll_duplicate") | .count')" 1
    polls 08:00 12 >>in
    refuses 1 'in:4: 12 customers at 2024-03-01T08:00:00, but an earlier poll has 10' rel-poll in
    same "$(blocks --skip-bad in)" '10,08:00,08:30'
    refuses 1 'in:2: 2024-03-01T08:00:00 is before' rel-poll --sorted in
}

@test "--tz follows polls through the hour that repeats, and offsets are not mixed with none" {
    printf '{"time":"2024-11-03T%s","customers":%s}\n' 00:00 5 01:00 5 01:00 9 02:00 5 >in
    refuses 1 'give rel-poll --tz' rel-poll in
    near "$(rel-poll --tz America/Chicago in | sums)" '9 1440'
    polls 08:00 1 08:15Z 1 >in
    refuses 1 'give the zone with --tz' rel-poll in
}

@test "a listed outage runs from its start to its last poll, and a count to the next" {
    listed 08:15 A 08:00 100 08:30 A 08:00 40 08:30 B - 7 09:30 A 08:00 40 08:45 B - 7 >in
    same "$(blocks in)" '60,08:00,08:30 40,08:00,09:30 7,08:30,08:45'
    same "$(rel-poll --missing zero in | pick outage .id)" 'A A B'
    polls 10:00 5 >>in
    refuses 1 'in:6: this poll has no id' rel-poll in
}

@test "an id that is used again is a new outage, and odd starts and single listings are told of" {
    listed 08:15 A 08:00 10 12:15 A 12:00 10 >in
    same "$(blocks in)" '10,08:00,08:15 10,12:00,12:15'
    listed 08:15 A 08:00 10 08:30 A 07:50 10 >in
    warns poll_start 'outage "A"' rel-poll in
    listed 08:15 A - 10 >in
    warns poll_brief '(1, of 10 customers)' rel-poll in
}

@test "--sorted with --missing writes an outage while the polls are still being read" {
    mkfifo in out
    rel-poll --sorted --missing hold in >out 3>&- &
    exec 5<out 4>in
    polls 08:00 10 08:15 0 >&4
    read -r -t 20 line <&5
    exec 4>&-
    cat <&5 >/dev/null
    wait $!
    contains "$line" '"end":"2024-03-01T08:15:00"'
}

@test "a stream stops if its least spacing turns out to be wrong" {
    awk 'BEGIN { for (m = 0; m <= 1010; m += 10)
        printf "{\"time\":\"2024-03-01T%02d:%02d\",\"customers\":9}\n", m / 60, m % 60 }' >in
    polls 16:55 9 >>in
    refuses 1 'in:103: this poll comes 5 minutes after' rel-poll --sorted --missing zero in
    same "$(blocks --sorted --missing zero --interval 10 in)" '9,00:00,17:05'
}

@test "an area that is spelled in two ways is told of" {
    printf '{"time":"2024-01-01T%s:00","customers":5,"area":"%s"}\n' 10:00 Cook 10:15 COOK 10:30 Cook >polls
    warns spelling COOK rel-poll polls
}
