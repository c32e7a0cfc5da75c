#!/usr/bin/env bats
# The regulators' scripts in examples/, on cases worked by hand.
# shellcheck disable=SC2016 # jq expands its own variables
load ../support/common
load ../support/days

# outage DATE MINUTES CUSTOMERS [MEMBERS]
outage() {
    printf '{"start":"%sT10:00:00","minutes":%s,"customers":%s%s}\n' "$1" "$2" "$3" "${4:+,$4}"
}

# With 100 served: three days of SAIDI 0.1, 1 and 10, whose beta threshold is 10^k.
history_in() {
    outage "$1-01" 10 1 && outage "$1-02" 100 1 && outage "$1-03" 100 10
}

@test "the example at the head of each script runs" {
    ln -s "$ROOT/examples" examples
    for name in ieee-eia861 italy-2004 australia brazil new-zealand-2009 new-zealand-2015; do
        run bash -eo pipefail -c "$(sed -n 's/^#   //p' "examples/$name.sh")"
        same "$status" 0 || fail "$output"
        contains "$output" 2024
    done
}

@test "EIA-861: all events, without major event days, and without loss of supply" {
    {
        history_in 2022-12
        outage 2023-01-05 1000 50 && outage 2023-02-01 60 20 '"supply":true' && outage 2023-03-01 20 10
    } | "$ROOT/examples/ieee-eia861.sh" --served 100 2>/dev/null | tr -d '\r' >form.csv
    same "$(head -n 1 form.csv | cut -d, -f1,4,7,12)" period,saidi,saidi_normal,caidi_no_supply
    near "$(grep ^2023 form.csv | cut -d, -f4- | tr , ' ')" \
        '514 0.8 642.5 14 0.3 46.66666667 502 0.6 836.6666667'
}

@test "Italy: each district's long unplanned outages, less its fallback day" {
    mv='"district":"A","voltage":"mv"'
    {
        printf '{"type":"served","customers":100,"district":"%s"}\n' A B
        for day in 1 2 3 4 5; do outage "2004-01-0$day" 4 50 "$mv"; done
        outage 2004-01-06 100 10 "$mv" && outage 2004-01-07 100 20 "$mv"
        outage 2004-01-08 5000 1 '"district":"A","voltage":"lv"'
        outage 2004-01-09 3 99 "$mv"
        for flag in planned supply external; do outage 2004-01-10 900 99 "$mv,\"$flag\":true"; done
        outage 2004-01-01 10 10 '"district":"B","voltage":"mv"'
    } | "$ROOT/examples/italy-2004.sh" 2>/dev/null >result
    same "$(pick threshold .fallback_date <result)" '2004-01-07 null'
    same "$(pick index '.area, .saidi, .med_days, .saidi_normal' <result)" 'A 90 1 70 B 1 null null'
}

@test "Australia: exclusions come off before the day is tested, and k may differ" {
    {
        history_in 2023-06
        outage 2023-07-01 400 50 && outage 2023-07-01 900 90 '"excluded":true' && outage 2023-07-02 4 25
    } >outages
    same "$("$ROOT/examples/australia.sh" --served 100 outages 2>/dev/null |
        pick index 'select(.period == "2023-24") | .saidi, .med_days, .saidi_normal')" '201 0 201'
    same "$(K=2 "$ROOT/examples/australia.sh" --served 100 outages 2>/dev/null |
        pick index 'select(.period == "2023-24") | .med_days, .saidi_normal')" '1 1'
}

@test "New Zealand 2009: the draft caps a storm that Thomson's proposal leaves out" {
    rel-synth --type day --from 2004-04-01 --years 5 --zero-share 0.4 --tail-weight 0.2 >days
    cap=$(jq -s 'map(.saidi | select(. > 0) | log) | (add / length) as $mean
        | $mean + 2.5 * ((map(pow(. - $mean; 2)) | add) / (length - 1) | sqrt) | exp + 9.1' days)
    for year in 2009 2010; do whole_year $year '{saidi: 0.025, saifi: 0.001, served: 48000}'; done |
        jq -c 'select(.date >= "2009-04" and .date < "2010-04")
            | if .date == "2009-08-01" then .saidi = 5000 else . end' >>days
    "$ROOT/examples/new-zealand-2009.sh" 2004-04-01..2009-03-31 days 2>/dev/null >tables
    near "$(awk '$1 == "2009-10" && $2 == 365 { print $(NF - 1) }' tables)" "$cap 9.1" 0.003
    [[ $(grep '^2009-10  *single' tables) == *yes*no ]]
}

@test "New Zealand 2015: the 23rd largest unplanned day, half of the planned, and one sd" {
    jq -cn 'range(4017) | {start: (1080813600 + 86400 * . | strftime("%Y-%m-%dT%H:%M:%S"))}
        + (if . < 3652 then {minutes: 1, customers: (. + 1)}
           else {minutes: 1, customers: (if . == 3700 then 9000 else 1 end)} end,
           {minutes: 20, customers: 1, planned: true})' |
        "$ROOT/examples/new-zealand-2015.sh" 2004-04-01..2014-03-31 --served 10000 2>/dev/null >result
    near "$(pick threshold '.rank, .value' <result)" '23 0.363 23 0.363'
    near "$(pick index 'select(.period == "2014-15") | .saidi_normal, .saifi_normal' <result)" \
        "$(jq -n '(364 + 3630 + 365 * (10, 0.5)) / 10000')"
    near "$(pick target .saidi_annual_limit <result)" "$(jq -n '
        [range(1; 3653) | (fmin(.; 3630) + 10) / 10000] | (add / length) as $mean
        | 365 * $mean + (365 * (map(pow(. - $mean; 2)) | add) / (length - 1) | sqrt)')"
    same "$(pick verdict '.period, .compliant' <result)" '2014-15 true'
}

@test "Brazil: three minutes count, exclusions do not, and the districts are pooled" {
    {
        outage 2024-01-05 3 100 '"district":"A","served":100'
        outage 2024-01-06 2.9 100 '"district":"A","served":100'
        outage 2024-01-07 120 50 '"district":"B","served":400'
        outage 2024-01-08 900 400 '"district":"B","served":400,"excluded":true'
    } >outages
    same "$("$ROOT/examples/brazil.sh" outages 2>/dev/null | tail -n +2)" 2024-01,2,500,0.2100,0.3000,no
}

@test "Brazil: Energisa Acre in January 2024" {
    needs_data
    rel-import --map start=DatInicioInterrupcao --map end=DatFimInterrupcao \
        --map customers=NumUnidadeConsumidora --map served=NumConsumidorConjunto \
        --map district=IdeConjuntoUnidadeConsumidora --map company=SigAgente \
        --map 'excluded=IdeMotivoInterrupcao~^[1-9]' "$DATA/exports/aneel-2024-01.csv" |
        "$ROOT/examples/brazil.sh" --where company=ELETROACRE --exclude district=12590 \
            --from 2024-01-01 --to 2024-01-31 >result
    IFS=, read -r _ _ served dec fec complete < <(tail -n 1 result)
    same "$served $complete" '283678 yes'
    near "$dec $fec" '2.19 0.786' 2e-3
}
