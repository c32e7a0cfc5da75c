# shellcheck shell=bash disable=SC2034
traits='sums streams'
sample() {
    echo '{"type":"payment_rule","over":12,"amount":75.5}'
    echo '{"type":"outage","start":"2024-03-01T08:00:00","minutes":900,"customers":9}'
}
