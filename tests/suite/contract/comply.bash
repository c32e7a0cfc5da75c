# shellcheck shell=bash disable=SC2034
traits=sums
sample() {
    echo '{"type":"target","saidi_daily_limit":2.5}'
    printf '{"type":"day","date":"2023-01-0%s","saidi":%s,"med":false}\n' 1 0.5 2 8
}
