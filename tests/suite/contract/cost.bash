# shellcheck shell=bash disable=SC2034
sample() {
    echo '{"type":"price","kind":"unplanned","per_kw":1.1,"per_kwh":11}'
    echo '{"type":"outage","start":"2024-03-01T08:00:00","minutes":30.5,"customers":9,"kw":12.5}'
}
