import type { LoadedProblem, ReadOptions } from "@fair-matching/io";
import { useMemo, useState } from "preact/hooks";
import { EXAMPLES, type Example } from "../examples/examples.js";
import { withoutSettingsOf } from "../files/read-settings.js";
import type { Files, Role } from "../worker/tasks.js";
import { type Task, useTask } from "../worker/use-task.js";

interface Chosen {
  /** Missing once the files are the visitor's own. */
  example?: Example;
  /** Stays the same while the visitor adds or replaces files of their own. */
  dataset: symbol;
  files: Files;
  options: ReadOptions;
}

/** The files, and the problem that they hold. */
export interface Source extends Chosen {
  reading: Task<LoadedProblem>;
  setFile(role: Role, file: File | undefined): void;
  setOptions(options: ReadOptions): void;
  openExample(example: Example): void;
}

const fromExample = (example: Example): Chosen => ({ example, dataset: Symbol(), files: example.files(), options: {} });

export function useSource(): Source {
  const [chosen, setChosen] = useState(() => fromExample(EXAMPLES[0]));
  const { files, options } = chosen;
  const input = useMemo(() => files.choices && { files, options }, [files, options]);
  return {
    ...chosen,
    reading: useTask("read", input),
    // The visitor's files are never mixed with an example's, and what was said of one file is not assumed of the next.
    setFile: (role, file) =>
      setChosen(({ example, dataset, files, options }) =>
        example
          ? { dataset: Symbol(), files: { [role]: file }, options: {} }
          : { dataset, files: { ...files, [role]: file }, options: withoutSettingsOf(role, options) },
      ),
    setOptions: (options) => setChosen((before) => ({ ...before, options })),
    openExample: (example) => setChosen(fromExample(example)),
  };
}
