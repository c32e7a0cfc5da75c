#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

CASES=$ROOT/tests/fuzz/corpus/matpower
FIVE=$ROOT/examples/synthetic5.m

# edited SED-SCRIPT: the plain case with that change.
edited() {
    sed "$1" "$CASES/plain.m" >case.m
}

@test "a case becomes buses, generators and lines" {
    run -0 rel-grid "$CASES/plain.m"
    same "${lines[0]}" '{"type":"bus","id":"1","kind":"reference","demand_mw":0,"kv":230}'
    same "${lines[4]}" '{"type":"generator","id":"2","bus":"3","mw":10,"max_mw":30}'
    same "${lines[6]}" '{"type":"line","id":"2","from":"2","to":"3","reactance_pu":0.2,"transformer":true,"rating_mw":40,"kv":230}'
    same "${#lines[@]}" 8
}

@test "MATLAB's ways of writing data are read, and what is out of service is left out" {
    warns out_of_service '(buses 1, generators 2, lines 2)' rel-grid "$CASES/awkward.m"
    same "$(pick bus '.id, .demand_mw' <<<"$output")" '30 42 10 -5 40 0.5'
    same "$(pick generator '.id, .mw, .max_mw' <<<"$output")" '1 0 42.5 3 -3 0'
    same "$(pick line '.id, .reactance_pu, .rating_mw' <<<"$output")" '2 0.2 null 3 -0.5 30 4 0.1 null'
    same "$(pick line 'select(.id == "4") | .base_mva, .tap, .shift_deg' <<<"$output")" '25 0.95 -2'
    contains "$stderr" 'Pmax of Inf'
    same "$(rel-grid "$CASES/version1.m" | pick bus .demand_mw)" '0 50'
}

@test "a case is the same in UTF-16 and with any line end" {
    rel-grid "$CASES/awkward.m" | grep -v finding >expected
    tr -d '\r' <"$CASES/awkward.m" >unix.m
    sed 's/$/\r/' unix.m | iconv -f UTF-8 -t UTF-16 >windows.m
    tr '\n' '\r' <unix.m >mac.m
    for saved in windows.m mac.m; do
        rel-grid "$saved" | grep -v finding | cmp - expected
    done
}

@test "constant expressions are worked out" {
    for expression in 100/2 60-10 'sqrt(2500)' '(20 + 5)*2' '-2^2+54' '2^3^2-14' 5e+2*1e-1; do
        edited "s| 50 | $expression |"
        same "$(rel-grid case.m)" "$(rel-grid "$CASES/plain.m")"
    done
}

@test "the closing lines of a distribution case convert its ohms and kW" {
    cat >case.m <<'END'
function mpc = synthetic
mpc.baseMVA = 50/5;
mpc.bus = [1 3 0 0 0 0 1 1 0 20; 2 1 1500 600 0 0 1 1 0 20];
mpc.gen = [1 0 0 0 0 1 100 1 10];
mpc.branch = [1 2 4 8 0 0 0 0 0 0 1];
[PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
    VA, BASE_KV] = idx_bus;
[F_BUS, T_BUS, BR_R, BR_X] = idx_brch;
volts = mpc.bus(1, BASE_KV) * 1e3;      %% a comment
va = mpc.baseMVA * 1e6;
mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / (volts^2 / va);
mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
pf = 0.8;
mpc.bus(:, QD) = mpc.bus(:, PD) * sin(acos(pf));
mpc.bus(:, PD) = mpc.bus(:, PD) * pf;
END
    near "$(rel-grid case.m | pick bus .demand_mw) $(rel-grid case.m | pick line .reactance_pu)" '0 1.2 0.2'
}

@test "a DC line is two fixed injections, and three-phase data is told of" {
    edited "\$a mpc.dcline = [1 2 1 10 0 0 0 1 1 0 0 0 0 0 0 1 0.05; 1 3 0 99 0 0 0 1 1 0 0 0 0 0 0 0 0];"
    warns dc_lines 'DC line' rel-grid case.m
    near "$(pick bus .demand_mw <<<"$output")" \
        "$(rel-grid "$CASES/plain.m" | pick bus '.demand_mw + ({"1": 10, "2": -8.5}[.id] // 0)')"
    edited "\$a mpc.load3p = [1 4 1 1275 1800 2375 0.85 0.9 0.95];"
    warns three_phase three-phase rel-grid case.m
}

@test "other code is refused with the cause" {
    for change in "\$a mpc = scale_load(2, mpc);" "\$a define_constants;" "s/30];/30]';/" \
        's/30];/30] * 2;/' '2a if true' '3a return' "\$a mpc.bus(2, 3) = 0;" "\$a x = rand(1);" \
        "\$a mpc.bus(:, PD) = 1;" "\$a mpc.bus(:, 3) = mpc.bus(:, 3) * mpc.bus(:, 4);" \
        "\$a mpc.bus(:, 3) = mpc.gen(:, 2);" "\$a mpc.bus(:, 30) = 1;"; do
        edited "$change"
        refuses 1 'is MATLAB code' rel-grid case.m
    done
    for expression in '60 - 10' 0x10 5i 'sqrt(4'; do
        edited "s| 50 | $expression |"
        refuses 1 'case.m:4: mpc.bus holds' rel-grid case.m
    done
    edited "\$a mpc.branchdc = [1 2 1 10 9];"
    refuses 1 'has a DC grid' rel-grid case.m
    edited "\$a mpc.gen = [];"
    refuses 1 'mpc.gen is given twice' rel-grid case.m
}

@test "a file that is cut, ragged or something else is refused" {
    refuses 1 'ends inside mpc.branch' rel-grid <(head -n -2 "$FIVE")
    refuses 1 'it has no mpc.branch' rel-grid <(head -n 5 "$CASES/plain.m")
    refuses 1 'it has no mpc.bus' rel-grid /dev/null
    refuses 1 'not a MATPOWER case' rel-grid "$ROOT/examples/ieee14.ndjson"
    edited 's/ 132]/]/'
    refuses 1 'row 3 of mpc.bus has 9 numbers' rel-grid case.m
    edited 's/ 90;/;/; s/ 30]/]/'
    refuses 1 'the gen table has 8 columns, so it lacks Pmax' rel-grid case.m
    refuses 2 'name one case file' rel-grid "$FIVE" "$FIVE"
}

@test "a malformed grid is refused, naming the element" {
    edited 's/; 2 3 0 0.2/; 2 9 0 0.2/'
    refuses 1 'line "2": there is no bus "9"' rel-grid case.m
    edited 's/0 0.3 0/0 0 0/'
    refuses 1 'line "3": zero reactance' rel-grid case.m
    edited 's/100 1 /100 0 /g'
    refuses 1 'no generator in service' rel-grid case.m
    edited 's/; 3 10 0/; 7 10 0/'
    refuses 1 'generator "2": there is no bus "7"' rel-grid case.m
    edited 's/; 3 2 20/; 2 4 20/'
    refuses 1 'bus "2" has two rows' rel-grid case.m
    edited 's/ 50 / NaN /'
    refuses 1 'row 2 of the bus table: Pd' rel-grid case.m
}

# 0.05 x 230^2 / 100 = 26.45 ohms, which at 0.7 a mile is 37.786 miles.
@test "lengths follow from reactance and voltage, and rates from voltage" {
    rel-grid --infer-lengths --failure-rate 230=0.005 --failure-rate 0.01 "$FIVE" >grid
    near "$(pick line .km <grid)" '60.810 60.810 121.620 0 24.035' 2e-5
    same "$(pick line .failures_per_km_year <grid)" '0.005 0.005 0.005 0 0.01'
    near "$(rel-grid --infer-lengths --ohms-per-mile 1.4 --kv 230 "$CASES/version1.m" | pick line .km)" 60.81
    refuses 1 'line "1": the case gives no voltage' rel-grid --infer-lengths "$CASES/version1.m"
    refuses 1 'line "5": no rate for 132 kV' rel-grid --infer-lengths --failure-rate 230=1 "$FIVE"
    refuses 1 'line "1": no length' rel-grid --failure-rate 1 "$FIVE"
    refuses 2 'must be like 132=0.01' rel-grid --failure-rate 132:1 "$FIVE"
}

@test "the user's table wins over what is inferred" {
    printf '%s\n' 'Line,From bus,To bus,Length km,failures_per_km_year,Rating' 1,,,10,,99 ,3,2,20,0.5, |
        rel-import --type line_data >table
    rel-grid --with table --infer-lengths --failure-rate 0.01 "$FIVE" >grid
    same "$(pick line '.km, .failures_per_km_year, .rating_mw' <grid)" \
        '10 0.01 99 60.81 0.01 130 20 0.5 100 0 0 80 24.035 0.01 50'
    warns empty_line_data 'has no length' rel-grid --with - "$FIVE" <<<'{"line":1,"miles":1}'
    refuses 1 'has no line "6"' rel-grid --with - "$FIVE" <<<'{"line":6,"km":1}'
    refuses 1 'no line "1" between buses "4" and "5"' rel-grid --with - "$FIVE" <<<'{"line":1,"from":4,"to":5}'
    refuses 1 'two rows disagree about line "1"' rel-grid --with table --with - "$FIVE" <<<'{"line":1,"km":11}'
}

@test "the published cases have their published sizes" {
    needs_data
    for expected in 'case14 14 5 20' 'case118 118 54 186' 'case2383wp 2383 327 2896'; do
        same "${expected%% *} $(rel-grid "$DATA/grids/${expected%% *}.m" | cut -d, -f1 | uniq -c |
            awk '{ print $1 }' | xargs)" "$expected"
    done
}
