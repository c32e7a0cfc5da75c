#!/usr/bin/env bats
# rel-import on the layouts of reports, SQL tools and APIs, where a figure is spread over columns.
load ../support/common
load ../support/importing

# warns TEXT [OPTION]...
warns() {
    rel-import "${@:2}" in.csv >out 2>said
    grep -F -- "$1" said
}

@test "customer-hours and SAIDI in hours become minutes" {
    for heading in 'Customer Hours' 'CMI (hours)' 'CUST_HRS' 'Customer-Hours Lost'; do
        rows "Start,End,Customers,$heading" "$S,$E,10,12.5"
        gives .cmi 750
    done
    rows 'Start,Customers,Lost (h)' "$S,10,2"
    gives .cmi 120 --map 'cmi=Lost (h)'
    rows 'Start,Customers,CMI' ',,hours' "$S,10,2"
    gives .cmi 120
    rows 'Start,Customers,Customer Hours,Customer Minutes' "$S,10,2,121"
    gives .cmi 121
    rows 'Start,End,Customers,CMI (M),Customer(s) Lost' "$S,$E,10,2,10"
    gives '.cmi == null' true
    rows 'Date,SAIDI (hours)' '2024-05-13,0.25'
    same "$(rel-import --type day in.csv | pick day .saidi)" 15
}

@test "minutes that are left over from hours do not win over the end" {
    rows 'Start,End,Hours,Minutes,Customers' "$S,2024-05-13 12:30,2,30,10"
    gives '.minutes == null' true
}

@test "a plain Time goes with the date before it" {
    for heading in 'Date Off,Time,Date On,Time' 'Start Date,Start Time,End Date,Time'; do
        rows "$heading,Customers" '2024-05-13,10:00,2024-05-15,13:00,10'
        gives '.start + .end' 2024-05-13T10:00:002024-05-15T13:00:00
    done
    rows 'Start,End Date,Time,Customers' "$S,$E,02:00,10"
    gives .end 2024-05-13T12:00:00
}

@test "an end without a date does not lose the days that the duration shows" {
    rows 'Date,Time Off,Time On,Duration (h),Customers' '2024-05-13,10:00,13:00,3,10'
    gives .end 2024-05-13T13:00:00
    rows 'Date,Time Off,Time On,Duration (h),Customers' '2024-05-13,10:00,13:00,51,10'
    run -1 rel-import in.csv
    [[ $output == *'--map end= --map duration=COLUMN'* ]]
    gives .minutes 3060 --map end= --map 'duration=Duration (h)'
}

@test "a heading in two rows" {
    for above in 'Outage,Outage,Customers,Customer' 'Outage,,Customers,Customer'; do
        rows 'May report' "$above" 'Start,End,Affected,Minutes' "$S,$E,10,700"
        gives '.customers + .cmi' 710
        gives '.minutes == null' true
    done
}

@test "subtotals, averages and counts of rows are passed over, but not a bad row like them" {
    rows 'Feeder,Start,End,Customers' "A,$S,$E,10" 'A Total,,,10' 'Average,,,10'
    gives .customers 10
    rows 'Start,End,Customers' "$S,$E,10" '(1 row)'
    warns 'only a remark'
    rows 'Feeder,Start,End,Customers' "A Total,soon,$E,10"
    run -1 rel-import in.csv
    rows 'Feeder,Customers' A,10 'System Total,10'
    warns Total --type served
    same "$(pick served .feeder <out)" A
}

@test "a column that is not read, but would change the figures, draws a warning" {
    rows 'Date,Time,AM/PM,Minutes,Customers' '2024-05-13,5:00,PM,30,10'
    warns '"AM/PM" is not used'
    rows 'Start,End,Time Zone,Customers' "$S,$E,UTC,10"
    warns '"Time Zone" is not used' --tz America/Chicago
    rows 'Date,Hour,Minutes,Customers' '2024-05-13,17,30,10'
    warns '"Hour" is not used'
    rows 'Date,Time Off,Time On,Date Back,Customers' '2024-05-13,10:00,13:00,2024-05-15,10'
    warns '"Date Back" is not used'
    rows 'Start,Days,Hours,Customers' "$S,2,3,10"
    warns '"Days" is not used'
    rows 'Start,End Date,Back,Customers' "$S,2024-05-14,13:00,10"
    warns 'no end has a time of day'
    rows 'Period,Customers' 2023,1000
    warns '"Period" is not used' --type served
}

@test "a duration that is not read as its heading says draws a warning" {
    rows 'Start,Duration (h),Customers' "$S,2,10"
    warns 'another unit' --map 'minutes=Duration (h)'
    rows 'Start,Duration (h.mm),Customers' "$S,2.30,10"
    warns 'read as a decimal'
}

@test "the times of databases and of OData" {
    rows 'START_DTTM,END_DTTM,CUSTOMERS' "/Date(1715594400000)/,$E:00Z,4"
    gives .start 2024-05-13T10:00:00Z
}

@test "a totals row with the first start and the last end does not double the sums" {
    for label in Total TOTALS: 'Grand Total' Summe; do
        rows 'Cause,Start,End,Customers' "Total loss of supply,$S,$E,10" "Tree,$S,$E,5" "$label,$S,$E,15"
        warns 'in.csv:4'
        same "$(pick outage .customers <out)" '10 5'
    done
}

@test "dated subtotals are known by their sums, at any depth" {
    for form in '%s Total' 'Total for %s' 'Subtotal %s'; do
        label() { echo "${form/\%s/$1}"; }
        rows 'Feeder,Start,End,Customers' "A,$S,$E,10" "A,$S,$E,5" "$(label A),$S,$E,15" \
            "$(label North),$S,$E,15" "B,$S,$E,7" "$(label B),$S,$E,7" "C,$S,$E,1" \
            "$(label C),$S,$E,1" "$(label South),$S,$E,8" "$(label 2024),$S,$E,23"
        warns 'are left out'
        same "$(pick outage .customers <out)" '10 5 7 1'
    done
}

@test "subtotals are known while the order of dates is still open" {
    rows 'Feeder,Start,Minutes,Customers' 'A,1/2/2024 10:00,9,10' 'A Total,1/2/2024 10:00,9,10' \
        'B,13/2/2024 10:00,9,4' 'B Total,13/2/2024 10:00,9,4'
    warns 'are left out'
    same "$(pick outage .customers <out)" '10 4'
}

@test "an outage that is only labelled like a subtotal is counted, with a warning" {
    rows 'Cause,Start,End,Customers' "Corte total,$S,$E,0" "Tree,$S,$E,5" "Corte total,$S,$E,9"
    warns 'count as outages'
    same "$(pick outage .customers <out)" '0 5 9'
}

@test "a database's placeholder for an end leaves the outage open, but is no start" {
    for never in '9999-12-31 23:59:59' 9999-12-31T00:00:00Z '0000-00-00 00:00:00' \
        '1/1/0001 12:00:00 AM' 31.12.9999; do
        rows 'Start,End,Customers' "$S,$never,10" "$S,$E,10"
        gives '.end' 'null 2024-05-13T12:00:00'
        rows 'Start,End,Customers' "$never,$E,10"
        run -1 rel-import in.csv
    done
}

@test "a duration beside an empty end draws a warning, whose option reads it" {
    rows 'Start,End,Duration (min),Customers' "$S,$E,120,10" "$S,,45,10"
    warns '--map duration=COLUMN'
    gives .minutes '120 45' --map 'duration=Duration (min)'
    rows 'Start,End,Duration (min),Customers' "$S,,0.0,10"
    gives .minutes null
}

@test "a zone in a heading draws a warning under --tz" {
    rows 'Start (EST),End (EST),Customers' "$S,$E,10"
    gives .start 2024-05-13T10:00:00
    warns '"Start (EST)"' --tz America/New_York
    same "$(pick outage .start <out)" 2024-05-13T10:00:00-04:00
}

@test "a date may be spread over Year, Month and Day" {
    rows 'Year,Month,Day,SAIDI' 2024,1,2,0.5 2024,Feb,29,1.5 2024,12,31,2
    same "$(rel-import --type day in.csv | pick day .date)" '2024-01-02 2024-02-29 2024-12-31'
    rows 'Day,Month,Year,Start Time,Minutes,Customers' 5,4,2024,17:55,30,10
    gives .start 2024-04-05T17:55:00
    rows 'Year,Month,Day,Start,End,Customers' "2023,1,Mon,$S,$E,10"
    gives .start 2024-05-13T10:00:00
    for bad in 2023,2,29 2024,13,1 24,1,2 2024,,2; do
        rows 'Year,Month,Day,SAIDI' "$bad,0.5"
        run -1 rel-import --type day in.csv
    done
}
