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
