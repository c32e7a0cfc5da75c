#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/grids

flows() {
    rel-flow "$@" | pick line .flow_mw
}

@test "flow divides by susceptance, and other fields stay" {
    { bus 1 0 reference && bus 2 90 && generator 1 0 200; } >grid
    { line a 1 2 0.1 '"rating_mw":80,"owner":"north"' && line b 2 1 0.1 '"tap":2'; } >>grid
    run -0 rel-flow --only grid
    same "${lines[0]}" '{"type":"line","id":"a","from":"1","to":"2","reactance_pu":0.1,"rating_mw":80,"owner":"north","flow_mw":60,"loading_percent":75}'
    same "$(pick line '.flow_mw, .loading_percent' <<<"${lines[1]}")" '-30 null'
    rel-flow grid | rel-flow | cmp - <(rel-flow grid)
}

@test "a phase shift drives a loop flow, in proportion to the base" {
    { bus 1 0 reference && bus 2 10 && generator 1 0 200; } >grid
    { line a 1 2 0.1 '"shift_deg":1.8,"base_mva":50' && line b 1 2 0.1 '"base_mva":50'; } >>grid
    near "$(flows grid)" "$(jq -n '(1 | atan) * 10 | 5 - ., 5 + .')"
}

@test "slack dispatch loads one generator, and proportional shares the reserve or the excess" {
    { bus 1 0 generator && bus 2 100 && bus 3 0 reference && line a 1 2 0.1 && line b 3 2 0.1; } >grid
    { generator 1 20 110 && generator 3 40 70; } >short
    same "$(flows grid short)" '20 80'
    same "$(flows --dispatch proportional grid short)" '50 50'
    same "$(flows --dispatch proportional grid <(generator 1 150 150 && generator 3 50 70))" '75 25'
    same "$(flows grid <(generator 1 20 110))" '100 0'
    warns above_max_mw 'bus "3" is dispatched at 80 MW' rel-flow grid short
}

@test "each island balances by itself, and one without generation is dead" {
    {
        bus 1 0 reference && bus 2 30 && generator 1 5 50 && line a 1 2 0.1
        bus 3 -8 && bus 4 20 && line b 3 4 0.1
        bus 5 7 && bus 6 0 && line c 5 6 0.1 '"shift_deg":5' && line d 5 6 -0.1
        bus 7 0
    } >grid
    warns base_shed '19 MW is shed before anything fails, such as at bus "4"' rel-flow grid
    same "$(pick line .flow_mw <<<"$output")" '30 8 0 0'
}

@test "an overload is reported" {
    { bus 1 0 reference && bus 2 30 && generator 1 0 50 && line a 2 1 0.1 '"rating_mw":20'; } >grid
    warns base_overload 'line "a" with 30 MW against a rating of 20' rel-flow grid
}

# Bus 2 has a zero on the diagonal, which only pivoting gets past.
@test "a series capacitor that cancels its neighbour is no obstacle" {
    { bus 1 0 reference && bus 2 0 && bus 3 0 && bus 4 60 && bus 5 0 && generator 1 0 99; } >grid
    { line a 1 2 0.125 && line b 2 3 -0.125 && line c 3 4 0.25 && line d 1 5 0.25 &&
        line e 5 4 0.25 && line f 3 5 0.25; } >>grid
    same "$(flows grid)" '48 48 36 12 24 12'
}

@test "a malformed grid is refused, naming the element" {
    { bus 1 0 reference && bus 2 30 && generator 1 0 50; } >ends
    refuses 1 'line "a": there is no bus "3"' rel-flow ends <(line a 1 3 0.1)
    refuses 1 'line "a": zero reactance' rel-flow ends <(line a 1 2 0)
    refuses 1 'line "a": both ends are at bus "1"' rel-flow ends <(line a 1 1 0.1)
    refuses 1 'line "a": it has no reactance_pu' rel-flow ends <(line a 1 2 null)
    refuses 1 'line "a": a reactance of 1e-300 is out of range' rel-flow ends <(line a 1 2 1e-300)
    refuses 1 'generator number 2: there is no bus "x"' rel-flow ends <(generator x 1 1 && line a 1 2 1)
    refuses 1 'no generator' rel-flow <(bus 1 0 && bus 2 30 && line a 1 2 1)
    refuses 1 'bus "1" is defined twice' rel-flow ends ends
    refuses 1 'singular, or nearly so, at bus "2"' rel-flow ends <(line a 1 2 0.1 && line b 1 2 -0.1)
    contains "$stderr" 'check line "b"'
    refuses 1 'singular' rel-flow ends <(bus 3 0 && line a 1 2 1 && line b 2 3 0.3 &&
        line c 2 3 0.6 && line d 2 3 -0.2)
}

@test "the published cases have MATPOWER's flows" {
    needs_data
    for table in "$DATA"/grids/flows-*.csv; do
        name=${table##*/flows-}
        rel-grid "$DATA/grids/${name%.csv}.m" | rel-flow >flows
        jq -es --rawfile table "$table" '
            (map(select(.type == "line") | {(.id): .flow_mw}) | add) as $flows
            | [$table | scan("(?m)^([0-9]+),.*,([^,\\s]+)\\s*$")]
            | length >= ($flows | length) and all(($flows[.[0]] // 0) - (.[1] | tonumber) | fabs < 1e-5)
        ' flows || fail "$name differs"
    done
}

@test "ratings dispatch moves the least generation that relieves the lines" {
    # In a triangle of equal lines, a-c carries 2/3 of a's output and 1/3 of b's: a may give 60.
    triangle() {
        printf '{"type":"bus","id":"%s","demand_mw":%s}\n' a 0 b 0 c 90
        printf '{"type":"generator","bus":"%s","mw":%s,"max_mw":%s}\n' a 90 200 b 0 "$1"
        printf '{"type":"line","id":"%s","from":"%s","to":"%s","reactance_pu":0.1,"rating_mw":%s}\n' \
            1 a c 50 2 a b 500 3 b c 500
    }
    triangle 100 >grid
    warns base_overload '--dispatch ratings' rel-flow grid
    rel-flow --dispatch ratings grid >out
    near "$(pick line .flow_mw <out)" '50 10 40' 1e-4
    same "$(pick finding .kind <out)" ''
    triangle 20 >grid
    refuses 1 'no dispatch' rel-flow --dispatch ratings grid
}

@test "pglib's case118 starts overloaded, but not under ratings dispatch" {
    needs_data
    rel-grid "$DATA/grids/pglib_opf_case118_ieee.m" >grid
    warns base_overload overloaded rel-flow grid
    same "$(rel-flow --dispatch ratings grid | pick line 'select(.loading_percent > 100).id')" ''
}
