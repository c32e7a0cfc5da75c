#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

PRICES=$ROOT/examples/finland-prices.ndjson

# The reference is 1000, and the limit 200: half of 200, -100, -2000 and 1000.
@test "Finland: half of reference less actual, within a tenth of the income either way" {
    table index year,cost 2005,900 2006,1100 2007,800 2008,1100 2009,3000 2010,0 >years
    rel-incentive --reference 2005..2006 --revenue 2000 years >out
    same "$(pick incentive '.period, .amount, .limited' <out)" \
        '2007 100 false 2008 -50 false 2009 -200 true 2010 200 true'
    same "$(rel-incentive --target 1000 --revenue 2000 --share 1 --limit 1 --assess 2006..2007 years |
        pick incentive .amount)" '-100 200'
}

# In 2007's money the reference years cost 1000 x 1.2 and 1100 x 120 / 110.
@test "Finland: the reference is indexed to the year assessed" {
    table index year,cost 2005,1000 2006,1100 2007,1000 >years
    table price_index year,value 2005,100 2006,110 2007,120 >index
    set -- --reference 2005..2006 --revenue 1e6
    near "$(rel-incentive "$@" index years | pick incentive '.target, .amount')" '1200 100'
    near "$(rel-incentive "$@" --price-year 2005 index years | pick incentive '.target, .actual')" '1260 1200'
    tail -n 2 index >short
    refuses 1 'lacks 2005' rel-incentive "$@" short years
}

# 87600 MWh is 10000 kW, times 2 h x 11 + 3 x 1.1 + 0.5 h x 6.8 + 0.4 x 0.5 + 1 x 1.1 + 6 x 0.55.
@test "Kivikko's equation 5.2: the cost of a year from its six indices" {
    echo '{"period":"2009","served_mwh":87600,"energy_unplanned_minutes":120,"energy_unplanned_count":3,
        "energy_planned_minutes":30,"energy_planned_count":0.4,"energy_delayed_count":1,
        "energy_fast_count":6}' | jq -c . >year
    near "$(rel-incentive --target 0 --revenue 1 "$PRICES" year | pick incentive .actual)" 333000
    jq -c '.cost = 5' year >priced
    warns cost_replaced 'a cost of 333000.00' rel-incentive --target 0 --revenue 1 "$PRICES" priced
    jq -c 'del(.energy_fast_count)' year >five
    refuses 1 'six energy-weighted indices' rel-incentive --target 0 --revenue 1 "$PRICES" five
    refuses 1 'comes after' rel-incentive --target 0 --revenue 1 year "$PRICES"
}

districts() {
    table index area,year,saidi hill,2003,110 hill,2004,90 hill,2005,70 town,2003,30 town,2004,50 town,2005,40
}

# 2004: hill (105 - 100) x 0.1 x 1000 and town (35 - 40) x 0.2 x 4000 make -3500, so Q is -0.035
# and the tariff 200 x 0.955. 2005: hill 2000 and town -8000, so 191 x 0.93.
@test "Italy: the two-year mean against each district's baseline, and the price cap" {
    districts >years
    table baseline district,year,baseline,rate,mwh hill,,,0.1,1000 hill,2004,105,, hill,2005,100,, \
        town,,35,0.2,4000 >terms
    rel-incentive --scheme italy --revenue 100000 --rpi 0.02 --x 0.03 --tariff 200 terms years >out
    near "$(pick incentive '.assessed, .amount' <out)" '100 500 40 -4000 80 2000 45 -8000'
    near "$(pick tariff '.amount, .q, .price' <out)" '-3500 -0.035 191 -6000 -0.06 177.63'
    same "$(rel-incentive --scheme italy terms years | pick tariff .q)" 'null null'
    refuses 1 'no x for 2004' rel-incentive --scheme italy --revenue 1e5 --rpi 0.02 terms years
    refuses 1 fractions rel-incentive --scheme italy --revenue 1e5 --rpi 2 --x 3 terms years
}

@test "Italy: no sum is written that lacks a district" {
    set -- --scheme italy --target 50 --rate 1 --mwh 1
    districts | grep -v 'town.*2003' >late
    refuses 1 'would lack a district: there is no index of 2003 in area town' rel-incentive "$@" late
    districts | grep -v 'town.*2005' >early
    refuses 1 'no index of 2005 in area town' rel-incentive "$@" early
    { districts && table index year,saidi 2003,1 2004,1 2005,1; } >whole
    refuses 1 'would count twice' rel-incentive "$@" whole
    { table baseline district,rate coast,2 && districts; } >stranger
    refuses 1 'in area coast' rel-incentive "$@" stranger
}

@test "cap and collar: the figure is held between them, whichever is higher" {
    table index year,saidi,saifi 2020,50,1 2021,95,1 2022,110,1 2023,400,3 >years
    set -- --scheme cap-collar --rate 10
    same "$(rel-incentive "$@" --target 100 --collar 80 --cap 130 years | pick incentive .amount)" '200 50 -100 -300'
    same "$(rel-incentive "$@" --target 100 --collar 130 --cap 80 years | pick incentive .unlimited)" '500 50 -100 -3000'
    same "$(rel-incentive "$@" --index saifi --target 2 --collar 0 --cap 9 years | pick incentive .amount)" '10 10 10 -10'
    refuses 1 'not between' rel-incentive "$@" --target 10 --collar 80 --cap 130 years
    refuses 1 'no cap for 2020' rel-incentive "$@" --target 100 --collar 80 years
}

@test "SAIDI is without major event days if the days were tagged, and the two are never mixed" {
    table index year,saidi,saidi_normal 2020,300, 2021,200,90 >years
    set -- --scheme cap-collar --rate 1 --target 100 --collar 0 --cap 999
    warns not_assessed '2020 has no saidi_normal' rel-incentive "$@" years
    same "$(pick incentive '.index, .amount' <<<"$output")" 'saidi_normal 10'
    same "$(rel-incentive "$@" --index saidi years | pick incentive .amount)" '-200 -100'
}

@test "part of a year earns nothing, unless --partial" {
    table index year,cost,days,complete 2005,900,365,true 2006,800,365,true 2007,100,40,false >years
    warns not_assessed '2007 is not covered in full' rel-incentive --reference 2005 --revenue 1e6 years
    same "$(pick incentive .period <<<"$output")" 2006
    same "$(rel-incentive --partial --reference 2005 --revenue 1e6 years | pick incentive .partial)" 'null true'
    table index year,cost,complete 2007,100,false >said
    refuses 1 'not covered in full' rel-incentive --target 1 --revenue 1 said
    refuses 1 'not covered in full' rel-incentive --reference 2006..2007 --assess 2005 --revenue 1e6 years
}

@test "what is missing, doubled or not a year is named" {
    table index year,cost 2005,900 2006,800 >years
    refuses 1 'give --reference' rel-incentive --revenue 1 years
    refuses 1 'no revenue for 2006' rel-incentive --reference 2005 years
    refuses 1 'no index of 2004' rel-incentive --reference 2004..2005 --revenue 1 years
    refuses 1 'is due to be assessed' rel-incentive --reference 2005..2006 --revenue 1 years
    refuses 1 'given twice' rel-incentive --target 1 --revenue 1 years years
    refuses 2 'no part in --scheme finland' rel-incentive --cap 3 years
    refuses 2 '2005..2008' rel-incentive --reference 2008..2005 years
    refuses 2 'a figure of the index' rel-incentive --index period years
    for period in '"2010-Q1"' '"all"' '"2010-11","days":30,"complete":true'; do
        echo "{\"period\":$period,\"cost\":1}" >other
        refuses 1 'is not one year' rel-incentive --target 1 --revenue 1 other
    done
}

@test "the Finnish example gives what a separate program works out from the export" {
    "$ROOT/examples/finland/incentive.sh" work >tables 2>warnings
    same "$(cat warnings)" ''
    contains "$(cat tables)" 'Fast reclosings'
    python3 "$ROOT/tests/oracles/finland.py" "$ROOT/examples/finland" >expected
    near "$(pick index '.energy_unplanned_minutes, .energy_unplanned_count, .energy_planned_minutes,
        .energy_planned_count, .energy_delayed_count, .energy_fast_count, .lv_outages, .mv_outages,
        .cost' <work/results.ndjson)" "$(head -n 14 expected)"
    near "$(pick incentive .amount <work/results.ndjson)" "$(tail -n 4 expected)"
    same "$(pick incentive .limited <work/results.ndjson)" 'false false true false'
    near "$(grep '"index",' work/results.ndjson | rel-incentive --reference 2005..2008 --price-year 2005 \
        --with "$PRICES" --with work/price-index.ndjson --with work/income.ndjson |
        pick incentive .amount)" "$(tail -n 4 expected)"
}

@test "an amount for part of a year comes with a warning" {
    echo '{"type":"index","period":"2026","days":212,"complete":false,"saidi":60}' >year
    warns partial_year 'the amount for 2026 rests on part of a year' \
        rel-incentive --scheme cap-collar --target 100 --collar 80 --cap 120 --rate 1 --partial year
}

@test "indices of another sustained boundary than the scheme's are told of" {
    table index year,cost,saidi,sustained_minutes 2005,900,90,3 2006,1100,90,5 >years
    warns other_boundary '2006 counts outages of over 5 minutes' rel-incentive --target 1000 --revenue 2000 years
    warns other_boundary '--sustained 3' \
        rel-incentive --scheme cap-collar --target 100 --collar 80 --cap 120 --rate 1 years
    lacks "$(head -n 1 years | rel-incentive --target 1000 --revenue 2000 2>&1)" boundary
}

# In 2009 prices are up a tenth: the lines are worth 44,000 new and 33,000 at their age. The meters
# are past their life, and the cable is built in 2010.
@test "Finland: the allowed profit and the cost requirement" {
    table index year,cost 2009,800 2010,1000 >years
    table price_index year,value 2008,100 2009,110 2010,110 >levels
    table component name,year,quantity,unit_cost,lifetime,age line,2008,40,1000,40,9 \
        meter,2008,10,100,15,20 cable,2010,2,5000,50,0 >network
    set -- --target 1000 --revenue 1e6 --rate-of-return 0.05 --opex 5000 --efficiency 0.9
    near "$(rel-incentive "$@" levels network years |
        pick allowance '.repurchase_value, .depreciation, .present_value, .allowed_profit, .total_cost, .cost_requirement')" \
        '45100 1100 33000 1750 6900 500 55100 1300 41900 2095 7300 500'
    refuses 1 'needs the network' rel-incentive "$@" years
    refuses 1 'no component without an area' rel-incentive "$@" <(jq -c '.area = "A"' network) years
    refuses 1 'no opex' rel-incentive --target 1000 --revenue 1e6 --efficiency 0.9 years
}
