/** Columns of the input, with a row for each applicant, in the problem's order. */
export interface Carried {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** What a published result shows besides the allocation. JSON shows neither. */
export interface PublishOptions {
  /** Columns to put beside each applicant, as `readProblem` gives them for its option `carry`. */
  readonly carried?: Carried | undefined;
  /** The heading of the report. Default `"Allocation"`. */
  readonly title?: string | undefined;
}
