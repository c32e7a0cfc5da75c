# shellcheck shell=bash disable=SC2034
args=(--index saidi)
traits=holds
sample() {
    printf '{"type":"day","date":"2023-01-0%s","saidi":%s,"med":false}\n' 1 0.5 2 1.5 3 8
}
