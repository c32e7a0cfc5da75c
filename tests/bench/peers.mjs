// Usage: node peers.mjs FILE
// Daily sums of one of daily.sh's files, on two threads. For each line of input, "duckdb" or
// "polars", it runs that peer's query, writes "date,group,ci,cmi" lines to PEER.csv, and prints the
// seconds that the query alone took. Both are given the column types, so that they guess nothing.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { gunzipSync } from "node:zlib";

process.env.POLARS_MAX_THREADS = "2";
const require = createRequire(`${process.cwd()}/`);
const file = process.argv[2];
const shape = file.includes(".ndjson") ? "records" : file.startsWith("wide") ? "wide" : "narrow";

// Each shape gives day, label, customers and seconds.
async function duckdb() {
  const wideTypes = { 8: "TIMESTAMP", 9: "TIMESTAMP", 12: "BIGINT" };
  const wideColumns = Array.from({ length: 18 }, (_, at) => `c${at}: '${wideTypes[at] ?? "VARCHAR"}'`);
  const rows = {
    narrow: `timezone('America/Vancouver', t0)::DATE, cause, customers, epoch(t1) - epoch(t0)
      FROM read_csv('${file}', header = true, auto_detect = false, columns = {id: 'VARCHAR',
        region: 'VARCHAR', town: 'VARCHAR', cause: 'VARCHAR', customers: 'BIGINT',
        t0: 'TIMESTAMPTZ', t1: 'TIMESTAMPTZ'})`,
    wide: `c8::DATE, c1, c12, epoch(c9) - epoch(c8)
      FROM read_csv('${file}', header = true, auto_detect = false, delim = ';', quote = '"',
        encoding = 'latin-1', columns = {${wideColumns}})`,
    records: `start[:10], cause, customers, (epoch_ms("end") - epoch_ms(start::TIMESTAMPTZ)) / 1000
      FROM read_json('${file}', format = 'newline_delimited',
        columns = {start: 'VARCHAR', "end": 'TIMESTAMPTZ', customers: 'BIGINT', cause: 'VARCHAR'})`,
  }[shape];
  const query = `SELECT day::VARCHAR, label, sum(customers)::DOUBLE, sum(customers * seconds) / 60
    FROM (SELECT ${rows}) AS outages(day, label, customers, seconds)
    WHERE seconds > 300 GROUP BY day, label`;
  const instance = await require("@duckdb/node-api").DuckDBInstance.create(":memory:", { threads: "2" });
  const connection = await instance.connect();
  await connection.run("SET TimeZone = 'UTC'");
  return { run: () => connection.runAndReadAll(query), rows: (result) => result.getRows() };
}

function polars() {
  const pl = require("nodejs-polars");
  const { col, Utf8, Int64, Float64 } = pl;
  // This binding's strptime searches each cell for the format. The call behind it can be told not to.
  const { _Expr } = require("nodejs-polars/bin/lazy/expr");
  const time = (name, format, zone) =>
    _Expr(col(name)._expr.strToDatetime(format, "ms", zone, true, true, false));
  const outages = (frame, day, label, customers, start, end) =>
    frame.select(day.alias("day"), col(label).alias("label"), col(customers).alias("customers"),
      end.cast(Int64).sub(start.cast(Int64)).alias("ms"));
  const schema = (count, integer) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`c${at}`, at === integer ? Int64 : Utf8]));
  // This binding cannot read gzip, so Node unpacks it.
  const unpacked = () => gunzipSync(readFileSync(file), { chunkSize: 1 << 24 });
  const isPacked = file.endsWith(".gz");
  const csv = (options) => (isPacked ? pl.readCSV(unpacked(), options).lazy() : pl.scanCSV(file, options));
  const json = () => (isPacked ? pl.readJSON(unpacked(), { format: "lines" }).lazy() : pl.scanJson(file));
  const read = {
    narrow() {
      const [start, end] = ["c5", "c6"].map((name) => time(name, "%Y-%m-%dT%H:%M:%SZ", "UTC"));
      const day = start.date.convertTimeZone("America/Vancouver").date.replaceTimeZone(null).cast(pl.Date);
      return outages(csv({ schema: schema(7, 4) }), day, "c3", "c4", start, end);
    },
    wide() {
      const [start, end] = ["c8", "c9"].map((name) => time(name, "%Y-%m-%d %H:%M:%S"));
      const frame = csv({ schema: schema(18, 12), sep: ";", encoding: "utf8-lossy" });
      return outages(frame, start.cast(pl.Date), "c1", "c12", start, end);
    },
    records() {
      const [start, end] = ["start", "end"].map((name) => time(name, "%Y-%m-%dT%H:%M:%S%:z", "UTC"));
      return outages(json(), col("start").str.slice(0, 10), "cause", "customers", start, end);
    },
  }[shape];
  return {
    run: () =>
      read().filter(col("ms").gt(300000)).groupBy(["day", "label"])
        .agg(col("customers").sum(), col("customers").cast(Float64).mul(col("ms")).sum().div(60000).alias("cmi"))
        .withColumns(col("day").cast(Utf8)).collect(),
    rows: (result) => result.rows(),
  };
}

const peers = {};
for await (const name of createInterface({ input: process.stdin })) {
  const peer = (peers[name] ??= await { duckdb, polars }[name]());
  const start = performance.now();
  const result = await peer.run();
  const seconds = (performance.now() - start) / 1000;
  writeFileSync(`${name}.csv`, peer.rows(result).map((row) => `${row.join(",")}\n`).join(""));
  console.log(seconds);
}
