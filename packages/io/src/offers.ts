// No reading is offered before it has been tried.
import { InputError, type Problem } from "fair-matching";
import { AmbiguousFileError, MendableError } from "./faults.js";
import { entriesOf, rolesFrom } from "./readings/roles.js";
import type { PossibleReading, ReadOptions } from "./types.js";
import { count, some } from "./wording.js";

type Read = (options: ReadOptions) => Promise<{ problem: Problem }>;

const MOST_OFFERS = 8;
/** How many more questions a trial follows, each by its first offer. */
const DEPTH = 3;

/** The same error, with only the offers that lead somewhere, each once and with what it gives. */
export async function withTriedOffers(
  error: AmbiguousFileError,
  options: ReadOptions,
  read: Read,
): Promise<InputError> {
  const tried: (PossibleReading & { faults?: InputError })[] = [];
  const seen = new Set<string>();
  for (const { label, options: added } of error.alternatives.slice(0, 12)) {
    const offered = withStatedRoles(added, options);
    const { outcome, isSettled } = await follow({ ...options, ...offered }, read, DEPTH);
    const isFaulty = outcome instanceof InputError;
    // A mend is no use if it leaves faults of its own, or the same ones.
    if (isFaulty && error instanceof MendableError && !outcome.issues.every(isAmong(error, outcome))) continue;
    const key = isFaulty || !isSettled ? label : JSON.stringify(outcome);
    if (seen.has(key) || tried.length === MOST_OFFERS) continue;
    seen.add(key);
    const text = isFaulty
      ? `${count(outcome.issues.length, "fault")} to mend, such as: ${outcome.issues[0].message}`
      : describe(outcome);
    tried.push({
      label,
      options: offered,
      outcome: isSettled ? text : `one more question, and then perhaps ${text}`,
      faults: isFaulty ? outcome : undefined,
    });
  }
  // A misspelt name is a fault in the right reading too, so a few faults rule out nothing.
  const faultsOf = ({ faults }: (typeof tried)[0]): number => faults?.issues.length ?? 0;
  const fewest = Math.min(...tried.map(faultsOf));
  const offers = tried.filter((offer) => faultsOf(offer) <= 2 * fewest + 20).map(({ faults, ...offer }) => offer);
  return offers.length > 0 ? new AmbiguousFileError(error.issues, offers) : new InputError(error.issues);
}

/** Gives a test of whether a fault of `after` was there before, if there are far fewer now. */
function isAmong(before: InputError, after: InputError): (issue: { message: string }) => boolean {
  const messages = new Set(before.issues.map(({ message }) => message));
  return ({ message }) => 3 * after.issues.length <= before.issues.length && messages.has(message);
}

/** An offer's options replace those of the same name, so its roles must include the ones that were stated. */
function withStatedRoles(offered: ReadOptions, stated: ReadOptions): ReadOptions {
  const merged = { ...offered };
  for (const name of ["roles", "placeRoles"] as const)
    if (offered[name]) merged[name] = rolesFrom([...entriesOf(stated[name]), ...entriesOf(offered[name])]);
  return merged;
}

async function follow(
  options: ReadOptions,
  read: Read,
  depth: number,
): Promise<{ outcome: Problem | InputError; isSettled: boolean }> {
  try {
    return { outcome: (await read(options)).problem, isSettled: true };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const next = depth > 0 && error instanceof AmbiguousFileError ? error.alternatives[0] : undefined;
    const further = next && (await follow({ ...options, ...withStatedRoles(next.options, options) }, read, depth - 1));
    const isStuck = !further || (further.outcome instanceof InputError && error instanceof MendableError);
    return isStuck ? { outcome: error, isSettled: true } : { ...further, isSettled: false };
  }
}

/** Such as "134 applicants, 22 places with 140 seats; Ann: Owls, Bees, Moths". */
function describe({ applicants, places }: Problem): string {
  const short = (name: string): string => (name.length > 40 ? `${name.slice(0, 39)}…` : name).replace(/\s+/g, " ");
  const exampleOf = (side: Problem["applicants"]): string[] => {
    const { id, preferences = [] } = side.find((each) => each.preferences?.length) ?? {};
    const tiers = preferences.map((tier) => [tier].flat()).filter((tier) => tier.length > 0);
    return id === undefined
      ? []
      : [
          `${short(id)}: ${some(tiers, (tier) => tier.slice(0, 4).map(short).join(" = ") + (tier.length > 4 ? " = …" : ""), 3)}`,
        ];
  };
  const seats = places.reduce((total, { capacity = 1 }) => total + capacity, 0);
  const size = `${count(applicants.length, "applicant")}, ${count(places.length, "place")}${seats === places.length ? "" : ` with ${count(seats, "seat")}`}`;
  return [size, ...exampleOf(applicants), ...exampleOf(places)].join("; ");
}
