#!/usr/bin/env bats
load ../support/common
load ../support/outages
load ../support/storms

# With 100 served, slots of six hours whose SAIDI is 1 0 0 0 3 9 1 0 0 0 0 3.
twelve_slots() {
    span 0 100 1 && span 1440 1540 3 && span 1800 1900 9 && span 2160 2260 1 && span 3960 4060 3
}

window() {
    rel-window --served 100 --slot 360 "$@" 2>/dev/null
}

@test "the worked example: slots 3 to 9 are major, and 9 of 17 is left under a cap" {
    twelve_slots | window --boundary 8 --meds cap >out
    same "$(pick window '.start, .end, .slots, .highest, .before, .after' <out)" \
        '2024-03-01T12:00:00 2024-03-03T06:00:00 7 13 13 5'
    same "$(pick day '.med, .cmi_normal' <out)" 'false 100 true 500 false 300'
    same "$(rel-index out | pick index '.saidi, .saidi_normal, .saifi_normal, .meds')" '17 9 null cap'
    same "$(twelve_slots | window --boundary 8 | rel-index | pick index '.saidi_normal, .saifi_normal')" '4 0.04'
    warns one_index_capped '--measure both' rel-window --served 100 --boundary 8 --meds cap <(twelve_slots)
}

@test "a window that equals the boundary is not major" {
    same "$(twelve_slots | window --boundary 13 | pick window .slots)" ''
    same "$(for i in 1 2 3 4 5 6 7; do span $((60 * i)) $((60 * i + 10)) 1; done |
        rel-window --served 7 --boundary 10 | pick window .slots)" ''
}

@test "boundaries are fitted on the whole windows of the reference period" {
    # The nine windows are 1 3 12 13 13 10 1 0 3.
    same "$(twelve_slots | window --rank 3 | pick window_boundary '.value, .windows')" '12 9'
    near "$(twelve_slots | window --times-mean 9 | pick window_boundary .value)" 56
    near "$(twelve_slots | window --k 1 | pick window_boundary .value)" "$(jq -n '56 / 9 + ((602 - 56 * 56 / 9) / 8 | sqrt)')"
    same "$(twelve_slots | window --rank 2 --reference 2024-03-02..2024-03-03 | pick window_boundary '.value, .windows')" '10 5'
    twelve_slots >rows
    refuses 1 'holds 9 windows' rel-window --served 100 --slot 360 --rank 10 rows
    warns zero_boundary 'every outage is major' rel-window --served 100 --slot 360 --rank 9 rows
    warns partial_reference '3 of the 4 days' rel-window --served 100 --k 1 --reference 2024-03-01..2024-03-04 rows
}

@test "both: SAIDI and SAIFI have their own major slots" {
    { span 0 1000 1 && span 5000 5010 50; } | window --measure both --boundary 8,0.4 --meds cap >out
    same "$(pick window .measure <out)" 'saidi saifi'
    near "$(rel-index out | pick index '.saidi_normal, .saifi_normal, .med_days, .med_days_saifi')" '7 0.11 1 1'
}

@test "count: an id counts once, and a re-interruption not at all" {
    { span 0 10 1 '"id":"a"' && span 400 410 1 '"id":"a"' && span 20 30 1 && span 40 50 1 '"repeat":true'; } >rows
    same "$(window --measure count --boundary 2 rows | pick window .before)" ''
    same "$(window --measure count --boundary 1 rows | pick window .before)" 2
}

@test "--unplanned keeps planned outages whole, and rel-index can weight them" {
    { span 0 100 9 && span 10 110 4 '"planned":true' && span 5000 5100 1; } >rows
    near "$(window --unplanned --boundary 8 rows | rel-index --planned-weight 0.5 | pick index .saidi_normal)" 3
    same "$(window --unplanned --boundary 10 rows | pick window .slots)" ''
    window --boundary 8 --meds cap rows >days
    warns unknown_planned_part 'rel-window --unplanned' rel-index --planned-weight 0.5 days
}

@test "bad options and summed days are refused" {
    refuses 2 'give one of --boundary' rel-window --k 1 --rank 2 /dev/null
    refuses 2 'must divide' rel-window --slot 7 --k 1 /dev/null
    refuses 2 'whole number of slots' rel-window --hours 0.7 --k 1 /dev/null
    refuses 2 'with a comma between' rel-window --measure both --boundary 3 /dev/null
    refuses 2 'must be one number' rel-window --boundary 3,5 /dev/null
    refuses 2 'customers served are unknown' rel-window --boundary 3 <(twelve_slots)
    refuses 1 'in place of rel-daily' rel-window --k 1 <(twelve_slots | rel-daily --served 100)
    warns open_outage '--as-of' rel-window --served 9 --boundary 3 <(row 2024-03-01 1)
}

@test "with one slot to a day it agrees with rel-tag" {
    random_outages 4 400 >rows
    local figures='.saidi, .saidi_normal, .med_days, .saifi_normal // -1, .t_med'
    for meds in exclude cap; do
        for part in --inclusive --unplanned; do
            local tag=() sum=("$part")
            [[ $part != --unplanned ]] || tag=("$part") sum=()
            near "$(rel-window --served 5000 --tz Asia/Tokyo --slot 1440 --boundary 90 --meds $meds $part rows 2>/dev/null |
                rel-index | pick index "$figures")" \
                "$(rel-daily --served 5000 --tz Asia/Tokyo "${sum[@]}" rows | rel-tag --value 90 "${tag[@]}" |
                    rel-index --meds $meds 2>/dev/null | pick index "$figures")"
        done
    done
}

@test "random logs agree with a plain program, and may come in any order" {
    for seed in 1 2 3; do
        random_outages "$seed" 400 >rows
        local options=(--served 5000 --slot $((30 * seed)) --hours $((12 * seed)) --k 1.5)
        near "$({ rel-window "${options[@]}" rows | rel-index --period all &&
            rel-window "${options[@]}" --meds cap rows 2>/dev/null | rel-index --only --period all; } |
            jq 'if .type == "index" then .saidi_normal else .value // empty end')" \
            "$(storm_oracle window 5000 $((30 * seed)) 24 1.5 <rows)"
        jq -c '.served = 5000' rows >served
        options=(--per district --measure both --meds cap --rank 200)
        same "$(shuffled "$seed" <served | rel-window "${options[@]}")" "$(rel-window "${options[@]}" served)"
    done
}

@test "the audit trail accounts for every row" {
    same "$(twelve_slots | window --boundary 8 --audit | fates rel-window)" 'sustained 5 17 1700'
}

@test "BC Hydro: SAIDI capped at a boundary of 50" {
    needs_data
    near "$(rel-import "$DATA/exports/bchydro-2021-2026.csv.gz" 2>/dev/null |
        rel-window --served 2200000 --tz America/Vancouver --boundary 50 --meds cap 2>/dev/null | rel-index |
        pick index 'select(.complete).saidi_normal')" '801.489074 554.570979 598.023407 649.188957 566.796724' 1e-8
}
