export {
  type ResultFormat,
  readResult,
  writeMailMerge,
  writeProblem,
  writeReport,
  writeResult,
} from "./files.js";
export { type Mix, mixesOf } from "./mixes.js";
export { readPrevious } from "./previous.js";
export type { Carried, PublishOptions } from "./publish-options.js";
export { type Status, statusOf } from "./status.js";
export { type Summary, summarize } from "./summary.js";
export { type Timetable, timetableOf } from "./timetable.js";
