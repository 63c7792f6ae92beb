import {
  type PublishOptions,
  type Status,
  statusOf,
  summarize,
  timetableOf,
  writeMailMerge,
  writeReport,
  writeResult,
} from "@fair-matching/io";
import type { Problem, Result } from "fair-matching";
import { emit, formatOf } from "./output.js";
import type { CommandFlags } from "./solving-flags.js";
import { printNote, printWarnings } from "./terminal.js";
import { allocationLines, timetableLines } from "./views/allocation.js";
import { statusLine, summaryLines } from "./views/summary.js";

/** Checks the names of the files before any work is done, and gives the function that writes a result to them. */
export function publisherFor(
  flags: CommandFlags,
): (loaded: { problem: Problem } & PublishOptions, result: Result) => Promise<void> {
  const { mailMerge, report, title, quiet } = flags;
  const format = formatOf(flags, ["table", "csv", "json", "xlsx", "html"]);
  const mergeFormat = formatOf({ out: mailMerge }, ["csv", "xlsx"], "--mail-merge");
  formatOf({ out: report }, ["html"], "--report");
  if (title !== undefined && report === undefined && format !== "html")
    printWarnings(["--title heads the report, and none is written. Add --report report.html."]);

  return async ({ problem, carried }, result) => {
    const options = { carried, title };
    const status = format === "table" || result.search ? checkedStatus(problem, result) : undefined;
    const summary = (): string[] => [
      ...summaryLines(summarize(problem, result)),
      ...(status ? [statusLine(status, result)] : []),
    ];
    if (format === "table") emit([...tableLines(problem, result), "", ...summary()], flags);
    else if (format === "html") emit(writeReport(problem, result, options), flags);
    else emit(await writeResult(problem, result, format, options), flags);
    if (report !== undefined) emit(writeReport(problem, result, options), { out: report, quiet });
    if (mailMerge !== undefined)
      emit(await writeMailMerge(problem, result, mergeFormat, options), { out: mailMerge, quiet });

    if (format === "table") return;
    if (!quiet) printNote(...summary());
    else if (status?.kind === "stopped") printWarnings([statusLine(status, result)]);
  };
}

function checkedStatus(problem: Problem, result: Result): Status {
  const status = statusOf(problem, result);
  if (status.kind === "invalid") throw new Error(`the allocation failed its own check. ${status.message}`);
  return status;
}

function tableLines(problem: Problem, result: Result): string[] {
  const timetable = problem.places.some(({ slots }) => slots?.length) ? timetableOf(problem, result) : undefined;
  return timetable?.slots.length ? timetableLines(timetable) : allocationLines(result);
}
