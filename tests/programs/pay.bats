#!/usr/bin/env bats
load ../support/common
load ../support/outages
load ../support/storms

# hours DAY HOURS CUSTOMERS [MEMBERS]: an outage from midnight, so many days after 1 March 2024.
hours() {
    span $(($1 * 1440)) "$(jq -n "$1 * 1440 + $2 * 60")" "$3" "${4:-}"
}

# under SHEET OPTION...: rel-pay with one of the examples' schedules.
under() {
    rel-pay --with "payment_rule=$ROOT/examples/payments/$1.csv" "${@:2}"
}

rules() {
    table payment_rule "$@" >rules
}

@test "Finland: 50 hours at a charge of 1,000 is 500" {
    same "$(hours 0 50 1 '"customer":"a","charge":1000' | under finland-2024 | pick payment '.amount, .at_least, .value')" '500 48 50'
    same "$(hours 0 12 1 '"customer":"a","charge":"1234,5"' | under finland-2024 | pick payment .amount)" 123.45
    same "$(hours 0 50 1 '"customer":"a"' | under finland-2024 --charge 600 | pick payment .amount)" 300
}

@test "Britain: 37 hours is 160, and the cap holds" {
    same "$({ hours 0 37 3 && hours 1 23.9 1 && hours 2 24 1 && hours 3 30 1 && hours 4 320 1; } |
        under britain-2023-category-1 2>/dev/null | pick payment '.customers, .amount, .uncapped')" \
        '3 160 null 1 80 null 1 120 null 1 2000 2040'
}

@test "Victoria: 31 hours in 9 outages is 320, owed to one customer" {
    { for day in 1 2 3 4 5 6 7 8; do hours $day 3 1 '"customer":"a"'; done && hours 9 7 1 '"customer":"a"'; } >rows
    under victoria-2021 rows >out
    same "$(pick payment '.schedule, .value, .amount' <out)" 'hours 31 190 outages 9 130'
    same "$(pick payment_total '.period, .customers, .payments, .amount' <out)" '2024 1 2 320'
    same "$(sed '$s/}/,"repeat":true}/' rows | under victoria-2021 | pick payment_total .amount)" 190
}

@test "over is not at_least, and a minimum lifts a share" {
    rules schedule,over,at_least,amount,share,minimum a,12,,10,, b,,12,,0.1,25
    same "$(hours 0 12 1 | rel-pay --with rules --charge 100 | pick payment '.schedule, .amount')" 'b 25'
    same "$(hours 0 13 4 | rel-pay --with rules --charge 900 | pick payment_total '.customers, .amount')" '4 400'
}

@test "a period's cap is reached in order of start, anew in each period" {
    local a='"customer":"a","charge":500'
    { hours 20 130 1 "$a" && hours 0 80 1 "$a" && hours 40 13 1 "$a" && hours 400 13 1 "$a"; } >rows
    same "$(under finland-2024 rows | pick payment '.period, .amount, .uncapped')" '2024 500 null 2024 500 750 2025 50 null'
    warns cap_without_customer 'may be too high' under finland-2024 <(hours 0 300 2 '"charge":1500')
    same "$(pick payment_total .amount <<<"$output")" 4000
}

@test "every area and period that is covered has a total" {
    rules over,amount 12,75
    same "$({ hours 0 13 1 '"d":"S"' && hours 70 1 1 '"d":"N"'; } | rel-pay --with rules --per d --period quarter --totals |
        jq -r 'select(.period) | .area, .period, .amount' | xargs)" 'N 2024-Q1 0 N 2024-Q2 0 S 2024-Q1 75 S 2024-Q2 0'
}

@test "steps that clash are refused, by name" {
    hours 0 1 1 '"customer":"a"' >rows
    clash() {
        rules "${@:2}" && refuses 1 "$1" rel-pay --with rules rows
    }
    clash 'schedule "s" clash: two steps begin at 12 hours' schedule,over,amount s,12,1 s,12,2
    clash 'two steps begin' over,at_least,amount 12,,1 ,12,2
    clash 'two steps begin' measure,over,at_least,amount interruptions,8,,1 interruptions,,9,2
    clash 'a schedule name of its own' measure,over,amount hours,12,1 interruptions,3,2
    clash 'only the last step' over,amount,every,add 12,1,6,1 24,9,,
    clash 'cap is both 5 and 6' over,amount,cap 12,1,5 24,2,6
    refuses 1 'one of amount and share' rel-pay <(echo '{"type":"payment_rule","over":1}')
    refuses 1 'write 0.1 for 10%' rel-pay <(echo '{"type":"payment_rule","over":1,"share":10}')
    rules over,amount 12,75 18,25
    warns falling_step 'the step at 18' rel-pay --with rules rows
}

@test "a schedule that a slip has split, and a column that has no effect, are told" {
    hours 0 30 1 >rows
    for name in 'Storm.' ''; do
        rules schedule,over,amount storm,12,75 "$name,18,150"
        warns split_schedule 'both pay' rel-pay --with rules rows
    done
    rules over,amount,most 12,75,50
    warns unknown_rule_field '"most" is no field' rel-pay --with rules rows
    same "$(findings under victoria-2021 <(hours 0 30 1 '"customer":"a"'))" ''
}

@test "what a schedule needs and a row lacks is named" {
    hours 0 50 1 >rows
    refuses 2 'payment_rule=SHEET' rel-pay rows
    refuses 1 '--map customer=COLUMN' under victoria-2021 rows
    refuses 1 '--map charge=COLUMN' under finland-2024 rows
    refuses 1 'thousands mark' under finland-2024 <(hours 0 50 1 '"charge":"1,000"')
    rules over,amount 12,75
    refuses 1 'comes after outages' rel-pay rules rows rules
    warns open_outage '--as-of' rel-pay --with rules <(row 2024-03-01 1)
    warns mean_length 'a row for each step' rel-pay --with rules <(hours 0 50 100 '"cmi":6000')
}

@test "random logs agree with a plain program, and may come in any order" {
    rules schedule,measure,over,at_least,amount,every,add,cap,period_cap long,,,4,20,,,70,100 long,,12,,30,2,10,, \
        year,total_hours,20,,7,,,, many,interruptions,2,,5,,,, blinks,momentaries,,2,3,,,,
    for seed in 1 2 3; do
        random_outages "$seed" 1200 | jq -c '.customers = 1' >rows
        rel-pay --with rules rows >out
        near "$(pick payment_total '.customers, .amount' <out)" "$(storm_oracle pay <rows)"
        same "$(shuffled "$seed" <rows | rel-pay --with rules | sort)" "$(sort out)"
    done
}

@test "the audit trail accounts for every row, once" {
    { hours 0 50 1 '"customer":"a"' && hours 1 1 1; } >rows
    same "$(under victoria-2021 --audit --skip-bad rows 2>/dev/null | fates rel-pay)" 'sustained 1 1 3000 rejected 1 1 60'
}

@test "BC Hydro: 75, 150 and 225 for over 12, 18 and 24 hours" {
    needs_data
    rules over,amount 12,75 18,150 24,225
    same "$(rel-import "$DATA/exports/bchydro-2021-2026.csv.gz" 2>/dev/null |
        rel-pay --with rules --totals --tz America/Vancouver 2>/dev/null |
        pick payment_total 'select(.period == "2025") | .amount, .customers')" '30267300 262320'
}

@test "a very long outage is told, with no share of a year that was not summed" {
    echo '{"type":"payment_rule","over":12,"amount":75}' >rule
    printf '{"start":"2024-01-01T08:00:00","minutes":%s,"customers":%s}\n' 30000 1 100 900 >in
    warns long_outage 'lasts 20.8 days' rel-pay --with rule in
    same "$(pick finding '.cmi_percent, (.message | contains("%"))' <<<"$output")" 'null false'
}
