// Turns the library's steps into pictures with captions: two for each stage, since it first solves and then deletes.
import type { Step, StepPair, StepVertex } from "fair-matching";
import { choice, count } from "../wording.js";

export interface Edge extends Omit<StepPair, "state"> {
  state: "open" | "matched" | "deleted";
}

export interface Frame {
  /** The part of the algorithm that it belongs to. */
  chapter: string;
  title: string;
  text: string;
  edges: Edge[];
  applicants: StepVertex[];
  places: StepVertex[];
  hasDuals: boolean;
}

const listed = (names: string[]): string => names.join(", ").replace(/, (?!.*, )/, " and ");
const namesOf = (pairs: StepPair[]): string => listed(pairs.map((pair) => `${pair.applicant}–${pair.place}`));
const inState = (step: Step, state: StepPair["state"]): StepPair[] => step.pairs.filter((pair) => pair.state === state);
const criticalIn = (step?: Step): string[] =>
  step ? [...step.applicants, ...step.places].filter(({ isCritical }) => isCritical).map(({ id }) => id) : [];

/** Draws `step` with the given look for each state of a pair, and without the pairs in other states. */
function picture(step: Step, looks: Partial<Record<StepPair["state"], Edge["state"]>>, critical: string[]) {
  const marked = (vertex: StepVertex): StepVertex => ({ ...vertex, isCritical: critical.includes(vertex.id) });
  return {
    edges: step.pairs.flatMap((pair): Edge[] => {
      const state = looks[pair.state];
      return state ? [{ ...pair, state }] : [];
    }),
    applicants: step.applicants.map(marked),
    places: step.places.map(marked),
  };
}

/** For the fair objective, whose first step is the size and whose others are a rank each. */
export function framesOf(steps: Step[]): Frame[] {
  const last = steps[steps.length - 1];
  return [
    {
      chapter: "Start",
      title: "Both sides rank each other",
      text: "A line joins each pair that could be made. The number at each end is how that end ranks the other, and 1 is best.",
      hasDuals: false,
      ...picture(steps[0], { matched: "open", unmatched: "open", deleted: "open" }, []),
    },
    ...steps.flatMap((step, index) => framesOfStep(step, criticalIn(steps[index - 1]))),
    {
      chapter: "Result",
      title: "What is left is fair",
      text: "With every other rank settled, so is rank 1. Any matching on the remaining lines that places the whole critical set is fair, and a lottery picks among them. The duals of all the stages are the certificate.",
      hasDuals: false,
      ...picture(last, { matched: "matched", unmatched: "open" }, criticalIn(last)),
    },
  ];
}

function framesOfStep(step: Step, criticalBefore: string[]): Frame[] {
  const rank = "rank" in step.stage ? step.stage.rank : undefined;
  const chapter = rank ? `Rank ${rank}` : "Size";
  const [matched, deleted, beyond] = (["matched", "deleted", "beyond-worst-rank"] as const).map((state) =>
    inState(step, state),
  );
  const joined = criticalIn(step).filter((id) => !criticalBefore.includes(id));
  const atRank = matched.flatMap((pair) => [pair.applicantRank, pair.placeRank]).filter((end) => end === rank).length;

  const cut: Frame = {
    chapter,
    title: `Nobody needs a rank worse than ${rank}`,
    text: `Just as many can be placed without any worse rank, so ${namesOf(beyond)} can go at once. The other ranks are now settled one at a time, worst first.`,
    hasDuals: false,
    ...picture(
      step,
      { matched: "open", unmatched: "open", deleted: "open", "beyond-worst-rank": "deleted" },
      criticalBefore,
    ),
  };
  const solve: Frame = {
    chapter,
    title: rank ? `As few as possible at rank ${rank}` : "Place as many as possible",
    text: `${
      rank
        ? `A pair weighs −1 for each end that is a ${choice(rank)}. The heaviest matching that places the critical set has ${atRank || "no"} such ${atRank === 1 ? "end" : "ends"}.`
        : `Every pair weighs 1, so the heaviest matching is the largest: ${count(matched.length, "pair")}.`
    } The proof is a number on each name, its dual: on every line the two duals add up to at least its weight, and on a matched line to exactly that.`,
    hasDuals: true,
    ...picture(step, { matched: "matched", unmatched: "open", deleted: "open" }, criticalBefore),
  };
  const keep: Frame = {
    ...solve,
    title: "Keep what has been won",
    text: `${
      deleted.length > 0
        ? `On ${namesOf(deleted)} the duals add up to more than the weight. No best matching uses such a line, so it is deleted.`
        : "A line whose duals add up to more than its weight would be deleted, but there is none yet."
    } Whoever has a positive dual is placed in every best matching, and joins the critical set: ${listed(joined) || "nobody new"}.`,
    ...picture(step, { matched: "matched", unmatched: "open", deleted: "deleted" }, criticalIn(step)),
  };
  return beyond.length > 0 ? [cut, solve, keep] : [solve, keep];
}
