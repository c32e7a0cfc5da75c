# shellcheck shell=bash disable=SC2034 # the benchmarks read what this sets
# Every benchmark sources this, and then runs in a folder of its own under the build.
set -euo pipefail

BENCH=$(cd "${BASH_SOURCE[0]%/*}" && pwd)
ROOT=${BENCH%/tests/bench}
BUILD=${BUILD:-$ROOT/build}
DATA=${GRIDREL_DATA:-$ROOT/../shared/data}
RUNS=${RUNS:-5}
export PATH=$BUILD/bin:$PATH LC_ALL=C

mkdir -p "$BUILD/bench/$(basename "$0" .sh)"
cd "$BUILD/bench/$(basename "$0" .sh)"

heading() {
    printf '\n%s\n' "$1"
}

median() {
    sort -g | awk '{ values[NR] = $1 } END { print values[int((NR + 1) / 2)] }'
}

# seconds COMMAND: the median wall time of RUNS runs of a shell command. It must redirect its output.
seconds() {
    local run start
    for ((run = 0; run < RUNS; run++)); do
        start=$EPOCHREALTIME
        bash -o pipefail -c "$1" >&2 || return
        calc "$EPOCHREALTIME - $start"
    done | median
}

# megabytes COMMAND: the largest resident size of any one of its processes.
megabytes() {
    /usr/bin/time -f %M -o peak bash -o pipefail -c "$1" >&2 || return
    calc "$(cat peak) / 1024"
}

calc() {
    awk "BEGIN { printf \"%.9g\\n\", $1 }"
}

# figure LABEL VALUE UNIT
figure() {
    printf '  %-52s %10.4g %s\n' "$1" "$2" "$3"
}

# target LABEL VALUE UNIT RELATION BOUND, as in: target "time over DuckDB's" 0.4 x '<=' 0.5
target() {
    local verdict=MISSED
    [[ $(calc "($2 $4 $5)") == 0 ]] || verdict=met
    figure "$1" "$2" "$3 (target $4 $5: $verdict)"
}
