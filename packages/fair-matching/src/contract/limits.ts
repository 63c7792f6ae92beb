/** The largest problem that is accepted. Beyond these, an `InputError` comes before anything large is allocated. */
export const LIMITS: {
  /** Applicants, places or groups. */
  readonly participants: number;
  /** Entries in one side's lists, and acceptable pairs. What `unlisted` adds counts once for all one-seat applicants whom the rules treat alike. */
  readonly pairs: number;
  /** The largest rank. */
  readonly rank: number;
} = Object.freeze({ participants: 5_000_000, pairs: 30_000_000, rank: 1_000_000 });
