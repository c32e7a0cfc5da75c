#!/usr/bin/env bats
load ../support/common
load ../support/grids

# per_year PATTERN YEARS: how many of the lines in `failures` match, in each year.
per_year() {
    awk -F '[:,]' -v years="$2" "/$1/"' { n[$4]++ } END { for (y = 1; y <= years; y++) print n[y] + 0 }' failures
}

# The closed forms: 14.1704 x storms a year x mean duration x mean factor / 8760.
@test "the example grid fails as often as the closed forms say" {
    rel-weather --years 4000 "$IEEE14" | rel-fail --only >failures
    per_year '"normal"' 4000 | has_mean 14.1704
    per_year '"wind"' 4000 | has_mean 31.421
    per_year '"lightning"' 4000 | has_mean 2.1595
    per_year '"line":"20","cause":"normal"' 4000 | has_mean '384 * 0.005429'
    per_year '"line":"7","cause":"normal"' 4000 | has_mean '15 * 0.01086'
    same "$(grep -cE '"line":"(8|9|10|14|15)"' failures)" 0
}

count() {
    grep -c "$1" failures || true
}

@test "storms multiply the rate by equations 7 and 8, and exposure scales that" {
    {
        line a 1 2 0.1 '"failures_per_year":87.6'
        line cable 1 2 0.1 '"km":2,"failures_per_km_year":43.8,"wind_exposure":0,"lightning_exposure":3'
        year 1 && storm wind 100 1000 16 && storm lightning 1000 500 0.1
    } >input
    rel-fail --only input >failures
    within_4_se "$(count '"a","cause":"wind"')" '10 * 113 * 3' 3390
    same "$(count '"cable","cause":"wind"')" 0
    within_4_se "$(count '"a","cause":"lightning"')" '5 * 310' 1550
    within_4_se "$(count '"cable","cause":"lightning"')" '3 * 5 * 310' 4650
    jq -es 'all(.both == (if .time_h >= 1000 and .time_h < 1100 then true else null end))' failures
    jq -es 'map(select(.cause == "wind").time_h) | min >= 100 and max < 1100' failures

    rel-fail --only --wind-factor 10 --critical-wind 4 --lightning-factor 1000 input >failures
    within_4_se "$(count '"a","cause":"wind"')" '10 * 10 * 15' 1500
    within_4_se "$(count '"a","cause":"lightning"')" 500 500
    sed 's/"wind_ms":16/&,"critical_ms":16/' input | rel-fail --only >failures
    same "$(count '"wind"')" 0
}

@test "everything passes, and failures fall among the storms in order of time" {
    rel-weather --years 20 "$IEEE14" >weather
    rel-fail weather >all
    grep -v '"failure"' all | cmp - weather
    jq -es 'map(select(.year) | [.year, .time_h // .start_h // -1]) | . == sort' all
}

@test "a storm that outlasts its year makes no failure after hour 8760" {
    { line a 1 2 0.1 '"failures_per_year":100' && year 1 && storm wind 8700 500 20 && year 2; } |
        rel-fail --only >failures
    within_4_se "$(count '"wind"')" '60 / 87.6 * 113 * 5.25' 406
    jq -es 'all(.time_h < 8760) and all(.year == 1 or .cause == "normal")' failures
}

@test "a stored weather history replays against any grid" {
    rel-weather --years 20 --seed 5 --only -o weather.gz "$IEEE14"
    rel-fail "$IEEE14" weather.gz >replayed
    rel-weather --years 20 --seed 5 "$IEEE14" | rel-fail | cmp - replayed
    gzip -dc weather.gz | rel-fail --with "$IEEE14" | cmp - replayed
    [[ $(rel-weather --calm --seed 1 "$IEEE14" | rel-fail --only) != \
        "$(rel-weather --calm --seed 2 "$IEEE14" | rel-fail --only)" ]]
}

@test "the sections of a distribution network fail too" {
    rel-weather --calm --years 1000 <<'END' | rel-fail --only >failures
{"type":"section","id":"s1","from":"a","to":"b","repair_h":4,"failures_per_year":0.5}
{"type":"section","id":"s2","from":"b","to":"c","repair_h":4,"km":4,"failures_per_km_year":0.5}
END
    per_year '"section":"s1"' 1000 | has_mean 0.5
    per_year '"section":"s2"' 1000 | has_mean 2
    same "$(count '"line"')" 0
}

@test "lines without a rate take the option's, or are reported" {
    { line a 1 2 0.1 && line b 1 2 0.1 '"failures_per_year":1'; } | rel-weather --calm >input
    rel-fail --only --failures-per-line-year 3 input >failures
    per_year '"line":"a"' 1000 | has_mean 3
    per_year '"line":"b"' 1000 | has_mean 1
    warns no_failure_rate 'such as line "a"' rel-fail --only input
    refuses 1 'give --failures-per-line-year' rel-fail <(grep -v '"id":"b"' input)
}

@test "input that is out of order, doubled or absurd is refused" {
    line a 1 2 0.1 '"failures_per_year":1' >grid
    refuses 1 'no line or section comes before' rel-fail <(year 1)
    refuses 2 'use --with grid' rel-fail grid
    refuses 1 'line "a" is defined twice' rel-fail grid grid
    refuses 1 'line "b" comes after the first year' rel-fail grid <(year 1 && line b 1 2 1)
    refuses 1 'does not follow the year record' rel-fail grid <(year 2 && storm wind 1 1 9)
    refuses 1 'sort each year' rel-fail grid <(year 1 && storm wind 5 1 9 && storm wind 4 1 9)
    refuses 1 'start_h 8760: must be below' rel-fail grid <(year 1 && storm wind 8760 1 9)
    refuses 1 'has its failures already' rel-fail grid <(year 1 && failure 1 a)
    refuses 1 'check the units' rel-fail grid <(year 1 && storm wind 5 100 1e200)
}

@test "each partial rate keeps its mean, and those of wind and lightning fall in their storms" {
    echo '{"type":"section","id":"s","from":"a","to":"b","km":2,"wind_rate":0.25,"wind_weight":2,"lightning_rate":0.25,"animal_rate":0.125}' >section
    rel-weather --years 3000 section | rel-fail --only >out
    # Storms vary, which adds under 0.2 of the mean's square to a year's variance.
    within_4_se "$(grep -c wind out)" 3000 '3000 * 1.2'
    within_4_se "$(grep -c lightning out)" 1500 '3000 * 0.55'
    within_4_se "$(grep -c normal out)" 750 750
    within_4_se "$(rel-weather --calm --years 3000 section | rel-fail --only | grep -c normal)" 5250 5250
    echo '{"type":"year","year":1}' >stored
    warns no_exposure 'spread evenly' rel-fail section stored
}
