#!/usr/bin/env bash
# Britain's payments for severe weather, at the amounts of 2023, in years from 1 April. A storm is of
# category 1 if 24 hours hold over 8 times the mean number of faults, and of category 2 if over 13
# times. The arguments are the category to pay, and the customers served. Times must be local:
# import them with --tz Europe/London.
# The categories and amounts are from Ofgem's public pages on the guaranteed standards. Amounts are
# indexed, so put your own year's in the sheets. Not checked, or not done: which voltages' faults
# count (here, all but low voltage), the years of the mean (here, all the input), category 3, and
# exemptions. An outage takes the highest category of the day on which it starts.
#
#   rel-import examples/synthetic-outages.csv |
#       examples/payments/britain-storms.sh 2 48000 | rel-table
set -euo pipefail

category=${1:?give the category, 1 or 2}
served=${2:?give the customers served}
sheet=$(dirname "$0")/britain-2023-category-$category.csv
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cat >"$work/outages"

# days_over TIMES: the days, tagged where they have faults in a storm of that size.
days_over() {
    rel-window --only --served "$served" --sustained 3 --inclusive --exclude planned \
        --exclude voltage=lv --measure count --times-mean "$1" "$work/outages"
}

days_over 13 >"$work/days"
if [[ $category == 1 ]]; then
    days_over 8 2>/dev/null | jq -c --slurpfile worse "$work/days" -n '
        (reduce ($worse[] | select(.type == "day")) as $day ({}; .[$day.date] = $day.med)) as $is_worse
        | inputs | select(.type == "day") | .med = (.med and ($is_worse[.date] | not))' >"$work/lesser"
    mv "$work/lesser" "$work/days"
fi

rel-tag --days "$work/days" "$work/outages" |
    rel-pay --with "payment_rule=$sheet" --where med=true --exclude planned --year-start 04-01
