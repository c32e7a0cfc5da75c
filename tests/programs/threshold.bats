#!/usr/bin/env bats
# shellcheck disable=SC2154,SC2016 # bats sets stderr; jq expands its own variables
load ../support/common
load ../support/days

# The figures expected of these days are SciPy's.
fortnight() {
    days_from 2023-01-01 0.2 0 0.5 80 0.9 0 1.4 2 0 3.5 6 11 0 25
}

fit() {
    local fields=$1
    shift
    rel-threshold --history all --only "$@" 2>/dev/null | pick threshold "$fields"
}

# timed SAIDI:CAIDI...
timed() {
    local items=() pair
    for pair; do
        items+=("$(jq -cn "{saidi: ${pair%:*}, saifi: (${pair%:*} / ${pair#*:})}")")
    done
    days_from 2023-01-01 "${items[@]}"
}

# CAIDI is 60 on seven days and 300 on three: its mean is 132 and its variance 13440.
italian() {
    timed 1:60 2:60 3:60 4:60 5:60 6:60 900:60 10:300 30:300 20:300
}

@test "beta is exp(mean + 2.5 sd) of the logarithms of the days above zero" {
    near "$(fortnight | fit '.value, .log_mean, .log_sd, .k, .history_days, .zero_days')" \
        '312.0336855506 1.1664993978593 1.8306447002522 2.5 14 4'
    near "$(days_from 2023-01-01 0.1 1 10 | fit .value --k 3)" 1000
    near "$(fortnight | fit .value --per-year 3)" 259.3762174623
}

@test "beta's rules for zero days" {
    near "$(fortnight | fit '.value, .least_positive' --zeros min)" '217.440320275 0.2'
    near "$(fortnight | fit .value --zeros adjust)" 249.7696976453
    near "$(fortnight | fit '.value, .log_mean, .log_sd, .log_likelihood' --zeros censored)" \
        '533.409795 -0.0721222 2.5405649 -27.2378638' 1e-6
}

@test "with nothing to censor, the likelihood fit divides by n" {
    near "$(days_from 2023-01-01 0.1 10 | fit .value --zeros censored --k 2)" 100
}

@test "sigma, quantile and box-cox" {
    near "$(fortnight | fit '.value, .k' --method sigma)" '73.690420236 3'
    near "$(fortnight | fit '.value, .day_below, .day_above' --method quantile)" '75.560089292 25 80'
    near "$(fortnight | fit '.value, .lambda, .mean, .sd' --method box-cox)" \
        '681.70471 -0.07344876 1.0170624 1.6666530' 1e-6
}

@test "bootstrap is the day whose rank is the number of major event days due" {
    { whole_year 2021 '{saidi: .}' && whole_year 2022 '{saidi: (. + 1000)}'; } >days
    same "$(fit '.rank, .value, .k' --method bootstrap days)" '6 1359 null'
    same "$(fit '.rank, .value' --method bootstrap --per-year 2.3 days)" '5 1360'
}

@test "k and days a year correspond as in Christie's Table 1" {
    for row in 1:57.9 2:8.3 2.4:3 2.5:2.3 3:0.5; do
        same "$(fortnight | fit '.per_year * 10 | round / 10' --method quantile --k "${row%:*}")" \
            "${row#*:}"
    done
}

@test "two-step gates on CAIDI, and fits the days past the gate" {
    near "$(italian | fit '.caidi_gate, .caidi_days, .gated_days, .value' --method two-step)" \
        "$(jq -n '132 + (13440 | sqrt)') 10 3 50"
    italian >days
    warns few_gated '3 gated days, too few' rel-threshold --method two-step days
    same "$(pick threshold '.period, .history_from' <<<"$output")" '2023 2023-01-01'
}

@test "ten gated days are too few to exceed 3 sd, and eleven are not" {
    for gated in 10 11; do
        whole_year 2023 "(if . == 0 then 1000 else 1 end) as \$saidi
            | {saidi: \$saidi, saifi: (\$saidi / (if . < $gated then 500 else 50 end))}" |
            rel-threshold --method two-step 2>/dev/null | rel-tag >"tagged$gated"
    done
    same "$(pick finding .kind <tagged10):$(pick day 'select(.med).date' <tagged10)" few_gated:
    same "$(pick finding .kind <tagged11):$(pick day 'select(.med).date' <tagged11)" :2023-01-01
}

@test "--fallback names the largest gated day of a year that has no major event day" {
    same "$(italian | fit '.period, .fallback_date' --method two-step --fallback)" \
        '2023 2023-01-09 2024 null'
    same "$(italian | fit .fallback_date --method two-step --fallback --k 0.5)" 'null null'
    timed 1:60 50:60 3:60 4:300 | rel-threshold --method two-step --fallback >fitted
    same "$(pick threshold '.value, .fallback_date' <fitted)" 'null 2023-01-04'
    same "$(rel-tag fitted | pick day .med)" 'false false false true'
}

@test "--mv-only keeps low-voltage days from masking the others" {
    timed 1:60 2:60 3:60 10:300 20:300 4:60 5:60 0.1:9000 |
        jq -c '.mv_outages = (if .saidi < 1 then 0 else 1 end)' >days
    same "$(fit '.caidi_days, .gated_days' --method two-step days)" '8 1'
    same "$(fit '.caidi_days, .gated_days, .mean, .mv_only' --method two-step --mv-only days)" \
        '7 2 15 true'
    italian >days
    refuses 1 'needs mv_outages' rel-threshold --method two-step --mv-only days
}

@test "each year is fitted on up to five before it, and so is the year after the data" {
    for year in {2015..2021}; do days_from "$year-06-01" 1 "$((year - 2013))"; done >days
    warns no_history '2015 has no years before it' rel-threshold days
    contains "$stderr" 'rests on only 2 days'
    same "$(pick threshold '.period + ":" + .history_from[:4] + "-" + .history_to[:4]' <<<"$output")" \
        '2016:2015-2015 2017:2015-2016 2018:2015-2017 2019:2015-2018 2020:2015-2019 2021:2016-2020 2022:2017-2021'
    same "$(rel-threshold --history 1 --method sigma days | pick threshold .mean)" '1.5 2 2.5 3 3.5 4 4.5'
    same "$(rel-threshold --history same --method sigma days | pick threshold '.period, .mean')" \
        '2015 1.5 2016 2 2017 2.5 2018 3 2019 3.5 2020 4 2021 4.5'
    same "$(fit '.from, .to, .history_days' days)" '2015-01-01 2022-12-31 14'
}

@test "--year-start moves the years" {
    days_from 2023-06-29 1 2 3 4 | rel-threshold --year-start 07-01 >fitted
    same "$(pick threshold '.period, .from, .to, .history_days' <fitted)" \
        '2023-24 2023-07-01 2024-06-30 2 2024-25 2024-07-01 2025-06-30 4'
}

@test "--reference fits one threshold on its dates" {
    days_from 2023-01-01 500 0.1 1 10 700 >days
    near "$(rel-threshold --reference 2023-01-02..2023-01-04 days | pick threshold .value)" 316.227766017
    warns partial_reference 'only 5 of the 365 days' rel-threshold --reference 2023-01-01..2023-12-31 days
    warns no_fit 'the history has no days' rel-threshold --reference 2020-01-01..2020-12-31 days
}

@test "each area and each index has its own threshold, ahead of the days" {
    { timed 1:10 10:10 100:10 | in_area B && timed 0.1:1 1:1 10:1 | in_area A; } >days
    rel-threshold --history all --index both --k 1 days >fitted
    same "$(head -n 4 fitted | pick threshold '.area, .index, (.value | round)')" \
        'B saidi 100 B saifi 10 A saidi 10 A saifi 10'
    same "$(pick day .area <fitted)" 'B B B A A A'
    fortnight >days
    refuses 1 'neither saifi nor ci' rel-threshold --index saifi days
    refuses 1 'needs CAIDI' rel-threshold --method two-step days
}

@test "--unplanned fits what was not planned" {
    days_from 2023-01-01 '{"cmi":1}' '{"cmi":510,"planned_cmi":500}' '{"cmi":100}' '{"cmi":7,"planned_cmi":7}' |
        jq -c '.served = 10' >days
    near "$(fit '.value, .zero_days' --unplanned days)" '316.227766017 1'
}

@test "--catastrophic leaves a day out of later histories, and it stays a major event day" {
    for year in 2021 2022 2023; do
        whole_year "$year" "{saidi: (if $year == 2022 and . == 40 then 1e6 else 1 + . % 7 end)}"
    done >days
    warns catastrophic 'the first 2022-02-10' rel-threshold --catastrophic 4.15 days
    same "$(pick threshold '.catastrophic_dates, .history_days' <<<"$output")" \
        'null 365 ["2022-02-10"] 729 ["2022-02-10"] 1094'
    same "$(rel-tag <<<"$output" | pick day 'select(.med).date')" 2022-02-10
    same "$(pick threshold .value <<<"$output")" \
        "$(grep -v 2022-02-10 days | rel-threshold | pick threshold .value)"
    same "$(fit .catastrophic_dates --catastrophic 4.15 --method quantile days)" '["2022-02-10"]'
    same "$(grep -v '"2021-' days | rel-threshold --catastrophic 4.15 | pick threshold .history_days)" '364 729'
}

@test "the interval is as wide as normal theory says, and follows from the seed" {
    rel-synth --type day --years 5 --log-sd 1.3 >days
    # ln T has the variance sd^2 (1 + k^2 / 2) / n.
    near "$(fit '.upper / .lower | log' --confidence 0.95 days)" \
        "$(jq -n '2 * 1.96 * 1.3 * (4.125 / 1827 | sqrt)')" 0.12
    for method in beta sigma bootstrap quantile mixture two-step box-cox; do
        same "$(fit '.lower < .value and .value < .upper' --method $method --confidence 0.95 \
            --resamples 60 days)" true
    done
    same "$(fit .lower --confidence 0.9 --resamples 50 days)" "$(fit .lower --confidence 0.9 --resamples 50 days)"
    [[ $(fit .lower --confidence 0.9 --resamples 50 days) != $(fit .lower --confidence 0.9 --resamples 50 --seed 2 days) ]]
    days_from 2023-01-01 0 0 0 1 2 >days
    warns no_interval 'could not be fitted' rel-threshold --history all --confidence 0.95 days
}

@test "a series that cannot be fitted gets null and a reason, and the others go on" {
    {
        whole_year 2023 '{saidi: 0, saifi: 0}' | in_area zero
        whole_year 2023 '{saidi: (if . == 9 then 4 else 0 end), saifi: 0.1}' | in_area one
        whole_year 2023 '{saidi: 0.1, saifi: 0.003}' | in_area equal
        rel-synth --type day --years 1 --from 2023-01-01 --tail-weight 0.3 | in_area fine
    } >days
    for how in beta 'beta --zeros '{min,adjust,censored} sigma bootstrap quantile mixture two-step box-cox; do
        # shellcheck disable=SC2086 # the options are split on purpose
        same "$(fit '(.value | type), (.reason | type)' --method $how days)" \
            'null string null string null string number null'
    done
    warns no_fit 'in area zero: fewer than two days are above zero' rel-threshold --history all days
}

@test "each method's own reasons for giving no threshold" {
    whole_year 2023 '{saidi: (if . < 2 then . + 1 else 0 end)}' >rare
    for how in quantile mixture 'beta --zeros '{adjust,censored} 'box-cox --zeros adjust'; do
        # shellcheck disable=SC2086 # the options are split on purpose
        contains "$(fit '.value, .reason' --method $how rare)" 'null days above zero are rarer'
    done
    contains "$(fit '.value, .reason' --method bootstrap rare)" 'null the day of that rank is zero'
    contains "$(fortnight | fit '.value, .reason' --method bootstrap)" 'null the history is too short'
    contains "$(days_from 2023-01-01 1 1 1 1 2 2 2 | fit '.value, .reason' --method mixture)" 'null the mixture collapses'
    contains "$(timed 0.1:30 0.7:30 1.3:30 11:30 2.9:30 | fit '.value, .reason' --method two-step)" 'null no day passes'
    contains "$(days_from 2023-01-01 1 1.1 1.2 1.5 900 | fit '.value, .reason' --method box-cox)" 'null the transform is bounded'
    contains "$(days_from 2023-01-01 1e-300 1e300 | fit '.value, .reason')" 'null the fit gives no finite'
}

@test "missing dates are warned of, a repeated one is refused, and a revision replaces" {
    fortnight | sed 3d >days
    warns missing_days 'the first 2023-01-03' rel-threshold days
    { fortnight && fortnight; } >days
    refuses 1 '2023-01-01 is given twice' rel-threshold days
    { days_from 2023-01-01 0.1 1 3 | jq -c '.revision = 1' && days_from 2023-01-03 '{"saidi":10,"revision":2}'; } >days
    near "$(fit .value days)" 316.227766017
}

@test "options that contradict each other are refused" {
    fortnight >days
    refuses 2 'give one' rel-threshold --k 2 --per-year 3 days
    refuses 2 'give one' rel-threshold --history 3 --reference 2020-01-01..2021-01-01 days
    refuses 2 'two dates in order' rel-threshold --reference 2021-01-01..2020-01-01 days
    refuses 2 'number of years, same or all' rel-threshold --history 0 days
    refuses 2 'less than half' rel-threshold --per-year 400 days
    refuses 2 'does not go with --method mixture' rel-threshold --method mixture --zeros min days
    refuses 2 'go with --method two-step' rel-threshold --fallback days
    refuses 2 'must be above k' rel-threshold --catastrophic 2 days
    refuses 2 'goes with --method mixture' rel-threshold --lower-start days
    refuses 2 'go with --confidence' rel-threshold --seed 2 days
    refuses 2 'must be from 200' rel-threshold --confidence 0.99 --resamples 100 days
}

# Over the years that have five before them.
meds_a_year() {
    rel-threshold "$@" 2>/dev/null | rel-tag | rel-index --only |
        jq -s '[.[] | select(.type == "index") | .med_days][5:] | add / length'
}

# A year's count has an sd of about 1.6, so the mean of 2000 has one of 0.035.
@test "log-normal days give 2.3 major event days a year under beta" {
    rel-synth --type day --years 2005 >days
    between "$(meds_a_year days)" 2.17 2.39
}

# A day exceeds the j-th smallest of n with the chance 1 - j / (n + 1), which gives quantile 2.46.
@test "with half the days zero, mixture gives 2.3, quantile 2.46, and beta far fewer" {
    rel-synth --type day --years 1505 --zero-share 0.5 --log-mean -4 --log-sd 1.5 \
        --tail-weight 0.5 --tail-log-mean 0 --tail-log-sd 1 >days
    between "$(meds_a_year --method mixture days)" 2.17 2.43
    between "$(meds_a_year --method quantile days)" 2.35 2.57
    between "$(meds_a_year days)" 0 0.5
}

@test "every threshold of a small town agrees with R and SciPy" {
    needs_data
    town_days >days
    for index in saidi saifi; do
        for how in beta 'beta --k 3' 'beta --per-year 3' 'beta --zeros '{min,adjust,censored} sigma \
            'bootstrap --per-year 3' quantile; do
            # shellcheck disable=SC2086 # the options are split on purpose
            near "$(fit .value --index $index --method $how days)" "$(town_figure $index "$how")" 1e-6
        done
        near "$(fit .value --index $index --method mixture days)" "$(town_figure $index mixture)" 1e-3
        near "$(fit .log_likelihood --index $index --method mixture days)" \
            "$(town_figure $index mixture_log_likelihood)" 4e-7
    done
    near "$(fit '.caidi_gate, .value' --method two-step days)" \
        "$(town_figure saidi 'two-step caidi_gate') $(town_figure saidi two-step)" 1e-6
}

@test "IEEE 1366's example, and a history with zero days" {
    needs_data
    rel-import --type day "$DATA/ieee1366/daily-saidi.csv" | rel-threshold >fitted
    near "$(pick threshold 'select(.period == "1994") | .log_mean, .log_sd, .value' <fitted)" \
        '-0.555272 1.904606 67.103952' 1e-6
    near "$(rel-import --type day "$DATA/traps/zero-days.csv" | fit .value)" 316.227766 1e-6
}

@test "each k stands for the chance and the days a year of Christie's Table 1" {
    fortnight >days
    while read -r k chance days; do
        for method in beta sigma box-cox; do
            near "$(fit .chance --method $method --k "$k" days)" "$chance" 5e-3
            same "$(fit '.per_year * 10 | round' --method $method --k "$k" days)" "$days"
        done
    done <<'END'
1 0.15866 579
2 0.02275 83
2.4 0.00822 30
2.5 0.00621 23
3 0.00135 5
6 9.9e-10 0
END
}

# CAIDI is 10, 20, 30, 40 and 50: a mean of 30 and a variance of 250.
@test "the two-step's gate may be another multiple of the sd, or given in minutes" {
    timed 1:10 2:20 3:30 4:40 8:50 >days
    near "$(fit '.caidi_gate, .gate_k, .value' --method two-step --gate-k 0.5 days)" \
        "$(jq -n '30 + (250 | sqrt) / 2, 0.5, 6 + 3 * (8 | sqrt)')"
    near "$(fit '.caidi_gate, .gated_days, .mean' --method two-step --caidi-gate 25 days)" '25 3 5'
    refuses 2 'go with --method two-step' rel-threshold --gate-k 2 days
    refuses 2 'give one' rel-threshold --method two-step --gate-k 2 --caidi-gate 60 days
}

@test "--mv-only keeps the second day of an outage that runs over midnight" {
    printf '{"id":"%s","start":"2023-01-0%s:00","minutes":%s,"customers":10,"voltage":"%s"}\n' \
        a 1T23:50 20 mv a 2T00:10 900 mv b 3T08:00 30 lv c 4T08:00 30 mv | rel-daily --served 100 >days
    same "$(pick day .mv_outages <days)" '1 0 0 1'
    same "$(fit '.caidi_days, .gated_days' --method two-step --mv-only days)" '3 1'
    same "$(rel-threshold --method two-step --mv-only --fallback days 2>/dev/null | rel-tag | pick day .med)" \
        'false true false false'
}

@test "days that are tagged already are told of, as they pass on with their old tags" {
    days_from 2023-01-01 0.1 1 10 | rel-tag --value 5 >tagged
    warns already_tagged 'keeps its old tag' rel-threshold --history all tagged
    lacks "$(rel-threshold --history all --only tagged 2>&1)" already
    days_from 2023-01-01 '{"cmi":9,"ci":1,"cmi_normal":4,"ci_normal":1,"served":1}' >windowed
    warns already_tagged 'its own normal sums' rel-tag --value 99 windowed
}

# Every value lasts ten days, so there are a tenth as many independent ones. Runs of 30 days see
# 89% of that variance: the mean of 1 - |lag| / 30 over the pairs of days that share a value.
@test "blocks of days widen the interval as far as dependence calls for" {
    rel-synth --type day --years 20 | jq -cs '. as $days | to_entries[]
        | {date: .value.date, saidi: $days[.key - .key % 10].saidi}' >days
    width() { fit '.upper / .lower | log' --confidence 0.95 --resamples 300 "$@" days; }
    near "$(jq -n "$(width) / $(width --block-days 1)")" "$(jq -n '8.9 | sqrt')" 0.2
    same "$(head -n 120 days | fit .block_days --confidence 0.95 --resamples 40)" 10
}

@test "a mixture that collapses on tied counts is fitted on intervals, as SciPy does" {
    rel-synth --type day --years 3 --log-mean 3 --log-sd 1.8 |
        jq -c '{type, date, served: 5000, cmi: 9, ci: (if .date[9:] | inside("147") then 1 else .saidi | ceil end)}' >days
    same "$(fit .counts_as_intervals --method mixture --index saifi days)" true
    read -r _ wanted < <(/usr/bin/python3 "$ROOT/tests/oracles/binned_mixture.py" <days)
    near "$(fit .value --method mixture --index saifi days)" "$wanted" 5e-3
    jq -c '{date, saidi: 1, saifi: (.ci / .served)}' days >bare
    near "$(fit .value --method mixture --index saifi bare)" "$wanted" 5e-3
    same "$(rel-diagnose --index saifi days | pick diagnosis '.suggested, .counts_as_intervals')" 'mixture true'
    contains "$(jq -c '.saidi = .saifi' bare | fit .reason --method mixture)" collapses
}

@test "the SAIFI mixture fits each of BC Hydro's 60 largest towns" {
    needs_data
    gzip -dc "$DATA/exports/bchydro-2021-2026.csv.gz" >all.csv
    mapfile -t towns < <(cut -d, -f3 all.csv | sort | uniq -c | sort -rn | sed -n '1,60s/^ *[0-9]* /--where=town=/p')
    rel-import --tz America/Vancouver --map town=Municipality --set served=60000 all.csv 2>/dev/null |
        rel-daily --per town "${towns[@]}" 2>/dev/null >days
    same "$(fit '.value | type' --method mixture --index saifi days | tr ' ' '\n' | uniq -c | xargs)" '60 number'
    # From the upper three starts alone, the log-likelihood is -3783.56.
    between "$(grep '"Vancouver"' days | fit .log_likelihood --method mixture --index saifi)" -3783 0
    grep '"Prince George"' days >town
    near "$(fit '.log_likelihood, .value' --method mixture --index saifi town)" \
        "$(/usr/bin/python3 "$ROOT/tests/oracles/binned_mixture.py" <town)" 1e-5
}

# Plain EM in NumPy, from the same split, ends at this optimum.
@test "--lower-start finds a small town's likelier fit, with a component on its least days" {
    needs_data
    town_days >days
    near "$(fit '.log_likelihood, .log_sd, .tail_weight' --method mixture --lower-start days)" \
        '-2066.166895 0.19186189 0.95409337' 1e-6
}
