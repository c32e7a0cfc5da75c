#!/usr/bin/env bats
# Equation numbers are Kivikko's.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

# Costs per kW are 10, 2 and 3.
three() {
    table response sector,minutes,cost,peak_kw shop,0,10,1 shop,0,20,10 shop,0,27,9
}

per_kw() {
    rel-worth "$@" | pick damage .per_kw
}

composite() {
    rel-worth "$@" | pick damage 'select(.sector == null) | .minutes, .per_kw'
}

@test "equations 3.1 and 3.2: averaging is (10 + 2 + 3) / 3" {
    near "$(three | per_kw --method average)" 5
}

@test "equation 3.5: aggregating, the default, is 57 / 20" {
    near "$(three | per_kw)" 2.85
}

@test "the median of an odd and of an even number of answers" {
    near "$(three | per_kw --method median)" 3
    near "$(three | head -n 2 | per_kw --method median)" 6
}

# Farms of 6200 and 24800 kWh peak at 2 and 8 kW, as do homes of 6000 and 24000. With costs of 10
# and 8, the average is (5 + 1) / 2 and the aggregate 18 / 10.
@test "equations 3.10 and 3.11: an unknown peak is energy over the utilisation time" {
    table response sector,minutes,cost,annual_kwh Agriculture,0,10,6200 Agriculture,0,8,24800 \
        home,0,10,6000 home,0,8,24000 >survey
    near "$(per_kw --method average survey)" '3 3'
    near "$(per_kw survey)" '1.8 1.8'
    near "$(per_kw --utilisation home=1500 --utilisation 6200 survey)" '3.6 0.9'
    refuses 2 'SECTOR=HOURS' rel-worth --utilisation home= survey
}

@test "zeros and then the ends are removed, and counted" {
    table response sector,minutes,cost,peak_kw shop,0,{0,0,1,2,3,7,900},1 >survey
    warns zeros_removed '2 of 7' rel-worth --drop-zeros --trim 0.2 survey
    same "$(pick damage '.per_kw, .responses, .zeros_removed, .trimmed' <<<"$output")" '4 3 2 2'
    same "$(pick finding .count <<<"$output")" '2 2'
    near "$(per_kw --trim 0.2 survey)" 2.6
    head -n 2 survey >zeros
    refuses 1 'leaves none' rel-worth --drop-zeros zeros
    refuses 2 'below 0.5' rel-worth --trim 0.5 survey
}

# The mean of 1..400 is 200.5, and its standard error sqrt((400^2 - 1) / 12 / 400) = 5.7735.
@test "the interval is the mean's, within 1.96 standard errors, whatever the order" {
    table response sector,minutes,cost,peak_kw shop,0,{1..400},1 >survey
    reach='200.5 - .per_kw_low, .per_kw_high - 200.5'
    near "$(rel-worth --resamples 10000 survey | pick damage "$reach")" '11.316 11.316' 0.05
    near "$(rel-worth --resamples 10000 --confidence 0.6827 survey | pick damage "$reach")" '5.7735 5.7735' 0.05
    same "$(sort -r survey | rel-worth)" "$(rel-worth survey)"
    [[ $(rel-worth --seed 2 survey) != "$(rel-worth survey)" ]]
    same "$(head -n 1 survey | rel-worth | pick damage .per_kw_low)" null
}

sectors() {
    table damage sector,minutes,per_kw home,0,1 home,60,5 shop,0,3 shop,120,43
}

# By peak 300 : 100. At 60 min shop is 23, and at 120 min home is 9.
@test "equation 3.3: the composite is weighted by peak, or by energy" {
    sectors >curves
    table mix sector,peak_kw,mwh home,300,500 shop,100,500 >area
    near "$(composite curves area)" '0 1.5 60 9.5 120 17.5'
    near "$(composite --weight energy curves area)" '0 2 60 14 120 26'
    table mix sector,share home,75 shop,25 >shares
    near "$(composite curves shares)" '0 1.5 60 9.5 120 17.5'
    table mix sector,mwh,load_factor home,300,0.2 shop,200,0.4 >energies
    near "$(composite curves energies)" '0 1.5 60 9.5 120 17.5'
}

# 2.85 a peak kW at a load factor of 0.25 is 2.85 / (0.25 x 8.76) an annual MWh, and 11.4 a mean kW.
@test "equation 3.4: conversion by the load factor" {
    three >survey
    near "$(rel-worth --load-factor 0.25 survey | pick damage '.per_kw, .per_annual_mwh')" '2.85 1.301369863'
    near "$(rel-worth --load-factor 0.25 --basis average survey | jq .per_kw)" '11.4 11.4'
    refuses 1 'in sector shop: going from peak to average demand takes a load factor' \
        rel-worth --basis average survey
}

# Average demands are 60 and 40 kW under peaks of 300 and 100, so the whole's load factor is 0.25.
@test "a composite prices the whole area as its sectors price their parts" {
    { sectors && table mix sector,peak_kw,load_factor home,300,0.2 shop,100,0.4; } |
        rel-worth --basis average >worth
    printf '{"start":"2023-01-01T08:00:00","minutes":200,"customers":1,%s}\n' \
        '"peak_kw":300,"sector":"home"' '"peak_kw":100,"sector":"shop"' '"kw":100' >log
    rel-cost --model damage worth log >priced
    near "$(jq -s '.[2].cost' priced)" "$(jq -s '.[0].cost + .[1].cost' priced)"
}

# Points (0, 2), (1 h, 12), (4 h, 32), at a load factor of 0.5: (12 / 0.5 + 32 / 2) / 2.
@test "equation 3.6: the cost of energy not supplied" {
    table damage minutes,per_kw 0,2 60,12 240,32 >curve
    same "$(rel-worth --model ens --load-factor 0.5 curve | pick price '.per_kw, .per_kwh, .basis')" '0 20 average'
    near "$(rel-worth --model ens --load-factor 0.5 --ens-minutes 30 curve | pick price .per_kwh)" 28
    refuses 1 'load factor' rel-worth --model ens curve
}

# The same points rise by 10 and 30 from the value at 0: the slope is (1 x 10 + 4 x 30) / (1 + 16).
@test "equations 3.7 and 3.8: the value at zero, and the least-squares slope from there" {
    table damage minutes,per_kw 0,2 60,12 240,32 | rel-worth >worth
    near "$(pick price '.per_kw, .per_kwh' <worth)" '2 7.647058824'
    same "$(pick price '.kind, .basis' <worth)" 'unplanned peak'
    near "$(echo '{"start":"2023-01-01T08:00:00","minutes":1020,"customers":1,"peak_kw":10}' |
        rel-cost --with worth | pick outage .cost)" 1320
}

@test "each kind surveyed has its price, and --all-kinds fills in the others" {
    table response sector,kind,minutes,cost,peak_kw shop,,0,4,1 shop,planned,0,1,1 >survey
    same "$(rel-worth survey | pick price '.kind, .per_kw')" 'unplanned 4 planned 1'
    same "$(rel-worth --all-kinds survey | pick price .per_kw)" '4 1 4 4'
    table mix sector,share shop,1 >area
    same "$(rel-worth area survey | pick price 'select(.sector == null).per_kw')" '4 1'
}

@test "doubtful functions draw warnings" {
    table damage minutes,per_kw 60,12 240,32 >late
    warns no_short_point 'starts at 60 minutes' rel-worth late
    table damage minutes,per_kw 0,12 240,3 >falling
    warns no_price 'does not rise' rel-worth falling
    table damage minutes,per_customer 0,1 >each
    warns no_price 'per customer' rel-worth each
    { sectors && table mix sector,share home,1; } >partial
    warns not_in_mix 'sector shop' rel-worth partial
}

@test "bad responses and mixes are named" {
    echo '{"sector":"shop","minutes":1,"cost":5}' >bare
    refuses 1 'bare:1: this response has neither' rel-worth bare
    sectors >curves
    table mix sector,share home,1 farm,1 >stranger
    refuses 1 'sector farm is in the mix, but has no' rel-worth stranger curves
    table mix sector,share,mwh home,1, shop,,5 >uneven
    refuses 1 'for all or for none' rel-worth uneven curves
    table mix sector,peak_kw,mwh home,1,9 >impossible
    refuses 1 'cannot be above the peak' rel-worth impossible curves
    table mix sector,share home,1 home,2 >twice
    refuses 1 'defined twice' rel-worth twice curves
}

concave() {
    table damage minutes,per_kw 0.016666667,1.8 2,3 15,16 60,48 720,212 2160,330
}

hour_cost() {
    echo '{"start":"2024-01-01T00:00:00","minutes":'"$1"',"customers":1,"peak_kw":1,"sector":"home"}' |
        rel-cost "${@:2}" | pick outage .cost
}

@test "a price gives its misfit, and both programs name --model damage" {
    concave >curve
    warns price_misfit '75% below the damage function at 60 minutes; rel-cost --model damage' rel-worth curve
    near "$(pick price '.per_kw + .per_kwh, .misfit, .misfit_minutes' <<<"$output")" '11.78 -0.7546 60' 1e-3
    grep -v '"finding"' <<<"$output" >prices
    contains "$(hour_cost 60 --with prices 2>&1)" '--model damage'
    same "$(hour_cost 60 --with prices --model damage 2>&1)" 48
    same "$(table damage minutes,per_kw 0,2 60,12 120,22 | rel-worth 2>&1 | pick price .misfit)" 0
}

@test "survey methods are kept apart, and pricing takes the one that is chosen" {
    table response sector,method,minutes,cost,peak_kw home,{WTP,wtp},0,1,1 home,wtp,60,3,1 \
        home,wta,0,5,1 home,wta,60,25,1 shop,direct,0,10,1 shop,direct,60,110,1 >survey
    table mix sector,share home,3 shop,1 >shares
    rel-worth shares survey >worth
    same "$(pick price '"\(.method):\(.sector):\(.per_kw):\(.per_kwh)"' <worth)" \
        'direct:shop:10:100 wta:home:5:20 wta:null:6.25:40 wtp:home:1:2 wtp:null:3.25:26.5'
    for model in combined damage; do
        same "$(hour_cost 60 --with worth --model $model --survey-method wtp)" 3
        same "$(hour_cost 60 --with worth --model $model --survey-method WTA)" 25
        contains "$(hour_cost 60 --with worth --model $model --survey-method direct 2>&1)" '"wta" and "wtp"'
    done
    refuses 1 'choose one with --survey-method' rel-cost worth
    grep -v wta survey | rel-worth shares - >worth
    same "$(hour_cost 60 --with worth)" 3
    table response sector,method,minutes,cost,peak_kw shop,wtp,0,1,1 shop,wtp,60,2,1 >second
    warns no_composite 'has no composite' rel-worth shares survey second
}

@test "two points in a row at one length are a jump, which a composite keeps" {
    table damage sector,minutes,per_kw home,0,2 home,60,8 home,60,20 home,120,26 home,120,24 >steps
    near "$(for minutes in 30 59 60 90 120 180; do hour_cost $minutes --with steps; done)" '5 7.9 20 23 24 30'
    table damage sector,minutes,per_kw shop,0,0 shop,120,12 >line
    table mix sector,share home,1 shop,1 >shares
    near "$(composite shares steps line 2>/dev/null)" '0 1 60 7 60 13 120 19 120 18'
    table damage sector,minutes,per_kw shop,0,1 shop,120,9 >other
    refuses 1 'defined twice' rel-cost line other
    refuses 1 'defined twice' rel-cost <(table damage minutes,per_kw 60,{1,2,3})
    refuses 1 'defined twice' rel-cost <(table damage minutes,per_kw 60,{1,1})
}
