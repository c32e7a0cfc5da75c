#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/grids

example() {
    rel-cascade --margin 0.5 "$IEEE14" "$@"
}

summary() {
    pick blackout '.duration_h, .shed_mw, .ens_mwh'
}

@test "lines 3, 13 and 17 trip the sequences of the paper's Table 2" {
    example --each-line >out
    same "$(pick blackout '.failed[0]' <out)" "$(seq -s ' ' 20)"
    same "$(pick blackout 'select(.failed[0] | IN("3", "13", "17")).tripped | join(",")' <out)" \
        '6 19,18,17,16 20'
    same "$(sed -n 3p out)" '{"type":"blackout","start_h":0,"duration_h":5,"cause":"normal","failed":["3"],"tripped":["6"],"shed_mw":94.2,"ens_mwh":471}'
}

# agrees_with TABLE: the blackouts on standard input have its shed and its tripped lines.
agrees_with() {
    jq -r 'select(.type == "blackout") | [.failed[0], .shed_mw, (.tripped | join(" "))] | join(",")' |
        awk -F, '{ printf "%s,%.6f,%s\n", $1, $2, $3 }' |
        diff - <(tail -n +2 "$DATA/grids/$1" | tr -d '\r' | cut -d, -f1,4,5)
}

@test "each line's cascade is that of independent programs" {
    needs_data
    example --each-line | agrees_with cascades-example-margin-0.5.csv
    rel-grid "$DATA/grids/case14.m" | rel-cascade --each-line --margin 0.3 |
        agrees_with cascades-case14-margin-0.3.csv
    rel-grid "$DATA/grids/pglib_opf_case118_ieee.m" |
        rel-cascade --each-line --dispatch proportional --threads 3 |
        agrees_with cascades-pglib118-proportional.csv
}

@test "the paper's storm gives two blackouts" {
    {
        year 1 && storm wind 4479 31.6 9.42
        failure 4479.7 12 wind && failure 4482 3 wind && failure 4489 13 wind && failure 4498.7 17 wind
    } | example - >out
    near "$(summary <out)" '17.14 137.7 1795.698 7.84 14.9 116.816'
    same "$(pick blackout '.start_h, .cause, (.failed | join(","))' <out)" '4479.7 wind 12,3,13 4498.7 wind 17'
}

@test "a failure joins a blackout until the repair is done, even of a line that is out or dead" {
    { year 1 && failure 10 1 && failure 12 2 wind && failure 14 1 && failure 19 17; } | example - >out
    near "$(summary <out)" '9 119 1071 5 14.9 74.5'
    same "$(pick blackout '.cause, (.failed | length)' <out)" 'normal 3 normal 1'
    { year 1 && failure 10 10 && failure 11 19; } | example - >out
    same "$(pick blackout '.duration_h, .shed_mw, (.tripped | join(","))' <out)" '6 58.2 16,17'
}

@test "a blackout runs on past the end of its year, and the next year starts whole and calm" {
    { year 1 && storm wind 8750 100 13 && failure 8759 3 && year 2 && failure 1 17 | sed 's/:1,/:2,/'; } |
        example - >out
    same "$(pick blackout '.year, .duration_h, .shed_mw' <out)" '1 15 94.2 2 5 14.9'
}

@test "the constants of repair can be set" {
    { year 1 && storm wind 0 100 10 && storm lightning 0 100 0.1 && failure 1 3; } >input
    near "$(example input | pick blackout .duration_h)" 34
    near "$(example input --repair-hours 2 --critical-wind 9 --wind-slowdown 3 \
        --lightning-slowdown 10 | pick blackout .duration_h)" 12
}

@test "without a margin the ratings are the limits, and doubts about them are reported" {
    { bus 1 0 reference && bus 2 90 && generator 1 0 200 && line a 1 2 0.1; } >grid
    same "$(rel-cascade --each-line grid <(line b 1 2 0.1 '"rating_mw":89') | pick blackout .shed_mw)" '90 0'
    same "$(rel-cascade --each-line grid <(line b 1 2 0.1 '"rating_mw":90') | pick blackout .shed_mw)" '0 0'
    warns base_overload 'line "b" with 45 MW' rel-cascade --each-line grid <(line b 1 2 0.1 '"rating_mw":40')
    warns no_limits '--margin gives them limits' rel-cascade --each-line "$IEEE14"
    warns no_failures 'rel-fail draws them' example <(year 1)
}

@test "any number of threads gives the same bytes, with what passes in its order" {
    rel-weather --years 1200 "$IEEE14" | rel-fail | sed '0~5000a {"type":"memo"}' >input
    rel-cascade --margin 0.5 --keep input >one
    grep -v '"blackout"' one | cmp - input
    for threads in 2 7; do
        rel-cascade --margin 0.5 --keep --threads "$threads" input | cmp - one
    done
    rel-cascade --margin 0.5 --only --threads 3 input | cmp - <(grep -E '"type":"(year|blackout)"' one)
}

@test "any split of the years gives the same bytes" {
    blackouts --years 100 >whole
    { blackouts --years 1 && blackouts --first-year 2 --years 36 && blackouts --first-year 38 --years 63; } |
        cmp - whole
}

@test "a grid that turns singular in a cascade is refused, naming the year and the lines" {
    { bus 1 0 reference && bus 2 90 && generator 1 0 200; } >grid
    { line a 1 2 0.1 && line b 1 2 -0.1 && line c 1 2 0.2; } >>grid
    for threads in 1 2; do
        refuses 1 'year 1: after line "c" fails, the flow equations are singular' \
            rel-cascade --threads "$threads" grid <(year 1 && failure 5 c && year 2)
        contains "$stderr" 'check line "b"'
    done
}

@test "failures that do not fit the grid or the year are refused" {
    refuses 1 'the grid has no line "21"' example <(year 1 && failure 1 21)
    refuses 1 'does not follow the year record' example <(failure 1 2)
    refuses 1 'does not follow the year record' example <(year 2 && failure 1 2)
    refuses 1 'sort each year' example <(year 1 && failure 2 2 && failure 1 2)
    refuses 1 'rel-restore takes those' example <(year 1 && failure 1 2 | sed s/line/section/)
    refuses 1 'this bus comes after the first year' example <(year 1) "$IEEE14"
    refuses 1 'there is no bus, so no grid' rel-cascade <(year 1)
    refuses 1 'has its blackouts already' example <(blackouts --years 1)
    refuses 1 'a repair never ends' example --repair-hours 1e307 <(year 1 && failure 1 2)
    refuses 2 'at most 1024' example --threads 5000
}

@test "--energy final is the last load shed times the whole duration" {
    rel-weather --years 5 "$ROOT/examples/ieee14.ndjson" | rel-fail >years
    rel-cascade --margin 0.5 --energy final years >by-paper
    near "$(pick blackout .ens_mwh <by-paper)" "$(pick blackout '.shed_mw * .duration_h' <by-paper)" 1e-6
    [[ $(rel-cascade --margin 0.5 years | pick blackout .ens_mwh) != "$(pick blackout .ens_mwh <by-paper)" ]]
}
