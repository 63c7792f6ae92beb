import type { Options, Problem } from "fair-matching";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Output } from "../worker/tasks.js";
import { type Task, useTask } from "../worker/use-task.js";
import { applyEdits, type Edit, editsFor, keyOf } from "./edits.js";

/** All that the visitor has decided since the files were read. */
interface Plan {
  options: Options;
  edits: readonly Edit[];
}

/** A result, with the problem that it solves. */
export interface Allocation extends Output<"solve"> {
  problem: Problem;
}

export interface Session {
  /** The problem in the files with the edits made, which `allocation` may not have caught up with. */
  problem?: Problem;
  options: Options;
  edits: readonly Edit[];
  solving: Task;
  /** The last allocation of these files. It stays while the next is running, cancelled or impossible. */
  allocation?: Allocation;
  setOptions(options: Options): void;
  edit(...edits: Edit[]): void;
  remove(edit: Edit): void;
  /** Missing if there is nothing to undo. */
  undo?(): void;
}

const FIRST_PLAN: Plan = { options: {}, edits: [] };

/** Keeps `original` solved under the visitor's options and edits, which last until `dataset` changes. */
export function useSession(original: Problem | undefined, dataset: symbol): Session {
  const [history, setHistory] = useState({ dataset, plans: [FIRST_PLAN] });
  const plans = history.dataset === dataset ? history.plans : [FIRST_PLAN];
  const plan = plans[plans.length - 1];
  const setPlans = (plans: Plan[]): void => setHistory({ dataset, plans });

  const edits = useMemo(() => (original ? editsFor(original, plan.edits) : []), [original, plan.edits]);
  const problem = useMemo(() => original && applyEdits(original, edits), [original, edits]);

  const [solved, setSolved] = useState<{ original?: Problem; plan?: Plan; allocation?: Allocation }>({});
  const allocation = solved.original === original ? solved.allocation : undefined;
  const input = useMemo(() => {
    if (!problem || (allocation && solved.plan === plan)) return undefined;
    return { problem, options: plan.options, before: allocation && { pairs: allocation.result.pairs } };
  }, [problem, plan, allocation, solved.plan]);
  const solving = useTask("solve", input);
  useLayoutEffect(() => {
    if (problem && solving.value) setSolved({ original, plan, allocation: { ...solving.value, problem } });
  }, [original, plan, problem, solving.value]);

  const replace = (removed: Edit[], added: Edit[]): void => {
    const keys = new Set(removed.map(keyOf));
    setPlans([...plans, { ...plan, edits: [...plan.edits.filter((edit) => !keys.has(keyOf(edit))), ...added] }]);
  };
  return {
    problem,
    options: plan.options,
    edits,
    solving,
    allocation,
    setOptions: (options) => setPlans([...plans, { ...plan, options: { ...plan.options, ...options } }]),
    edit: (...added) => replace(added, added),
    remove: (removed) => replace([removed], []),
    undo: plans.length > 1 ? () => setPlans(plans.slice(0, -1)) : undefined,
  };
}
