// Explanations for the applicants themselves: plain words, and no name but their own.

import type { Pair } from "../contract/result.js";
import type { Stage } from "../contract/stage.js";
import { pairOf } from "../named/model.js";
import { listed } from "../named/wording.js";
import { KEPT } from "../network/network.js";
import { describeClosed, type Reason, restsOnHardChoices } from "./alternatives.js";
import { fatesOf } from "./decisive-stage.js";
import { type Obstacle, Obstacles } from "./obstacles.js";
import { loadOf, type Proven } from "./proven.js";
import { heldBy, type Wish, wishesOf } from "./wishes.js";

/** An `Explanation` that can be sent to its applicant. It names nobody else, in its words or in its data. */
export interface PrivateExplanation {
  applicant: string;
  pairs: Pair[];
  /** What they got. After a search, it also says if the reasons hold only with its choices as they are. */
  message: string;
  /** Best first: the places that they listed and would rather have had. */
  higher: { place: string; rank: number; reason: Reason["reason"]; message: string }[];
}

const CONDITION = "What follows takes the places that run, and the other fixed choices, as given.";

/** What follows "Giving it to you would have", by the first stage that would suffer. */
const HARMS: Record<Stage["goal"], string> = {
  "no-worse": "left someone worse off than in the published allocation",
  size: "meant fewer places given out in all",
  kept: "moved more people from the places that were already published",
  priority: "taken a place from someone with a higher priority",
  even: "shared the places less evenly",
  fewest: "made the allocation less fair, with more low choices",
  most: "meant fewer high choices in all",
  sum: "meant lower choices on average",
  balance: "made the numbers less even",
};

const VERDICTS: Record<Exclude<Reason["reason"], "worse">, string> = {
  lottery: "An equally good allocation would have given it to you, and the lottery decided.",
  conflict: "No allocation that keeps the limits and the fixed places could give it to you.",
  forbidden: "The organiser's rules do not allow it for you.",
  "not-accepted": "You are not on its list.",
  ineligible: "",
  blocked: "",
  unsettled: "The best allocation that was found does not give it to you.",
};

export function privateExplainer(proven: Proven): (applicant: number) => PrivateExplanation {
  const { model } = proven;
  const { applicants, places, applicantLists } = model;
  const obstacles = new Obstacles(proven);
  const fateOf = fatesOf(proven);
  // For someone with several places, any change counts as worse off.
  const harms = applicants.capacity.some((most) => most > 1) ? { ...HARMS, "no-worse": HARMS.kept } : HARMS;

  const answer = (wish: Wish): PrivateExplanation["higher"][number] & { isConditional: boolean } => {
    const way = obstacles.to(wish);
    const fate = way.verdict ?? fateOf(wish.edge as number);
    const [reason, why] = isHarm(fate)
      ? (["worse", `Giving it to you would have ${harms[fate]}.`] as const)
      : [fate, VERDICTS[fate]];
    const place = places.ids[wish.place];
    const isClosed = way.obstacles[0]?.rule === "closed";
    const seats = wish.edge === undefined || isClosed ? [] : fullness(proven, wish.place);
    const facts = listed([...seats, ...way.obstacles.map(describeObstacle)]) || "was not given to you";
    const message = `${choice(place, wish.rank)} ${facts}. ${why}`.trimEnd();
    return { place, rank: wish.rank, reason, message, isConditional: restsOnHardChoices(reason, way.obstacles) };
  };

  return (applicant) => {
    const held = heldBy(proven, applicant);
    const listedWishes = wishesOf(proven, applicant).filter(
      ({ rank }) => rank !== applicantLists.rankOfRest[applicant],
    );
    const answers = listedWishes.map(answer);
    const isConditional = model.hard && answers.some(({ isConditional }) => isConditional);
    return {
      applicant: applicants.ids[applicant],
      pairs: held.map((edge) => pairOf(model, edge)),
      message: `${describeHeld(proven, applicant, held)}${isConditional ? ` ${CONDITION}` : ""}`,
      higher: answers.map(({ isConditional: _, ...shown }) => shown),
    };
  };
}

function isHarm(fate: string): fate is Stage["goal"] {
  return fate in HARMS;
}

function choice(place: string, rank: number): string {
  return `${place} (your choice ${rank})`;
}

function fullness(proven: Proven, place: number): string[] {
  const { firstPlace, source, parent, capacity } = proven.network;
  const isFull = (node: number): boolean => node < source && loadOf(proven, node) >= capacity[node];
  if (isFull(firstPlace + place)) return ["is full"];
  return isFull(parent[firstPlace + place]) ? ["shares a limit with other places, which is reached"] : [];
}

function describeHeld({ model }: Proven, applicant: number, held: readonly number[]): string {
  const { applicantLists: lists, network, pairs, places } = model;
  const describe = (edge: number): string => {
    const [place, rank] = [places.ids[pairs.place[edge]], pairs.ranks[0][edge]];
    const notes = [
      rank !== 0 && rank !== lists.rankOfRest[applicant] && `your choice ${rank}`,
      network.edgeMinimum?.[edge]
        ? "set by the organiser"
        : network.previous?.[edge] === KEPT && "kept from the published allocation",
    ].filter(Boolean);
    return notes.length > 0 ? `${place} (${notes.join(", ")})` : place;
  };
  const got = held.length === 0 ? "You have no place." : `You have ${listed(held.map(describe), Infinity)}.`;
  return lists.isEmpty[applicant] ? `${got} No choices were received from you.` : got;
}

/** "class 9b", but not "Year Year 7". */
function named(attribute: string, value: string): string {
  return value.toLowerCase().startsWith(attribute.toLowerCase()) ? value : `${attribute} ${value}`;
}

function describeObstacle(obstacle: Obstacle): string {
  switch (obstacle.rule) {
    case "slot":
      return `clashes with ${obstacle.place} on ${obstacle.slot}`;
    case "quota":
      return `${obstacle.capacity ? `has its ${obstacle.capacity}` : "takes nobody"} from ${named(obstacle.attribute, obstacle.value)}`;
    case "eligible":
      return obstacle.value === null
        ? `goes by ${obstacle.attribute}, and yours is not known`
        : `is not open to ${named(obstacle.attribute, obstacle.value)}`;
    case "closed":
      return describeClosed(obstacle);
    case "together":
      return `could go to you only together with the rest of your group${obstacle.unable.length > 0 ? ", not all of whom can go there" : ""}`;
    // Even that there is such a rule could tell them whom it is about.
    case "apart":
      return "could not be given to you under the organiser's rules";
  }
}
