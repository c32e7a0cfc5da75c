// Usage: node duckdb.mjs FILE RUNS ANSWER
// Daily sums by DuckDB on two threads. Prints the seconds that each run of the query took, which
// leaves out start-up, and writes "date,ci,cmi" lines to ANSWER.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const { DuckDBInstance } = createRequire(`${process.cwd()}/`)("@duckdb/node-api");
const [file, runs, answer] = process.argv.slice(2);

// The column types are given, so that it spends no time on guessing them.
const columns = `{id: 'VARCHAR', start: 'TIMESTAMP', "end": 'TIMESTAMP', customers: 'BIGINT',
                  feeder: 'VARCHAR', cause: 'VARCHAR'}`;
const rows = file.endsWith(".csv")
  ? `read_csv('${file}', header = true, auto_detect = false, columns = ${columns})`
  : `read_json('${file}', format = 'newline_delimited', columns = ${columns})`;
const query = `
  SELECT day::VARCHAR, sum(customers)::DOUBLE, sum(customers * seconds) / 60
  FROM (SELECT start::DATE AS day, customers, epoch("end") - epoch(start) AS seconds FROM ${rows})
  WHERE seconds > 300 GROUP BY day ORDER BY day`;

const connection = await (await DuckDBInstance.create(":memory:", { threads: "2" })).connect();
for (let run = 0; run < Number(runs); run++) {
  const start = performance.now();
  const result = (await connection.runAndReadAll(query)).getRows();
  console.log((performance.now() - start) / 1000);
  writeFileSync(answer, result.map((row) => `${row.join(",")}\n`).join(""));
}
