#!/usr/bin/env bats
# Exports of logs, from rel-import to the indices: examples/logs, the reference data, the live watch.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

LOGS=$ROOT/examples/logs
DEVICES=device=$LOGS/synthetic-devices.csv

sums() {
    rel-daily "$@" | rel-index --period all | pick index '.ci, .cmi'
}

# example NAME [OPTION]...: the outages of examples/logs/synthetic-NAME.*
example() {
    rel-import --profile "$LOGS/$1.json" "$LOGS/synthetic-$1".* | rel-scada "${@:2}"
}

teardown() {
    [[ -z ${watcher:-} ]] || kill -- "-$watcher" 2>/dev/null || true
}

@test "each example of a layout gives the sums of its story" {
    # 450 customers for 90 minutes, and 750 more for 20.
    near "$(example alarm-journal --debounce 0.1 --with "$DEVICES" | sums)" '1200 55500'
    near "$(example historian --sampled --with "$DEVICES" | sums)" '1200 55500'
    # 800 for 45 minutes, from the first trip.
    near "$(example relay --with "$DEVICES" | sums)" '800 36000'
    # 800 for 25 minutes, and 60 for 120.
    near "$(example double-points --with "$DEVICES" | sums)" '860 27200'
    near "$(example meter-events --meters | sums --served 2000)" '2 240'
    # 450 for 90 minutes, 750 for 15, 30 for 30 and 12 for 15.
    near "$(rel-import --type poll "$LOGS/synthetic-polls.csv" | rel-poll | sums --served 2000)" '1242 52830'
}

@test "the logs of the reference data give their sums" {
    needs_data
    cd "$DATA/faults"
    on_network() {
        rel-import --type operation "$@" | rel-scada --with network.ndjson | sums
    }
    near "$(on_network --open-state 0 bad-quality.csv)" '1000 22000'
    near "$(on_network --map 'time=Time stamp+Milliseconds' milliseconds-column.csv)" '1000 16010.77' 1e-6
    near "$(on_network --where Kind=indication not-a-position.csv)" '600 36000'
    near "$(on_network --skip-bad unset-clock.csv)" '1200 24000'
    near "$(on_network --skip-bad aligned-columns.txt)" '1000 42000'
    near "$(on_network --where 'Value!=0' --recode state:1=open --recode state:2=closed state-words.csv)" '1000 42000'
    near "$(rel-import --type operation --map switch=Meter --map state=Event paired-events.csv |
        rel-scada --meters | sums --served 1000)" '2 90'
    near "$(rel-import --profile "$LOGS/alarm-journal.json" alarm-journal.csv |
        rel-scada --debounce 0.1 --with device=devices.csv | rel-daily | rel-index --period all |
        pick index '.ci, .cmi, .maifi')" '600 35500 0.4'
    near "$(rel-import --type operation --map time=Timestamp --unpivot switch,state --open-state 0 historian.csv |
        rel-scada --sampled --with device=devices.csv | sums)" '600 11000'
}

@test "every reading and poll has its fate in the audit trail" {
    fates() {
        jq -rs '[.[] | select(.type == "account") | "\(.fate) \(.rows)"] | sort | join(", ")'
    }
    printf '{"time":"2024-03-01T%s","switch":"%s","state":"%s","good":%s}\n' \
        08:00:00 M1 open true 08:00:01 M1 open true 08:10:00 M1 closed false 08:20:00 M1 closed true \
        08:20:00 M2 closed true 09:00:00 M3 open true 09:00:00.01 M3 closed true 09:00:00 M9 open true \
        10:00:00 M4 open true 12:00:00 M4 open true 12:30:00 M4 closed true 13:00:00 M5 ajar true >ops
    same "$(rel-scada --audit --skip-bad --meters --debounce 0.1 --where 'switch!=M9' ops | fates)" \
        'bad_quality 1, chatter 2, not_chosen 1, rejected 1, repeated 1, unpaired 2, used 4'
    printf '{"time":"2024-03-01T08:%s","customers":%s}\n' 00 5 15 5 00 5 00 6 >polls
    same "$(rel-poll --audit --skip-bad polls | fates)" 'duplicate 1, rejected 1, used 2'
}

@test "the watch follows a growing alarm journal, and shows a major event day before it is over" {
    shows() {
        local line
        while read -r -t 20 line <&5; do [[ $line != "$1" ]] || return 0; done
        fail "never shown: $1"
    }
    echo '{"type":"threshold","index":"saidi","method":"beta","value":25,"from":"2024-01-01","to":"2024-12-31"}' >thresholds
    printf '%s\n' 'Event Time,Message' '2024-03-01 09:00:00,CB11 BREAKER TRIPPED' >log
    mkfifo screen
    set -m
    SCADA_OPTIONS=--sampled "$ROOT/examples/live-watch.sh" --switching "$LOGS/alarm-journal.json" \
        "$DEVICES" log thresholds >screen 3>&- &
    watcher=$!
    set +m
    exec 5<screen
    shows '2024-03-01  SAIDI    0.000 min  normal'
    # 1,200 of 2,000 customers are out; 750 of them come back at 10:00, and the rest at 11:00.
    echo '2024-03-01 09:30:00,R114 RECLOSER TRIPPED' >>log
    shows '2024-03-01  SAIDI   18.000 min  normal'
    echo '2024-03-01 09:50:00,CB12 BREAKER CLOSED' >>log
    shows '2024-03-01  SAIDI   30.000 min  MAJOR EVENT DAY'
    printf '2024-03-01 %s CLOSED\n' 10:00:00,CB11 11:00:00,R114 >>log
    shows '2024-03-01  SAIDI   49.500 min  MAJOR EVENT DAY'
}
