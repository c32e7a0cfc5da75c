#!/usr/bin/env bats
# With three earlier years t has two degrees of freedom, and P(T > t) = (1 - t / sqrt(2 + t^2)) / 2.
# The upper end of the 80% range is then t = sqrt(32 / 9).
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/days

# years REST...: tagged years from 2020, each with SAIDI 10 on 1 January and REST on its 300th day.
years() {
    local year=2020 rest
    for rest; do
        whole_year $((year++)) "{med: false, served: 100, saidi: (if . == 0 then 10 elif . == 299 then $rest else 0 end)} | .saifi = .saidi / 100"
    done
}

normal() {
    pick outlook "select(.index == \"saidi_normal\") | $1"
}

@test "the rest of the year is log-Student, from the same dates in earlier years" {
    years 1 4 16 1000 | rel-outlook --as-of 2023-06-30 --limit 26 >out
    same "$(pick outlook .index <out)" 'saidi_normal saifi_normal saidi saifi'
    same "$(normal '.period, .as_of, .so_far, .years, .limit' <out)" '2023 2023-06-30 10 3 26'
    near "$(normal '.expected, .lower, .upper, .chance_over' <out)" "$(jq -n '
        ((4 / 3 * 32 / 9) | sqrt) as $k | (3 / 4 | sqrt) as $t
        | 14, 10 + 4 / pow(4; $k), 10 + 4 * pow(4; $k), (1 - $t / (2 + $t * $t | sqrt)) / 2')"
    near "$(pick outlook 'select(.index == "saifi").expected' <out)" 0.14
}

@test "--years limits the look back, and major event days are out of the normal outlook" {
    near "$(years 500 1 4 16 0 | rel-outlook --as-of 2024-06-30 --years 3 | normal .expected)" 14
    years 1 4 16 0 | jq -c 'if .date | endswith("12-01") then . + {saidi: 100, med: true} else . end' |
        rel-outlook --as-of 2023-06-30 >out
    near "$(pick outlook 'select(.index | startswith("saidi")).expected' <out)" \
        "14 $(jq -n '10 + (101 * 104 * 116 | cbrt)')"
    refuses 2 'at least 3' rel-outlook --years 2 out
}

@test "a rest of zero turns to square roots, and says so" {
    years 0 4 16 0 >days
    warns zero_rest 'square roots' rel-outlook --as-of 2023-06-30 --limit 14 days
    near "$(normal '.expected, .lower, .upper, .chance_over' <<<"$output")" \
        "14 10 $(jq -n '10 + pow(2 + 2 * (4 / 3 * 32 / 9 | sqrt); 2)') 0.5"
}

@test "too few years, or a gap in this one, give nulls and a reason" {
    run -0 --separate-stderr rel-outlook --as-of 2022-06-30 --limit 5 < <(years 1 2 3)
    same "$stderr" ''
    same "$(normal '.so_far, .expected, .chance_over, .reason' <<<"$output")" '10 null 1 fewer than 3 earlier years are whole'
    years 1 4 16 0 >days
    same "$(grep -v 2023-02-02 days | rel-outlook --as-of 2023-06-30 | normal '.expected, .reason')" \
        'null the data lacks days of the year so far'
    same "$(grep -v 2021-12-02 days | rel-outlook --as-of 2023-06-30 | normal '.expected, .years')" 'null 2'
    warns beyond_data 'outside the days' rel-outlook --as-of 2024-06-30 days
}

@test "at the year's end the outlook is the year's index" {
    same "$(years 7 | rel-outlook --limit 17 | normal '.expected, .lower, .upper, .chance_over')" '17 17 17 0'
    same "$(years 1 2 | rel-outlook --year-start 07-01 --as-of 2021-06-30 | normal '.period, .expected')" '2020-21 11'
}

@test "limits come from a sheet of years, and a year without one is told of" {
    years 1 4 16 0 >days
    table target Year,SAIDI,SAIFI 2022,99,9 2023,14,0.09 >targets
    near "$(rel-outlook --with targets --as-of 2023-06-30 days | pick outlook 'select(.limit) | .limit, .chance_over')" \
        '14 0.5 0.09 1'
    warns limit_not_used 'no target is for 2021' rel-outlook --with targets --as-of 2021-06-30 days
}

@test "the days are normalised as the target says" {
    years 7 | jq -c '.t_med = 8 | .med = (.saidi > 8)' >days
    echo '{"type":"target","saidi_annual_limit":20,"meds":"cap"}' >targets
    near "$(rel-outlook targets days | normal '.so_far, .limit')" '15 20'
    near "$(rel-outlook --meds exclude targets days | normal .so_far)" 7
}

@test "the back-test tries eleven months of each whole year, and counts the ranges that held" {
    years 1 4 16 1000 >days
    run -0 --separate-stderr rel-outlook --backtest --index saidi days
    same "$(pick outlook '.held' <<<"$output")" 'false false false false false false false false false true true'
    same "$(pick outlook 'select(.as_of == "2023-02-28").actual' <<<"$output")" 1010
    contains "$stderr" 'held at 2 of 11'
    near "$(pick backtest '.cases, .held, .error_percent' <<<"$output")" "11 2 $(jq -n '900 / 11 * 996 / 1010')"
}

@test "the US series, as SciPy has it" {
    needs_data
    rel-import --type day "$DATA/daily/us-2003-2023.csv" | rel-threshold --history all | rel-tag >days
    near "$(rel-outlook --as-of 2022-06-30 --limit 230 days | normal '.so_far, .expected, .lower, .upper, .chance_over')" \
        '103.450425 217.039336 192.243419 248.759643 0.269013' 2e-6
    rel-outlook --backtest --index saidi_normal days |
        jq -s 'map(select(.type == "outlook" and .period >= "2009" and .period <= "2022"))' >cases
    near "$(jq 'length, (map(select(.held)) | length) / length, (map(.expected / .actual - 1 | fabs) | add / length)' cases)" \
        '154 0.75 0.061' 0.01
}
