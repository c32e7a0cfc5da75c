#!/usr/bin/env bats
# shellcheck disable=SC2154,SC2016 # bats sets stderr; jq expands its own variables
load ../support/common
load ../support/days

target() {
    local fields=$1
    shift
    rel-target --only "$@" 2>/dev/null | pick target "$fields"
}

# Four days whose SAIDI and SAIFI have exactly this correlation.
correlated() {
    # shellcheck disable=SC2046 # one item for each object
    days_from 2023-01-01 $(jq -cn --argjson rho "$1" '(1, -1) as $x | (1, -1) as $y
        | {saidi: (5 + $x), saifi: (5 + $rho * $x + (1 - $rho * $rho | sqrt) * $y), med: false}')
}

# SAIDI's normal days are 1, 2, 3 and 6, and SAIFI's 0.1, 0.3, 0.2 and 0.2.
mixed() {
    printf '{"type":"threshold","index":"%s","value":%s}\n' saidi 13 saifi 0.7 >thresholds
    days_from 2023-01-01 '{"saidi":1,"saifi":0.1}' '{"saidi":2,"saifi":0.3}' '{"saidi":3,"saifi":0.2}' \
        '{"saidi":6,"saifi":0.9}' '{"saidi":50,"saifi":0.2}' | rel-tag --with thresholds
}

@test "z solves the joint test as R's mvtnorm does" {
    while read -r alpha rho z; do
        near "$(correlated "$rho" | target .z --alpha "$alpha")" "$z" 1e-8
    done <<'END'
0.05 0 1.95450833
0.05 0.7 1.87729852
0.05 0.99 1.69867456
0.01 -0.5 2.57582893
0.01 0.9 2.46935573
0.05 1 1.64485363
0.05 -1 1.95996398
END
}

@test "each index has its own normal days, and rho those normal in both" {
    near "$(mixed | target '.saidi_days, .saidi_mean, .saidi_sd * .saidi_sd, .saifi_mean, .rho')" \
        '4 3 4.666666667 0.2 0.5'
    near "$(mixed | target '.saidi_daily_limit, .saidi_annual_limit, .saifi_daily_limit' --z 2)" \
        "$(jq -n '(3 + 2 * (14 / 3 / 365 | sqrt) | ., 365 * .), 0.2 + 2 * (0.02 / 3 / 365 | sqrt)')"
}

@test "--meds cap and --saifi-meds normalise as rel-index does" {
    near "$(mixed | target '.saidi_days, .saidi_mean, .saifi_mean' --meds cap)" '5 5 0.3'
    near "$(mixed | target .saifi_mean --meds cap --saifi-meds saidi)" 0.34
}

@test "--index saidi tests SAIDI alone" {
    days_from 2023-01-01 1 2 3 | rel-tag --value 9 >days
    near "$(target .z --index saidi days)" 1.64485363 1e-8
    same "$(target '.rho, .saifi_daily_limit' --index saidi days)" 'null null'
    refuses 1 '--index saidi tests SAIDI alone' rel-target days
}

@test "each year of a scheme has the yearly rate that gives the same overall one" {
    correlated 0.7 >days
    near "$(target '.assessment_year, .yearly_alpha' --scheme two-in-a-row --alpha 0.01 days)" '1 0.01 2 0.1'
    near "$(target .yearly_alpha --scheme two-of-three --alpha 0.01 days)" '0.01 0.1 0.07201926' 1e-7
    near "$(target .yearly_alpha --scheme two-of-three days)" '0.05 0.2236068 0.1650728' 1e-6
}

@test "--z fixes the limits, and gives the rates that follow" {
    near "$(correlated 1 | target .alpha --z 1 --scheme two-of-three)" \
        "$(jq -n '0.15865525393 | ., . * ., . * . * (2 - .)')" 1e-7
}

@test "the power curves start at alpha, and lie in the order of Thomson's Figure 2" {
    correlated 0.7 | rel-target --power --alpha 0.01 --only >result
    near "$(pick power 'select(.shift == 0) | .power, .joint_power' <result)" '0.01 0.01 0.01 0.01 0.01 0.01'
    near "$(pick power 'select(.shift == 0.1).power' <result)" '0.33875968 0.54067743 0.60169519' 1e-6
    same "$(jq -sc 'map(select(.type == "power" and .shift > 0 and .shift <= 0.25)) | group_by(.shift)
        | map(sort_by(.power) | map(.scheme)) | unique' result)" '[["single","two-in-a-row","two-of-three"]]'
}

@test "false breaches among m networks are binomial" {
    near "$(correlated 0 | target '.false_breaches_mean, .false_breaches_sd' --networks 25 --alpha 0.2)" '5 2'
    same "$({ correlated 0 | in_area A && correlated 0 | in_area B; } | target .networks --power)" '2 2'
}

@test "--reference sets days apart; without it there is a note" {
    mixed >days
    warns own_reference 'judge their own years' rel-target days
    same "$(jq -r .type <<<"$output" | grep -v finding | uniq | xargs)" 'target threshold day'
    same "$(target '.saidi_mean, .reference_from, .reference_to, .from' --reference 2023-01-02..2023-01-03 days)" \
        '2.5 2023-01-02 2023-01-03 2023-01-04'
    warns partial_reference 'only 5 of the 31 days' rel-target --reference 2023-01-01..2023-01-31 days
}

@test "untagged days are left out with a warning, and days never tagged are refused" {
    { days_from 2022-12-31 '{"saidi":900,"saifi":1,"med":null}' && correlated 0; } >days
    warns untagged_reference '1 reference days' rel-target days
    same "$(pick target .saidi_mean <<<"$output")" 5
    jq -c 'del(.med)' days >bare
    refuses 1 'no day is tagged' rel-target bare
}

@test "an area without limits gets nulls and a reason, and the others go on" {
    {
        correlated 0 | jq -c '.med = null' | in_area untagged
        correlated 0 | jq -c '.saidi = 0' | in_area flat
        correlated 0 | in_area fine
    } >days
    warns no_target 'in area untagged: no reference day is tagged' rel-target --power days
    same "$(pick target '(.saidi_daily_limit | type), (.reason | type)' <<<"$output")" \
        'null string null string number null'
    contains "$(days_from 2023-01-01 0 0 0 1 | rel-tag --value 9 | target '.z, .reason' --index saidi --limits resampled)" \
        'null too few reference days'
}

# For symmetric days, a year's mean less that of a reference of two years has 1.5 times its variance.
@test "resampled limits allow for the error of the reference period" {
    for year in 2021 2022; do whole_year $year '{saidi: (. % 73), med: false}'; done >days
    near "$(target .z --index saidi --limits resampled days)" "$(jq -n '1.644854 * (1.5 | sqrt)')" 0.04
    [[ $(target .z --index saidi --limits resampled --resamples 300 days) != \
        $(target .z --index saidi --limits resampled --resamples 300 --seed 2 days) ]]
}

@test "options that contradict each other are refused" {
    correlated 0 >days
    refuses 2 'give one' rel-target --z 1 --alpha 0.1 days
    refuses 2 'give one' rel-target --z 1 --limits resampled days
    refuses 2 'go with --limits resampled' rel-target --seed 3 days
    refuses 2 'must be from 1000' rel-target --limits resampled --alpha 0.01 --resamples 500 days
    refuses 2 'such as 0.05' rel-target --alpha 0.95 days
    refuses 2 'two dates in order' rel-target --reference 2023 days
}

@test "a small town's limits agree with R" {
    needs_data
    near "$(town_days | rel-threshold --history all --method quantile --index both | rel-tag |
        target '.rho, .z, .saidi_daily_limit, .saifi_daily_limit')" \
        "$(town_figure both 'target rho' && town_figure both 'target z' &&
            town_figure saidi 'target daily_limit' && town_figure saifi 'target daily_limit')" 1e-6
}

# Years whose means are 10, 12 and 17, and whose days go 1 above and below that in turn.
uneven_years() {
    for year in 2001:10 2002:12 2003:17; do
        whole_year "${year%:*}" "{saidi: (${year#*:} + if . == 364 then 0 else . % 2 * 2 - 1 end), med: false}"
    done
}

# On two degrees of freedom, the tail chance p has t = (1 - 2p) / sqrt(2p (1 - p)).
@test "yearly limits are Student's prediction limits for a further year" {
    uneven_years >days
    near "$(target '.reference_years, .t, .saidi_daily_limit' --index saidi --limits yearly days)" \
        "$(jq -n '3, (0.9 / (0.095 | sqrt) | ., 13 + . * (13 * 4 / 3 | sqrt))')"
    near "$(target .t --index saidi --limits yearly --scheme two-in-a-row --alpha 0.01 days)" \
        "$(jq -n '0.01, 0.1 | (1 - 2 * .) / (2 * . * (1 - .) | sqrt)')"
    warns no_target 'need three reference years' \
        rel-target --index saidi --limits yearly --reference 2001-07-01..2004-06-30 days
    same "$(pick target '.reference_years, .saidi_daily_limit' <<<"$output")" '2 null'
}

@test "dependent days draw a warning with the real rate, and independent ones none" {
    uneven_years >days
    warns dependent_days '--limits yearly allows' rel-target --index saidi days
    near "$(pick target .real_alpha <<<"$output")" "$(python3 -c 'import statistics
variance = (365 * 26 + 3 * 364) / 1094
print(statistics.NormalDist().cdf(-1.644853627 / (365 * 13 / variance * 4 / 3) ** 0.5))')" 1e-6
    lacks "$(rel-target --index saidi --limits yearly --only days 2>&1)" dependent_days
    rel-synth --type day --years 5 --areas 40 | rel-threshold --history all --index both | rel-tag >days
    same "$(target 'select(.real_alpha).area' days)" ''
}

@test "seasons that every year shares are not taken for dependence" {
    for year in 2001 2002 2003; do
        whole_year $year "{saidi: ((if . < 181 then 5 else 9 end) + (. + $year) % 2), med: false}"
    done >days
    same "$(target .real_alpha --index saidi days)" null
}

@test "the power curves follow the limits in use" {
    uneven_years >days
    power() { rel-target --index saidi --power --only "$@" days 2>/dev/null |
        pick power 'select(.scheme == "single" and (.shift == 0 or .shift == 0.1)).power'; }
    near "$(power --limits yearly)" "$(jq -n '0.05, (0.9 / (0.095 | sqrt)
        - 0.1 * ((365 * 26 + 3 * 364) / 1094 / (13 * 4 / 3) | sqrt) | 0.5 - . / 2 / (2 + . * . | sqrt))')"
    # Against two reference years the sd of the difference is sqrt(1.5) standard errors, so the
    # power is Phi(0.1 sqrt(365 / 1.5) - 1.645) = 0.466; normal limits would give 0.605.
    for year in 2021 2022; do whole_year $year '{saidi: (. % 73), med: false}'; done >days
    near "$(power --limits resampled --resamples 4000)" '0.05 0.466' 0.08
}

@test "a target says how its days were really treated" {
    same "$(correlated 0 | target .saifi_meds)" saidi
    same "$(mixed | target .saifi_meds)" own
    days_from 2023-01-01 '{"cmi":9,"cmi_normal":4}' '{"cmi":2,"cmi_normal":2}' |
        jq -c '. + {ci: 1, ci_normal: 1, served: 1, meds: "cap"}' >days
    same "$(target '.meds, .saidi_mean' --index saidi days)" 'cap 3'
}

@test "a SAIFI threshold that could not be fitted is given as the reason" {
    whole_year 2023 '{saidi: (1 + . % 9), saifi: 0.1}' | rel-threshold --history all --index both 2>/dev/null |
        rel-tag >days
    contains "$(target .reason days)" 'no SAIFI threshold could be fitted'
}
