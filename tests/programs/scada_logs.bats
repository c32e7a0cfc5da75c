#!/usr/bin/env bats
# rel-scada without a network, and on the faults of real logs.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

# log TIME SWITCH STATE...: operations on 1 March 2024.
log() {
    printf '{"time":"2024-03-01T%s","switch":"%s","state":"%s"}\n' "$@"
}

# counted TIME SWITCH STATE CUSTOMERS...
counted() {
    printf '{"time":"2024-03-01T%s","switch":"%s","state":"%s","customers":%s}\n' "$@"
}

# sheet [ROW]...: CB1 feeds 600 customers, 250 of them behind RC1.
sheet() {
    printf '%s\n' Device,Upstream,Customers CB1,,600 RC1,CB1,250 "$@" >devices.csv
}

scada() {
    [[ -e devices.csv ]] || sheet
    rel-scada --with device=devices.csv "$@"
}

stories() {
    pick outage '"\(.customers),\(.start[11:]),\(.end[11:]),\(.operations)"'
}

count_of() {
    pick finding "select(.kind == \"$1\") | .count"
}

@test "random sheets give what their networks give, and what each customer sees" {
    python3 "$ROOT/tests/oracles/logs.py" devices 40
}

@test "random logs of counts and of meters give what each customer sees" {
    python3 "$ROOT/tests/oracles/logs.py" counts 30
}

@test "a live run gives the days of a whole run, wherever the log has got to" {
    python3 "$ROOT/tests/oracles/logs.py" live 30
}

@test "nested devices count nobody twice, and a clean log draws no warning" {
    sheet CB2,,400
    log 10:00:00 RC1 open 10:20:00 CB1 open 10:50:00 CB1 closed 11:40:00 RC1 closed >ops
    run --separate-stderr -0 scada ops
    same "$stderr" ''
    same "$(stories <<<"$output")" '350,10:20:00,10:50:00,null 250,10:00:00,11:40:00,null'
    same "$(pick served '.feeder, .customers' <<<"$output")" 'null 1000 CB1 600 CB2 400'
}

@test "a sheet that cannot be right is refused, by its name" {
    log 10:00:00 RC1 open >ops
    sheet RC2,CB1,400
    refuses 1 'devices.csv, device "CB1" has 600 customers, but its children have 650' scada ops
    sheet A,B,1 B,A,1
    refuses 1 'the parents of device "A" lead back to it' scada ops
    sheet A,A,1
    refuses 1 'the parents of device "A" lead back to it' scada ops
    sheet A,CB9,1
    refuses 1 '"CB9", which is not a device' scada ops
    sheet RC1,CB1,5
    refuses 1 'device "RC1" is defined twice' scada --skip-bad ops
    sheet
    echo '{"type":"device","id":"X","customers":1}' >>ops
    refuses 1 'ops:2: this device comes after' scada ops
}

@test "a device's feeder and load are shared out like its customers" {
    printf '%s\n' id,parent,customers,feeder,kva,kw CB1,,600,Mill,3000,100 RC1,CB1,250,,1000,150 >devices.csv
    log 10:00:00 CB1 open 10:10:00 RC1 open 11:00:00 CB1 closed 12:00:00 RC1 closed >ops
    warns underloaded 'device "CB1" has less kw or kva' scada ops
    same "$(pick outage '.feeder, .kva, .kw' <<<"$output")" 'Mill 2000 null Mill 1000 150'
}

@test "a network comes before a sheet, and a sheet before counts and meters" {
    counted 10:00:00 CB1 open 7 11:00:00 CB1 closed 7 >ops
    warns overruled 'device records are not used' scada "$ROOT/examples/network/village.ndjson" ops
    same "$(rel-daily <<<"$output" | pick day .ci)" 1000
    warns overruled '--meters is not used' scada --meters ops
    same "$(stories <<<"$output")" '600,10:00:00,11:00:00,null'
}

@test "loads that look like counts of all downstream draw a warning, and the example's do not" {
    log 10:00:00 CB1 open 11:00:00 CB1 closed >ops
    network() {
        echo '{"type":"source","node":"bus"}'
        printf '{"type":"switch","id":"%s","from":"%s","to":"%s","kind":"fuse"}\n' CB1 bus a RC1 a b
        printf '{"type":"load","node":"%s","customers":%s}\n' a "$1" b 250
    }
    warns cumulative_loads 'the 600 just behind "CB1" are added to the 250' rel-scada <(network 600) ops
    same "$(rel-scada <(network 200) ops 2>&1 >/dev/null)" ''
    same "$(rel-scada "$ROOT/examples/network/village.ndjson" ops 2>&1 >/dev/null)" ''
}

@test "counts in the log need no sheet, and give no served record" {
    { counted 10:00:00 A open 600 10:00:02 A closed null 10:00:03 A open 250 && log 11:00:00 A closed; } >ops
    rel-scada ops >out
    same "$(stories <out)" '600,10:00:00,10:00:02,1 250,10:00:03,11:00:00,null'
    same "$(pick served .customers <out)" ''
    log 12:00:00 A open >>ops
    refuses 1 'ops:5: this opening has no customers' rel-scada ops
    counted 10:00:00 A open 600 10:30:00 A open 250 11:00:00 A closed 0 >ops
    warns recounted 'another number of customers at 2024-03-01T10:30:00' rel-scada --sampled ops
}

@test "a log that does not say who is interrupted is refused, with each way to say it" {
    log 10:00:00 A open >ops
    refuses 1 '--with device=FILE' rel-scada --skip-bad ops
    log 10:00:00 A closed >ops
    refuses 1 'or --meters' rel-scada ops
}

@test "a meter's doubled messages are ignored, and outages with a lost one are left out" {
    log 08:00:00 M1 open 08:00:00 M2 open 08:00:20 M1 open 08:30:00 M1 closed 08:30:00 M3 closed \
        08:30:05 M3 closed 14:00:00 M2 open 14:10:00 M2 closed 15:00:00 M4 open >ops
    warns lost_up 'meter "M2" went down again at 2024-03-01T14:00:00' rel-scada --meters ops
    same "$(pick outage '.customer, .end[11:]' <<<"$output")" 'M1 08:30:00 M2 14:10:00 M4 null'
    same "$(pick finding '.kind, .count' <<<"$output")" 'doubled_message 2 lost_down 1 lost_up 1 left_open 1'
    same "$(rel-scada --meters --doubled-within 600 ops | pick outage '.start[11:]')" '08:00:00 08:00:00 15:00:00'
    refuses 2 'is for --meters' scada --doubled-within 5 ops
}

@test "meters too many for the cache are all followed, sorted or not" {
    awk 'BEGIN { for (i = 0; i < 2 * 50101; i++)
        printf "{\"time\":\"2024-03-01T0%d:00:00\",\"switch\":\"M%d\",\"state\":\"%s\"}\n",
            (i >= 50101), i * 7 % 50101, i < 50101 ? "open" : "closed" }' >ops
    for order in --sorted --only; do
        same "$(rel-scada --meters "$order" ops | rel-daily --served 60000 | pick day '.ci, .cmi')" '50101 3006060'
    done
}

@test "a reading that is not good changes nothing, and is counted" {
    log 01:00:00 CB1 open 02:00:00 RC1 open 02:30:00 RC1 closed 03:00:00 RC1 closed |
        sed '1s/}/,"good":false}/; 3s/}/,"good":false}/; 4s/}/,"good":true}/' >ops
    warns bad_quality '(2 cases, the first at ops:1)' scada ops
    same "$(stories <<<"$output")" '250,02:00:00,03:00:00,null'
}

@test "chatter draws a warning, and --debounce ignores it" {
    log 08:00:00 RC1 open 08:00:00.02 RC1 closed 08:00:00.04 RC1 open 08:00:30 RC1 closed >ops
    warns chatter '--debounce 0.1' scada ops
    same "$(stories <<<"$output")" '250,08:00:00,08:00:30,2'
    run --separate-stderr -0 scada --debounce 0.1 ops
    same "$stderr" ''
    same "$(stories <<<"$output") $(count_of debounced <<<"$output")" '250,08:00:00.040,08:00:30,1 2'
    same "$(scada --debounce 0 ops 2>&1 >/dev/null)" ''
    same "$(log 08:00:00 RC1 open 08:00:00 RC1 closed | scada 2>&1 >/dev/null)" ''
}

@test "--sampled counts repeats without a warning" {
    log 08:00:00 RC1 closed 08:10:00 RC1 open 08:20:00 RC1 open 08:30:00 RC1 closed >ops
    warns repeated_state 'give --sampled' scada ops
    run --separate-stderr -0 scada --sampled ops
    same "$stderr" ''
    same "$(stories <<<"$output") $(count_of sampled <<<"$output")" '250,08:10:00,08:30:00,null 2'
}

@test "unknown tags are listed with their counts, and the advice works" {
    log 08:00:00 CB1 open 08:01:00 "Jo's door" open 09:00:00 CB1 closed 10:00:00 N.rc1.POS open \
        11:00:00 N.rc1.POS closed >ops
    refuses 1 "ops:2: switch \"Jo's door\": the sheet of devices has no such switch" scada ops
    contains "$stderr" "\"N.rc1.POS\" (2), \"Jo's door\" (1)"
    contains "$stderr" "give rel-import --recode 'switch:N.rc1.POS=RC1';"
    advice=${stderr#*give rel-scada}
    same "$(eval "scada ${advice%%;*} ops" | stories)" '600,08:00:00,09:00:00,null'
    warns unknown_switch '"N.rc1.POS" (2)' scada --skip-bad ops
    refuses 1 'ops:2: switch' scada --sorted ops
}

@test "an unset clock is a bad row among later years, and is told of at the start" {
    echo '{"time":"1970-01-01T00:00:07","switch":"RC1","state":"open"}' >epoch
    log 08:00:00 CB1 open 09:00:00 CB1 closed >ops
    refuses 1 "epoch:1: time \"1970-01-01T00:00:07\": the device's clock was not set" scada ops epoch
    warns log_from_1970 "--where 'time>1971'" scada epoch ops
    same "$(scada --where 'time>1971' epoch ops | stories)" '600,08:00:00,09:00:00,null'
}
