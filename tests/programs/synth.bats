#!/usr/bin/env bats
load ../support/common

# The share of zero days, and the mean and sd of the others' logarithms.
moments() {
    jq -rs 'map(.saidi) | (map(select(. > 0) | log)) as $logs | ($logs | add / length) as $mean
        | "\(1 - ($logs | length) / length) \($mean) \($logs | map(pow(. - $mean; 2)) | add / length | sqrt)"'
}

@test "a seed fixes the records, and each says that it is synthetic" {
    rel-synth --years 1 --seed 5 >a
    rel-synth --years 1 --seed 5 | cmp - a
    run -1 cmp -s a <(rel-synth --years 1 --seed 6)
    jq -es 'all(.synthetic)' a <(rel-synth --type day --years 1)
    contains "$(rel-daily --served 48000 a | rel-index | rel-table)" 'synthetic data'
}

@test "outages: the rows asked for, in order, within the years, with storms and momentaries" {
    rel-synth --rows 9000 --years 3 --from 2031-03-01 --feeders 7 --served 90000 >outages
    jq -es 'length == 9000 and (map(.start) | . == sort and .[0] >= "2031-03-01" and .[-1] < "2034-03-01")
        and (map(.feeder) | unique | length) == 7 and all(.customers <= 90000)' outages
    rel-daily --served 90000 outages | rel-threshold --history all | rel-tag | rel-index --period all >indices
    same "$(pick index '.med_days > 3, .maifi > 0, .saifi_planned > 0' <indices)" 'true true true'
}

@test "days: a log-normal with zero days" {
    read -r zeros mean sd < <(rel-synth --type day --years 50 --log-mean 0.5 --log-sd 2 --zero-share 0.3 | moments)
    within_4_se "$zeros" 0.3 '0.21 / 18262'
    within_4_se "$mean" 0.5 '4 / 12783'
    within_4_se "$sd" 2 '4 / (2 * 12783)'
}

# Mean 0.75 x -1 + 0.25 x 3 = 0; variance 0.75 (1 + 1) + 0.25 (0.25 + 9) = 3.8125.
@test "days: a mixture, from options or from a threshold" {
    rel-synth --type day --years 50 --log-mean -1 --log-sd 1 --tail-weight 0.25 --tail-log-mean 3 --tail-log-sd 0.5 --zero-share 0.5 >days
    read -r _ mean sd < <(moments <days)
    within_4_se "$mean" 0 '3.8125 / 9131'
    within_4_se "$sd" 'sqrt(3.8125)' '3.8125 / (2 * 9131)'
    echo '{"type":"threshold","log_mean":-1,"log_sd":1,"tail_weight":0.25,"tail_log_mean":3,"tail_log_sd":0.5,"history_days":10,"zero_days":5}' >fit
    rel-synth --years 50 fit | cmp - days
}

@test "areas are separate series" {
    same "$(rel-synth --type day --years 1 --areas 3 | jq -s '[(map(.area) | unique), (map(.saidi) | unique) | length] | @sh' -r)" '3 1098'
}

@test "options that do not apply are refused" {
    refuses 2 'add --type day' rel-synth --log-sd 2
    refuses 2 'does not apply to days' rel-synth --type day --rows 5
    refuses 2 'past the year' rel-synth --years 9000
    echo '{"type":"threshold","method":"quantile","value":3}' >fit
    refuses 1 'no distribution' rel-synth fit
}
