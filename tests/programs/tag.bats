#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/days

threshold() {
    jq -cn "{type: \"threshold\"} + $1"
}

@test "a major event day is strictly above the threshold" {
    same "$(days_from 2023-01-01 0 5 5.0001 | rel-tag --value 5 | pick day '.med, .t_med')" \
        'false 5 false 5 true 5'
}

@test "a threshold governs its own dates and area, in whatever order they come" {
    {
        threshold '{value: 10, from: "2023-01-04"}'
        threshold '{value: 1, from: "2023-01-02", to: "2023-01-02"}'
        threshold '{value: null, from: "2023-01-03", to: "2023-01-03"}'
        threshold '{value: 3, area: "B"}'
        days_from 2023-01-01 5 5 5 5
        days_from 2023-01-01 5 | in_area B
    } >input
    run --separate-stderr rel-tag input
    same "$(pick day '.med, .t_med' <<<"$output")" 'null null true 1 null null false 10 true 3'
    same "$stderr" ''
}

@test "days that no threshold reaches are null, with a warning" {
    { threshold '{value: 1, to: "2023-01-01"}' && days_from 2023-01-01 5 5; } >input
    warns no_threshold 'no threshold governs 2023-01-02' rel-tag input
    same "$(pick day .med <<<"$output")" 'true null'
}

@test "SAIFI's threshold gives tags of its own" {
    { threshold '{value: 5}' && threshold '{value: 0.1, index: "saifi"}'; } >thresholds
    days_from 2023-01-01 '{"saidi":9,"saifi":0.05}' '{"saidi":1,"saifi":0.2}' >days
    same "$(rel-tag --with thresholds days | pick day '.med, .med_saifi, .t_med_saifi')" \
        'true false 0.1 false true 0.1'
    days_from 2023-01-01 1 >days
    refuses 1 'neither saifi nor ci' rel-tag thresholds days
}

@test "under a gate, a day must pass both tests" {
    days_from 2023-01-01 '{"saidi":50,"saifi":1}' '{"saidi":50,"saifi":0.5}' '{"saidi":50,"saifi":0.25}' \
        '{"saidi":5,"saifi":0.01}' '{"saidi":0,"saifi":0}' >days
    threshold '{value: 10, caidi_gate: 100}' >gated
    same "$(rel-tag gated days | pick day .med)" 'false false true false false'
    threshold '{value: 10, caidi_gate: 10, mv_only: true}' >gated
    same "$(jq -c '.mv_outages = (if .saifi == 1 then 0 else 2 end)' days | rel-tag --with gated |
        pick day .med)" 'false true true false false'
    refuses 1 'needs mv_outages' rel-tag gated days
}

@test "the fallback day is a major event day, with a value or without" {
    days_from 2023-01-01 1 2 3 >days
    for value in 10 null; do
        threshold "{value: $value, fallback_date: \"2023-01-02\"}" >fitted
        same "$(rel-tag fitted days | pick day .med)" 'false true false'
    done
}

@test "a threshold for unplanned outages tests only those" {
    days_from 2023-01-01 '{"cmi":90,"planned_cmi":50,"served":10}' '{"cmi":90,"planned_cmi":30,"served":10}' >days
    same "$(rel-tag --value 5 --unplanned days | pick day '.med, .med_unplanned')" 'false true true true'
    threshold '{value: 5, unplanned: true}' >fitted
    same "$(rel-tag fitted days | pick day .med)" 'false true'
    threshold '{value: 5, index: "saifi"}' >>fitted
    jq -c '.ci = 1' days >counted
    refuses 1 'for both or for neither' rel-tag fitted counted
}

@test "tagging again replaces every tag, and keeps the user's fields" {
    days_from 2023-01-01 '{"saidi":4,"med":true,"t_med":1,"med_saifi":true,"med_unplanned":true,"note":"x"}' >days
    same "$(rel-tag --value 5 days)" \
        '{"type":"day","date":"2023-01-01","saidi":4,"note":"x","med":false,"t_med":5}'
}

@test "--value overrides fitted thresholds, and says so" {
    { threshold '{value: 1}' && days_from 2023-01-01 4; } >input
    warns threshold_overridden 'takes the place' rel-tag --value 5 input
    same "$(pick day .med <<<"$output")" false
}

@test "thresholds that overlap, come late or have no value are refused" {
    days_from 2023-01-01 4 >days
    { threshold '{value: 1, from: "2023-03-01"}' && threshold '{value: 2, to: "2023-03-01"}'; } >both
    refuses 1 'two thresholds govern 2023-03-01' rel-tag both days
    threshold '{value: 1}' >one
    refuses 1 'two thresholds govern the same days' rel-tag one one days
    refuses 1 'comes after days that it governs' rel-tag days one
    threshold '{method: "beta"}' >none
    refuses 1 'has no value' rel-tag none days
    refuses 2 'use --with' rel-tag one
}

@test "missing dates are warned of, a repeated one is refused, and each revision is tagged" {
    days_from 2023-01-01 1 2 3 | sed 2d >days
    warns missing_days 'the first 2023-01-02' rel-tag --value 5 days
    refuses 1 'given twice' rel-tag --value 5 days days
    { days_from 2023-01-01 '{"saidi":1,"revision":1}' && days_from 2023-01-01 '{"saidi":9,"revision":2}'; } >days
    same "$(rel-tag --value 5 days | pick day .med)" 'false true'
}

@test "--days tags outages by the date on which they began" {
    days_from 2023-01-01 1 9 | rel-tag --value 5 >tagged
    printf '{"start":"2023-01-0%s","minutes":600,"customers":1}\n' 1T23:30:00-08:00 \
        2T10:00:00-08:00 3T10:00:00-08:00 >outages
    warns no_day 'not in tagged' rel-tag --days tagged outages
    same "$(pick outage .med <<<"$output")" 'false true null'
    same "$(rel-tag --days tagged --tz Europe/Rome outages | pick outage .med)" 'true true null'
}

@test "--days with --per finds each outage's area" {
    { days_from 2023-01-01 1 | in_area A && days_from 2023-01-01 9 | in_area B; } | rel-tag --value 5 >tagged
    printf '{"start":"2023-01-01T10:00:00","minutes":9,"customers":1,"town":"%s"}\n' B A >outages
    same "$(rel-tag --days tagged --per town outages | pick outage .med)" 'true false'
    warns no_day '--per FIELD' rel-tag --days tagged outages
}

@test "options that do not go together are refused" {
    days_from 2023-01-01 1 >days
    refuses 2 'give one' rel-tag --days days --value 1 days
    refuses 2 'go with --days' rel-tag --per town days
    refuses 2 'goes with --value' rel-tag --unplanned days
}

@test "IEEE 1366's example has one major event day" {
    needs_data
    same "$(rel-import --type day "$DATA/ieee1366/daily-saidi.csv" | rel-threshold | rel-tag |
        pick day 'select(.med).date')" 1994-01-28
}
