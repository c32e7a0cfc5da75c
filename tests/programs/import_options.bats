#!/usr/bin/env bats
# rel-import's options for choosing rows and reshaping cells, and the forms that need none.
load ../support/common
load ../support/importing

@test "--where is exact, orders numbers as numbers, and takes any of several =" {
    rows Start,Minutes,Customers,Region "$S,60,9,North" "$S,60,\"1,250\",north" "$S,60,80,South"
    gives .customers 9 --where Region=North
    gives .customers '9 80' --where Region=North --where Region=South
    gives .customers '1250 80' --where 'Region!=North'
    gives .customers '1250 80' --where 'Customers>10'
    gives .customers 80 --where 'Customers>10' --where 'customers<=80'
    gives .customers '9 1250' --where '#4~^[Nn]'
    gives .customers 80 --where 'Region!~orth'
    refuses 1 '--where: no column "Area"; the columns are "Start"' rel-import --where Area=x in.csv
    refuses 2 'write it as COLUMN=TEXT' rel-import --where Region in.csv
    refuses 2 --where rel-import --where 'Region~(' in.csv
}

@test "--where comes before conversion, and tells what it left out without a warning" {
    rows Start,Minutes,Customers,Kind "$S,60,9,a" "$S,30,10,b" 'never,x,y,b'
    gives .customers 9 --where Kind=a
    same "$(pick finding .message <out)" \
        '--where left out 2 rows, with 10 customers and 300 customer-minutes'
    says 'left out 3 rows' --where Kind=A
}

@test "--where does not hide a second export's heading, and doubts dates that are not ISO" {
    rows Kind,Start,Minutes,Customers "a,$S,60,9" Kind,Start,Customers,Minutes "a,$S,60,9"
    gives .customers '9 60' --where Kind=a
    rows Start,Minutes,Customers '13/05/2024 10:00,60,9' '25/01/2024 10:00,60,9'
    says 'orders "Start" as text' --where 'Start>=2024-03-01'
}

@test "--recode replaces whole cells and matches, and the first rule holds" {
    rows Start,Minutes,Customers,Cause "$S,60,<5,T1" "$S,60,,a=b" "$S,60,7,T2"
    gives '[.customers, .cause]' '[1,"Oak"] [0,"c"] [7,"Tree"]' --recode 'customers:<5=1' \
        --recode customers:=0 --recode cause:T1=Oak --recode 'cause:~^T=Tree' \
        --recode cause:T2=Elm --recode cause:a=b=c
    refuses 1 'customers "<5": not a number' rel-import in.csv
    refuses 2 'no field "Meters"' rel-import --recode Meters:a=b in.csv
    refuses 2 'not a regular expression' rel-import --recode 'cause:~(=b' in.csv
    refuses 2 'no file, nor a rule' rel-import --recode codes.csv in.csv
    says '--recode changes feeder, but no column' --skip-bad --recode feeder:a=b
}

@test "--recode reads its rules from a sheet" {
    rows Start,Minutes,Customers,Cause "$S,60,1,10" "$S,60,1,21" "$S,60,1,30"
    printf '%s\n' 'Value;Field;Text' 'Tree;cause;10' 'Animal, small;cause;~^2' >codes.csv
    gives .cause 'Tree Animal, small 30' --recode codes.csv
    refuses 2 'field, text and value' rel-import --recode in.csv in.csv
}

@test "--map joins texts, adds milliseconds, and takes a part of a cell" {
    rows 'Date,Time (UTC+1),ms,Site,Bay,Text' '2024-05-13,10:00:01,7,N,B+1,CB1 went OPEN'
    logs '[.time, .switch, .state, .at]' '["2024-05-13T10:00:01.007","N/B+1","open","N/B+1/7"]' \
        --map 'time=Date+Time (UTC+1)+ms' --map switch=Site+Bay --map 'state=Text~went (.*)' \
        --map at=Site+Bay+ms
    rows '2024-05-13 10:00:00,120,A,open' '2024-05-14 00:00:00,130,A,closed'
    logs .time '2024-05-13T10:00:00.120 2024-05-14T00:00:00.130' --no-header \
        --map 'time=#1+#2' --map 'switch=#3' --map 'state=#4'
    rows Time,ms,Tag,State "$S,1000,A,open"
    refuses 1 'from 0 to 999' rel-import --type operation --map time=Time+ms in.csv
    refuses 1 'switch "A": the expression of --map finds nothing' \
        rel-import --type operation --map 'switch=Tag~(B)' in.csv
}

@test "--unpivot gives each cell a record, also while the order of dates is open" {
    rows Time,Note,A,B '01/02/2024 10:00,x,1,' '02/02/2024 10:00,y,0,1' '13/02/2024 10:00,z,1.0,0.0'
    options=(--unpivot 'switch,state' --open-state 0 --map note=Note)
    logs '.time[5:10] + .switch + .state' \
        '02-01Aclosed 02-02Aopen 02-02Bclosed 02-13Aclosed 02-13Bopen' "${options[@]}"
    logs .note 'y z' "${options[@]}" --where switch=B
    same "$(accounts --type operation "${options[@]}" --where switch=B)" \
        'imported 2 not_chosen 3 not_data 1'
    refuses 2 'give two fields' rel-import --unpivot switch in.csv
}

@test "a cell that is undecided in the middle of a row repeats none before it" {
    rows 'Region;2022;2023' 'N;10;1.250' 'S;20;30'
    same "$(rel-import --type served in.csv | pick served .customers)" '10 1250 20 30'
}

@test "a unit in a heading is converted, and --scale takes its place" {
    rows 'Id,From,To,Length (mi),Repair (min),Rate per mile' 's,a,b,10,90,1.609344'
    rel-import --type section --explain --map 'repair_h=Repair (min)' \
        --map 'failures_per_km_year=Rate per mile' in.csv >out 2>said
    near "$(pick section '.km, .repair_h, .failures_per_km_year' <out)" '16.09344 1.5 1'
    contains "$(<said)" 'converted from mi to km'
    rows 'Start,Length,Homes (thousands),Load [MW],Size [MVA]' "$S,1.5,1.1,0.535,2"
    options=(--map 'customers=Homes (thousands)' --scale minutes=60)
    gives '[.minutes, .customers, .kw]' '[90,1100,535]' "${options[@]}" --map 'kw=Load [MW]'
    gives .kw 1.07 "${options[@]}" --map 'kw=Load [MW]' --scale kw=2
    says 'is in MVA, which does not convert to kW' "${options[@]}" --map 'kw=Size [MVA]'
    refuses 2 'no number of that name' rel-import --scale cause=2 in.csv
    rows 'Start,Minutes,Customers,K Va' "$S,1,1,9500"
    gives .kva 9500
    rows Start,Minutes,Customers,Load ',,,MW' "$S,1,1,2"
    gives .kw 2000 --map kw=#4
}

@test "--year dates a start, and an end takes the year of its start" {
    rows Start,End,Customers '"11:00 p.m. December 31",1:00 a. m. Jan 1,1' '28 Dec 12 noon,28 Dec 13:00,1'
    gives '.start + " " + .end' \
        '2023-12-31T23:00:00 2024-01-01T01:00:00 2023-12-28T12:00:00 2023-12-28T13:00:00' --year 2023
    refuses 1 'give one with --year' rel-import in.csv
    rows Start,End,Customers '2023-12-31 10:00,Feb 29 10:00,1'
    gives .end 2024-02-29T10:00:00
    rows Start,Minutes,Customers '31/12 10:00,5,1' '01/01 10:00,5,1'
    says 'seem to pass New Year' --year 2023
}

@test "a profile holds the new options, and a rule on the command line comes first" {
    rows Time,Kind,A '13 May 10:00,x,5' '14 May 10:00,y,5'
    rel-import --type poll --where Kind=x --unpivot area,customers --recode area:A=Elm \
        --scale customers=2 --year 2024 --save-profile p.json in.csv >first
    rel-import --profile p.json in.csv | cmp - first
    same "$(pick poll '[.time, .area, .customers]' <first)" '["2024-05-13T10:00:00","Elm",10]'
    same "$(rel-import --profile p.json --recode area:A=Oak in.csv | pick poll .area)" Oak
    echo '{"profile_version":"1"}' >p.json
    refuses 2 'must be a number' rel-import --profile p.json in.csv
}

@test "a start follows from an end and a duration, across a clock change too" {
    rows 'End,Duration (s),Customers' '2024-03-10 03:30,3600,1'
    gives .start 2024-03-10T02:30:00
    gives .start 2024-03-10T01:30:00-06:00 --tz america/CHICAGO
    rows 'End,Duration (s),Customers' ',3600,1'
    refuses 1 'needs both an end and a duration' rel-import in.csv
}

@test "the zone's own abbreviations come first" {
    rows Start,Minutes,Customers 'Mon Jul 01 12:00:00 CST 2024,60,5'
    gives .start 2024-07-01T12:00:00+08:00 --tz Asia/Shanghai
    gives .start 2024-07-01T13:00:00-05:00 --tz America/Chicago
    rows Start,Minutes,Customers '2024-10-27 01:30 BST,60,5' '2024-10-27 01:30 GMT,60,5'
    gives .start '2024-10-27T01:30:00+01:00 2024-10-27T01:30:00+00:00' --tz Europe/London
    refuses 1 'give that zone with --tz' rel-import in.csv
}

@test "the first and last dates that a system knows mean no end" {
    for end in 1900-01-01 '1899-12-30 00:00' '1970-01-01 00:00:00' '31.12.2999' 4712-12-31 0 \
        '1753-01-01 00:00:00.000' '12/31/9999 11:59 PM'; do
        rows Start,End,Customers "$S,$end,1"
        gives .end null
    done
}

@test "a clock that was never set is a bad row in a log, and a doubt in an outage" {
    rows Time,Tag,State '1970-01-01 00:00:07,A,open'
    refuses 1 'in.csv:2: time "1970-01-01 00:00:07": the clock was not set' \
        rel-import --type operation in.csv
    rows Start,Minutes,Customers '1970-01-01 00:00,5,1'
    says 'never set'
}

@test "qualities, ON and OFF, and the words of meters" {
    rows Time,Tag,State,Quality "$S,A,Power Down,Good" "$S,A,Power Up,192" "$S,A,ON,GoodLocalOverride" \
        "$S,A,OFF,Questionable" "$S,A,Last Gasp,24" "$S,A,open,true"
    logs '.state + ":" + (.good | tostring)' \
        'open:true closed:true closed:true open:false open:false open:true' --open-state 0
    says 'ON means open' --type operation --open-state 1
    same "$(pick operation .state <out)" 'open closed open closed open open'
    rows Time,Tag,State,Quality "$S,A,open,Good" "$S,A,I/O Timeout,Good" "$S,A,?,Bad" "$S,A,open,Odd"
    says 'bad quality that give no state are left out (2 cases' --type operation
    contains "$(<said)" 'good "Odd"'
}

@test "customers served by year, with years across, or as a label and a figure" {
    expected='["2023-01-01",1000] ["2024-01-01",1100]'
    served '[.from, .customers]' "$expected" Year,Customers 2023.0,1000 2024,1100
    served '[.from, .customers]' "$expected" Year,2023,2024 'Total customers,1000,1100'
    served '[.from, .customers]' "$expected" 'Customers 2023,Customers 2024' 1000,1100
    served .from '2023-01-01 2023-02-01' Year,Month,Customers 2023,1,1000 2023,Feb,1100
    served .customers 1000 'Customers served,1000'
    rows Year,2023,2024 Customers,1000,1100 kVA,5,6
    refuses 1 "--where '#1=Customers'" rel-import --type served in.csv
    same "$(rel-import --type served --where '#1=Customers' in.csv | pick served .customers)" '1000 1100'
}

@test "a column that tells counts of one date apart names their group" {
    served .Region 'N S N' Utility,Year,Region,Customers U,2023,N,1 U,2023,S,2 U,2024,N,3
    served '[.Region, .customers]' '["N",1] ["N",2] ["S",3] ["S",4] [null,4] [null,6]' \
        Region,2023,2024,Total N,1,2,3 S,3,4,7 Total,4,6,10
    served .Utility 'null null' Utility,Year,Customers U,2023,1 U,2024,2
}

@test "a count of customers is known by its words, and a heading in spite of a footnote" {
    for heading in numCustAffected 'Number of Customers Restored' 'Est. meters lost' \
        'Customers Affected 1[1]' 'Customers²'; do
        rows "Start,Minutes,Customer No,$heading" "$S,5,77,12"
        gives .customers 12
    done
}
