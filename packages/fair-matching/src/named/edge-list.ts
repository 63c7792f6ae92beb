import { InputError } from "@fair-matching/graph";
import { LIMITS } from "../contract/limits.js";
import { type Eligibility, eligibilityOf } from "../rules/attributes.js";
import { REFUSED } from "./lists.js";
import type { NumberedProblem } from "./numbered-problem.js";

/** Listings that are dropped because the other side does not accept them: how many, and the first. */
interface OneWay {
  count: number;
  example?: { applicant: number; place: number; byApplicant: boolean };
}

/** Edges as parallel arrays, and what was left out on the way. */
export interface Edges {
  /** Edge → its applicant. A spoke has its hub's first member, who stands for them all. */
  readonly applicant: Int32Array;
  /** Edge → its place, or -1 if it goes to a hub. */
  readonly place: Int32Array;
  readonly ranks: readonly [Int32Array, Int32Array | undefined];
  readonly forced: readonly number[];
  readonly oneWay: OneWay;
  /** Whether `eligible` has ruled out a pair. */
  readonly isAnyIneligible: boolean;
}

/** The edges so far, and the rules for the present applicant's next. */
export class EdgeList {
  length = 0;
  /** Place → its rank of the present applicant. */
  readonly theirRank: Int32Array;
  /** How many of the present applicant's edges go to places that accept anyone. */
  openCount = 0;
  readonly #problem: NumberedProblem;
  readonly #rankOfRest: Int32Array;
  readonly #barrier: Eligibility | undefined;
  /** Place → the last applicant that it was considered for. */
  readonly #consideredFor: Int32Array;
  readonly #forced: number[] = [];
  readonly #oneWay: OneWay = { count: 0 };
  /** The edges' applicants, places, ranks by the applicants, and if there are any, ranks by the places. */
  #columns: Int32Array[] = [];
  #isAnyIneligible = false;
  #applicant = 0;
  #pinned: ReadonlySet<number> | undefined;
  #banned: ReadonlySet<number> | undefined;

  constructor(problem: NumberedProblem) {
    this.#problem = problem;
    this.#barrier = problem.stated.places.some(({ eligible }) => eligible) ? eligibilityOf(problem.stated) : undefined;
    this.#rankOfRest = problem.placeLists.rankOfRest;
    this.theirRank = this.#rankOfRest.slice();
    this.#consideredFor = new Int32Array(this.theirRank.length).fill(-1);
  }

  isEligible(applicant: number, place: number): boolean {
    if (this.#barrier?.(applicant, place) === undefined) return true;
    this.#isAnyIneligible = true;
    return false;
  }

  reserve(room: number): void {
    if (room > LIMITS.pairs) {
      throw new InputError(
        `With everyone that the lists leave acceptable there are ${room} pairs, above the limit of ${LIMITS.pairs}. ` +
          'Set unlisted to "never", give lists to those who have none, or split the problem.',
      );
    }
    this.#columns = Array.from({ length: this.#problem.placeLists.isStated ? 4 : 3 }, () => new Int32Array(room));
  }

  begin(applicant: number): void {
    this.#applicant = applicant;
    this.#pinned = this.#problem.forced.get(applicant);
    this.#banned = this.#problem.forbidden.get(applicant);
    this.openCount = 0;
  }

  /** Adds the present applicant's edge to a place, unless it has been considered already or a rule forbids it. */
  consider(place: number, rank: number): void {
    const applicant = this.#applicant;
    if (this.#consideredFor[place] === applicant) return;
    this.#consideredFor[place] = applicant;
    if (this.#pinned?.has(place)) this.#forced.push(this.length);
    else if (this.#banned?.has(place) || !this.isEligible(applicant, place)) return;
    else if (rank === REFUSED || this.theirRank[place] === REFUSED) {
      this.#oneWay.count++;
      this.#oneWay.example ??= { applicant, place, byApplicant: rank !== REFUSED };
      return;
    }
    if (this.#rankOfRest[place] !== REFUSED) this.openCount++;
    this.add(applicant, place, Math.max(rank, 0), Math.max(this.theirRank[place], 0));
  }

  add(applicant: number, place: number, myRank: number, theirRank: number): void {
    const columns = this.#columns;
    columns[0][this.length] = applicant;
    columns[1][this.length] = place;
    columns[2][this.length] = myRank;
    if (columns.length > 3) columns[3][this.length] = theirRank;
    this.length++;
  }

  finish(): Edges {
    const [applicant, place, mine, theirs] = this.#columns.map((column) => column.subarray(0, this.length));
    return {
      applicant,
      place,
      ranks: [mine, theirs],
      forced: this.#forced,
      oneWay: this.#oneWay,
      isAnyIneligible: this.#isAnyIneligible,
    };
  }
}
