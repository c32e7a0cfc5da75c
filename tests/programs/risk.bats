#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/grids

# blackout YEAR CAUSE LINE HOURS MW [FURTHER MEMBERS]
blackout() {
    echo "{\"type\":\"blackout\",\"year\":$1,\"cause\":\"$2\",\"failed\":[\"$3\",\"z\"],\"duration_h\":$4,\"shed_mw\":$5,\"ens_mwh\":$(($4 * $5))${6:+,$6}}"
}

three_years() {
    year 1 && blackout 1 normal a 5 0 && blackout 1 wind b 10 100 '"both":true'
    year 2
    year 3 && blackout 3 wind a 15 20
}

# of CAUSE EXPRESSION
of() {
    pick risk "select(.cause == \"$1\") | $2" <out
}

@test "the indices are means over years or blackouts, with their spread" {
    three_years | rel-risk >out
    same "$(pick risk '.cause, .years, .blackouts' <out)" 'all 3 3 normal 3 1 wind 3 2 lightning 3 0 both 3 1'
    near "$(of all '.aff, .aff_sd, .aff_se * .aff_se * 3')" '1 1 1'
    near "$(of all '.art_year_h, .art_year_h_sd * .art_year_h_sd, .art_year_h_se')" '10 75 5'
    near "$(of all '.eens_gwh * 3, .eens_gwh_sd * .eens_gwh_sd * 3')" '1.3 0.79'
    near "$(of all '.art_event_h, .art_event_h_sd, .als_mw, .als_mw_sd * .als_mw_sd')" '10 5 40 2800'
    # Each year's sum less the mean times its count is -5, 0 and 5 hours, or 20, 0 and -20 MW.
    near "$(of all '.art_event_h_se, .als_mw_se | . * . * 3')" '25 400'
    near "$(of all '.ens_p50_gwh, .ens_p90_gwh, .ens_p99_gwh, .ens_max_gwh')" '0.3 0.86 0.986 1'
    same "$(of wind '.art_event_h, .als_mw')" '12.5 60'
    same "$(of both '.als_mw, .als_mw_sd')" '100 null'
    same "$(of lightning '.aff, .art_event_h, .als_mw, .eens_gwh')" '0 null null 0'
}

@test "blackouts are classed by size, and lines ranked by the loss that they start" {
    three_years | rel-risk >out
    same "$(pick blackout_size '.above_mw, .up_to_mw, .blackouts, .aff_at_least * 3' <out)" \
        'null 0 1 3 10 20 1 2 20 50 0 1 50 100 1 1'
    same "$(pick line_risk '.rank, .line, .blackouts, .als_mw' <out)" '1 b 1 100 2 a 2 10'
    near "$(pick line_risk '.eens_percent * 13' <out)" '1000 300'
    same "$(three_years | rel-risk --top 1 | pick line_risk .line)" b
}

@test "one year has no spread, and equal blackouts have none" {
    { year 1 && blackout 1 normal a 5 3; } | rel-risk >out
    same "$(of all '.aff, .aff_sd, .eens_gwh_se, .als_mw_se')" '1 null null null'
    for n in 1 2 3 4 5 6 7; do
        year "$n" && blackout "$n" normal a 5 3 | sed 's/:3,"ens/:3.3,"ens/'
    done | rel-risk >out
    same "$(of all '.aff_sd, .als_mw_sd, .als_mw_se')" '0 0 0'
}

# matches FIELD EXPECTED [YEARS]: within four standard errors, counting those of an expected value
# that comes from so many simulated years.
matches() {
    within_4_se "$(of all ".$1")" "$2" "$(of all ".$1_se")^2 * (1 + ${3:+$(of all .years) / $3 +} 0)"
}

@test "calm years meet the closed forms, and an independent program" {
    blackouts --years 10000 --calm | rel-risk >out
    matches aff 14.0563
    matches art_event_h 5.02028
    matches art_year_h 70.566
    matches als_mw 44.10 40000
    matches eens_gwh 3.114 40000
}

@test "years with weather meet an independent program" {
    blackouts --years 4000 | rel-risk >out
    matches aff 33.24 40000
    matches art_event_h 7.106 40000
    matches art_year_h 236.18 40000
    matches als_mw 53.78 40000
    matches eens_gwh 13.635 40000
    near "$(pick risk 'select(.cause | IN("normal", "wind", "lightning")).eens_gwh' <out |
        jq -s add)" "$(of all .eens_gwh)"
}

@test "shards merge in any order to the bytes of a single run" {
    blackouts --years 300 | rel-risk >whole
    blackouts --years 70 >a
    blackouts --first-year 71 --years 1 >b
    blackouts --first-year 72 --years 229 | gzip >c
    rel-risk a b c | cmp - whole
    rel-risk c a b | cmp - whole
    warns missing_years '1 of the years' rel-risk a c
    refuses 1 'year 71 comes twice' rel-risk b a b
}

@test "the GNU parallel example gives the bytes of a single run, or nothing" {
    blackouts --years 200 --seed 9 | rel-risk >whole
    export HOME=$PWD WEATHER='--seed 9'
    CASCADE='--margin 0.5' "$ROOT/examples/risk-parallel.sh" "$IEEE14" 200 7 --jobs 2 | cmp - whole
    FAIL=--no-such run ! --separate-stderr "$ROOT/examples/risk-parallel.sh" "$IEEE14" 200 2
    contains "$stderr" 'unknown option --no-such'
    same "$output" ''
}

@test "input that would give a wrong frequency is refused" {
    refuses 1 'does not follow the year record' rel-risk <(year 1 && blackout 2 wind a 1 1)
    refuses 1 'this blackout has no year' rel-risk <(rel-cascade --each-line --margin 1 "$IEEE14")
    refuses 1 'put rel-cascade ahead' rel-risk <(year 1 && failure 1 a)
    warns no_blackouts 'hold no blackout' rel-risk <(year 1)
}
