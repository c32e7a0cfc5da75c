#!/usr/bin/env bash
# Victoria's guaranteed service levels: 130, 190 or 380 dollars for over 18, 30 or 60 hours without
# supply in a year, and the same again for over 8, 12 or 20 outages. Each outage names its customer.
# The arguments are rel-pay's.
# The steps are from operators' public pages. These are from memory, and were not checked against
# the code of practice: that they hold from July 2021, in years from 1 July, for unplanned outages
# of over 3 minutes. Major event days are left in; to take them out, tag the outages with rel-tag
# --days and give --exclude med. Payments for momentary outages are not included.
#
#   rel-import examples/synthetic-customers.csv | examples/payments/victoria.sh | rel-table
set -euo pipefail

rel-pay --with "payment_rule=$(dirname "$0")/victoria-2021.csv" --sustained 3 --year-start 07-01 \
    --where planned=false "$@"
