#!/usr/bin/env bats
# The scripts in examples/ for storms, rolling windows and payments, on cases worked by hand.
load ../support/common
load ../support/outages
load ../support/storms

@test "the example at the head of each script runs" {
    ln -s "$ROOT/examples" examples
    for script in examples/{storm-report,new-zealand-2020,britain}.sh examples/payments/*.sh; do
        run bash -eo pipefail -c "$(sed -n 's/^#   //p' "$script")"
        same "$status" 0 || fail "$script" "$output"
        contains "$output" 2023
    done
}

@test "New Zealand from 2020: the rank follows the reference period, and half hours are capped" {
    # The 110th highest window holds the third storm: SAIDI 48 and SAIFI 0.48, so caps of 1 and 0.01.
    {
        echo '{"type":"coverage","from":"2022-04-01","to":"2024-03-31"}'
        row 2022-05-01 90 '"minutes":100' && row 2022-06-01 80 '"minutes":100' && row 2022-07-01 48 '"minutes":100'
        row 2023-05-01 60 '"minutes":100' && row 2023-06-01 10 '"minutes":1' && row 2023-07-01 99 '"minutes":99,"planned":true'
    } | "$ROOT/examples/new-zealand-2020.sh" 2022-04-01..2023-03-31 --served 100 2>/dev/null >out
    near "$(pick window_boundary '.k, .value' <out)" '110 48 110 0.48'
    near "$(pick index '.saidi_normal, .saifi_normal' <out)" '50 0.5 1.1 0.11'
    same "$(row 2012-01-01 1 '"minutes":9' | "$ROOT/examples/new-zealand-2020.sh" 2009-04-01..2019-03-31 \
        --served 9 --from 2009-04-01 --to 2019-03-31 2>/dev/null | pick window_boundary .k)" '1104 1104'
}

@test "Britain: CI for each 100 customers and CML, with a re-interruption" {
    { span 0 3 200 && span 60 70 200 '"repeat":true' && span 90 92 999; } | "$ROOT/examples/britain.sh" --served 1000 >out
    same "$(tail -n 1 out)" ',"2023-24",false,20,2.6'
}

@test "Britain: each storm is paid under its own category alone" {
    # 100 days of one fault, a storm of 15 and one of 40 make a mean of about 1.55.
    {
        each_day 2024-04-01 100
        for _ in {1..15}; do row 2024-05-01T09:00:00 1 '"minutes":3000'; done
        for _ in {1..40}; do row 2024-06-01T09:00:00 1 '"minutes":3300'; done
        row 2024-07-01 1 '"minutes":5000'
    } >rows
    for category in 1 2; do
        "$ROOT/examples/payments/britain-storms.sh" $category 1000 <rows 2>/dev/null
    done >out
    same "$(pick payment_total '.customers, .amount' <out)" '15 3600 40 4800'
}

@test "Finland: two outages an hour apart are one of 15 hours" {
    { span 0 420 1 '"customer":"a"' && span 480 900 1 '"customer":"a"'; } >rows
    same "$("$ROOT/examples/payments/finland.sh" --charge 800 <rows | pick payment '.value, .amount')" '15 80'
}

@test "Victoria: unplanned hours, in years from July" {
    { span 0 1140 1 '"customer":"a"' && span 2000 3000 1 '"customer":"a","planned":true'; } >rows
    same "$("$ROOT/examples/payments/victoria.sh" <rows | pick payment '.period, .value, .amount')" '2023-24 19 130'
}
