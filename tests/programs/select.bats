#!/usr/bin/env bats
# The small cases are worked by hand.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

outages() {
    cat <<'END'
{"id":"a","start":"2024-03-01T23:00:00","end":"2024-03-02T01:00:00","customers":10,"Town":"Hope"}
{"id":"b","start":"2024-03-02T08:00:00","minutes":900,"customers":2,"Town":"Hope"}
{"id":"c","start":"2024-03-03T08:00:00","cmi":6000,"customers":100,"Town":"Yale"}
{"id":"d","start":"2024-03-03T09:00:00","minutes":3,"customers":400}
{"id":"e","start":"2024-03-04T09:00:00","customers":7}
END
}

ids() {
    outages | rel-select "$@" | pick outage .id
}

@test "each outage gains its date, minutes, hours, cmi and part of SAIDI" {
    same "$(outages | rel-select --served 100 | pick outage '[.date[8:], .minutes, .hours, .cmi, .saidi]')" \
        '["01",120,2,1200,12] ["02",900,15,1800,18] ["03",60,1,6000,60] ["03",3,0.05,1200,0] ["04",null,null,null,null]'
    echo '{"type":"served","customers":200}' >served
    same "$(outages | rel-select --with served --top 1 | pick outage .saidi)" 30
    same "$(outages | rel-select | rel-daily --served 100 | pick day .)" "$(outages | rel-daily --served 100 | pick day .)"
    outages | jq -c '.hours = "day shift"' >own
    warns field_replaced 'another hours' rel-select own
}

@test "conditions use those fields, in any case, and dates include both ends" {
    same "$(ids --where 'HOURS>1' --where town=Hope)" 'a b'
    same "$(ids --where town=Yale --where town=Hope --exclude 'cmi<1500')" 'b c'
    same "$(ids --from 2024-03-02 --to 2024-03-03)" 'b c d'
    same "$(outages | rel-select --where id=a | pick finding '.kind, .count')" 'not_chosen 4'
}

@test "rows are sorted largest first, equal ones in order, and those without a value last" {
    same "$(ids --top 3)" 'c b a'
    same "$(ids --sort cmi --ascending)" 'a d b c e'
    same "$(ids --sort town)" 'c a b d e'
    printf '{"type":"memo","at":"%s"}\n' 2024-11-03T01:30:00-07:00 2024-11-03T01:10:00-08:00 9 10 >memos
    same "$(rel-select --type memo --sort at memos | pick memo '.at[:16]')" '10 9 2024-11-03T01:10 2024-11-03T01:30'
}

@test "--top gives what a whole sort gives" {
    rel-synth --rows 3000 >rows
    same "$(rel-select --top 37 --sort customers rows | pick outage .id)" \
        "$(jq -rs '[.[] | select(.type == "outage")] | sort_by(-.customers)[:37] | map(.id) | join(" ")' rows)"
}

@test "a field that no row has is answered with those that they have" {
    outages >rows
    warns no_field 'the fields are id, start, end, customers, Town' rel-select --where city=Hope rows
    warns no_field '--served N adds it' rel-select --where 'saidi>1' rows
    warns no_match 'no outage matches' rel-select --where town=hope rows
    refuses 2 'no outage has the field size; the fields are id' rel-select --sort size rows
    rel-select rows >typed
    warns no_match 'no dya records' rel-select --type dya typed
}

@test "dates are the zone's, and UTC dates draw a warning" {
    echo '{"id":"a","start":"2024-03-02T03:00:00Z","minutes":60,"customers":1}' >rows
    same "$(rel-select --tz America/Vancouver --where date=2024-03-01 rows | pick outage .id)" a
    warns utc_days 'give the local zone' rel-select --from 2024-03-01 rows
}

@test "other types are chosen by their own dates, and coverage follows the window" {
    same "$(outages | rel-daily --served 100 | rel-select --type day --to 2024-03-02 --top 1 | pick day .date)" 2024-03-02
    echo '{"type":"coverage","from":"2024-01-01","to":"2024-12-31"}' >coverage
    same "$(outages | rel-select --with coverage --from 2024-03-02 | pick coverage '.from, .to')" '2024-03-02 2024-12-31'
}

@test "the audit trail accounts for the rows chosen and not" {
    same "$(outages | rel-select --audit --top 1 | jq -rs 'map(select(.type == "account")) | sort_by(.fate)[] | "\(.fate) \(.rows) \(.ci) \(.cmi)"' | xargs)" \
        'chosen 1 100 6000 not_chosen 4 419 4200'
}

@test "BC Hydro's largest outages, and the long ones of one town, as pandas has them" {
    needs_data
    rel-import --all-columns --tz America/Vancouver "$DATA/exports/bchydro-2021-2026.csv.gz" >rows
    near "$(rel-select --served 2200000 --top 3 rows | pick outage '.id, .saidi')" \
        '2153517 863.308985 1709544 191.652383 2274000 72.351120' 1e-8
    same "$(rel-select --where 'hours>12' --where municipality=Hope rows | grep -c '"type":"outage"')" 194
}
