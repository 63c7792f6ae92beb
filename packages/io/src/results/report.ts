import { InputError, type Pair, type Place, type Problem, type Result } from "fair-matching";
import { asMarkup } from "./markup.js";
import { mixesOf } from "./mixes.js";
import { pairsBy } from "./pairs-by.js";
import type { Carried } from "./publish-options.js";
import { REPORT_STYLE } from "./report-style.js";
import { statusOf } from "./status.js";
import { type Summary, summarize } from "./summary.js";
import { linesOf, slotsOf } from "./timetable.js";

/** Markup that is ready. Everything else that goes into `html` is text. */
interface Html {
  readonly markup: string;
}
type Content = Html | string | number | false | undefined | Content[];

/** Characters that do not show, or that reorder the text around them. */
const UNSEEN = /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu;

function markupOf(content: Content): string {
  if (Array.isArray(content)) return content.map(markupOf).join("");
  if (typeof content === "object") return content.markup;
  return content === false || content === undefined ? "" : asMarkup(String(content)).replace(UNSEEN, "\ufffd");
}

function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return { markup: parts.map((part, i) => part + markupOf(contents[i])).join("") };
}

/** A list of more rows than this may break across pages. A shorter one stays whole, so that it can be cut out. */
const MOST_ON_A_PAGE = 35;
/** A timetable with more slots is too wide for a page, and lists each person's places in one cell. */
const MOST_COLUMNS = 7;

/** The columns that say who an applicant is. */
interface People {
  readonly headings: string[];
  readonly cellsOf: (applicant: string) => string[];
}

/** The printable report. It says who has which place, but not how anyone ranked it. */
export function reportOf(problem: Problem, result: Result, title: string, carried: Carried | undefined): string {
  const summary = summarize(problem, result);
  const status = statusOf(problem, result);
  if (status.kind === "invalid") throw new InputError(`The result is not valid for this problem. ${status.message}`);
  const carriedOf = new Map(problem.applicants.map(({ id }, i) => [id, carried?.rows[i] ?? []]));
  const people: People = {
    headings: ["Applicant", ...(carried?.headings ?? [])],
    cellsOf: (applicant) => [applicant, ...(carriedOf.get(applicant) ?? [])],
  };
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${{ markup: REPORT_STYLE }}</style>
</head>
<body>
<main>
<h1>${title}</h1>
<p class="lead">${summary.placed}</p>
<p class="status"><strong>${status.title}.</strong> ${status.message}</p>
${summary.charts.map(chart)}
${[summary.unmatched, summary.closed, summary.moved].map((line) => line && html`<p>${line}</p>`)}
${bullets("The rules", summary.rules)}
<p>${summary.options}</p>
${bullets("Worth knowing", result.warnings)}
${bullets(
  "Changes",
  summary.moves.map(({ message }) => message),
)}
<h2 class="new-page">The places</h2>
${placeLists(problem, result, people)}
${result.unmatched.length > 0 && html`<h2>Without a place</h2>${list(result.unmatched, people)}`}
${timetable(problem, result, people)}
</main>
</body>
</html>
`.markup;
}

function bullets(heading: string, sentences: string[]): Content {
  return sentences.length > 0 && html`<h2>${heading}</h2><ul>${sentences.map((text) => html`<li>${text}</li>`)}</ul>`;
}

function chart({ title, bars }: Summary["charts"][number]): Html {
  const most = Math.max(1, ...bars.map(({ count }) => count));
  const rows = bars.map(({ label, count }) => {
    const bar = html`<div class="bar" style="width: ${Math.ceil((1000 * count) / most) / 10}%"></div>`;
    return html`<tr><th scope="row">${label}</th><td class="number">${count}</td><td>${bar}</td></tr>`;
  });
  return html`<table class="chart"><caption>${title}</caption>${rows}</table>\n`;
}

/** In the problem's order or, with slots, by the slot that each place starts in. */
function placeLists(problem: Problem, result: Result, people: People): Content {
  const pairsOf = pairsBy(result, "place");
  const mixes = new Map<string, string[]>();
  for (const { place, message } of mixesOf(problem, result)) mixes.set(place, [...(mixes.get(place) ?? []), message]);
  const columnOf = new Map(slotsOf(problem).map((slot, column) => [slot, column]));
  const startOf = ({ slots = [] }: Place): number =>
    Math.min(columnOf.size, ...slots.flatMap((slot) => columnOf.get(slot) ?? []));
  return problem.places
    .toSorted((a, b) => startOf(a) - startOf(b))
    .map((place) => {
      const applicants = (pairsOf.get(place.id) ?? []).map(({ applicant }) => applicant);
      const times = (place.slots ?? []).filter((slot) => columnOf.has(slot));
      const about = [[times.join(", "), ...factsOf(place, applicants.length)], mixes.get(place.id) ?? []];
      return html`<section class="place${applicants.length > MOST_ON_A_PAGE && " long"}"><h3>${place.id}</h3>
${about.map((facts) => facts.length > 0 && html`<p class="about">${facts.filter(Boolean).join(" · ")}</p>`)}
${applicants.length > 0 && list(applicants, people)}</section>\n`;
    });
}

function factsOf({ group = "", capacity = 1, minimum = 0, optional, eligible = {} }: Place, filled: number): string[] {
  return [
    group,
    optional && filled === 0 ? "Did not run" : `${filled} of ${capacity} ${capacity === 1 ? "seat" : "seats"} taken`,
    minimum > 0 ? `needs ${minimum}` : "",
    ...Object.entries(eligible).map(([attribute, values]) => `for ${attribute} ${values.join(", ")}`),
  ];
}

function list(applicants: string[], { headings, cellsOf }: People): Html {
  const rows = applicants.map((id, i) => html`<tr><td class="number">${i + 1}</td>${cells(cellsOf(id))}</tr>\n`);
  return html`<table><thead><tr><th class="number">No.</th>${headingCells(headings)}</tr></thead>${rows}</table>`;
}

function timetable(problem: Problem, result: Result, { headings, cellsOf }: People): Content {
  const slots = slotsOf(problem);
  if (slots.length === 0) return false;
  const lines = linesOf(problem, result, slots);
  const columns = slots.length <= MOST_COLUMNS ? slots : [];
  const hasRest = columns.length === 0 || lines.some(({ others }) => others.length > 0);
  const rows = lines.map(({ applicant, inSlots, others }) => {
    const rest: (Pair | null)[] = [...new Set([...inSlots.slice(columns.length), ...others])];
    const places = columns.map((_, column) => inSlots[column]?.place ?? "–");
    if (hasRest) places.push(rest.flatMap((pair) => pair?.place ?? []).join("; ") || "–");
    return html`<tr>${cells([...cellsOf(applicant), ...places])}</tr>\n`;
  });
  const restHeading = hasRest ? [columns.length > 0 ? "Other places" : "Places"] : [];
  return html`<h2 class="new-page">The timetable</h2>
<table class="timetable"><thead><tr>${headingCells([...headings, ...columns, ...restHeading])}</tr></thead>${rows}</table>`;
}

const cells = (texts: string[]): Html[] => texts.map((text) => html`<td>${text}</td>`);
const headingCells = (texts: string[]): Html[] => texts.map((text) => html`<th scope="col">${text}</th>`);
