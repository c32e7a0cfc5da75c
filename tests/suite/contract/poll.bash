# shellcheck shell=bash disable=SC2034
traits='sums'
sample() {
    printf '{"type":"poll","time":"2024-03-01T08:%s:00","customers":%s}\n' 00 100 15 100 30 40
}
