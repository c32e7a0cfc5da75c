# shellcheck shell=bash
# For the tests of the programs that simulate grids.

IEEE14=$ROOT/examples/ieee14.ndjson

# bus ID DEMAND [KIND]
bus() {
    echo "{\"type\":\"bus\",\"id\":\"$1\",\"demand_mw\":$2,\"kind\":\"${3:-load}\"}"
}

# generator BUS MW MAX_MW
generator() {
    echo "{\"type\":\"generator\",\"bus\":\"$1\",\"mw\":$2,\"max_mw\":$3}"
}

# line ID FROM TO REACTANCE [FURTHER MEMBERS]
line() {
    echo "{\"type\":\"line\",\"id\":\"$1\",\"from\":\"$2\",\"to\":\"$3\",\"reactance_pu\":$4${5:+,$5}}"
}

year() {
    echo "{\"type\":\"year\",\"year\":$1,\"seed\":1}"
}

# storm KIND START DURATION INTENSITY, in year 1
storm() {
    local field=wind_ms
    [[ $1 == wind ]] || field=flashes_km2_h
    echo "{\"type\":\"storm\",\"year\":1,\"kind\":\"$1\",\"start_h\":$2,\"duration_h\":$3,\"$field\":$4}"
}

# failure TIME LINE [CAUSE], in year 1
failure() {
    echo "{\"type\":\"failure\",\"year\":1,\"time_h\":$1,\"line\":\"$2\",\"cause\":\"${3:-normal}\"}"
}

# blackouts OPTION...: those of the example grid, in the years that rel-weather makes.
blackouts() {
    rel-weather "$@" "$IEEE14" | rel-fail | rel-cascade --margin 0.5
}

# moments: the count, mean and variance of the numbers on standard input.
moments() {
    awk '{ sum += $1; squares += $1^2 } END { print NR, sum / NR, squares / NR - (sum / NR)^2 }'
}

# has_mean EXPECTED: the numbers on standard input are a sample with that mean.
has_mean() {
    local count mean variance
    read -r count mean variance < <(moments)
    within_4_se "$mean" "$1" "$variance / $count"
}
