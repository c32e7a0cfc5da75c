#!/usr/bin/env bats
# rel-clean: joins, overlaps, a second --steps, polls, worst cases and the audit trail.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/outages
load ../support/storms

a='"customer":"a"'

@test "--join makes one of outages that are less than so far apart" {
    { span 480 900 1 "$a"',"id":"2"' && span 0 420 1 "$a"',"id":"1"' && span 1020 1030 1 "$a" && span 430 440 1 '"customer":"b"'; } >rows
    run -0 --separate-stderr rel-clean --join 120 rows
    same "$stderr" ''
    same "$(pick outage '.id, .start[11:16], .end[11:16], .joined_rows' <<<"$output")" \
        '1 00:00 15:00 2 null 17:00 17:10 null null 07:10 07:20 null'
    same "$(pick finding '.kind, .count' <<<"$output")" 'joined 2'
    same "$(rel-clean --join 60 rows | pick outage .joined_rows)" 'null null null null'
}

@test "--join leaves planned, open and unnamed outages apart" {
    { span 0 10 1 "$a" && span 20 30 1 "$a"',"planned":true' && row 2024-03-01T00:40:00 1 "$a" && span 0 9 1 && span 10 19 1; } >rows
    warns not_joined 'names no customer' rel-clean --join 120 rows
    same "$(pick outage .customers <<<"$output")" '1 1 1 1 1'
    refuses 2 'pipe rel-clean --steps' rel-clean --join 1 --steps remaining rows
}

@test "a customer's overlapping outages are a finding, and the advice works" {
    { span 0 100 1 "$a" && span 10 20 1 "$a" && span 70 130 1 "$a" && span 130 140 1 "$a" && span 0 100 1 '"customer":"b"'; } >rows
    warns overlap 'overlap by 30 minutes' rel-clean rows
    same "$(findings rel-clean rows)" 'overlap 2'
    rel-clean --join 0 rows 2>/dev/null | grep -v '"finding"' >joined
    same "$(pick outage '.end[11:16]' <joined)" '02:10 02:20 01:40'
    same "$(findings rel-clean joined)" ''
    same "$(findings rel-clean <(span 0 9 1 "$a" && span 0 9 1 "$a"))" 'duplicate 1'
}

@test "random logs join as a plain program joins them, in any order" {
    for seed in 1 2 3; do
        random_outages "$seed" 900 | jq -c '.customers = 1' >rows
        rel-clean --join 3000 rows 2>/dev/null | grep '"outage"' >joined
        near "$(wc -l <joined) $(rel-daily --served 999 --sustained 0 joined 2>/dev/null | jq -s 'map(.cmi) | add')" \
            "$(storm_oracle join 3000 <rows)"
        same "$(shuffled "$seed" <rows | rel-clean --join 3000 2>/dev/null | grep '"outage"' | sort)" "$(sort joined)"
    done
}

@test "a second --steps leaves the blocks alone" {
    { span 0 20 500 '"id":"8"' && span 20 90 120 '"id":"8"'; } | rel-clean --steps remaining >once
    warns steps_done 'already' rel-clean --steps remaining once
    same "$(rel-daily --served 999 <<<"$output" | pick day '.ci, .cmi')" '500 18400'
}

@test "a finding names its worst case and that one's share of its year" {
    { span 0 30000 1 '"id":"first"' && span 10 30010 7 '"id":"worst"' && span 20 120 600; } >rows
    warns long_outage 'outage worst of' rel-clean rows
    contains "$stderr" '70% of those of 2024'
    run -0 --separate-stderr bash -c 'rel-clean rows | rel-daily --served 1000'
    same "${#stderr_lines[@]}" 1
}

@test "rows that look like polls are pointed to rel-poll, in one line" {
    for minute in 00 15 30; do row "2024-03-01T10:$minute:00" 40; done >counts
    warns open_outage 'rel-poll' rel-clean counts
    same "${#stderr_lines[@]}" 1
    for customers in 90 80 70 60 50; do span 0 99 $customers '"id":"A"'; done >listed
    warns looks_like_polls 'rel-poll' rel-clean listed
    for start in 0 15 30 45; do span $start $((start + 15)) 40; done >held
    warns looks_like_polls 'rel-poll' rel-clean held
    same "$(findings rel-clean <(each_day 2024-03-01 9))" ''
}

@test "the audit trail gives each row one fate, with its customers and minutes" {
    { span 0 10 2 '"id":"1"' && span 0 10 2 '"id":"1"' && span 0 10 3 "$a" && span 20 30 3 "$a"; } >old
    span 0 20 2 '"id":"1"' >new
    rel-clean --audit --duplicates latest --join 60 old new 2>/dev/null >out
    same "$(fates rel-clean <out)" 'duplicate 1 2 20 replaced 1 2 20 kept 1 2 40 joined 2 6 60'
    contains "$(pick account .reason <out)" '1 row, with 3 customers and 90 customer-minutes'
}
