#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/days

target() {
    jq -cn "{type: \"target\"} + ($1)"
}

# years SAIDI...: from 2001 on, years of normal days that all have that SAIDI.
years() {
    local year=2001 saidi
    for saidi; do
        whole_year $((year++)) "{saidi: ($saidi), saifi: 1, med: false}"
    done
}

verdicts() {
    local fields=$1
    shift
    rel-comply "$@" 2>/dev/null | pick verdict "$fields"
}

@test "a year complies when the means of its normal days are within both limits" {
    target '{saidi_daily_limit: 2, saifi_daily_limit: 0.5}' >targets
    {
        whole_year 2001 '{saidi: (if . == 7 then 999 else 2 end), saifi: 0.5, med: (. == 7)}'
        whole_year 2002 '{saidi: 2.5, saifi: 0.25, med: false}'
        whole_year 2003 '{saidi: 1, saifi: 0.75, med: false}'
    } >days
    same "$(verdicts '.period, .compliant, .breach' targets days)" \
        '2001 true false 2002 false true 2003 false true'
    same "$(verdicts '.saidi_annual, .saidi_compliant, .saifi_compliant' targets days)" \
        '730 true true 912.5 false true 365 true false'
}

@test "the three schemes" {
    years 1 3 1 3 3 1 1 3 >days
    while read -r scheme breaches; do
        target "{saidi_annual_limit: 730, scheme: \"$scheme\"}" >targets
        same "$(verdicts 'select(.breach).period' targets days)" "$breaches"
    done <<'END'
single 2002 2004 2005 2008
two-in-a-row 2005
two-of-three 2004 2005
END
}

@test "the opening years use what history allows, and earlier years meet this year's limits" {
    target '[5, 2, 3] | to_entries[] | {assessment_year: (.key + 1), saidi_daily_limit: .value}' >targets
    years 4 2.5 4 4 >days
    same "$(verdicts '.scheme, .saidi_daily_limit, .compliant, .earlier_failures, .breach' targets days)" \
        'single 5 true null false two-in-a-row 2 false 1 true two-of-three 3 false 1 true two-of-three 3 false 1 true'
}

@test "a partial or untagged year has a null verdict, and the assessment starts again after it" {
    target '{saidi_daily_limit: 2, scheme: "two-of-three"}' >targets
    years 1 1 1 1 1 | jq -c 'select(.date != "2005-12-31") | if .date == "2002-06-01" then .med = null else . end' >days
    warns no_verdict 'no verdict on 2002: not every day is tagged' rel-comply targets days
    same "$(pick verdict '.assessment_year, .compliant, .breach' <<<"$output")" \
        '1 true false null null null 1 true false 2 true false null null null'
    same "$(pick verdict .reason <<<"$output" | grep -o 'the year.*')" 'the year is not complete'
}

@test "only the years after the reference period are judged, unless --from" {
    years '. % 3' '. % 3' 1 9 | rel-target --index saidi --reference 2001-01-01..2002-12-31 >input
    same "$(verdicts '.period, .assessment_year, .breach' input)" '2003 1 false 2004 2 true'
    same "$(verdicts .period --from 2002-01-01 input)" '2002 2003 2004'
    warns split_year 'is --year-start right' rel-comply --year-start 04-01 input
    same "$(pick verdict '.period, .from, .to' <<<"$output")" \
        '2003-04 2003-04-01 2004-03-31 2004-05 2004-04-01 2005-03-31'
    warns no_years 'none is judged' rel-comply --from 2005-01-01 input
}

@test "the days are normalised as the target says" {
    whole_year 2001 '{cmi: (if . == 0 then 9000 else 4 end), planned_cmi: 2, served: 1}' |
        rel-tag --value 367 --unplanned >days
    target '{saidi_daily_limit: 9, meds: "cap", planned_weight: 0.5}' >targets
    near "$(verdicts .saidi_daily_mean targets days)" 4
}

@test "each area has its own target, and one without does not stop the others" {
    target '{area: "A", saidi_daily_limit: 1}, {area: "B", saidi_daily_limit: 3},
        {area: "C", saidi_daily_limit: null, reason: "flat"}' >targets
    for area in A B C D; do years 2 | in_area $area; done >days
    warns no_verdict 'in area C: no target' rel-comply targets days
    same "$(pick verdict .compliant <<<"$output")" 'false true null null'
}

@test "missing, repeated and contradictory targets are refused" {
    days_from 2001-01-01 1 >days
    refuses 1 'no target was read' rel-comply days
    while IFS='|' read -r message records; do
        target "$records" >targets
        refuses 1 "$message" rel-comply targets days
    done <<'END'
has two targets|{saidi_daily_limit: (1, 2)}
year 1 has no target|{saidi_daily_limit: 1, assessment_year: 2}
must be 1, 2 or 3|{saidi_daily_limit: 1, assessment_year: 4}
has neither|{saidi_limit: 1}
is not 365 times|{saidi_daily_limit: 1, saidi_annual_limit: 400}
must agree|{saidi_daily_limit: 1}, {saidi_daily_limit: 1, assessment_year: 2, meds: "cap"}
END
}

@test "one failure is never judged alone against a limit meant for two" {
    target '{saidi_daily_limit: 100, scheme: "two-of-three"}' >targets
    same "$(years 101 90 90 | verdicts '.compliant, .breach' targets -)" 'false false true false true false'
    gap() { years "$@" | grep -v 2003-06-01; }
    gap 90 90 90 101 >days
    warns no_verdict 'no verdict on 2003' rel-comply targets days
    same "$(pick verdict .breach <<<"$output")" 'false false null null'
    contains "$(pick verdict 'select(.compliant == false).reason' <<<"$output")" 'depends on a year'
    same "$(gap 90 101 90 101 | verdicts .breach targets -)" 'false false null true'
    target '{saidi_daily_limit: 100, scheme: "two-of-three", assessment_year: (1, 2, 3)}' >targets
    same "$(years 101 90 101 | verdicts .breach targets -)" 'false false true'
}

@test "a first-year test with its own limit judges alone, and again after a gap" {
    target '{saidi_daily_limit: 110}, {saidi_daily_limit: 100, assessment_year: 2, scheme: "two-of-three"}' >targets
    same "$(years 111 90 90 101 | grep -v 2003-06-01 | verdicts '.saidi_daily_limit, .breach' targets -)" \
        '110 true 100 false 100 null 110 false'
}

@test "a sheet of years is held against plain normal totals" {
    table target 'Year,SAIDI (min),SAIFI' 2002,728,400 2003,729,400 2004,731, >targets
    for year in 2001 2002 2003 2004; do
        whole_year $year "{saidi: 2, saifi: 1, med: ($year == 2002 and . == 7)}"
    done >days
    run --separate-stderr rel-comply targets days
    same "$stderr" ''
    same "$(pick verdict '.period, .saidi_annual, .saifi_annual, .breach' <<<"$output")" \
        '2002 728 364 false 2003 730 365 true 2004 732 null true'
    jq -c '.scheme = "two-in-a-row"' targets >paired
    same "$(verdicts .breach paired days)" 'false false true'
    target '{saidi_daily_limit: 3}' >general
    same "$(verdicts '.plain_total, .compliant' general targets days)" 'null true true true true false true false'
}

@test "a target's period must be a year of the kind that is reported" {
    years 1 1 >days
    table target Year,SAIDI 2001/02,364 >targets
    same "$(verdicts '.period, .compliant' --year-start 04-01 targets days)" '2001-02 false 2002-03 null'
    refuses 1 'give its first day with --year-start' rel-comply targets days
    table target Year,SAIDI 2001,364 >targets
    refuses 1 'could be 2000-01 or 2001-02' rel-comply --year-start 04-01 targets days
    refuses 1 '2001 has two targets' rel-comply targets targets days
    table target Year,SAIDI FY01,364 >targets
    warns period_not_year 'holds for every year' rel-comply targets days
    refuses 1 'FY01 is not a year' rel-comply targets targets days
}

@test "days that carry their own normal sums are judged by those" {
    whole_year 2001 '{cmi: 50, ci: 2, cmi_normal: 30, ci_normal: 1, served: 10, med: (. < 9)}' >days
    for period in null '"2001"'; do
        target "{period: $period, saidi_annual_limit: 1100, saifi_annual_limit: 40}" >targets
        near "$(verdicts '.saidi_annual, .saifi_annual' targets days)" '1095 36.5'
    done
}

breach_rate() {
    rel-comply --only "$@" |
        jq -s 'map(select(.type == "verdict" and .assessment_year >= 3) | if .breach then 1 else 0 end) | add / length'
}

# Over 2000 years the rate has an sd of 0.005, or 0.007 where years are looked at again.
@test "with mildly skewed days and a long reference, each scheme breaches at the chosen rate" {
    rel-synth --type day --years 2000 --log-sd 0.5 | rel-threshold --history all --index both | rel-tag >days
    for scheme in single two-in-a-row two-of-three; do
        rel-target --scheme $scheme --only days >targets 2>/dev/null
        between "$(breach_rate targets days)" 0.033 0.067
    done
}

# Years of one area share its limits, so the rate over 200 areas has an sd of about 0.01.
@test "on five reference years normal limits breach too often, and resampled ones do not" {
    reference=2020-01-01..2024-12-31
    rel-synth --type day --years 13 --areas 200 | rel-threshold --reference $reference --index both | rel-tag >days
    rel-target --reference $reference --scheme two-of-three --only days >targets
    normal=$(breach_rate targets days)
    rel-target --reference $reference --scheme two-of-three --limits resampled --resamples 400 --only days >targets
    resampled=$(breach_rate targets days)
    between "$resampled" 0.02 0.08
    between "$normal" "$resampled + 0.01" 0.12
}
