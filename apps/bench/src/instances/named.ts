import type { ProblemFiles } from "@fair-matching/io";
import type { Participant, Problem } from "fair-matching";
import Papa from "papaparse";
import type { RankedGraph } from "./graphs.js";
import { range } from "./random.js";

const applicantId = (index: number): string => `Student ${index}`;
const placeId = (index: number): string => `Project ${index}`;

/** The same instance with names. It goes through JSON, so that equal ids are separate strings, as a user's would be. */
export function problemOf(graph: RankedGraph): Problem {
  const { left, right } = graph;
  const choices = listsOf(graph.leftCount, left, graph.leftRank, (edge) => placeId(right[edge]));
  const rankings = listsOf(graph.rightCount, right, graph.rightRank, (edge) => applicantId(left[edge]));
  const side = (capacities: Int32Array, idOf: typeof placeId, lists?: string[][][]): Participant[] =>
    Array.from(capacities, (capacity, index) => ({
      id: idOf(index),
      capacity,
      preferences: lists?.[index].map((tie) => (tie.length === 1 ? tie[0] : tie)),
    }));
  const applicants = side(graph.leftCapacity, applicantId, choices);
  const places = side(graph.rightCapacity, placeId, rankings);
  return JSON.parse(JSON.stringify({ applicants, places }));
}

/** An instance with strict lists on one side as an organiser's two CSV files. */
export function csvFilesOf(graph: RankedGraph): ProblemFiles {
  const { applicants, places } = problemOf(graph);
  const choices = applicants.map(({ id, preferences = [] }) => [id, ...preferences.flat()]);
  const headings = range(choices[0].length).map((column) => (column === 0 ? "Student" : `Choice ${column}`));
  const seats = places.map(({ id, capacity }) => [id, capacity]);
  const file = (name: string, rows: unknown[][]) => ({ name, bytes: new TextEncoder().encode(Papa.unparse(rows)) });
  return {
    choices: file("choices.csv", [headings, ...choices]),
    places: file("places.csv", [["Project", "Seats"], ...seats]),
  };
}

/** Vertex → rank − 1 → the names at that rank; `undefined` for a side that states no preferences. */
function listsOf(count: number, owner: Int32Array, rank: Int32Array, nameAt: (edge: number) => string) {
  if (rank[0] === 0) return undefined;
  const lists = range(count).map((): string[][] => []);
  owner.forEach((vertex, edge) => {
    while (lists[vertex].length < rank[edge]) lists[vertex].push([]);
    lists[vertex][rank[edge] - 1].push(nameAt(edge));
  });
  return lists;
}
