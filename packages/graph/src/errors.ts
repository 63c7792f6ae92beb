/** One fault in the input. Readers of files fill in where it is; rows and columns count from 1. */
export interface InputIssue {
  /** What is wrong, where, and the likely mend, as a sentence that stands alone. */
  readonly message: string;
  readonly file?: string;
  readonly row?: number;
  readonly column?: number;
}

/** The input cannot be used as it is. The message has one line for each of `issues`. */
export class InputError extends Error {
  override readonly name = "InputError";
  declare readonly issues: readonly InputIssue[];

  constructor(issues: string | readonly InputIssue[]) {
    const list = Array.isArray(issues) ? issues : [{ message: String(issues) }];
    super(list.map((issue) => issue?.message).join("\n"));
    this.issues = list;
  }
}

/** A bound in a graph: on the load of a vertex or a group, or on the use of one edge. */
export interface GraphRule {
  readonly kind: "left" | "right" | "group" | "edge";
  readonly index: number;
  readonly amount: number;
}

/** Rules that cannot all hold: the amounts of `needs` add up to `shortfall` more than those of `limits`. */
export interface Conflict<Rule = GraphRule> {
  /** Minimums and forced pairs. */
  readonly needs: readonly Rule[];
  /** The capacities, and the single pairs, through which all those needs would have to be met. */
  readonly limits: readonly Rule[];
  readonly shortfall: number;
}

/** No matching meets every minimum and forced pair. `conflict` says which rules clash, and by how much. */
export class InfeasibleError<Rule = GraphRule> extends Error {
  override readonly name = "InfeasibleError";
  declare readonly conflict: Conflict<Rule>;

  constructor(message: string, conflict: Conflict<Rule>) {
    super(message);
    this.conflict = conflict;
  }
}
