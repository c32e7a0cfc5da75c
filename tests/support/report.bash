# shellcheck shell=bash
# Records for the tests of rel-report.

# For 1,000 customers: SAIDI 12 in 2022; in 2023, 6 in February and 96 + 24 on 4 July.
outages() {
    printf '{"start":"%sT10:00:00","minutes":%s,"customers":%s,"cause":"%s"}\n' \
        2022-06-01 60 200 Tree 2023-02-01 60 100 Tree 2023-07-04 240 400 Wind 2023-07-04 240 100 Tree
}

two_years() {
    outages | rel-daily --served 1000 --by cause --from 2022-01-01 --to 2023-12-31 2>/dev/null |
        rel-tag --value 50 | rel-index --keep | grep -v '"finding"'
}

bc_hydro() {
    rel-import --tz America/Vancouver "$DATA/exports/bchydro-2021-2026.csv.gz" |
        rel-daily --served 2200000 --by cause | rel-threshold 2>/dev/null | rel-tag | rel-index --keep
}

# Records for every section, from the examples.
everything() {
    local examples=$ROOT/examples prices=$ROOT/examples/finland-prices.ndjson
    rel-import "$examples/synthetic-outages.csv" | rel-cost --with "$prices" |
        rel-daily --served 48000 --by cause --by feeder --by voltage |
        rel-threshold --method two-step | rel-tag |
        rel-target --reference 2020-01-01..2022-12-31 --power | rel-comply --keep |
        rel-diagnose --keep --index saidi | rel-index --keep |
        rel-incentive --keep --reference 2020..2022 --revenue 20000000
    printf '{"type":"index","area":"%s","period":"2025","served":10,"saidi":%s}\n' A 90 B 120 C 200 | rel-pool
    rel-import "$examples/synthetic-customers.csv" | rel-customer --served 40 --customer C40
    rel-weather --years 200 "$examples/ieee14.ndjson" | rel-fail | rel-cascade --margin 0.5 | rel-risk
    rel-feeder "$prices" "$examples/network/village.ndjson"
    rel-upgrade --place recloser --count 2 --minimize saidi "$examples/network/village.ndjson"
    rel-import "$examples/synthetic-outages.csv" | rel-event --served 48000 --top 4 --every 1
    rel-import --type response "$examples/synthetic-survey.csv" | rel-worth
    rel-import --type plan "$examples/synthetic-plans.csv" | rel-lifecycle --years 30 --interest 0.05
    rel-import --type firm "$examples/synthetic-firms.csv" |
        rel-frontier --method both --input opex+depreciation+interruptions --output gwh --output km
} 2>/dev/null
