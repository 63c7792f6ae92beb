import { checkKeys, reject } from "@fair-matching/graph/internal";
import type { Options, Result } from "fair-matching";
import { OPTION_KEYS } from "fair-matching/internal";
import type { WasmSource } from "./load-highs.js";

/** The options of `fairMatching`, and those of a search. */
export interface SearchOptions extends Options {
  /** Seconds, after which the best allocation so far is returned. Default 60. A problem that is a flow is never cut short. */
  readonly timeLimit?: number;
  /**
   * Gets what would be returned if the time ran out now, whenever there is a better allocation or a further stage is
   * settled. It is called while the search blocks its thread, so a page can keep the last one and end the worker.
   */
  readonly onBest?: (result: Result) => void;
  /**
   * Supplies the file `highs/runtime` where it cannot be found beside its script, as in a bundle. It is called only when a
   * problem needs HiGHS, and not again once that has loaded.
   */
  readonly wasm?: WasmSource;
}

export const SEARCH_KEYS = [...OPTION_KEYS, "timeLimit", "wasm"];

/** Checks the options of a search, and sets them apart from the others. */
export function readSearchOptions<Given extends SearchOptions>(options: Given, keys: readonly string[]) {
  checkKeys("options", options, keys);
  const { timeLimit = 60, onBest, wasm, ...solving } = options;
  if (typeof timeLimit !== "number" || !(timeLimit > 0)) reject("timeLimit", "a number of seconds above 0", timeLimit);
  if (onBest !== undefined && typeof onBest !== "function") reject("onBest", "a function", onBest);
  if (wasm !== undefined && typeof wasm !== "function") reject("wasm", "a function that gives the bytes", wasm);
  return { timeLimit, onBest, wasm, solving };
}
