import type { Options, Problem, Result } from "fair-matching";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Output } from "../worker/tasks.js";
import { type Task, useTask } from "../worker/use-task.js";
import { applyEdits, type Edit, keyOf } from "./edits.js";

/** All that the visitor has decided since the files were read. */
interface Plan {
  options: Options;
  edits: readonly Edit[];
}

/** A result, with the problem that it solves. */
export interface Allocation extends Output<"solve"> {
  problem: Problem;
}

/** A result, with the files and the plan that led to it. */
interface Outcome {
  original?: Problem;
  plan: Plan;
  problem: Problem;
  result: Result;
}

interface History {
  dataset: symbol;
  plans: Plan[];
  published?: Outcome;
  /** The best that a search had found when the visitor stopped it. */
  stopped?: Outcome;
}

export interface Session {
  /** The problem in the files with the edits made, which `allocation` may not have caught up with. */
  problem?: Problem;
  options: Options;
  edits: readonly Edit[];
  /** Whether anyone may get more than one place. */
  hasShares: boolean;
  solving: Task;
  /** The last allocation of these files. It stays while the next is running, cancelled or impossible. */
  allocation?: Allocation;
  /** Whether the allocation that is marked as published is this one, or an earlier one. */
  published?: "this" | "earlier";
  setOptions(options: Options): void;
  edit(...edits: Edit[]): void;
  remove(edit: Edit): void;
  setPublished(isPublished: boolean): void;
  /** Missing if there is nothing to undo. */
  undo?(): void;
  /** Missing unless a search is running, and has found an allocation. */
  keepBest?(): void;
}

const FIRST_PLAN: Plan = { options: {}, edits: [] };

/** Keeps `original` solved under the visitor's options and edits, which last until `dataset` changes. */
export function useSession(original: Problem | undefined, dataset: symbol): Session {
  const [kept, setHistory] = useState<History>();
  const history = kept?.dataset === dataset ? kept : { dataset, plans: [FIRST_PLAN] };
  const { plans, published, stopped } = history;
  const plan = plans[plans.length - 1];
  const update = (change: Partial<History>): void => setHistory({ ...history, ...change });

  const edited = useMemo(() => original && applyEdits(original, plan.edits), [original, plan.edits]);
  // Marking an allocation solves nothing, so its reasons stay as they were. The next change starts from its pairs.
  const isAsPublished = published !== undefined && published.original === original && published.plan === plan;
  const problem = useMemo(() => {
    if (!edited || !published) return edited?.problem;
    const previous = published.result.pairs.map(({ applicant, place }): [string, string] => [applicant, place]);
    return isAsPublished ? published.problem : { ...edited.problem, previous };
  }, [edited, published, isAsPublished]);
  const hasShares = useMemo(() => problem?.applicants.some(({ capacity = 1 }) => capacity > 1) ?? false, [problem]);
  const options = useMemo((): Options => ({ ...(hasShares && { share: "even" }), ...plan.options }), [hasShares, plan]);

  const isPresent = (outcome?: Outcome): boolean => outcome?.problem === problem && outcome?.plan === plan;
  const found = [published, stopped].find(isPresent)?.result;
  const [solved, setSolved] = useState<Outcome & { allocation: Allocation }>();
  const allocation = solved?.original === original ? solved?.allocation : undefined;
  const isSolved = isPresent(solved);
  const input = useMemo(() => {
    if (!problem || isSolved) return undefined;
    return { problem, options, found, before: allocation && { pairs: allocation.result.pairs } };
  }, [problem, options, found, allocation, isSolved]);
  const solving = useTask("solve", input);
  const { value, best } = solving;
  useLayoutEffect(() => {
    if (problem && value)
      setSolved({ original, plan, problem, result: value.result, allocation: { ...value, problem } });
  }, [original, plan, problem, value]);

  const add = (change: Partial<Plan>): void => update({ plans: [...plans, { ...plan, ...change }] });
  const replace = (removed: Edit[], added: Edit[]): void => {
    const keys = new Set(removed.map(keyOf));
    add({ edits: [...plan.edits.filter((edit) => !keys.has(keyOf(edit))), ...added] });
  };
  return {
    problem,
    options,
    edits: edited?.made ?? [],
    hasShares,
    solving,
    allocation,
    published: published && (isAsPublished ? "this" : "earlier"),
    setOptions: (options) => add({ options: { ...plan.options, ...options } }),
    edit: (...added) => replace(added, added),
    remove: (removed) => replace([removed], []),
    setPublished: (isPublished) => update({ published: isPublished ? solved : undefined }),
    undo: plans.length > 1 ? () => update({ plans: plans.slice(0, -1) }) : undefined,
    keepBest: problem && best && (() => update({ stopped: { plan, problem, result: best } })),
  };
}
