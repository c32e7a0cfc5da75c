#!/usr/bin/env bats
# Equation numbers are Kivikko's.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; the $names are jq's
load ../support/common

FINLAND=$ROOT/examples/finland-prices.ndjson

# outage FIELDS: ten customers on Wednesday 1 March 2023 at 08:00, unless the fields say otherwise.
outage() {
    jq -cn "{type: \"outage\", start: \"2023-03-01T08:00:00\", customers: 10} + {$1}"
}

# records TYPE FIELDS...
records() {
    local type=$1 fields
    shift
    for fields; do jq -cn "{type: \"$type\"} + {$fields}"; done
}

costs() {
    rel-cost "$@" | pick outage .cost
}

# 100 kW: 2 h unplanned is 100 (1.1 + 22), planned 100 (0.5 + 13.6); reclosings are 55 and 110.
@test "equation 3.7: each kind has its own two prices" {
    records outage {'minutes:120','minutes:120,planned:true','minutes:0.01','minutes:2'}',kw:100,customers:1,start:"2023-03-01T08:00:00"' >log
    near "$(costs --with "$FINLAND" log)" '2310 1410 55 110'
    near "$(costs --with "$FINLAND" --model ens log | cut -d' ' -f1,2)" '2200 1360'
}

@test "the kind follows the sustained boundary and reclose, and an event counts once" {
    outage 'minutes:5,kw:100' >five
    near "$(costs "$FINLAND" five)" 110
    near "$(costs "$FINLAND" five --inclusive)" "$(jq -n '110 + 1100 * 5 / 60')"
    near "$(costs "$FINLAND" five --fast-reclose 300)" 55
    near "$(outage 'minutes:1,kw:100,reclose:"fast",operations:3' | costs --with "$FINLAND")" 55
}

# 8784 MWh a year is 1000 kW in a leap year, and 8760 MWh in any other; an hour is 12.1 a kW.
@test "demand is kw, else mwh over the year's hours, else by load factor or customers" {
    {
        outage 'minutes:60,kw:2,mwh:8760,peak_kw:50'
        outage 'minutes:60,mwh:8760,peak_kw:50'
        outage 'minutes:60,mwh:8784,start:"2024-12-31T23:30:00"'
        outage 'minutes:60,peak_kw:50'
        outage 'minutes:60'
        outage 'cmi:600'
    } >log
    near "$(costs "$FINLAND" log --kw-per-customer 3 --load-factor 0.4)" '24.2 12100 12100 242 363 363'
    near "$(outage 'minutes:60,mwh:8784,start:"2023-08-01T00:00:00"' |
        costs --with "$FINLAND" --year-start 07-01)" 12100
}

# Points (1, 2), (60, 10), (240, 28): 150 min is half way from 10 to 28, and the last slope is 0.1.
@test "a damage function is flat before its points, linear between, and keeps its last slope" {
    records damage {'minutes:240,per_customer:28','minutes:1,per_customer:2','minutes:60,per_customer:10'} >curve
    for minutes in 0.5 1 60 150 240 340; do outage "minutes:$minutes"; done >log
    near "$(costs curve log)" '20 20 100 190 280 380'
}

@test "a figure per peak kW never meets average kW as it stands" {
    records damage 'minutes:60,per_kw:10' >curve
    records price 'kind:"unplanned",per_kw:4,per_kwh:6,basis:"peak"' >prices
    outage 'minutes:60,kw:30' >average
    outage 'minutes:60,kw:30,peak_kw:80' >peak
    for figures in curve prices; do
        refuses 1 'give peak_kw or --load-factor' rel-cost $figures average
        near "$(costs $figures average peak --load-factor 0.25)" '1200 800'
    done
    outage 'minutes:60,peak_kw:80' >only-peak
    refuses 1 'only peak_kw is known' rel-cost "$FINLAND" only-peak
    refuses 2 'at most 1' rel-cost --load-factor 35 curve average
}

@test "a sector's own figures win, and a sector without any draws a warning" {
    records price 'kind:"unplanned",per_kw:1' 'kind:"unplanned",sector:"shop",per_kw:7' \
        'kind:"planned",per_kw:2' >prices
    for more in 'sector:"shop"' 'sector:"shop",planned:true' 'sector:"Shop"' 'id:1'; do
        outage "minutes:60,kw:1,$more"
    done >log
    warns general_price 'sector Shop has no figures' rel-cost prices log
    same "$(pick outage .cost <<<"$output")" '7 2 1 1'
}

@test "prices win over damage unless --model says, and a kind may have its own function" {
    records price 'kind:"unplanned",per_kw:1' >both
    records damage 'minutes:0,per_customer:5' 'minutes:0,per_customer:3,kind:"planned"' >>both
    outage 'minutes:60,kw:1' >fault
    outage 'minutes:60,kw:1,planned:true' >work
    same "$(costs both fault)" 1
    same "$(costs --model damage both fault work)" '50 30'
    refuses 1 '--model damage' rel-cost both work
}

@test "all the factors that fit are multiplied, by the local clock" {
    records price 'kind:"unplanned",per_kw:1' >prices
    records factor 'month:3,value:2' 'weekday:"Wed",value:3' 'hour:8,value:5' \
        'weekday:7,hour:0,value:7' 'month:3,sector:"shop",value:11' >>prices
    {
        outage 'minutes:60,kw:1'
        outage 'minutes:60,kw:1,sector:"shop"'
        outage 'minutes:60,kw:1,start:"2023-04-02T00:59:00"'
        outage 'minutes:60,kw:1,start:"2023-04-03T00:59:00"'
    } >log
    same "$(costs prices log)" '30 165 7 1'
    outage 'minutes:60,kw:1,start:"2023-03-01T06:10:00Z"' >utc
    warns utc_factors '--tz' rel-cost prices utc
    same "$(costs prices utc --tz Europe/Helsinki)" 30
    for fields in 'month:13' 'hour:24' 'weekday:"someday"' 'sector:"shop"' 'month:3'; do
        records factor "$fields,value:1" >bad
        refuses 1 'bad:1: ' rel-cost prices bad log
    done
}

@test "a price index turns the prices' money into that of the outage's year" {
    records price_index 'year:2005,value:80' 'year:2023,value:120' >index
    outage 'minutes:1,kw:100' >log
    near "$(costs "$FINLAND" index log --price-year 2005)" 165
    refuses 2 'needs --price-year' rel-cost "$FINLAND" index log
    refuses 2 'needs price_index' rel-cost "$FINLAND" log --price-year 2005
    refuses 1 'lacks 2006' rel-cost "$FINLAND" index log --price-year 2006
}

@test "what cannot be priced is an error that names the record, never a zero" {
    outage 'minutes:60,kw:1,planned:true' >work
    refuses 1 'work:1: no prices' rel-cost --skip-bad work
    head -n 1 "$FINLAND" >one
    refuses 1 'work:1: no price for kind planned' rel-cost one work
    records price 'kind:"planned",per_kw:1' >flat
    refuses 1 'ens needs per_kwh' rel-cost --model ens flat work
    outage 'minutes:60' >bare
    refuses 1 'bare:1: no demand' rel-cost "$FINLAND" bare
    outage 'minutes:60,kw:1e308' >huge
    refuses 1 'too large' rel-cost "$FINLAND" huge
    records damage 'minutes:1,per_customer:2' 'minutes:2,per_customer:1' >falling
    refuses 1 'falls below 0' rel-cost falling bare
    same "$(outage 'minutes:60,customers:0' | costs --with "$FINLAND")" 0
}

@test "an open outage is priced only up to --as-of" {
    outage 'kw:1' >open
    refuses 1 '--as-of' rel-cost "$FINLAND" open
    warns open 'up to --as-of' rel-cost "$FINLAND" open --as-of 2023-03-01T10:00:00
    near "$(pick outage .cost <<<"$output")" 23.1
}

@test "prices given twice, late, empty or in mixed units are refused" {
    outage 'minutes:60,kw:1' >log
    refuses 1 'defined twice' rel-cost "$FINLAND" "$FINLAND" log
    records price 'kind:"unplanned",sector:"shop",per_kw:1' >late
    refuses 1 'comes after outages' rel-cost "$FINLAND" log late
    records price 'kind:"fast"' >empty
    refuses 1 'neither per_kw nor per_kwh' rel-cost empty log
    records damage 'minutes:1,per_kw:2' 'minutes:2,per_customer:3' >mixed
    refuses 1 'one unit' rel-cost mixed log
    refuses 2 '--with' rel-cost "$FINLAND"
}

@test "the outage's own fields stay as written, and an earlier cost is replaced" {
    echo '{"start":"2023-03-01T08:00:00","cost":9,"minutes":1.0,"customers":1,"kw":10,"crew":{"a":[1]}}' >log
    warns cost_replaced replaced rel-cost "$FINLAND" log
    same "${lines[0]}" '{"type":"outage","start":"2023-03-01T08:00:00","minutes":1.0,"customers":1,"kw":10,"crew":{"a":[1]},"cost":11}'
    priced=${lines[0]}
    for ending in '}' $'} \r' ',"cost":null}' ',"cost":3}'; do
        same "$(echo "${priced%,*}$ending" | rel-cost --only --with "$FINLAND" | sed -n 1p)" "$priced"
    done
}

@test "prices, damage, factors and the index come from spreadsheets" {
    printf 'Kind;Sector;EUR/kW;EUR/kWh\nUnplanned;;1,5;10\n' | rel-import --type price >prices
    printf 'Customer group,Minutes,Cost per customer\nshop,60,4\n' | rel-import --type damage >curve
    printf 'Month,Weekday,Factor\n3,,2\n,Wednesday,3\n' | rel-import --type factor >factors
    printf 'Year,Index\n2020,100\n2023,110\n' | rel-import --type price_index >index
    outage 'minutes:60,kw:2,sector:"shop"' >log
    near "$(costs prices factors index log --price-year 2020)" 151.8
    near "$(costs curve log)" 40
}

# Of 1000 MWh, 100 are out for 120 min and 300 for 20: t = (12000 + 6000) / 1000, k = 400 / 1000.
@test "equations 2.5 and 2.6: time and number weighted by annual energy" {
    { outage 'minutes:120,mwh:100' && outage 'minutes:20,mwh:300'; } >log
    near "$(rel-daily --served 100 --served-mwh 1000 log | rel-index |
        pick index '.energy_unplanned_minutes, .energy_unplanned_count')" '18 0.4'
}

priced_example() {
    rel-import "$ROOT/examples/synthetic-outages.csv" | rel-cost --with "$FINLAND" >priced
    rel-daily --served 48000 --served-mwh 600000 --by cause --by feeder priced |
        rel-threshold --history all | rel-tag >days
    rel-index days >indices
}

@test "equation 5.2 from the yearly indices equals the sum of the priced outages" {
    priced_example
    by_indices=$(pick index '(.energy_unplanned_minutes / 60 * 11 + .energy_unplanned_count * 1.1 +
        .energy_planned_minutes / 60 * 6.8 + .energy_planned_count * 0.5 +
        .energy_delayed_count * 1.1 + .energy_fast_count * 0.55) * .served_mwh * 1000 / (24 * .days)' <indices)
    near "$by_indices" "$(jq -s 'group_by(.start[:4])[] | map(.cost) | add' priced)"
    near "$by_indices" "$(pick index .cost <indices)"
    same "$(pick index 'select(.energy_planned_count * .energy_fast_count * .energy_delayed_count > 0) | 1' <indices)" '1 1 1 1 1 1'
}

@test "cost reaches years, causes and feeders, with and without major event days" {
    priced_example
    rel-tag --days days priced >tagged
    [[ $(grep -c '"med":true' tagged) -gt 100 ]]
    sums='map(.cost), map(if .med then 0 else .cost end) | add'
    near "$(pick index '.cost, .cost_normal' <indices)" "$(jq -s "group_by(.start[:4])[] | $sums" tagged)"
    for by in cause feeder; do
        near "$(jq -s --arg by $by 'map(select(.by == $by)) | sort_by(.period, .value)[] | .cost, .cost_normal' indices)" \
            "$(jq -s --arg by $by "group_by([.start[:4], .[\$by]])[] | $sums" tagged)"
    done
}
