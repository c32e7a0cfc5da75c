#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/outages
load ../support/storms

four() {
    span 0 60 100 '"cause":"wind"' && span 30 150 50 '"cause":"tree"'
    span 100 120 10 '"cause":"wind"' && span 300 330 20
}

@test "the worked example: sums, peak, restoration times and what speed saves" {
    four | rel-event --served 1000 --faster 0.5 >events
    same "$(pick event '.id, .outages, .ci, .cmi, .saidi, .cmi_saved' <events)" '1 3 160 12200 12.2 2450 2 1 20 600 0.6 0'
    head -n 1 events >first
    same "$(pick event '.peak_customers, .peak_at, .peak_share, .end, .cause' <first)" \
        '150 2024-03-01T00:30:00 0.15 2024-03-01T02:30:00 wind'
    same "$(pick event '.restored_50_minutes, .restored_75_minutes, .restored_95_minutes, .peak_to_tenth_minutes' <first)" \
        '60 150 150 120'
}

@test "the limit, the gap and --whole decide who joins" {
    same "$(four | rel-event --limit 60 | pick event .outages)" '2 1 1'
    same "$(four | rel-event --gap 180 | pick event .outages)" 4
    same "$(four | rel-event --gap 150 | pick event .outages)" '3 1'
    same "$({ four && span 2000 2010 1; } | rel-event --whole --to 2024-03-01 | pick event .ci)" 180
    refuses 2 'takes no --limit' rel-event --whole --gap 1 /dev/null
}

@test "customers who come back as others go out are not out together" {
    same "$({ span 0 60 100 && span 60 90 80; } | rel-event --whole | pick event .peak_customers)" 100
}

@test "--every follows the curve until nobody is out" {
    same "$(four | rel-event --top 1 --every 1 | pick restoration '.event, .time[11:16], .customers_out, .customers_restored')" \
        '1 00:00 100 0 1 01:00 50 100 1 02:00 50 110 1 03:00 0 160'
}

@test "--top and --least-saidi choose, and the numbers stay" {
    { four && span 600 1600 500; } >rows
    same "$(rel-event --top 2 rows | pick event .id)" '3 1'
    same "$(rel-event --served 1000 --least-saidi 12.2 rows | pick event .id)" '1 3'
    refuses 2 'give --served N' rel-event --least-saidi 1 rows
}

@test "areas have their own events and counts, and --keep gives each outage its event" {
    {
        echo '{"type":"served","district":"N","customers":100}'
        span 0 60 10 '"district":"S","served":50' && span 10 70 10 '"district":"N"'
        span 20 21 10 '"district":"N"' && span 500 560 10 '"district":"N"'
    } | rel-event --per district --keep >out
    same "$(pick event '.id, .area, .saidi' <out)" '1 N 6 2 N 6 3 S 12'
    same "$(pick outage .event <out)" '3 1 null 2'
    warns event_replaced 'replaces it' rel-event --keep <(span 0 9 1 '"event":"mine"')
}

@test "times keep their clock across a change, and a mixed log needs --tz" {
    echo '{"start":"2024-03-31T00:30:00","minutes":120,"customers":1}' >rows
    same "$(rel-event --tz Europe/London --every 1 rows | jq -r '.end // .time' | xargs)" \
        '2024-03-31T03:30:00+01:00 2024-03-31T00:30:00+00:00 2024-03-31T02:30:00+01:00 2024-03-31T03:30:00+01:00'
    echo '{"start":"2024-04-01T00:30:00Z","minutes":120,"customers":1}' >>rows
    refuses 1 'give the zone with --tz' rel-event rows
    run -0 --separate-stderr rel-event <(tail -n 1 rows)
    same "$stderr" ''
}

@test "an event that is mostly one implausible row is told, and the advice works" {
    { four && span 10 30000 40 '"id":"slip"'; } >rows
    warns dominant_outage "--exclude 'id=slip'" rel-event rows
    same "${#stderr_lines[@]}" 1
    run -0 --separate-stderr rel-event --exclude id=slip rows
    same "$stderr" ''
    same "$(findings rel-event <(span 0 1400 100000 && span 10 30000 1))" ''
}

@test "outages without an end are told, and --as-of ends them" {
    { four && row 2024-03-01T00:10:00 7; } >rows
    warns open_outage '--as-of' rel-event rows
    same "$(rel-event --as-of 2024-03-01T01:10:00 rows | pick event .cmi)" '12620 600'
}

@test "a re-interruption adds minutes, and customers to the curve alone" {
    same "$({ span 0 60 10 && span 70 100 30 '"repeat":true'; } | rel-event --whole | pick event '.ci, .cmi, .peak_customers')" '10 1500 30'
}

@test "random logs agree with a plain program, add up to the days, and may come in any order" {
    for seed in 1 2 3; do
        random_outages "$seed" 500 >rows
        gap=$((150 * (seed - 1) * seed))
        rel-event --limit 240 --gap "$gap" --faster 0.3 rows >events
        near "$(pick event '.outages, .ci, .cmi, .peak_customers, .restored_50_minutes, .restored_75_minutes,
            .restored_95_minutes, .peak_to_tenth_minutes, .cmi_saved' <events)" "$(storm_oracle event 240 "$gap" 0.3 <rows)"
        near "$(jq -s 'map(.cmi) | add' events)" "$(rel-daily --served 9999 rows | jq -s 'map(.cmi) | add')"
        same "$(shuffled "$seed" <rows | rel-event --per district --every 5)" "$(rel-event --per district --every 5 rows)"
    done
}

@test "the audit trail accounts for every row" {
    { four && span 0 1 5; } | rel-event --audit >out
    same "$(fates rel-event <out)" 'sustained 4 180 12800 momentary 1 5 5'
}

@test "BC Hydro: the events, and the storm of November 2024" {
    needs_data
    rel-import "$DATA/exports/bchydro-2021-2026.csv.gz" 2>/dev/null | rel-event --served 2200000 >events 2>said
    same "$(grep -c '^{"type":"event"' events)" 2892
    near "$(pick event 'select(.start == "2024-11-19T13:21:07Z") | .outages, .ci, .cmi, .peak_customers,
        .restored_50_minutes, .restored_75_minutes, .restored_95_minutes' <events)" \
        '2166 429847 309434102.87 229591 1826 3290.766667 5048.883333'
    contains "$(cat said)" 'outage 2153517'
}

@test "Cook County: events from polls add up to the area under the curve" {
    needs_data
    rel-import --type poll "$DATA/exports/eaglei-cook-2023.xlsx" 2>/dev/null | rel-poll 2>/dev/null | rel-event 2>/dev/null >events
    near "$(jq -s 'map(select(.type == "event")) | (map(.ci) | add), (map(.cmi) | add)' events)" '974327 133730235'
}

@test "events of simulated years add up to their days, and say that they are synthetic" {
    rel-weather --years 5 "$ROOT/examples/network/village.ndjson" | rel-fail | rel-restore >simulated
    rel-event --only simulated >events
    near "$(jq -s 'map(.saidi) | add' events)" "$(rel-daily --only simulated | jq -s 'map(.saidi) | add')"
    same "$(pick event .synthetic <events | tr ' ' '\n' | sort -u)" true
}

@test "a network that is never quiet is told, and the advice works" {
    jq -nc 'range(400) | {start: (1704067200 + . * 7200 | todate), minutes: 150, customers: 1}' >in
    warns chained_event 'event 1 gathers outages that start over 33 days' rel-event in
    same "$(findings rel-event --limit 60 in)" ''
    same "$(findings rel-event --whole in)" ''
    same "$(head -n 361 in | findings rel-event)" ''
}
