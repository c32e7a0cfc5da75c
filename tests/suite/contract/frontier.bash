# shellcheck shell=bash disable=SC2034
args=(--input cost --output energy)
traits=sums
sample() {
    printf '{"type":"firm","cost":%s,"energy":%s}\n' 2 1 3.5 4 9 5
}
