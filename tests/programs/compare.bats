#!/usr/bin/env bats
# The small cases are worked by hand, with 100 customers served.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/days

# outages ROW...: each is a date, a cause and the customers who were out for 100 minutes, which
# is also the outage's SAIDI.
outages() {
    table outage start,cause,customers,minutes "${@/%/,100}"
}

three_years() {
    outages 2022-01-10,tree,4 2022-02-01,wind,2 2022-09-01,wind,50 \
        2023-01-20,tree,6 2023-03-31,bird,1 2023-04-01,wind,70 \
        2024-02-29,tree,3 2024-03-05,wind,10 |
        rel-daily --served 100 --by cause --from 2022-01-01 --to 2024-03-31 "$@" 2>/dev/null
}

system() {
    pick variance "select(.by == null) | $1"
}

shares() {
    pick variance "select(.by) | $1"
}

@test "the year so far is held against the same dates, not against whole years" {
    three_years | rel-compare --index saidi >out
    same "$(system '.from, .to, .current, .previous, .change, .mean, .years' <out)" \
        '2024-01-01 2024-03-31 13 7 6 6.5 2'
    same "$(three_years | rel-compare --index saidi --years 1 | system '.mean, .years')" '7 1'
    near "$(three_years | rel-compare --index saifi | system '.current, .previous')" '0.13 0.07'
}

@test "shares add up to the system, with the largest change first and vanished causes too" {
    same "$(three_years | rel-compare --index saidi | shares '.value, .current, .previous, .change, .mean, .rank')" \
        'wind 10 0 10 1 1 tree 3 6 -3 5 2 bird 0 1 -1 0.5 null'
}

@test "years_running counts the years in a row among the worst, however far back" {
    same "$(three_years | rel-compare --index saidi --years 1 | shares '.value, .years_running')" 'wind 1 tree 3 bird 0'
    same "$(three_years | rel-compare --index saidi --worst 1 | shares '.years_running')" '1 0 0'
}

@test "a share is ranked by its own index on request" {
    printf '{"type":"served","cause":"%s","customers":%s}\n' tree 10 wind 80 >counts
    three_years --with counts >days
    same "$(rel-compare --index saidi --rank-by own days | shares '.value, .own, .rank')" \
        'wind 12.5 2 tree 30 1 bird null null'
    warns no_own_rank 'cause "bird" has no served record' rel-compare --rank-by own --to 2023-03-31 days
}

@test "months, quarters, twelve months and other year starts; February's end is February's end" {
    three_years >days
    dates() { rel-compare --index saidi "$@" days | system '.from, .current, .previous'; }
    same "$(dates --period month)" '2024-03-01 10 1'
    same "$(dates --period quarter --to 2023-05-15)" '2023-04-01 70 0'
    same "$(dates --period year)" '2023-04-01 83 57'
    same "$(dates --year-start 09-01)" '2023-09-01 13 57'
    three_years --to 2025-02-28 >days
    same "$(dates --period month)" '2025-02-01 0 3'
}

@test "normal figures leave out major event days, and say so when days are not tagged" {
    echo '{"type":"threshold","value":8}' >threshold
    three_years | rel-tag --with threshold | rel-compare --index saidi_normal >out
    same "$(pick variance '.value, .current, .change' <out)" 'null 3 -4 tree 3 -3 bird 0 -1 wind 0 0'
    same "$(three_years | rel-tag --with threshold | rel-compare --index saidi_normal --meds cap | system .current)" 11
    same "$(three_years | rel-compare --index saidi_normal | pick variance '.current, .reason')" \
        'null not every day is tagged'
}

@test "without a whole year before there are nulls and a reason, and no failure" {
    run -0 --separate-stderr rel-compare --index saidi < <(days_from 2024-03-01 1 2)
    same "$stderr" ''
    same "$(system '.from, .current, .previous, .change, .mean, .years' <<<"$output")" '2024-03-01 3 null null null 0'
    three_years | grep -v 2023-02-02 | rel-compare --index saidi >out
    same "$(system '.previous, .mean, .years, .reason' <out)" 'null 6 1 the year before lacks some or all of these dates'
    three_years | grep -v 2024-02-02 | rel-compare --index saidi >out
    same "$(system '.change, .reason' <out)" 'null the data lacks some of these dates'
    three_years >days
    warns beyond_data 'to 2024-03-31' rel-compare --index saidi --to 2024-12-31 days
    same "$(system '.to, .previous' <<<"$output")" '2024-03-31 7'
}

@test "a year summed without shares is unknown, not a year without those causes" {
    three_years | grep -v '"share","date":"2023' | rel-compare --index saidi >out
    same "$(shares '.value, .previous, .mean' <out)" 'wind null 2 tree null 4'
}

@test "--before gives the days and causes that changed, over the dates that both runs have" {
    outages 2023-05-01,tree,5 2024-01-02,tree,4 2024-01-03,wind,2 |
        rel-daily --served 100 --by cause --to 2024-01-31 >filed
    outages 2023-05-01,tree,6 2024-01-02,wind,4 2024-01-03,wind,9 2024-02-10,tree,50 |
        rel-daily --served 100 --by cause >days
    warns changed_outside 'on 1 day from 2023-05-01' rel-compare --before filed --index saidi days
    same "$(pick variance '.value, .change' <<<"$output")" 'null 7 wind 11 tree -4 2024-01-03 7'
    same "$(rel-compare --before filed --index saidi --period all days | shares 'select(.by == "date") | .value, .previous, .current')" \
        '2024-01-03 2 9 2023-05-01 5 6'
    warns beyond_data 'in the earlier run' rel-compare --before filed --to 2024-02-10 days
    same "$(grep -v 2024-01-20 days | rel-compare --before filed --index saidi | system '.change, .reason')" \
        'null the two runs do not have the same dates'
    in_area North <filed >north
    warns area_gone 'in area North' rel-compare --before north days
    rel-index filed >indices
    refuses 1 'holds no day records' rel-compare --before indices days
    refuses 2 'needs --before' rel-compare --period all days
}

@test "BC Hydro, January to July 2026, as pandas has it" {
    needs_data
    rel-import --tz America/Vancouver "$DATA/exports/bchydro-2021-2026.csv.gz" |
        rel-daily --served 2200000 --by cause | rel-compare --index saidi >out
    near "$(system '.current, .previous, .mean, .years' <out)" '367.477488 245.761813 492.337575 5' 1e-6
    near "$(shares 'select(.value | IN("Wind storm", "Fire", "Mud or snow slide")).change' <out)" \
        '25.83063 23.911305 23.731689' 1e-6
    near "$(jq -s 'map(select(.by).change) | add' out)" "$(system .change <out)"
}
