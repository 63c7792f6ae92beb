export { AmbiguousFileError } from "./faults.js";
export { toFlags } from "./flags.js";
export { FILE_LIMITS } from "./limits.js";
export { previewTables, readProblem } from "./read-problem.js";
export { COLUMN_ROLES, type RoleInfo } from "./readings/roles.js";
export * from "./results/index.js";
export type {
  ColumnReading,
  ColumnRoles,
  FileReading,
  InputFile,
  Layout,
  LoadedProblem,
  PossibleReading,
  ProblemFiles,
  ReadOptions,
  TablePreview,
} from "./types.js";
