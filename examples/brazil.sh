#!/usr/bin/env bash
# Brazil: DEC (SAIDI in hours) and FEC (SAIFI) of each month, as CSV, from interruptions of 3 minutes
# or more. Each district (conjunto) is summed over its own customers, and the districts are pooled.
# Outages need `district`, and `served` unless records give it; `excluded` leaves one out.
# PERIOD=year gives years. The arguments are rel-daily's.
#
#   rel-import --set district=All --set served=48000 examples/synthetic-outages.csv |
#       examples/brazil.sh
#
# From ANEEL's open data on interruptions, for one company:
#  rel-import --map start=DatInicioInterrupcao --map end=DatFimInterrupcao \
#  --map customers=NumUnidadeConsumidora --map served=NumConsumidorConjunto \
#  --map district=IdeConjuntoUnidadeConsumidora --map company=SigAgente \
#  --map 'excluded=IdeMotivoInterrupcao~^[1-9]' FILE |
#  brazil.sh --where company=ELETROACRE --from 2024-01-01 --to 2024-01-31
#
# It was checked against that one month, and not against the text of ANEEL's rules. Without district
# 12590, which has a single row, the rows give 283,678 customers, FEC 0.786 and DEC 2.19. A public
# mean of ANEEL's own district figures gives 283,678, 0.7857 and 2.2076: its DEC is 0.8% higher.
set -euo pipefail

rel-daily --sustained 3 --inclusive --per district --exclude excluded "$@" |
    rel-index --period "${PERIOD:-month}" | rel-pool |
    rel-table --format csv --type pool --fields period,areas,served,saidi,saifi,partial |
    LC_ALL=C awk -F, 'NR == 1 { print "period,districts,served,dec,fec,complete"; next }
        { whole = $6 ~ /true/ ? "no" : "yes"
          printf "%s,%s,%.0f,%.4f,%.4f,%s\n", $1, $2, $3, $4 / 60, $5, whole }'
