export { AmbiguousFileError } from "./faults.js";
export { FILE_LIMITS } from "./limits.js";
export { readProblem } from "./read-problem.js";
export * from "./results/index.js";
export type {
  ColumnReading,
  FileReading,
  InputFile,
  Layout,
  LoadedProblem,
  PossibleReading,
  ProblemFiles,
  ReadOptions,
} from "./types.js";
