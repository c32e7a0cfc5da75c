# shellcheck shell=bash disable=SC2034
args=(--where 'hours>1')
sample() {
    printf '{"type":"outage","start":"2023-01-01T10:00:00","minutes":%s,"customers":5}\n' 90 120
}
