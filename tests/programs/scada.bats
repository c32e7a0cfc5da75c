#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

# Breaker CB1 feeds 600 customers, and recloser R1 beyond it 100 behind fuse F1 and 300 behind
# disconnector D1. Tie T1 joins those 300 to a neighbour.
VILLAGE=$ROOT/examples/network/village.ndjson

# log TIME SWITCH STATE...: operations on 1 March 2024.
log() {
    printf '{"time":"2024-03-01T%s","switch":"%s","state":"%s"}\n' "$@"
}

# stories [OPTION]...: the log's outages, a row as customers,start,end,operations.
stories() {
    rel-scada --with "$VILLAGE" "$@" |
        pick outage '"\(.customers),\(.start[11:]),\(.end[11:]),\(.operations)"'
}

@test "the made-up log of the reference data gives its four indices" {
    needs_data
    near "$(rel-scada "$DATA/traps/switching.ndjson" | rel-daily | rel-index |
        pick index '.saifi, .saidi, .maifi, .maifi_e')" '1 84 0.8 0.4'
}

@test "random logs on random networks, forwards and backwards, agree with a search after each line" {
    python3 "$ROOT/tests/oracles/network.py" scada 100
}

@test "a reclosing sequence is one momentary event that counts its operations" {
    same "$(log 10:00:00 F1 open 10:00:00.4 F1 closed 10:00:01 F1 open 10:00:31 F1 closed | stories)" \
        '100,10:00:00,10:00:31,2'
}

@test "its kind goes by its longest break, not by its whole length" {
    log 10:00:00 F1 open 10:00:01 F1 closed 10:03:00 F1 open 10:03:01 F1 closed \
        11:00:00 F1 open 11:00:03 F1 closed >ops
    same "$(rel-scada "$VILLAGE" ops | pick outage .reclose)" 'fast delayed'
    same "$(rel-scada --fast-reclose 3 "$VILLAGE" ops | pick outage .reclose)" 'fast fast'
}

@test "a lockout is one sustained outage from the first trip, and no momentary event" {
    log 10:00:00 F1 open 10:00:01 F1 closed 10:00:02 F1 open 11:00:00 F1 closed >ops
    same "$(stories ops)" '100,10:00:00,11:00:00,null'
    same "$(rel-scada "$VILLAGE" ops | rel-daily | rel-index | pick index '.saidi, .maifi // 0')" '6 0'
}

@test "exactly five minutes is momentary, unless the options say otherwise" {
    log 10:00:00 F1 open 10:05:00 F1 closed >ops
    same "$(stories ops)" '100,10:00:00,10:05:00,1'
    same "$(stories --inclusive ops)" '100,10:00:00,10:05:00,null'
    same "$(stories --sustained 3 ops)" '100,10:00:00,10:05:00,null'
}

@test "a trip after the boundary begins a new event" {
    same "$(log 10:00:00 F1 open 10:00:01 F1 closed 10:05:01 F1 open 11:00:00 F1 closed | stories)" \
        '100,10:00:00,10:00:01,1 100,10:05:01,11:00:00,null'
}

@test "nested devices count nobody twice, and like stories of a sector make one row" {
    same "$(log 08:00:00 CB1 open 08:10:00 F1 open 09:00:00 CB1 closed 10:00:00 F1 closed | stories)" \
        '900,08:00:00,09:00:00,null 100,08:00:00,10:00:00,null'
}

@test "a tie restores, and closing before opening interrupts nobody" {
    same "$(log 08:00:00 R1 open 08:20:00 D1 open 08:30:00 T1 closed 10:00:00 R1 closed \
        10:10:00 D1 closed 10:11:00 T1 open | stories)" \
        '300,08:00:00,08:30:00,null 100,08:00:00,10:00:00,null'
    same "$(log 08:00:00 T1 closed 08:01:00 CB1 open 09:00:00 CB1 closed 09:01:00 T1 open | stories)" ''
}

@test "a ring that is normally closed is fed until both ends are open" {
    sed 's/"open":true,//' "$VILLAGE" >ring
    log 08:00:00 CB1 open 09:00:00 T1 open 09:30:00 CB1 closed 10:00:00 T1 closed >ops
    warns meshed 'switch "T1"' rel-scada ring ops
    near "$(rel-scada ring ops | rel-daily | pick day '.saifi, .saidi')" '1 30'
}

@test "the system and each feeder get their count, and rows their demand and origin" {
    echo '{"time":"2024-03-01T08:00:00","switch":"F1","state":"open","cause":"owl","planned":false}' >ops
    log 09:00:00 F1 closed >>ops
    rel-scada "$VILLAGE" ops >out
    same "$(pick served '.feeder, .customers' <out)" 'null 1000 Village 1000'
    same "$(pick outage '.id, .switch, .feeder, .sector, .kw, .cause, .planned, .synthetic' <out)" \
        'F1@2024-03-01T08:00:00 F1 Village agriculture 300 owl false true'
}

@test "the days of the first and last operations are covered even without an outage" {
    log 08:00:00 T1 closed | sed 's/03-01/02-27/' >ops
    log 08:00:00 T1 open 09:00:00 F1 open 10:00:00 F1 closed >>ops
    same "$(rel-scada "$VILLAGE" ops | rel-daily | pick day .saidi)" '0 0 0 6'
}

@test "a repeated state is ignored and counted" {
    log 08:00:00 F1 open 08:30:00 F1 open 09:00:00 F1 closed 09:30:00 F1 closed >ops
    warns repeated_state '"F1" was open already at 2024-03-01T08:30:00' rel-scada "$VILLAGE" ops
    same "$(pick finding .count <<<"$output")" 2
    same "$(stories ops)" '100,08:00:00,09:00:00,null'
}

@test "an unknown switch is refused, or left out under --skip-bad" {
    log 08:00:00 F1 open 08:30:00 F9 open 09:00:00 F1 closed >ops
    refuses 1 'ops:2: switch "F9": the network has no such switch' rel-scada "$VILLAGE" ops
    same "$(stories --skip-bad ops)" '100,08:00:00,09:00:00,null'
}

@test "rows out of order are put in order, or refused under --sorted" {
    log 08:00:00 F1 open 09:00:00 F1 closed 07:00:00 D1 open 07:30:00 D1 closed >ops
    warns out_of_order 'the first at 2024-03-01T07:00:00' rel-scada "$VILLAGE" ops
    same "$(stories ops)" '300,07:00:00,07:30:00,null 100,08:00:00,09:00:00,null'
    refuses 1 'ops:3: time "2024-03-01T07:00:00": before' rel-scada --sorted "$VILLAGE" ops
}

@test "a log that runs newest first keeps a trip and reclose of one second in their order" {
    log 09:00:00 D1 closed 08:00:00 D1 open 07:00:00 F1 closed 07:00:00 F1 open >ops
    warns out_of_order 'from newest to oldest' rel-scada "$VILLAGE" ops
    same "$(stories ops)" '100,07:00:00,07:00:00,1 300,08:00:00,09:00:00,null'
}

@test "a log that ends with a switch open gives outages without an end" {
    log 23:00:00 R1 open >ops
    warns left_open '"R1" open, and 400 customers without supply' rel-scada "$VILLAGE" ops
    same "$(pick outage .end <<<"$output")" 'null null'
    near "$(rel-daily --as-of 2024-03-02T00:00:00 <<<"$output" | pick day .saidi)" 24
}

@test "--sorted writes an outage while the log is still being read" {
    mkfifo in out
    rel-scada --only --sorted "$VILLAGE" in >out 3>&- &
    exec 5<out 4>in
    log 08:00:00 F1 open 09:00:00 F1 closed 09:01:00 T1 closed >&4
    for _ in 1 2 3; do read -r -t 20 line <&5; done
    exec 4>&-
    cat <&5 >/dev/null
    wait $!
    contains "$line" '"end":"2024-03-01T09:00:00"'
}

@test "--tz follows the log through the hour that repeats" {
    printf '{"time":"2024-10-27T%s","switch":"F1","state":"%s"}\n' 02:50:00 open 02:10:00 closed >ops
    same "$(stories --tz Europe/Rome ops)" '100,02:50:00+02:00,02:10:00+01:00,null'
}

@test "times with and without an offset are not mixed" {
    log 08:00:00 F1 open 09:00:00+01:00 F1 closed >ops
    refuses 1 'give the zone with --tz' rel-scada "$VILLAGE" ops
}

@test "the network must come first, once, and feed every load" {
    log 08:00:00 F1 open >ops
    refuses 1 '--with FILE' rel-scada ops "$VILLAGE"
    refuses 2 '--with' rel-scada "$VILLAGE"
    refuses 1 'source "busbar" is defined twice' rel-scada "$VILLAGE" "$VILLAGE" ops
    echo '{"type":"load","node":"lkae","customers":5}' >typo
    refuses 1 'the load at node "lkae" is unfed' rel-scada "$VILLAGE" typo ops
    refuses 1 'the whole network must come first' rel-scada --skip-bad "$VILLAGE" ops typo
}

@test "a log comes through rel-import with the states that SCADA systems write" {
    # 100 customers from 06:15 to 09:45 and 300 to 07:10: (21,000 + 16,500) / 1,000 minutes.
    rel-import --type operation "$ROOT/examples/network/switching.csv" >ops
    near "$(rel-scada "$VILLAGE" ops | rel-daily | rel-index | pick index '.saifi, .saidi, .maifi')" \
        '0.4 37.5 0.4'
    printf '%s\n' Time,Breaker,Value '2024-03-01 08:00,F1,1' '2024-03-01 09:00,F1,0' >bits.csv
    refuses 1 '--open-state' rel-import --type operation bits.csv
    same "$(rel-import --type operation --open-state 1 bits.csv | stories)" '100,08:00:00,09:00:00,null'
}
