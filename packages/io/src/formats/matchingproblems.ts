import { LIMITS, type Participant, type Place, type Problem } from "fair-matching";
import { checkLimit, type Faults, type Position, refuse } from "../faults.js";
import type { ReadOptions } from "../types.js";
import { count, quote } from "../wording.js";
import { copyOrder, lengthOf, type Preferences, parseOrder } from "./orders.js";

/** The format opens with a line of two or three counts, and then the first student. */
export function isMatchingProblems(text: string): boolean {
  return /^\s*\d+[ \t]+\d+([ \t]+\d+)?[ \t]*\n\s*\d+[ \t]*:/.test(text);
}

interface Entry {
  readonly at: Position;
  readonly id: string;
  readonly numbers: number[];
  readonly rest: string;
}

/** Reads the text format of the matchingproblems package. Ids are the numbers in the file; targets are not used. */
export function readMatchingProblems(file: string, lines: string[], faults: Faults): Problem {
  const rows = lines.flatMap((line, row) => (line ? row : []));
  const [studentCount, projectCount, lecturerCount = 0] = lines[rows[0]].split(/\s+/).map(Number);
  const total = studentCount + projectCount + lecturerCount;
  if (total >= rows.length) {
    refuse({ file, row: rows[0] + 1 }, `This announces ${count(total, "line")}, but only ${rows.length - 1} follow.`);
  }
  let next = 1;
  const section = (length: number, fields: string[]): Entry[] =>
    Array.from({ length }, (_, index) => {
      const row = rows[next++];
      const at = { file, row: row + 1 };
      const [id, ...cells] = lines[row].split(":").map((cell) => cell.trim());
      const numbers = fields.slice(0, -1).map((_, i) => (/^\d{1,9}$/.test(cells[i] ?? "") ? Number(cells[i]) : -1));
      if (id !== String(index + 1) || numbers.includes(-1) || cells.length > fields.length) {
        faults.add(at, `Expected "${[index + 1, ...fields].join(": ")}", but found ${quote(lines[row])}.`);
      }
      return { at, id: String(index + 1), numbers, rest: cells[fields.length - 1] ?? "" };
    });
  const students = section(studentCount, ["preferences"]);
  const projects = section(projectCount, ["minimum", "capacity", lecturerCount ? "lecturer" : "preferences"]);
  const lecturers = section(lecturerCount, ["minimum", "target", "capacity", "preferences"]);
  if (/^\d+\s*:/.test(lines[rows[next]] ?? "")) {
    faults.warn({ file, row: rows[next] + 1 }, "This line is past the counts in the first line, so it was not read.");
  }

  const ordersOf = (entries: Entry[], others: Entry[]): Preferences[] => {
    const ids = others.map(({ id }) => id);
    return entries.map(({ at, rest }) => {
      const order = parseOrder(rest, ids);
      if (typeof order !== "string") return order;
      faults.add(at, order);
      return [];
    });
  };
  const applicants = ordersOf(students, projects).map(
    (preferences, i): Participant => ({ id: students[i].id, preferences }),
  );
  const rankings = ordersOf(lecturerCount ? lecturers : projects, students);
  const isTwoSided = rankings.some((order) => order.length > 0);
  let pairs = 0;
  const places = projects.map(({ at, id, numbers: [minimum, capacity], rest }, index): Place => {
    const lecturer = /^\d+$/.test(rest) ? lecturers[Number(rest) - 1] : undefined;
    if (lecturerCount && !lecturer) faults.add(at, `${quote(rest)} is not a lecturer from 1 to ${lecturerCount}.`);
    const order = rankings[lecturer ? Number(rest) - 1 : index] ?? [];
    pairs += lengthOf(order);
    checkLimit(at, pairs, LIMITS.pairs, "pair");
    return {
      id,
      capacity,
      minimum,
      ...(lecturer && { group: lecturer.id }),
      ...(isTwoSided && { preferences: copyOrder(order) }),
    };
  });
  const groups = lecturers.map(({ id, numbers: [minimum, , capacity] }) => ({ id, capacity, minimum }));
  return { applicants, places, ...(lecturerCount > 0 && { groups }) };
}

/** The same acceptable pairs without the places' lists: what an applicant accepts and the place does not is forbidden. */
export function withoutPlaceRanks(
  file: string,
  problem: Problem,
  { unlisted = "never", placeUnlisted = "never" }: ReadOptions,
): Problem {
  const places = problem.places.map(({ preferences, ...place }) => place);
  if (placeUnlisted !== "never") return { ...problem, places };
  if (unlisted !== "never") checkLimit({ file }, problem.applicants.length * places.length, LIMITS.pairs, "pair");
  const accepted = new Map(problem.places.map(({ id, preferences = [] }) => [id, new Set(preferences.flat())]));
  const forbidden = problem.applicants.flatMap(({ id, preferences = [] }) =>
    [...(unlisted === "never" ? new Set(preferences.flat()) : accepted.keys())]
      .filter((place) => !accepted.get(place)?.has(id))
      .map((place): [string, string] => [id, place]),
  );
  return { ...problem, places, ...(forbidden.length > 0 && { forbidden }) };
}
