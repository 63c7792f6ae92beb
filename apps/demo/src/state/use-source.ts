import type { LoadedProblem, ReadOptions } from "@fair-matching/io";
import { useMemo, useState } from "preact/hooks";
import { EXAMPLES, type Example } from "../examples/examples.js";
import { partSettings } from "../files/read-settings.js";
import type { Files, Role } from "../worker/tasks.js";
import { type Task, useTask } from "../worker/use-task.js";

interface Chosen {
  /** Missing once the files are the visitor's own. */
  example?: Example;
  /** Stays the same while the visitor adds or replaces files of their own. */
  dataset: symbol;
  files: Files;
  options: ReadOptions;
  /** What was said of files that have since been replaced. It is offered, but not assumed of the new ones. */
  setAside?: ReadOptions;
}

/** The files, and the problem that they hold. */
export interface Source extends Chosen {
  reading: Task<LoadedProblem>;
  setFile(role: Role, file: File | undefined): void;
  /** Sets these options, and leaves the others. */
  setOptions(options: ReadOptions): void;
  settleSetAside(isWanted: boolean): void;
  openExample(example: Example): void;
}

function fromExample(example: Example): Chosen {
  return { example, dataset: Symbol(), files: example.files(), options: example.options ?? {} };
}

function withFile(chosen: Chosen, role: Role, file: File | undefined): Chosen {
  const files = { ...chosen.files, [role]: file };
  if (role === "previous") return { ...chosen, files };
  // The visitor's own problem is never mixed with an example's.
  if (chosen.example) return { dataset: Symbol(), files: { [role]: file }, options: {} };
  const [own, options] = partSettings(chosen.options, role);
  return {
    ...chosen,
    files,
    options,
    setAside: Object.keys(own).length > 0 ? { ...chosen.setAside, ...own } : chosen.setAside,
  };
}

export function useSource(): Source {
  const [chosen, setChosen] = useState(() => fromExample(EXAMPLES[0]));
  const { files, options, setAside } = chosen;
  const input = useMemo(() => files.choices && { files, options }, [files, options]);
  return {
    ...chosen,
    reading: useTask("read", input),
    setFile: (role, file) => setChosen((before) => withFile(before, role, file)),
    setOptions: (more) => setChosen((before) => ({ ...before, options: { ...before.options, ...more } })),
    settleSetAside: (isWanted) =>
      setChosen({ ...chosen, options: isWanted ? { ...options, ...setAside } : options, setAside: undefined }),
    openExample: (example) => setChosen(fromExample(example)),
  };
}
