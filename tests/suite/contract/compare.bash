# shellcheck shell=bash disable=SC2034
traits=sums
sample() {
    printf '{"type":"day","date":"2023-01-0%s","saidi":%s}\n' 1 0.5 2 8
}
