#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/days

diagnosis() {
    local fields=$1
    shift
    rel-diagnose --index saidi "$@" 2>/dev/null | pick diagnosis "$fields"
}

@test "the figures of a small sample are SciPy's" {
    days_from 2023-01-01 0.2 0 0.5 80 0.9 0 1.4 2 0 3.5 6 11 0 25 >days
    near "$(diagnosis '.days, .zero_days, .zero_share, .log_mean, .log_sd, .bowley' days)" \
        '14 4 0.28571429 1.16649940 1.83064470 0.13632883' 1e-7
    near "$(diagnosis '.shapiro_w, .shapiro_p' days)" '0.989139 0.995657' 1e-5
    near "$(diagnosis '.z_minus_3, .z_minus_1, .z_median, .z_plus_1, .z_plus_3' days)" \
        '-1.5163714 -1.0158424 -0.1057247 1.1211222 1.7564999' 1e-6
}

@test "Shapiro-Wilk agrees with SciPy in each range of sizes" {
    while read -r logs wanted; do
        # shellcheck disable=SC2046 # one item for each number
        near "$(days_from 2023-01-01 $(jq -n "$logs | . / 100 | exp") | diagnosis '.shapiro_w, .shapiro_p')" \
            "$wanted" 1e-4
    done <<'END'
1,2,4 0.964286 0.636886
1,2,4,8,30 0.740397 0.0241934
148,154,158,160,161,162,166,170,182,195,236 0.788815 0.00670383
range(1;41)|.*. 0.899290 0.00182304
END
}

@test "the histogram holds every day above zero, and the Q-Q plot both ends" {
    rel-synth --type day --years 5 --zero-share 0.2 >days
    same "$(diagnosis '(.bin_counts | add) == .days - .zero_days, (.qq_log | length) == (.qq_normal | length),
        (.qq_log | length) < 200, .qq_log == (.qq_log | sort), .qq_normal[0] + .qq_normal[-1] < 1e-9' days)" \
        'true true true true true'
    near "$(diagnosis '.bin_start, .bin_start + .bin_width * (.bin_counts | length), .qq_log[0, -1]' days)" \
        "$(jq -s 'map(.saidi | select(. > 0) | log) | min, max, min, max' days)"
}

@test "log-normal days are rejected one time in twenty" {
    rejected=$(rel-synth --type day --years 1 --areas 300 | diagnosis 'select(.log_normal | not) | 1' \
        --reference 2020-01-01..2020-03-31 | wc -w)
    between "$rejected" 5 26
}

@test "the suggestion follows from the test and the zero days" {
    same "$(days_from 2023-01-01 0.2 0.5 0.9 1.4 2 3.5 6 11 25 80 | diagnosis .suggested)" beta
    same "$(days_from 2023-01-01 0.2 0.5 0.9 1.4 2 3.5 6 11 25 80 0 0 | diagnosis .suggested)" 'beta --zeros adjust'
    same "$(rel-synth --type day --tail-weight 0.2 --tail-log-mean 3 | diagnosis '.log_normal, .suggested')" \
        'false mixture'
    same "$(whole_year 2023 '{saidi: (1 + . % 2)}' | diagnosis .suggested)" quantile
}

@test "each comparison is what rel-threshold and rel-tag would give" {
    rel-synth --type day --years 4 --zero-share 0.3 --tail-weight 0.2 >days
    rel-diagnose --index saidi --history 2 days >result
    same "$(pick comparison .method <result)" \
        'beta beta beta beta sigma bootstrap quantile mixture two-step box-cox'
    while read -r value meds tested how; do
        # shellcheck disable=SC2086 # the options are split on purpose
        same "$value" "$(rel-threshold --history all $how days | pick threshold .value)"
        # shellcheck disable=SC2086
        rel-threshold --history 2 $how days 2>/dev/null | rel-tag | rel-index --only >years
        same "$meds $tested" "$(jq -rs 'map(select(.med_days)) | "\(map(.med_days) | add) \(map(.days) | add)"' years)"
    done < <(jq -r 'select(.type == "comparison") | "\(.value) \(.med_days) \(.tested_days) --method \(.method)"
        + (if .zeros then " --zeros \(.zeros)" else "" end)' result)
}

@test "--reference diagnoses its dates, and counts on the days after them" {
    { whole_year 2021 '{saidi: 9999}' && whole_year 2022 '{saidi: .}' &&
        whole_year 2023 '{saidi: (if . < 5 then 720 else 10 end)}'; } >days
    rel-diagnose --reference 2022-01-01..2022-12-31 days >result
    same "$(pick diagnosis '.index, .from, .to' <result)" 'saidi 2022-01-01 2022-12-31'
    near "$(pick comparison 'select(.method == "bootstrap") | .value, .ratio, .history_meds_per_year,
        .tested_days, .med_days, .meds_per_year, .med_percent' <result)" \
        "$(jq -n '362, 362 / (364 * 0.9937903347), 2 * 365.25 / 365, 365, 5, 5 * 365.25 / 365, 50')"
    same "$(pick comparison 'select(.method == "two-step").reason' <result)" 'the days lack SAIFI'
}

@test "both indices are diagnosed where the days have them" {
    rel-synth --type day --years 1 >days
    same "$(rel-diagnose days | pick diagnosis .index)" 'saidi saifi'
    same "$(rel-diagnose days | pick comparison '.meds_per_year // empty')" ''
    days_from 2023-01-01 1 2 >days
    refuses 1 'neither saifi nor ci' rel-diagnose --index both days
}

@test "days that cannot be diagnosed give nulls and a reason, and the others go on" {
    { days_from 2023-01-01 0 0 0 | in_area A && days_from 2023-01-01 2 2 2 | in_area B &&
        days_from 2023-01-01 1 2 | in_area C && days_from 2023-01-01 1 2 5 | in_area D; } >days
    warns no_fit 'in area A: fewer than two days' rel-diagnose days
    same "$(pick diagnosis '.shapiro_p | type' <<<"$output")" 'null null null number'
    same "$(pick comparison 'select((.value == null) != (.reason != null))' <<<"$output")" ''
}

@test "a small town's figures agree with R" {
    needs_data
    town_days | rel-diagnose >result
    for index in saidi saifi; do
        for figure in zero_share log_mean log_sd bowley shapiro_w shapiro_p; do
            near "$(pick diagnosis "select(.index == \"$index\").$figure" <result)" \
                "$(town_figure $index $figure)" 1e-6
        done
    done
}
