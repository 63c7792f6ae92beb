export { type ResultFormat, readResult, writeProblem, writeResult } from "./files.js";
