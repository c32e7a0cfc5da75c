#!/usr/bin/env bats
# What the readers of rel-import leave out or assume, they tell of.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/workbooks

@test "sheets with data that are not read are named in one line, and the advice works" {
    sheet may 'start|minutes|customers' '@45425.5|9|5'
    sheet june 'start|minutes|Premises gone dark' '@45455.5|9|6'
    sheet more '@45456.5|9|7' '@45457.5|9|8' '@45458.5|9|9'
    sheet notes 'About this file' 'Made on|@45500' 'Ask the control room'
    workbook Notes=notes May=may June=june More=more .Old=may >book.xlsx
    warns table_not_read '3 sheets were not read: "June" (2 rows): the heading lacks' rel-import --sheet all book.xlsx
    contains "$stderr" '"More" (3 rows): no heading was found; ".Old" (2 rows): hidden'
    same "$(wc -l <<<"$stderr") $(pick outage .customers <<<"$output")" '1 5'
    run --separate-stderr rel-import --sheet June --map 'customers=Premises gone dark' book.xlsx
    same "$(pick outage .customers <<<"$output")$stderr" 6
    same "$(workbook Notes=notes May=may | rel-import 2>&1 >/dev/null)" ''
}

@test "members of a zip that are not read, or that repeat another, are named" {
    printf '%s\n' start,minutes,customers '2024-05-13 10:00,9,5' >may.csv
    printf '%s\n' when,length,many '2024-06-13 10:00,9,6' >june.csv
    printf PAR1 >july.parquet
    zip -q all.zip may.csv june.csv july.parquet
    warns table_not_read '"june.csv" (2 rows)' rel-import all.zip
    contains "$stderr" '"july.parquet": this is Parquet'
    cp may.csv 'may (1).csv'
    zip -q twice.zip may*.csv
    warns member_repeated '"may (1).csv" and "may.csv"' rel-import twice.zip
    sheet a 'start|minutes|customers' '@45425.5|9|5'
    sheet b '@45425.5|9|5'
    workbook A=a B=b >may.xlsx
    zip -q both.zip may.csv may.xlsx
    warns member_repeated '"may.csv" and "may.xlsx"' rel-import both.zip
    contains "$stderr" 'in the member "may.xlsx", 1 sheet was not read: "B" (1 row)'
}

@test "an array of JSON rows that is not read is named, however late it comes" {
    row='{"start":"2024-05-13 10:00","minutes":9,"customers":5}'
    printf '%s\n' "{\"faults\":[$row],\"planned\":[]}" "{\"faults\":[$row],\"planned\":[$row,$row]}" >in.json
    warns table_not_read '"planned" (2 rows)' rel-import in.json
    same "$(rel-import --sheet planned in.json | pick outage .customers)" '5 5'
    refuses 1 'no array of objects at other; there are: --sheet faults' rel-import --sheet other in.json
}

@test "a formula that gives 0 is doubted if it is used and nothing shows that it was calculated" {
    sheet a 'start|minutes|customers|spare' '@45425.5|=1|5|=2'
    workbook S=a >book.xlsx
    edit book.xlsx xl/worksheets/0.xml '<v></v>' '<v>0</v>'
    warns uncalculated '(1, the first in row 2)' rel-import book.xlsx
    edit book.xlsx xl/worksheets/0.xml '<f>2</f><v>0' '<f>2</f><v>2'
    same "$(rel-import book.xlsx 2>&1 >/dev/null)" ''
    edit book.xlsx xl/workbook.xml '</sheets>' '</sheets><calcPr fullCalcOnLoad="1"/>'
    warns uncalculated 'never to have been calculated' rel-import book.xlsx
}

@test "merged customers, a full sheet and missing styles are told of" {
    sheet a 'start|minutes|customers' '@45425.5|9|5' '@45426.5|9'
    workbook S=a >book.xlsx
    merge book.xlsx C2:C3
    warns merged_amount 'book.xlsx:3' rel-import book.xlsx
    sed -i.old 3d a
    workbook S=a >book.xlsx
    edit book.xlsx xl/worksheets/0.xml '<row r="2">' '<row r="1048576">'
    warns sheet_full 'row 1048576' rel-import book.xlsx
    zip -qd book.xlsx xl/styles.xml
    warns part_missing 'lacks its styles' rel-import book.xlsx
}

@test "a workbook's rejected rows keep their cells, and can be mended and read again" {
    sheet a 'start|minutes|customers|cause' '2024-05-13 10:00|@1.5|many|Wind, "ice"' '@45425.5|9|few|+A1' '@45425.5|9|5'
    workbook S=a >book.xlsx
    rel-import --rejects bad.csv book.xlsx >/dev/null
    same "$(sed '3d; s/many/5/' bad.csv | rel-import | pick outage '.minutes, .cause')" '2160 Wind, "ice"'
    edit book.xlsx xl/styles.xml '[h]:mm' 'yyyy-mm-dd h:mm'
    rel-import --rejects bad.csv book.xlsx >/dev/null
    contains "$(cat bad.csv)" "2024-05-13T12:00:00,9,few,'+A1"
}

@test "ditto marks, and stray quotes that take in rows, are told of" {
    printf '%s\n' start,minutes,customers,cause '2024-07-01 12:00,60,5,Tree' '2024-07-02 12:00,60,6,"' >in.csv
    warns ditto in.csv:3 rel-import in.csv
    printf '%s\n' start,minutes,customers,cause '2024-07-01 12:00,60,5,"Tree' '2024-07-02 12:00,60,6,Branch of 12"' >in.csv
    warns rows_in_quotes in.csv:2 rel-import in.csv
}

@test "each sheet of the Department of Energy's workbook is read or named" {
    needs_data
    run --separate-stderr rel-import --audit --sheet all --skip-bad "$DATA/exports/oe417-2002-2023.xlsx"
    told=$(pick finding 'select(.kind == "table_not_read").message' <<<"$output")$(pick outage '.source_sheet | tojson' <<<"$output" | tr ' ' '\n' | sort -u)
    for year in {2002..2023}; do
        contains "$told" "\"$year\""
    done
}

@test "a sheet that fits only loosely, or by the numbers of its columns, is named and not refused" {
    sheet may 'start|minutes|customers' '@45425.5|9|5'
    sheet spare 'id|start|minutes|Number of Customers Restored' '1|@45455.5|9|6' '2|@45456.5|9|7'
    workbook Spare=spare May=may >book.xlsx
    warns table_not_read '"Spare" (3 rows): another fits' rel-import book.xlsx
    same "$(pick outage .customers <<<"$output")" 5
    same "$(rel-import --sheet all book.xlsx | pick outage .customers)" '6 7 5'
    sheet june 'start|minutes|customers' '@45455.5|9|6'
    workbook May=may June=june >book.xlsx
    warns table_not_read '"June" (2 rows)' rel-import --map 'customers=#3' book.xlsx
    same "$(pick outage .customers <<<"$output")" 5
}

@test "likewise an array of JSON" {
    local time='"start":"2024-05-13 10:00","minutes":9'
    echo "{\"spare\":[{\"id\":1,$time,\"Number of Customers Restored\":6}],\"faults\":[{$time,\"customers\":5}]}" >in.json
    warns table_not_read '"spare" (1 row)' rel-import in.json
    same "$(pick outage .customers <<<"$output")" 5
}
