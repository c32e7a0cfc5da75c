#!/usr/bin/env bats
load ../support/common
load ../support/grids

# values KIND EXPRESSION
values() {
    jq -r "select(.kind == \"$1\") | $2" weather
}

# A Weibull variable has the mean scale x Gamma(1 + 1 / shape), and (x / scale)^shape has the mean 1.
@test "storms have the paper's frequencies, durations and intensities" {
    rel-weather --years 400 </dev/null >weather
    within_4_se "$(grep -c '"wind"' weather)" '400 * 53.2' '400 * 53.2'
    within_4_se "$(grep -c '"lightning"' weather)" '400 * 48.5' '400 * 48.5'
    values wind .duration_h | has_mean "$(jq -n '9.89 * (1 + 1 / 1.17 | tgamma)')"
    values wind 'pow((.wind_ms - 8) / 1.23; 1.05)' | has_mean 1
    values lightning .duration_h | has_mean "$(jq -n '0.96 * (1 + 1 / 0.85 | tgamma)')"
    values lightning '.flashes_km2_h | log' | has_mean -5.34
    values lightning 'pow((.flashes_km2_h | log) + 5.34; 2)' | has_mean '1.07^2'
    values wind .start_h | has_mean 4380
}

@test "every constant can be set" {
    rel-weather --years 300 --wind-per-year 10 --wind-duration-scale 3 --wind-duration-shape 2 \
        --critical-wind 12 --wind-speed-scale 4 --wind-speed-shape 3 --lightning-per-year 20 \
        --lightning-duration-scale 5 --lightning-duration-shape 4 --flash-log-mean -2 \
        --flash-log-sd 0.5 </dev/null >weather
    within_4_se "$(grep -c '"wind"' weather)" 3000 3000
    within_4_se "$(grep -c '"lightning"' weather)" 6000 6000
    values wind 'pow(.duration_h / 3; 2)' | has_mean 1
    values wind 'pow((.wind_ms - 12) / 4; 3)' | has_mean 1
    values lightning 'pow(.duration_h / 5; 4)' | has_mean 1
    values lightning 'pow((.flashes_km2_h | log) + 2; 2)' | has_mean 0.25
    same "$(values wind .critical_ms | sort -u)" 12
}

@test "each year opens with its record, and its storms follow in order" {
    rel-weather --years 30 --first-year 11 --seed 7 </dev/null >weather
    same "$(pick year .year <weather)" "$(seq -s ' ' 11 40)"
    same "$(head -n 1 weather | jq -c '{type, year, seed}')" '{"type":"year","year":11,"seed":7}'
    jq -es 'map([.year, .start_h // -1]) | . == sort and all(.[1] < 8760)' weather
}

@test "a climate record gives monthly rates, which an option scales" {
    echo '{"type":"climate","wind_per_month":[6,0,0,0,0,0,2,0,0,0,0,0]}' >climate
    rel-weather --years 300 climate >weather
    same "$(values wind '.start_h / 730 | floor' | sort -u | xargs)" '0 6'
    within_4_se "$(values wind 'select(.start_h < 730).year' | wc -l)" 1800 1800
    within_4_se "$(values wind 'select(.start_h >= 730).year' | wc -l)" 600 600
    within_4_se "$(grep -c '"lightning"' weather)" '300 * 48.5' '300 * 48.5'
    rel-weather --years 300 --wind-per-year 4 climate >weather
    within_4_se "$(values wind 'select(.start_h < 730).year' | wc -l)" 900 900
}

@test "a year depends only on the seed and its number" {
    rel-weather --years 9 </dev/null >whole
    { rel-weather --years 2 && rel-weather --first-year 3 --years 7; } </dev/null | cmp - whole
    [[ $(rel-weather --years 9 --seed 0 </dev/null | grep storm) != "$(grep storm whole)" ]]
    rel-weather --years 9 --lightning-per-year 0 </dev/null |
        cmp - <(grep -v lightning whole | sed 's/\("expected_flashes_km2":\)[0-9.]*/\10/')
}

@test "--calm gives years alone, after the grid from a file or a pipe" {
    calm_year() {
        year "$1" | sed 's/}/,"expected_wind_h":0,"expected_flashes_km2":0}/'
    }
    { cat "$IEEE14" && calm_year 1 && calm_year 2; } >expected
    rel-weather --calm --years 2 "$IEEE14" | cmp - expected
    rel-weather --calm --years 2 <"$IEEE14" | cmp - expected
    same "$(rel-weather --calm --years 1 --only "$IEEE14")" "$(calm_year 1)"
}

@test "a bad climate, weather given twice and absurd options are refused" {
    refuses 1 'wind_per_month has 3 numbers' rel-weather <<<'{"type":"climate","wind_per_month":[1,2,3]}'
    refuses 1 'has neither' rel-weather <<<'{"type":"climate","wind":[1,1,1,1,1,1,1,1,1,1,1,1]}'
    echo '{"type":"climate","wind_per_month":[0,0,0,0,0,0,0,0,0,0,0,0]}' >still
    refuses 1 'an earlier climate record' rel-weather still still
    refuses 1 'cannot be scaled to 5' rel-weather --wind-per-year 5 still
    refuses 1 'holds simulated years already' rel-weather <<<"$(year 1)"
    refuses 2 'go past the last year' rel-weather --first-year 4294967295 --years 2 still
    refuses 2 'more than the limit' rel-weather --wind-per-year 1e9 still
    refuses 2 'too long or strong' rel-weather --flash-log-mean 900 still
}

@test "a year states the exposure that the storms have on average, by a climate's own laws" {
    echo '{"type":"climate","wind_per_month":[1,1,1,1,1,1,1,1,1,1,1,1],"wind_duration_scale":3,"wind_duration_shape":1,"critical_ms":10,"wind_speed_scale":5,"wind_speed_shape":1,"flash_log_sd":0,"flash_log_mean":0}' >climate
    # 12 storms x 3 h x (2 x 5 / 10 + 2 x 25 / 100), and 2 storms x 4 h x 1 flash.
    near "$(rel-weather --years 1 --lightning-per-year 2 --lightning-duration-scale 4 --lightning-duration-shape 1 climate |
        pick year '.expected_wind_h, .expected_flashes_km2')" '54 8'
    near "$(rel-weather --years 1 --wind-duration-scale 6 climate | pick year .expected_wind_h)" 108
}
