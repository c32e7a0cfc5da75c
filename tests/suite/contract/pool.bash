# shellcheck shell=bash disable=SC2034
traits=sums
sample() {
    printf '{"type":"index","area":"%s","period":"2023","served":%s,"saidi":%s}\n' A 100 50 B 300 90
    echo '{"type":"threshold","area":"A","value":2.5}'
}
