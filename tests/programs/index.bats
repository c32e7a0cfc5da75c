#!/usr/bin/env bats
# The small cases are worked by hand.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/days

figures() {
    local fields=$1
    shift
    rel-index "$@" | pick index "$fields"
}

# A normal day, one that is major by SAIDI, one by SAIFI, and one by both.
tagged() {
    printf '{"type":"threshold","index":"%s","value":%s}\n' saidi 10 saifi 0.1 >thresholds
    days_from 2023-01-01 '{"cmi":200,"ci":2}' '{"cmi":3000,"ci":5}' '{"cmi":400,"ci":30}' \
        '{"cmi":5000,"ci":50}' | jq -c '.served = 100' | rel-tag --with thresholds
}

@test "SAIDI and SAIFI are over the day-weighted mean of customers, and CAIDI is CMI over CI" {
    days_from 2023-01-01 '{"cmi":1000,"ci":10,"served":100}' '{"cmi":200,"ci":20,"served":300}' >days
    near "$(figures '.served, .ci, .cmi, .saidi, .saifi, .caidi, 1 - .asai' days)" \
        "200 30 1200 6 0.15 40 $(jq -n '6 / 2880')"
    same "$(figures '.period, .from, .to, .days, .complete' days)" '2023 2023-01-01 2023-01-02 2 false'
}

@test "daily SAIDI alone is summed, and what is unknown is null" {
    same "$(days_from 2023-01-01 1.5 2 | figures '.saidi, .saifi, .caidi, .served, .med_days, .saidi_normal')" \
        '3.5 null null null null null'
    same "$(days_from 2023-01-01 '{"cmi":0,"ci":0,"served":5}' | figures '.saidi, .caidi, .asai')" '0 null 1'
    days_from 2023-01-01 '{"cmi":5}' >days
    refuses 1 'rel-daily --served' rel-index days
}

@test "the momentary, load, substation and energy indices, from outages" {
    jq -c '.start = "2023-05-01T10:00:00"' >outages <<'END'
{"minutes":60,"customers":100,"kva":500,"substations":4,"mwh":200,"voltage":"mv","id":"a"}
{"minutes":120,"customers":50,"kva":100,"substations":1,"mwh":100,"voltage":"mv","id":"a"}
{"minutes":30,"customers":10,"kva":40,"substations":1,"mwh":20,"voltage":"lv","id":"b"}
{"minutes":200,"customers":20,"kva":60,"substations":2,"mwh":50,"voltage":"mv","id":"c","planned":true}
{"minutes":10,"customers":1000,"kva":2000,"substations":20,"mwh":1000,"voltage":"hv","id":"d","supply":true}
{"minutes":0.01,"customers":300,"operations":3,"mwh":300}
{"minutes":2,"customers":200,"mwh":400}
END
    rel-daily --served 1000 --served-kva 2000 --served-substations 20 --served-mwh 1000 outages >days
    near "$(figures '.saidi, .saifi, .maifi, .maifi_e' days)" '26.3 1.18 1.1 0.5'
    near "$(figures '.asifi, .asidi, .t_saifi, .t_saidi' days)" '1.35 37.6 1.35 48'
    near "$(figures '.saidi_planned, .saifi_planned, .saidi_unplanned, .saifi_unplanned' days)" '4 0.02 22.3 1.16'
    near "$(figures '.saidi_no_supply, .saifi_no_supply, .caidi_planned' days)" '16.3 0.18 200'
    near "$(figures '.energy_unplanned_minutes, .energy_unplanned_count, .energy_planned_minutes,
        .energy_planned_count, .energy_fast_count, .energy_delayed_count, .lv_outages, .mv_outages' days)" \
        '34.6 1.32 10 0.05 0.3 0.4 1 1'
}

@test "a further index is left out of a period in which a day lacks its sum" {
    days_from 2023-12-30 '{"kva":5}' '{}' '{"kva":5}' | jq -c '. + {cmi: 9, served: 9, served_kva: 10}' >days
    same "$(figures .asifi days)" 'null 0.5'
}

@test "years, quarters, months and all" {
    { whole_year 2023 '{saidi: 1}' && days_from 2024-01-01 1; } >days
    same "$(figures '.period, .saidi, .complete' days)" '2023 365 true 2024 1 false'
    same "$(figures '.period, .saidi' --period quarter days)" \
        '2023-Q1 90 2023-Q2 91 2023-Q3 92 2023-Q4 92 2024-Q1 1'
    same "$(figures .saidi --period month days)" '31 28 31 30 31 30 31 31 30 31 30 31 1'
    same "$(figures '.period, .saidi, .complete' --period all days)" 'all 366 true'
}

@test "--year-start moves years and quarters" {
    whole_year 2024 '{saidi: 1}' >days
    same "$(figures '.period, .saidi' --year-start 07-01 days)" '2023-24 182 2024-25 184'
    same "$(figures .period --year-start 04-01 --period quarter days)" \
        '2023-24-Q4 2024-25-Q1 2024-25-Q2 2024-25-Q3'
}

@test "--rolling covers the months up to each period's end" {
    whole_year 2023 '{saidi: 1}' >days
    same "$(figures 'select(.period < "2023-05") | .saidi, .complete' --rolling 3 days)" \
        '31 false 59 false 90 true 89 true'
    same "$(figures .saidi --rolling 6 --period quarter days)" '90 181 183 184'
    refuses 2 'contradict' rel-index --rolling 3 --period all days
}

@test "major event days are excluded or capped, by SAIDI's tags if there are no others" {
    tagged | rel-tag --value 10 | jq -c 'del(.med_saifi, .t_med_saifi)' >days
    near "$(figures '.saidi, .med_days, .saidi_normal, .saifi_normal, .caidi_normal' days)" '86 2 6 0.32 18.75'
    warns no_saifi_cap '--index both' rel-index --meds cap days
    same "$(pick index '.saidi_normal, .saifi_normal' <<<"$output")" '26 null'
}

@test "SAIFI is treated on its own major event days, or on SAIDI's" {
    tagged >days
    near "$(figures '.med_days_saifi, .saidi_normal, .saifi_normal' days)" '2 6 0.07'
    near "$(figures '.saidi_normal, .saifi_normal' --meds cap days)" '26 0.27'
    near "$(figures .saifi_normal --meds cap --saifi-meds saidi days)" 0.47
    near "$(figures .saifi_normal --saifi-meds saidi days)" 0.32
}

@test "where SAIFI's own threshold is null, SAIDI's major event days do not stand in" {
    printf '{"type":"threshold","index":"%s","value":%s}\n' saidi 10 saifi null >unfitted
    same "$(tagged | grep '"day"' | rel-tag --with unfitted | figures '.saidi_normal, .saifi_normal')" '6 null'
}

@test "a cap never raises a day, and a missing one spoils only its own period" {
    days_from 2023-12-31 '{"saidi":4,"med":true,"t_med":null}' '{"saidi":4,"med":true,"t_med":9}' >days
    warns no_cap '2023-12-31 is a major event day with no t_med' rel-index --meds cap days
    same "$(pick index .saidi_normal <<<"$output")" 'null 4'
}

@test "one untagged day makes the normal figures null" {
    same "$(days_from 2023-01-01 '{"saidi":1,"med":false}' 2 | figures '.saidi, .med_days, .saidi_normal')" '3 null null'
}

@test "--planned-weight counts planned outages in part" {
    days_from 2023-01-01 '{"cmi":600,"ci":10,"planned_cmi":400,"planned_ci":4}' \
        '{"cmi":4000,"ci":20,"planned_cmi":1000,"planned_ci":2}' | jq -c '.served = 100' >days
    rel-tag --value 10 days >whole
    near "$(figures '.saidi, .saifi, .saidi_planned, .saidi_normal, .saifi_normal' --planned-weight 0.5 whole)" \
        '39 0.27 14 4 0.08'
    near "$(figures .saidi_normal --planned-weight 0.5 --meds cap whole)" 12.75
    days_from 2023-01-01 1 >plain
    warns no_planned 'changes nothing' rel-index --planned-weight 0.5 plain
}

@test "a threshold on unplanned outages leaves a day's planned ones in" {
    days_from 2023-01-01 '{"cmi":4000,"planned_cmi":1000,"served":100}' | rel-tag --value 10 --unplanned >days
    near "$(figures .saidi_normal days)" 10
    near "$(figures .saidi_normal --meds cap days)" 20
    near "$(figures .saidi_normal --meds cap --planned-weight 0.5 days)" 15
}

by_cause() {
    {
        echo '{"type":"served","customers":20,"cause":"wind"}'
        printf '{"start":"2023-01-0%sT10:00:00","minutes":%s,"customers":%s,"cause":"%s"}\n' \
            1 10 10 wind 1 30 10 tree 2 160 10 wind
    } | rel-daily --served 100 --by cause | rel-tag --value 10
}

# The day keeps the 10 planned minutes. Spread by size, 9 of them would go to the wind.
@test "a major event day's planned outages are not spread over its other causes" {
    printf '{"start":"2023-01-0%sT10:00:00","minutes":%s,"customers":10,"cause":"%s","planned":%s,"feeder":"F"}\n' \
        1 900 wind false 1 100 work true 2 30 tree false 3 500 ice false >outages
    rel-daily --served 100 --by cause --by feeder outages | rel-tag --value 10 --unplanned >days
    warns no_normal_breakdown 'keeps its planned outages' rel-index days
    same "$(pick breakdown 'select(.by == "cause") | .value, .saidi_normal, .saifi_normal' <<<"$output")" \
        'wind null null ice 0 0 work null null tree 3 0.1'
    near "$(pick breakdown 'select(.by == "feeder") | .saidi_normal, .saifi_normal' <<<"$output")" '13 0.2'
    rel-daily --served 100 --by cause --exclude planned=true outages | rel-tag --value 10 --unplanned >days
    same "$(rel-index days | pick breakdown '.value, .saidi_normal')" 'wind 0 ice 0 tree 3'
}

@test "breakdowns add up to the index, the largest first" {
    by_cause >days
    same "$(rel-index days | pick breakdown '.value, .saidi, .saifi, .cmi_percent, .saidi_normal, .own_saidi')" \
        'wind 17 0.2 85 1 85 tree 3 0.1 15 3 null'
    same "$(rel-index --meds cap days | pick breakdown .saidi_normal)" '11 3'
    warns no_breakdown 'gives no breakdown' rel-index --planned-weight 0.5 days
    lacks "$output" '"type":"breakdown"'
}

@test "a share needs its day, and comes once" {
    by_cause >days
    grep -v '"day".*01-02' days >orphan
    refuses 1 'a share record but no day record' rel-index orphan
    { cat days && grep tree days; } >twice
    refuses 1 'a share of 2023-01-01 is given twice' rel-index twice
}

@test "areas are kept apart, and the order of the days does not matter" {
    { days_from 2023-01-01 0.1 0.2 0.7 | in_area A && days_from 2023-01-01 5 | in_area B; } >days
    same "$(figures '.area, .saidi' days)" 'A 1 B 5'
    same "$(tac days | rel-index | sort)" "$(rel-index days | sort)"
}

@test "a missing date is unknown, and a repeated one is refused" {
    whole_year 2023 '{saidi: 1}' | sed 40d >days
    warns missing_days 'the first 2023-02-09' rel-index days
    same "$(pick index '.days, .complete' <<<"$output")" '364 false'
    refuses 1 '2023-01-01 is given twice' rel-index days days
}

@test "the highest revision holds, with its own shares" {
    for revision in 1 3 2; do
        days_from 2023-01-01 "{\"cmi\":$revision,\"ci\":1,\"served\":1,\"revision\":$revision}" |
            jq -c '., (del(.served) + {type: "share", by: "cause", value: "r\(.revision)"})'
    done | rel-index >result
    same "$(pick index .saidi <result) $(pick breakdown '.value, .cmi' <result)" '3 r3 3'
}

@test "the United States in 2022" {
    needs_data
    near "$(rel-import --type day "$DATA/daily/us-2003-2023.csv" | rel-threshold | rel-tag |
        figures 'select(.period == "2022") | .saidi, .saifi, .t_med, .med_days, .saidi_normal')" \
        '298.087575 1.312781 4.738630 10 213.434616' 1e-6
}

@test "IEEE 1366's two examples" {
    needs_data
    near "$(rel-import --type day "$DATA/ieee1366/daily-saidi.csv" | rel-threshold | rel-tag |
        figures 'select(.period == "1994") | .saidi, .med_days, .saidi_normal')" '287.348 1 49.855'
    rel-import "$DATA/ieee1366/feeder.csv" |
        rel-daily --served 2000 --served-kva 4000 --from 1994-01-01 --to 1994-12-31 >days
    near "$(figures '.saifi, .saidi, .caidi, .asai, .asifi, .asidi' days)" \
        '1.6075 86.112833 53.569414 0.99983616 2.11875 140.190625' 1e-8
}
