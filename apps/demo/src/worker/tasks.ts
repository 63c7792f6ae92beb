// Every call into the packages. Tasks keep no state, so a worker can be ended at any moment and nothing is lost.
import {
  FILE_LIMITS,
  type InputFile,
  type ProblemFiles,
  type ReadOptions,
  type ResultFormat,
  readProblem,
  writeProblem,
  writeResult,
} from "@fair-matching/io";
import {
  bottlenecks,
  changesBetween,
  compare,
  explain,
  extraSeats,
  fairMatching,
  groupLoads,
  InputError,
  type Options,
  type Problem,
  type Progress,
  placeLoads,
  type Result,
  steps,
  verify,
} from "fair-matching";

export type Role = keyof ProblemFiles;
export type Files = Partial<Record<Role, File>>;
export type OnProgress = (progress: Progress) => void;

interface Question {
  problem: Problem;
  options: Options;
}

interface Answer {
  problem: Problem;
  result: Result;
}

export const tasks = {
  async read({ files, options }: { files: Files; options: ReadOptions }) {
    const opened: Partial<Record<Role, InputFile>> = {};
    for (const [role, file] of Object.entries(files)) if (file) opened[role as Role] = await open(file);
    return readProblem(opened as ProblemFiles, options);
  },

  solve({ problem, options, before }: Question & { before?: Pick<Result, "pairs"> }, onProgress: OnProgress) {
    const result = fairMatching(problem, { ...options, onProgress });
    return {
      result,
      verdict: verify(problem, result),
      places: placeLoads(problem, result),
      groups: groupLoads(problem, result),
      moves: before && changesBetween(before, result),
    };
  },

  compare: ({ problem, options }: Question, onProgress: OnProgress) => compare(problem, { ...options, onProgress }),

  explain: ({ problem, result, applicant }: Answer & { applicant: string }) => explain(problem, result, applicant),

  advise: ({ problem, result }: Answer) => ({
    bottlenecks: bottlenecks(problem, result),
    extraSeats: extraSeats(problem, result),
  }),

  write: ({ problem, result, format }: Answer & { format: ResultFormat | "problem" }) =>
    format === "problem" ? writeProblem(problem) : writeResult(problem, result, format),

  steps: (problem: Problem) => [...steps(problem)],
};

export type TaskName = keyof typeof tasks;
export type Input<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type Output<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

async function open(file: File): Promise<InputFile> {
  try {
    // One byte past the limit is enough for the reader to refuse the file.
    return { name: file.name, bytes: new Uint8Array(await file.slice(0, FILE_LIMITS.bytes + 1).arrayBuffer()) };
  } catch {
    const message = `${file.name}: This is a folder, or a file that has changed since you chose it. Choose the file again.`;
    throw new InputError([{ message, file: file.name }]);
  }
}
