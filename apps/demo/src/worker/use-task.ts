import type { Progress, Result } from "fair-matching";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Failure, Reply } from "./messages.js";
import { start } from "./pool.js";
import type { Input, Output, TaskName } from "./tasks.js";

export interface Task<Value = unknown> {
  status: "idle" | "cancelled" | Reply["status"];
  progress?: Progress;
  /** The best allocation that a search has found so far. */
  best?: Result;
  value?: Value;
  failure?: Failure;
  cancel(): void;
  retry(): void;
}

/**
 * Runs a task in a worker whenever `input` is a new object, and cancels the run before it. What it returns is always
 * about the present input, never an earlier one.
 */
export function useTask<Name extends TaskName>(name: Name, input: Input<Name> | undefined): Task<Output<Name>> {
  const [attempt, setAttempt] = useState(0);
  const run = useMemo(() => input && { name, input, attempt }, [name, input, attempt]);
  const [latest, setLatest] = useState<{ run: typeof run; state: Reply | { status: "cancelled" } }>();
  const state = latest?.run === run ? latest?.state : undefined;
  const isCancelled = state?.status === "cancelled";

  useLayoutEffect(
    () => (run && !isCancelled ? start(run, (reply) => setLatest({ run, state: reply })) : undefined),
    [run, isCancelled],
  );

  return {
    status: run ? "running" : "idle",
    ...(state as Partial<Task<Output<Name>>>),
    cancel: () => setLatest({ run, state: { status: "cancelled" } }),
    retry: () => setAttempt(attempt + 1),
  };
}

/** The task's value or, while it runs again, its value from before, so that the page around it holds still. */
export function useSteadyValue<Value>({ status, value }: Task<Value>): Value | undefined {
  const latest = useRef(value);
  if (status !== "running") latest.current = value;
  return latest.current;
}
