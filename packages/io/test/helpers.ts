import writeXlsxFile from "write-excel-file/universal";
import { readProblem } from "../src/index.js";

export const bytesOf = (text) => new TextEncoder().encode(text);

/** Reads files given as text or bytes, each named after its role. A single one is the choices. */
export function read(files, options = {}) {
  const all = typeof files === "string" || files instanceof Uint8Array ? { choices: files } : files;
  const named = Object.entries(all).flatMap(([role, content]) =>
    content === undefined
      ? []
      : [[role, { name: `${role}.csv`, bytes: typeof content === "string" ? bytesOf(content) : content }]],
  );
  return readProblem(Object.fromEntries(named), options);
}

/** The preferences of one side, by id. */
export async function listsOf(files, options = {}, side = "applicants") {
  const { problem } = await read(files, options);
  return Object.fromEntries(problem[side].map(({ id, preferences }) => [id, preferences]));
}

/** The `InputError` that reading ends in. */
export async function faultOf(files, options = {}) {
  const outcome = await read(files, options).catch((error) => error);
  if (outcome.name === "InputError") return outcome;
  throw outcome instanceof Error ? outcome : new Error(`Read without a fault: ${JSON.stringify(outcome.problem)}`);
}

/** Rows given as text with commas and line ends, or as arrays, by the name of their sheet. */
export async function workbookOf(sheets) {
  const rowsOf = (rows) =>
    typeof rows === "string" ? rows.split("\n").map((row) => row.split(",").map((cell) => cell || null)) : rows;
  const blob = await writeXlsxFile(
    Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rowsOf(rows) })),
  ).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

/** Each applicant's list as text, such as "Owls > Bees = Moths". */
export function listTexts({ applicants }) {
  const tiersOf = ({ preferences }) => preferences.map((tier) => [tier].flat().sort().join(" = ")).filter(Boolean);
  return applicants.map((applicant) => tiersOf(applicant).join(" > "));
}

/** "right" if the problem passes `isRight`, "asked" if up to three offers lead to one that does, else "misread" or "refused". */
export async function outcomeOf(files, options, isRight, depth = 0) {
  const outcome = await read(files, options).catch((error) => error);
  if (!(outcome instanceof Error)) return isRight(outcome.problem) ? "right" : "misread";
  if (outcome.name !== "InputError") throw outcome;
  for (const offer of depth < 3 ? (outcome.alternatives ?? []) : [])
    if (/right|asked/.test(await outcomeOf(files, { ...options, ...offer.options }, isRight, depth + 1)))
      return "asked";
  return "refused";
}
