// Every call into the packages. Tasks keep no state, so a worker can be ended at any moment and nothing is lost.
import {
  COLUMN_ROLES,
  FILE_LIMITS,
  type InputFile,
  type LoadedProblem,
  mixesOf,
  type ProblemFiles,
  type PublishOptions,
  previewTables,
  type ReadOptions,
  readPrevious,
  readProblem,
  statusOf,
  summarize,
  timetableOf,
  toFlags,
  writeMailMerge,
  writeProblem,
  writeReport,
  writeResult,
} from "@fair-matching/io";
import { allocate, compareAllocations, type SearchOptions } from "@fair-matching/search";
import {
  bottlenecks,
  changesBetween,
  explain,
  extraSeats,
  groupLoads,
  InputError,
  type Options,
  type Problem,
  placeLoads,
  type Result,
  stableMatching,
  steps,
} from "fair-matching";

/** What a file is for: a part of the problem, or an allocation that is already published. */
export type Role = keyof ProblemFiles | "previous";
export type Files = Partial<Record<Role, File>>;

/** What the worker lends to a task that solves. */
export type Hooks = Required<Pick<SearchOptions, "onProgress" | "onBest" | "wasm">>;

interface Reading {
  files: Files;
  options: ReadOptions;
}

interface Question {
  problem: Problem;
  options: Options;
}

interface Answer {
  problem: Problem;
  result: Result;
}

/** The comparison runs unasked, so its searches must end by themselves. The allocation's own runs until it is stopped. */
const SECONDS_TO_COMPARE = 20;

const WRITERS = {
  "allocation.xlsx": ({ problem, result }, options) => writeResult(problem, result, "xlsx", options),
  "allocation.csv": ({ problem, result }, options) => writeResult(problem, result, "csv", options),
  "mail-merge.xlsx": ({ problem, result }, options) => writeMailMerge(problem, result, "xlsx", options),
  "mail-merge.csv": ({ problem, result }, options) => writeMailMerge(problem, result, "csv", options),
  "report.html": ({ problem, result }, options) => writeReport(problem, result, options),
  "problem.json": ({ problem }) => writeProblem(problem),
  "result.json": ({ problem, result }) => writeResult(problem, result, "json"),
} satisfies Record<string, (answer: Answer, options: PublishOptions) => Uint8Array | Promise<Uint8Array>>;

export const tasks = {
  async read({ files, options }: Reading): Promise<LoadedProblem> {
    const loaded = await readProblem(await openAll(files), options);
    if (!files.previous) return loaded;
    const previous = await readPrevious(await open(files.previous), loaded.problem);
    return { ...loaded, problem: { ...loaded.problem, previous } };
  },

  async preview({ files, options }: Reading) {
    const tables = await previewTables(await openAll(files), options);
    // Where the visitor has set nothing, the flags state what was detected.
    const flags = toFlags(options) || tables.map((table) => toFlags(table.options)).join(" ");
    return { tables, flags, roles: COLUMN_ROLES };
  },

  /** With `found`, it describes that result and solves nothing. */
  async solve(input: Question & { before?: Pick<Result, "pairs">; found?: Result }, hooks: Hooks) {
    const { problem, options, before, found } = input;
    const result = found ?? (await allocate(problem, { ...options, ...hooks, timeLimit: Infinity }));
    const present = new Set(problem.applicants.map(({ id }) => id));
    return {
      result,
      status: statusOf(problem, result),
      summary: summarize(problem, result),
      timetable: problem.places.some(({ slots }) => slots?.length) ? timetableOf(problem, result) : undefined,
      mixes: mixesOf(problem, result),
      places: placeLoads(problem, result),
      groups: groupLoads(problem, result),
      moves: before && changesBetween(before, result).filter(({ applicant }) => present.has(applicant)),
    };
  },

  async compare({ problem, options }: Question, { onProgress, wasm }: Hooks) {
    const searching = { ...options, onProgress, wasm, timeLimit: SECONDS_TO_COMPARE };
    return hasStableMatching(problem)
      ? await compareAllocations(problem, { ...searching, stable: true })
      : await compareAllocations(problem, searching);
  },

  explain: ({ problem, result, applicant }: Answer & { applicant: string }) => explain(problem, result, applicant),

  advise: ({ problem, result }: Answer) => ({
    bottlenecks: bottlenecks(problem, result),
    extraSeats: extraSeats(problem, result),
  }),

  async write(input: Answer & { name: keyof typeof WRITERS; title?: string; carrying?: Reading }): Promise<Uint8Array> {
    const { name, title, carrying, problem } = input;
    return WRITERS[name](input, { title, carried: carrying && (await carriedFor(problem, carrying)) });
  },

  steps: (problem: Problem) => [...steps(problem)],
};

export type TaskName = keyof typeof tasks;
export type Input<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type Output<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

/** Stability is not defined under every rule, and the library refuses those. */
function hasStableMatching(problem: Problem): boolean {
  try {
    return Boolean(stableMatching(problem));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The carried columns for the people of `problem`, who may since have left or come late. */
async function carriedFor({ applicants }: Problem, { files, options }: Reading): Promise<LoadedProblem["carried"]> {
  const { problem, carried } = await readProblem(await openAll(files), options);
  if (!carried) return undefined;
  const { headings, rows } = carried;
  const rowOf = new Map(problem.applicants.map(({ id }, index) => [id, rows[index]]));
  const lateRow = (known: Map<string, string>): string[] => headings.map((heading) => known.get(heading) ?? "");
  return {
    headings,
    rows: applicants.map(({ id, attributes = {} }) => rowOf.get(id) ?? lateRow(new Map(Object.entries(attributes)))),
  };
}

async function openAll({ previous: _, ...files }: Files): Promise<ProblemFiles> {
  const opened: Partial<Record<Role, InputFile>> = {};
  for (const [role, file] of Object.entries(files)) if (file) opened[role as Role] = await open(file);
  return opened as ProblemFiles;
}

async function open(file: File): Promise<InputFile> {
  try {
    // One byte past the limit is enough for the reader to refuse the file.
    return { name: file.name, bytes: new Uint8Array(await file.slice(0, FILE_LIMITS.bytes + 1).arrayBuffer()) };
  } catch {
    const message = `${file.name}: This is a folder, or a file that has changed since you chose it. Choose the file again.`;
    throw new InputError([{ message, file: file.name }]);
  }
}
