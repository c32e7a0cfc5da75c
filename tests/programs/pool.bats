#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

indices() {
    table index area,year,served,saidi,saifi "$@"
}

@test "each index is weighted over the areas that have it, and its quartiles are not" {
    indices A,2024,100,10,1 A,2024,300,50,2 C,2024,400,20, D,2024,200,110,0.5 A,2023,1,7,7 >input
    run --separate-stderr rel-pool input
    same "$stderr" ''
    same "$(pick pool '.period, .areas, .served, .saidi_areas, .saifi_areas' <<<"$output")" \
        '2024 4 1000 4 3 2023 1 1 1 1'
    near "$(head -n 1 <<<"$output" | pick pool '.saidi, .saifi * 600, .caidi')" '46 800 47.5'
    near "$(head -n 1 <<<"$output" | pick pool '.saidi_min, .saidi_q1, .saidi_median, .saidi_q3, .saidi_max')" \
        '10 17.5 35 65 110'
}

@test "districts pool to the whole" {
    rel-synth --years 2 --served 3000 --feeders 3 | jq -c 'select(.type == "outage")' >outages
    jq -r .feeder outages | sort -u |
        jq -Rc '{type: "served", feeder: ., customers: (input_line_number * 500)}' >served
    rel-daily --per feeder served outages | rel-index | rel-pool >pooled
    rel-daily --served 3000 outages | rel-index >whole
    figures='.served, .ci, .cmi, .saidi, .saifi, .caidi, .asai, .maifi, .saidi_planned, .caidi_unplanned'
    near "$(pick pool "$figures" <pooled)" "$(pick index "$figures" <whole)"
}

@test "--keep gives each area its percentile, and equal areas share theirs" {
    indices A,2024,1,30, B,2024,1,10, C,2024,1,30, D,2024,1,20, E,2024,1,90, F,2024,,5, A,2023,1,1, >input
    rel-pool --keep input 2>/dev/null >once
    same "$(pick index .saidi_percentile <once)" '62.5 0 62.5 25 100 null null'
    same "$(grep -v '"E"' once | rel-pool --keep 2>/dev/null | pick index 'select(.area == "B" or .area == "D").saidi_percentile * 3 | round')" '0 100'
}

@test "--by makes a pool for each value, and refuses a field that no record has" {
    printf '{"period":"2024","served":1,"saidi":%s,"State":%s}\n' 1 '"X"' 3 '"X"' 9 7 4 null >input
    same "$(rel-pool --by state input | pick pool '.value, .saidi')" 'X 2 7 9  4'
    refuses 1 'no record has that field' rel-pool --by county input
}

@test "what is left out, counted twice or unlike is told" {
    indices A,2024,100,10,1 B,2024,300,50,2 >both
    warns not_pooled 'in area C has no served' rel-pool both <(indices C,2024,,99,9)
    same "$(pick pool '.areas, .saidi' <<<"$output")" '2 40'
    warns whole_not_pooled 'their total' rel-pool both <(indices ,2024,400,40,1.75)
    same "$(pick pool .served <<<"$output")" 400
    warns pooled_twice 'comes twice' rel-pool both both
    warns unlike_areas sustained_minutes rel-pool <(jq -c '.sustained_minutes = .saifi' both)
    refuses 1 'below 0' rel-pool <(jq -c '.served = -1' both)
}

@test "thresholds, diagnoses, comparisons and major event days are summed up across areas" {
    {
        printf '{"type":"threshold","period":"2024","method":"beta","value":%s}\n' 1 2 6 null
        printf '{"type":"diagnosis","index":"saidi","zero_share":%s,"log_normal":%s}\n' 0.1 true 0.5 false 0.2 false
        printf '{"type":"comparison","method":"%s","ratio":%s}\n' beta 3 mixture 1 beta 2
        printf '{"period":"2024","served":1,"saidi":%s,"med_days":%s}\n' 1 0 2 2 3 0
    } | rel-pool >result
    spread() { pick spread "select(.field == \"$1\") | $2" <result; }
    same "$(spread value '.areas, .missing, .min, .q1, .median, .q3, .max, .mean')" '3 1 1 1.5 2 4 6 3'
    same "$(spread zero_share .median)" 0.2
    same "$(spread log_normal .counts)" '[2,1]'
    same "$(spread ratio '.method, .median')" 'beta 2.5 mixture 1'
    same "$(spread med_days .counts)" '[2,0,1]'
}

@test "the EIA's utilities pool to its national figures" {
    needs_data
    rel-import --type index --sheet 1 --map period='#1' --map area='#3' --map saidi='#6' --map saifi='#7' \
        --map saidi_normal='#9' --map served='#15' --skip-bad "$DATA/benchmarking/eia861-2024.xlsx" |
        rel-pool 2>/dev/null >result
    same "$(pick pool '(.saidi * 10, .saifi * 1000, .saidi_normal * 10) | round' <result)" '6626 1531 1316'
    near "$(pick pool '.saidi_normal_q1, .saidi_normal_median, .saidi_normal_q3, .saidi_normal_areas' <result)" \
        '54 101.58 180 729'
}
