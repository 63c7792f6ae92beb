import { InputError, type Pair, type Place, type Problem, type Result } from "fair-matching";
import { asMarkup } from "./markup.js";
import { mixesOf } from "./mixes.js";
import { pairsBy } from "./pairs-by.js";
import type { Carried } from "./publish-options.js";
import { REPORT_STYLE } from "./report-style.js";
import { statusOf } from "./status.js";
import { type Summary, summarize } from "./summary.js";
import { linesOf, slotsOf, timesOf } from "./timetable.js";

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
const MOST_ON_A_PAGE = 30;
/** A timetable with more slots is too wide for a page, and lists each person's places in one cell. */
const MOST_COLUMNS = 7;

/** The columns that say who an applicant is. */
interface People {
  readonly headings: string[];
  readonly cellsOf: (applicant: string) => string[];
}

/** The printable report. It says who has which place, but has no ranks or warnings, which tell what people wrote. */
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
<h2>The rules</h2>
<ul>${summary.rules.map((rule) => html`<li>${rule}</li>`)}</ul>
<p>${summary.options}</p>
${changes(summary.moves, people)}
<h2 class="new-page">The places</h2>
${placeLists(problem, result, people)}
${result.unmatched.length > 0 && list(html`<h3>Without a place</h3>`, result.unmatched, people)}
${timetable(problem, result, people)}
</main>
</body>
</html>
`.markup;
}

function chart({ title, bars }: Summary["charts"][number]): Html {
  const most = Math.max(1, ...bars.map(({ count }) => count));
  const rows = bars.map(({ label, count }) => {
    const bar = html`<div class="bar" style="width: ${Math.ceil((1000 * count) / most) / 10}%"></div>`;
    return html`<tr><th scope="row">${label}</th><td class="number">${count}</td><td>${bar}</td></tr>`;
  });
  return html`<table class="chart"><caption>${title}</caption>${rows}</table>\n`;
}

function changes(moves: Summary["moves"], { headings, cellsOf }: People): Content {
  const rows = moves.map(({ applicant, from, to }) => [
    ...cellsOf(applicant),
    from.join("; ") || "–",
    to.join("; ") || "–",
  ]);
  return moves.length > 0 && html`<h2>Changes</h2>${table([...headings, "Lost", "Gained"], rows)}`;
}

/** In the problem's order or, with slots, by the slot that each place starts in. */
function placeLists(problem: Problem, result: Result, people: People): Content {
  const pairsOf = pairsBy(result, "place");
  const mixes = new Map(
    mixesOf(problem, result).map((mix) => [JSON.stringify([mix.place, mix.attribute]), mix.message]),
  );
  const columnOf = new Map(slotsOf(problem).map((slot, column) => [slot, column]));
  const startOf = ({ slots = [] }: Place): number =>
    Math.min(columnOf.size, ...slots.flatMap((slot) => columnOf.get(slot) ?? []));
  return problem.places
    .toSorted((a, b) => startOf(a) - startOf(b))
    .map((place) => {
      const applicants = (pairsOf.get(place.id) ?? []).map(({ applicant }) => applicant);
      const times = timesOf(place).join(", ");
      // An attribute may be personal, so it shows only where a quota gives a reason.
      const quotas = new Set(place.quotas?.map(({ attribute }) => mixes.get(JSON.stringify([place.id, attribute]))));
      const about = [[times, ...factsOf(place, applicants.length)].filter(Boolean).join(" · "), ...quotas];
      return list(
        html`<h3>${place.id}</h3>${about.map((line) => line && html`<p class="about">${line}</p>`)}`,
        applicants,
        people,
      );
    });
}

function factsOf({ group = "", capacity = 1, minimum = 0, optional, eligible = {} }: Place, filled: number): string[] {
  return [
    group,
    optional && filled === 0 ? "Did not run" : `${filled} of ${capacity} ${capacity === 1 ? "seat" : "seats"} taken`,
    minimum > 0 ? `needs ${minimum}` : "",
    ...Object.entries(eligible).map(([attribute, values]) => {
      // Such as "Year 7", which names its attribute already.
      const isNamed = values[0]?.toLowerCase().startsWith(attribute.toLowerCase());
      return `for ${isNamed ? "" : `${attribute} `}${values.join(", ")}`;
    }),
  ];
}

/** The heading is in the table's head, so that a list that runs on to another page has it there too. */
function list(heading: Html, applicants: string[], { headings, cellsOf }: People): Html {
  if (applicants.length === 0) return html`<section class="list">${heading}</section>\n`;
  const rows = applicants.map((id, i) => html`<tr><td class="number">${i + 1}</td>${cells(cellsOf(id))}</tr>\n`);
  return html`<table class="list${applicants.length > MOST_ON_A_PAGE && " long"}"><col class="number"><thead>
<tr><td class="title" colspan="${headings.length + 1}">${heading}</td></tr><tr>${headingCells(["No.", ...headings])}</tr>
</thead>${rows}</table>\n`;
}

function timetable(problem: Problem, result: Result, { headings, cellsOf }: People): Content {
  const slots = slotsOf(problem);
  if (slots.length === 0) return false;
  const lines = linesOf(problem, result, slots);
  const columns = slots.length <= MOST_COLUMNS ? slots : [];
  const hasRest = columns.length === 0 || lines.some(({ others }) => others.length > 0);
  const rows = lines.map(({ applicant, inSlots, others }) => {
    const rest: (Pair | null)[] = [...new Set([...inSlots.slice(columns.length), ...others])];
    // Under Monday, "Chess (Monday)" is just Chess.
    const places = columns.map((slot, column) => inSlots[column]?.place.replace(` (${slot})`, "") ?? "–");
    if (hasRest) places.push(rest.flatMap((pair) => pair?.place ?? []).join("; ") || "–");
    return [...cellsOf(applicant), ...places];
  });
  const restHeading = hasRest ? [columns.length > 0 ? "Other places" : "Places"] : [];
  return html`<section class="timetable new-page"><h2>The timetable</h2>
${table([...headings, ...columns, ...restHeading], rows)}</section>`;
}

function table(headings: string[], rows: string[][]): Html {
  const body = rows.map((row) => html`<tr>${cells(row)}</tr>\n`);
  return html`<table class="wide"><thead><tr>${headingCells(headings)}</tr></thead>${body}</table>`;
}

const cells = (texts: string[]): Html[] => texts.map((text) => html`<td>${text}</td>`);
const headingCells = (texts: string[]): Html[] => texts.map((text) => html`<th scope="col">${text}</th>`);
