#!/usr/bin/env bats
# The days' has_mv, re-interruptions, and days that bring their own normal sums.
load ../support/common
load ../support/outages

midnight() {
    row 2024-03-01T23:50:00 10 '"id":"a","minutes":30,"voltage":"mv"'
    row 2024-03-02T00:10:00 900 '"id":"a","minutes":600,"voltage":"mv"'
    row 2024-03-03 5 '"id":"b","minutes":30,"voltage":"lv"'
    row 2024-03-03 5 '"id":"c","minutes":30,"voltage":"mv","planned":true'
    row 2024-03-03 5 '"id":"d","minutes":1,"voltage":"mv"'
}

@test "has_mv holds on the second day of an id that spans midnight, also merged and live" {
    midnight | rel-daily --served 1000 >days
    same "$(pick day '.mv_outages, .has_mv' <days)" '1 true 0 true 0 false'
    same "$(rel-daily days days | pick day .has_mv)" 'true true false'
    same "$(midnight | rel-daily --served 1000 --live | rel-daily | pick day .has_mv)" 'true true false'
    same "$(jq -c 'del(.has_mv)' days | rel-daily | pick day .has_mv)" 'true false false'
}

@test "an open medium-voltage outage sets has_mv under --live" {
    { row 2024-03-01 9 '"id":"a","voltage":"mv"' && row 2024-03-02 5 '"minutes":30,"voltage":"lv"'; } >rows
    same "$(rel-daily --served 1000 --live rows 2>/dev/null | rel-daily | pick day .has_mv)" 'true false'
}

@test "has_mv is left out where a row without a voltage leaves it in doubt" {
    {
        row 2024-03-01 1 '"minutes":30' && row 2024-03-01 1 '"minutes":30,"voltage":"mv"'
        row 2024-03-02 1 '"minutes":30'
    } >rows
    same "$(rel-daily --served 9 rows 2>/dev/null | pick day .has_mv)" 'true null'
    same "$(tail -n 1 rows | rel-daily --served 9 | pick day .has_mv)" null
}

@test "a re-interruption adds its minutes but not its customers" {
    {
        row 2024-03-01 100 '"minutes":60,"kva":50,"cause":"tree"'
        row 2024-03-01T10:00:00 100 '"end":"2024-03-01T10:30:00","kva":50,"cause":"cable","repeat":true'
        row 2024-03-01T12:00:00 10 '"minutes":10,"kva":5,"cause":"tree","repeat":false'
    } | rel-daily --served 1000 --by cause >days
    same "$(pick day '.ci, .cmi, .kva, .kva_minutes' <days)" '110 9100 55 4550'
    same "$(pick share '.value, .ci, .cmi' <days)" 'cable 0 3000 tree 110 6100'
}

own_day() {
    echo '{"type":"day","date":"2024-03-01","served":100,"ci":50,"cmi":1000,"med":true,"t_med":1,'"$1"'}'
}

@test "a day's own normal sums win over med and --meds" {
    own_day '"ci_normal":20,"cmi_normal":300,"meds":"cap"' >day
    same "$(rel-index day | pick index '.saidi_normal, .saifi_normal, .meds')" '3 0.2 cap'
    same "$(rel-index --meds cap day 2>/dev/null | pick index '.saidi_normal, .saifi_normal')" '3 0.2'
    same "$(own_day '"cmi_normal":300' | rel-index 2>/dev/null | pick index '.saidi_normal, .saifi_normal')" '3 null'
    refuses 1 'cmi_normal is a part of cmi, which is smaller' rel-index <(own_day '"cmi_normal":1001')
}

@test "planned outages are weighted within own normal sums only if they were kept whole" {
    local sums='"ci_normal":20,"cmi_normal":300,"planned_ci":10,"planned_cmi":200'
    near "$(own_day "$sums"',"med_unplanned":true' | rel-index --planned-weight 0.5 |
        pick index '.saidi_normal, .saifi_normal')" '2 0.15'
    same "$(own_day "$sums" | rel-index --planned-weight 0.5 2>/dev/null | pick index .saidi_normal)" null
}

@test "a second rel-index tells of the periods that it repeats" {
    own_day '"area":"N"' | rel-index --keep >once
    warns repeated_period 'an index of 2024 in area N already' rel-index once
    same "$(findings rel-index --only once)$(findings rel-index --period month once)" ''
    same "$({ echo '{"type":"index","saidi":"mine"}' && own_day '"area":"N"'; } | rel-index | pick index .saidi)" 'mine 10'
}
