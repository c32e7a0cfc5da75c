#!/usr/bin/env bash
# Finland's standard compensation from 2024: from 10% of the customer's annual network charge for
# 12 hours without supply, up to 200% for 288, and at most 200% or 2,000 euros in a calendar year.
# A customer's outages that are less than two hours apart are one. Each outage names its customer
# and has its charge (rel-import --map charge=COLUMN), unless --charge gives one for all. The
# arguments are rel-pay's.
# The steps are from operators' public pages. They were not checked against the Electricity Market
# Act, nor were the two hours, or which outages are exempt: here, none is.
#
#   rel-import examples/synthetic-customers.csv | examples/payments/finland.sh --charge 800 | rel-table
set -euo pipefail

rel-clean --join 120 | rel-pay --with "payment_rule=$(dirname "$0")/finland-2024.csv" "$@"
