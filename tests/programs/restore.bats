#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

VILLAGE=$ROOT/examples/network/village.ndjson
PRICES=$ROOT/examples/finland-prices.ndjson

# The village without chance in it: no temporary faults, and a fuse that always works.
plain_village() {
    jq -c 'del(.fast_per_km_year, .success)' "$VILLAGE"
}

# year_of HOUR SECTION...: year 1, with these failures.
year_of() {
    echo '{"type":"year","year":1}'
    printf '{"year":1,"time_h":%s,"section":"%s"}\n' "$@"
}

# stories [OPTION]...: the outages, a row as customers,start,end.
stories() {
    rel-restore --with <(plain_village) "$@" | pick outage '"\(.customers),\(.start[11:16]),\(.end[11:16])"'
}

# agrees NETWORK YEARS INDEX...: the mean of each index over calm years is within four standard
# errors of rel-feeder's figure, and those errors are under 4% of it.
agrees() {
    local network=$1 years=$2
    shift 2
    rel-feeder --worst 0 "$PRICES" "$network" >forecast
    rel-weather --calm --years "$years" "$network" | rel-fail | rel-restore |
        rel-cost --with "$PRICES" | rel-daily | rel-index >indices
    jq -nr --slurpfile forecast forecast --argjson years "$years" '
        [inputs | select(.type == "index" and .complete) | .maifi = .maifi_e] as $all
        | $ARGS.positional[] as $name | ($all | map(.[$name] // 0)) as $x
        | ($x | add / length) as $mean | $forecast[0][$name] as $right
        | ($x | map((. - $mean) | . * .) | add / (length - 1) / length | sqrt) as $se
        | "\($name): \($mean) +- \($se) in \($x | length) years, beside \($right)"
        | if ($x | length) == $years and ($mean - $right | fabs) < 4 * $se and $se < 0.04 * $right
          then . else error end' --args "$@" <indices
}

@test "calm years agree with rel-feeder, with fallible devices, reclosings and planned work" {
    jq -c 'if .id == "T1" then .success = 0.6 elif .id == "R1" then .success = 0.7
        elif .id == "fields" then . + {planned_per_year: 0.5, planned_h: 2, delayed_per_year: 1}
        else . end' "$VILLAGE" >network
    agrees network 2000 saifi saidi maifi cost saidi_planned
}

@test "calm years of RBTS Bus 2 and a textbook feeder agree with rel-feeder" {
    needs_data
    agrees "$DATA/feeders/rbts2-e.ndjson" 3000 saifi saidi cost
    agrees "$DATA/feeders/textbook-6.ndjson" 1000 saifi saidi cost
}

@test "on random networks each fault alone follows the rules, and many at once stay consistent" {
    python3 "$ROOT/tests/oracles/network.py" restore 100
}

@test "a fault trips its device, switching brings some back, and the repair the rest" {
    same "$(year_of 2 fields | stories)" '300,02:00,03:00 100,02:00,05:00'
    year_of 2 spur | rel-restore --with <(plain_village) >out
    same "$(pick outage '.start, .section, .feeder, .sector, .kw, .cause, .planned, .synthetic' <out)" \
        '2001-01-01T02:00:00 spur Village agriculture 300 normal false true'
    same "$(pick served '.feeder, .customers' <out)" 'null 1000 Village 1000'
}

@test "a storm slows the repair, even one that comes later, but not the switching" {
    # At 13 m/s the slowdown is 1 + 0.4 x 5 = 3, so the two hours' work that is left takes six.
    year_of 2 fields >events
    echo '{"type":"storm","year":1,"kind":"wind","start_h":2.5,"duration_h":4.5,"wind_ms":13}' >>events
    same "$(stories events)" '300,02:00,03:00 100,02:00,08:00'
    same "$(stories --wind-slowdown 0 events)" '300,02:00,03:00 100,02:00,05:00'
}

@test "faults that overlap interrupt a customer once, until the last is out of the way" {
    same "$(year_of 2 spur 4 fields | stories)" '300,04:00,05:00 100,02:00,07:00'
}

@test "a fault in a dead section trips nothing, but must be repaired" {
    same "$(year_of 2 fields 4 spur | stories)" '300,02:00,03:00 100,02:00,07:00'
}

@test "a tie is of no use while the far side is out" {
    # The lake is fed through the tie from 03:00, and loses that from 04:00 to 04:30.
    plain_village | sed 's/"to":"neighbour"/"to":"far"/' >network
    cat >>network <<'END'
{"type":"switch","id":"CB2","from":"neighbour","to":"near","kind":"breaker"}
{"type":"section","id":"other","from":"near","to":"far","repair_h":0.5}
END
    same "$(year_of 2 fields 4 other | rel-restore --with network |
        pick outage 'select(.customers == 300) | .start[11:16], .end[11:16], .section')" \
        '02:00 03:00 fields 04:00 04:30 other'
}

@test "whole years are covered from --start, and an outage may outlast its year" {
    { year_of 8759 spur && echo '{"type":"year","year":2}'; } >events
    rel-restore --start 2023-04-01 <(plain_village) events >out
    same "$(pick outage '.start, .end' <out)" '2024-03-30T23:00:00 2024-03-31T02:00:00'
    same "$(rel-daily out | rel-index --year-start 04-01 | pick index '.days, .complete, .saidi')" \
        '366 true 18 365 true 0'
}

@test "any split of the years gives the same outages" {
    simulate() { rel-weather "$@" "$VILLAGE" | rel-fail | rel-restore | grep '"outage"'; }
    simulate --years 30 >whole
    { simulate --years 10 && simulate --years 20 --first-year 11; } | cmp - whole
    [[ $(simulate --years 30 --seed 2) != "$(cat whole)" ]]
}

@test "storm years run on to major event days" {
    rel-weather --years 40 "$VILLAGE" | rel-fail | rel-restore | rel-daily --by cause |
        rel-threshold --history all | rel-tag | rel-index --period all >out
    same "$(pick index '.med_days > 0, .saidi_normal < .saidi, .synthetic' <out)" 'true true true'
    contains "$(pick breakdown .value <out)" wind
}

@test "what cannot be dated or placed is refused" {
    plain_village >network
    refuses 1 'no section "nowhere"' rel-restore network <(year_of 1 nowhere)
    refuses 1 'year 1 follows year 1' rel-restore network <(year_of 1 spur && year_of 1 spur)
    refuses 1 'does not follow the year record' rel-restore network <(year_of 1 spur | tail -n 1)
    refuses 1 'an earlier --start' rel-restore network <(echo '{"type":"year","year":8000}')
    refuses 1 'for rel-cascade' rel-restore network <(year_of 1 spur | sed s/section/line/)
    refuses 1 'no network' rel-restore <(year_of 1 spur)
    refuses 1 'meshed' rel-restore <(sed 's/"open":true,//' network) <(year_of 1 spur)
    refuses 1 'no repair_h' rel-restore <(jq -c 'del(.repair_h)' network) <(year_of 1 spur)
    refuses 1 'after the year 9999' rel-restore <(jq -c '.repair_h = 1e300' network) <(year_of 1 spur)
}

@test "years that are skipped or hold no failures draw warnings" {
    printf '{"type":"year","year":%s}\n' 1 3 >years
    warns missing_years 'year 3 follows year 1' rel-restore "$VILLAGE" years
    warns no_failures 'rel-fail goes between' rel-restore "$VILLAGE" years
}

@test "the same holds with loops and branches in parallel, and with a limited tie" {
    python3 "$ROOT/tests/oracles/network.py" restore-loops 50
    python3 "$ROOT/tests/oracles/network.py" restore-capacity 100
}
