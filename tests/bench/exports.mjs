// Usage: node exports.mjs narrow|wide ROWS
// Writes a synthetic export in the shape of a real one. The same arguments give the same bytes.
//   narrow  like BC Hydro's outage map: 7 columns, times in UTC, 35 causes, 5.6 years in 12 passes
//   wide    like ANEEL's file: 18 quoted columns in Latin-1, one month, unsorted, 28 districts
import { writeFileSync } from "node:fs";

let state = 2463534242; // Marsaglia's xorshift
function uniform() {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) / 2 ** 32;
}
const below = (count) => Math.floor(count * uniform());
const logNormal = (median, sigma) =>
  median * Math.exp(sigma * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()));
// Zipf's law: the first few are most of the draws.
const common = (items) => items[Math.floor((items.length + 1) ** uniform()) - 1];
const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const phrases = (count, words, most) =>
  list(count, (index) => `${list(1 + below(most), () => words[below(words.length)]).join(" ")} ${index}`);
const iso = (seconds) => new Date(1000 * seconds).toISOString().slice(0, 19);
const customers = (most) => Math.min(most, Math.ceil(logNormal(6, 2.2)));
const duration = () => Math.min(10 * 86400, Math.ceil(logNormal(9000, 1.3)));

function* narrow(rows) {
  const regions = phrases(8, ["North", "Coast", "Valley", "Island"], 3);
  const towns = phrases(338, ["Port", "Lake", "Creek", "Mount", "Bay"], 3);
  const causes = phrases(35, ["Tree", "wires", "equipment", "down", "fault", "storm"], 6);
  const [first, span, pass] = [Date.UTC(2021, 0, 1, 8) / 1000, 2040 * 86400, Math.ceil(rows / 12)];
  yield "Outage ID,Region,Municipality,Cause,Customers Out,Time Off,Time On";
  for (let row = 0; row < rows; row++) {
    const start = first + 60 * Math.floor((((row % pass) + uniform()) / pass) * (span / 60));
    yield `${10000000 + 5 * row + below(5)},${common(regions)},${common(towns)},${common(causes)},` +
      `${customers(20000)},${iso(start)}Z,${iso(start + duration())}Z`;
  }
}

function* wide(rows) {
  const names = phrases(28, ["São", "Rio", "Vila", "Serra"], 3);
  const causes = phrases(47, ["INTERNA -", "NAO PROGRAMADA -", "MEIO AMBIENTE", "SISTEMA"], 8);
  const local = (seconds) => iso(seconds).replace("T", " ");
  const line = (cells) => `"${cells.join('";"')}"`;
  yield line(["Gerado", "Conjunto", "NomeConjunto", "Alimentador", "Subestacao", "Ordem", "Tipo",
    "Motivo", "Inicio", "Fim", "Fato", "Tensao", "Unidades", "Consumidores", "Ano", "Agente", "Sigla",
    "Registro"]);
  for (let row = 0; row < rows; row++) {
    const district = below(28);
    const start = Date.UTC(2024, 0, 1) / 1000 + below(31 * 86400);
    yield line(["2024-03-14", 12000 + district, names[district], `0${below(9)}C${below(8)}`,
      `S${10 + below(50)}`, `2024-${row}`, below(20) ? "Não Programada" : "Programada", below(6),
      local(start), local(start + duration()), common(causes), common([127, 13800, 220, 34500]),
      customers(9000), 20000 + 1000 * district, 2024, "COMPANHIA SINTETICA DE DISTRIBUICAO DE ENERGIA",
      "SINTETICA           ", "00000000000000"]);
  }
}

let lines = [];
function flush() {
  writeFileSync(1, lines.join(""), "latin1");
  lines = [];
}
for (const line of { narrow, wide }[process.argv[2]](Number(process.argv[3])))
  if (lines.push(`${line}\n`) === 10000) flush();
flush();
