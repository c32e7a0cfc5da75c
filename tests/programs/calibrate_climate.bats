#!/usr/bin/env bats
# rel-calibrate on weather records.
load ../support/common

@test "the laws of simulated storms are recovered, month by month" {
    echo '{"type":"climate","wind_per_month":[9,1,1,1,1,1,1,1,1,1,1,1]}' >seasons
    rel-weather --years 500 --wind-duration-scale 6 --wind-duration-shape 2 --critical-wind 12 \
        --wind-speed-scale 3 --wind-speed-shape 1.5 --flash-log-mean -4 --flash-log-sd 0.5 seasons |
        rel-calibrate >fitted
    # With 10,000 storms the standard errors are under 1%, and that of January's rate is 1.5%.
    near "$(pick climate '.wind_duration_scale, .wind_duration_shape, .wind_speed_scale,
        .wind_speed_shape, .flash_log_mean, .flash_log_sd' <fitted)" '6 2 3 1.5 -4 0.5' 0.04
    near "$(pick climate '.wind_per_month[0], .critical_ms' <fitted)" '9 12' 0.06
}

@test "the Weibull fit is SciPy's" {
    rel-weather --years 1 --lightning-per-year 0 </dev/null >storms
    expected=$(pick storm .duration_h <storms | /usr/bin/python3 -c 'from scipy.stats import weibull_min
shape, _, scale = weibull_min.fit([float(x) for x in input().split()], floc=0)
print(scale, shape)')
    near "$(rel-calibrate storms | pick climate '.wind_duration_scale, .wind_duration_shape')" "$expected" 1e-4
}

@test "in hourly speeds, a storm is a run of hours above the critical speed" {
    # 73 hours are a tenth of a month, and hold two storms.
    { echo time,wind_ms && jq -nr 'range(73) | "\(1704067200 + . * 3600 | todate),\({"5": 9, "6": 11, "40": 20}[tostring] // 8)"'; } >wind.csv
    rel-import --type wind wind.csv >readings
    warns few_storms 'too few' rel-calibrate readings
    near "$(pick climate '.wind_storms, .wind_per_month[6]' <<<"$output")" '2 20'
    same "$(rel-calibrate --critical-wind 15 readings 2>/dev/null | pick climate .wind_storms)" 1
    warns missing_hours '3 hours' rel-calibrate <(sed 20,22d readings)
    refuses 1 'must be hourly' rel-calibrate <(sed 3p readings)
}
