#!/usr/bin/env bats
load ../support/common

plans() {
    table plan "$@"
}

# Two years at 10% are worth 1 / 1.1 + 1 / 1.21 = 2.1 / 1.21 of a year's cost.
@test "Kivikko's equation 2.1: investment, losses, maintenance and interruptions" {
    plans plan,investment,losses,maintenance,interruption_cost a,1000,121,242,363 >plan
    near "$(rel-lifecycle --years 2 --interest 0.1 plan |
        pick lifecycle '.investment, .losses, .maintenance, .interruption_cost, .total, .annual')" \
        '1000 210 420 630 2260 1302.190476190'
}

# At 10% growth the second year's losses are 146.41, worth 121, and its interruptions 133.1, worth 110.
@test "losses grow as the square of the load, interruptions as the load, maintenance not" {
    plans plan,investment,losses,maintenance,interruption_cost a,0,121,121,121 >plan
    near "$(rel-lifecycle --years 2 --interest 0.1 --growth 0.1 plan |
        pick lifecycle '.losses, .maintenance, .interruption_cost')" '231 210 220'
}

@test "the default is the annuity of 40 years at 5%" {
    near "$(plans plan,investment,interruption_cost a,0,1 | rel-lifecycle | pick lifecycle .total)" \
        "$(jq -n '(1 - pow(1.05; -40)) / 0.05')"
}

# Bought in years 0 and 2, with half of the second left in year 3: 1331 + 1100 - 500.
@test "a short life is renewed, and what is left of the last is credited" {
    plans plan,investment,life,interruption_cost short,1331,2,0 exact,1331,3,0 >plan
    near "$(rel-lifecycle --years 3 --interest 0.1 plan | pick lifecycle .investment)" '1331 1931'
}

# Over one year without interest, at the multiple m: line 100 + 100 m, road 140 + 50 m,
# cable 230 + 20 m and folly 300 + 100 m. Road meets line at 0.8, and cable at 3.
@test "plans are ranked, with the multiples of worth at which that changes" {
    plans plan,investment,interruption_cost folly,300,100 line,100,100 cable,230,20 road,140,50 |
        rel-lifecycle --years 1 --interest 0 >ranked
    same "$(pick lifecycle '.rank, .id, .above_best' <ranked)" '1 road 0 2 line 10 3 cable 60 4 folly 210'
    same "$(pick lifecycle .break_even <ranked)" 'null 0.8 3 null'
    same "$(pick lifecycle '.rank_from, .rank_to' <ranked)" '0.8 3 0.8 1.625 0 1.625 0 null'
    same "$(pick lifecycle '.best_from, .best_to' <ranked)" '0.8 3 0 0.8 3 null null null'
}

@test "equal plans share a rank" {
    same "$(plans plan,investment,interruption_cost b,1,1 a,1,1 c,2,1 | rel-lifecycle |
        pick lifecycle '.id, .rank')" 'a 1 b 1 c 3'
}

@test "a plan takes its costs from the forecast that it names, or that is named as it is" {
    printf '{"type":"forecast","name":"%s","cost":%s,"repair_cost":5,"lost_sales":2,"operator_cost":7}\n' \
        now 100 cable 10 >forecasts
    plans plan,investment,forecast,repair_cost wait,0,now, cable,50,,1 >plan
    same "$(rel-lifecycle --years 1 --interest 0 plan forecasts |
        pick lifecycle '.id, .interruption_cost, .operator_cost, .total')" 'cable 10 3 63 wait 100 7 107'
}

@test "a forecast without a name serves one plan, but not two" {
    echo '{"type":"forecast","cost":100}' >forecast
    plans plan,investment a,1 b,2 >two
    same "$(head -n 1 two | rel-lifecycle --years 1 --interest 0 --with forecast | pick lifecycle .total)" 101
    refuses 1 'plan a has no interruption_cost' rel-lifecycle forecast two
    refuses 1 'two forecasts have no name' rel-lifecycle forecast forecast two
}

@test "missing costs, doubled plans and rates in per cent are refused" {
    plans plan,investment a,1 >plan
    echo '{"type":"forecast","name":"a","saidi":3}' >unpriced
    refuses 1 'the forecast of plan a has no cost' rel-lifecycle unpriced plan
    refuses 1 'plan a is defined twice' rel-lifecycle plan plan
    plans plan,investment,interruption_cost,forecast a,1,2,f >both
    refuses 1 'give one' rel-lifecycle both
    refuses 2 '0.05 for 5%' rel-lifecycle --interest 5 plan
}
