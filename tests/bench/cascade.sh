#!/usr/bin/env bash
# The chain from weather to risk beside the paper's time, its memory, and one stage of a cascade
# beside SciPy's.
# shellcheck source=tests/bench/common.bash
source "${0%/*}/common.bash"
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

# chain YEARS [measured]: the command; a measured one leaves each program's peak in peak-NAME.
chain() {
    local stage joint=''
    for stage in "weather --years $1 '$ROOT/examples/ieee14.ndjson'" fail 'cascade --margin 0.5' risk table; do
        printf '%s%s rel-%s' "$joint" "${2:+/usr/bin/time -f %M -o peak-${stage%% *}}" "$stage"
        joint=' | '
    done
    echo ' >risk.txt'
}

heading 'IEEE 14 buses, 4,000 years of weather (the paper: 10 hours on a 2.26 GHz Core 2 Duo)'
took=$(seconds "$(chain 4000)")
target 'from rel-weather to rel-table' "$took" s '<=' 1
figure "the paper's time over that" "$(calc "36000 / $took")" x

heading 'Peak memory of that chain'
declare -A short
bash -o pipefail -c "$(chain 4000 measured)"
for name in weather fail cascade risk; do
    short[$name]=$(cat "peak-$name")
done
bash -o pipefail -c "$(chain 400000 measured)"
for name in weather fail cascade risk; do
    long=$(cat "peak-$name")
    figure "rel-$name, 4,000 years" "$(calc "${short[$name]} / 1024")" MB
    figure "rel-$name, 400,000 years" "$(calc "$long / 1024")" MB
    if [[ $name == risk ]]; then
        figure '  for each further year' "$(calc "($long - ${short[$name]}) * 1024 / 396000")" bytes
    else
        target '  growth' "$(calc "$long / ${short[$name]}")" x '<=' 1.25
    fi
done

# processor_seconds COMMAND: as `seconds`, but in the processor time that SciPy's script reports.
processor_seconds() {
    local run TIMEFORMAT='%3U + %3S'
    for ((run = 0; run < RUNS; run++)); do
        { time bash -c "$1"; } 2>spent || return
        calc "$(cat spent)"
    done | median
}

# stage CASE STEP TIMES [MARGIN]: SciPy runs every STEP-th line, and checks our answers for those.
# Our time is the whole program's, on one thread; SciPy's is that of its stages alone.
stage() {
    local ours theirs stages
    rel-grid "$DATA/grids/$1.m" >grid.ndjson
    ours=$(processor_seconds "rel-cascade --each-line ${4:+--margin $4} grid.ndjson >blackouts.ndjson 2>warnings")
    stages=$(jq -s 'map(select(.type == "blackout") | 1 + (.tripped | length)) | add' blackouts.ndjson)
    theirs=$(/usr/bin/python3 "$BENCH/cascade_scipy.py" grid.ndjson blackouts.ndjson "$2" ${4:+"$4"})
    figure "rel-cascade --each-line, $stages stages" "$ours" s
    figure 'one stage' "$(calc "1e6 * $ours / $stages")" us
    figure "one stage of SciPy's, with the same answers" "$(calc "1e6 * $theirs")" us
    target "SciPy's time over ours" "$(calc "$theirs * $stages / $ours")" x '>=' "$3"
}

if [[ ! -d $DATA/grids ]]; then
    heading "Stages are not timed: set GRIDREL_DATA to a folder with MATPOWER's cases in grids/"
    exit
fi
heading 'A cascade stage on 118 buses, at a margin of 0.5'
stage case118 1 10 0.5
heading "A cascade stage on 2,383 buses, at the case's ratings"
RUNS=1 stage case2383wp 100 25
