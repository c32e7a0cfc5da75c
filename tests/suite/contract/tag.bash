# shellcheck shell=bash disable=SC2034
sample() {
    echo '{"type":"threshold","value":2.5}'
    printf '{"type":"day","date":"2023-01-0%s","saidi":%s}\n' 1 0.5 2 8
}
