import type { Alternative, Effect, Move } from "fair-matching";
import { Badge } from "../ui/layout.js";
import { choice, count, moreOrFewer } from "../wording.js";
import { MoveList } from "./move-list.js";

/** Why an applicant does not have a place that they would prefer. */
export function Reason({ alternative }: { alternative: Alternative }) {
  const obstacles = alternative.obstacles?.map(({ message }) => <p key={message}>It {message}.</p>);
  switch (alternative.reason) {
    case "forbidden":
      return <p>This pair is forbidden.</p>;
    case "not-accepted":
      return <p>This place does not list them.</p>;
    case "ineligible":
    case "blocked":
      return <>{obstacles}</>;
    case "lottery":
      return (
        <>
          {obstacles}
          <p>
            <b>Lost in the lottery.</b> An equally good allocation gives it to them.
          </p>
          <Moves moves={alternative.moves} />
        </>
      );
    case "worse":
      if (!showsInTotals(alternative.effect)) return <p>{alternative.message}</p>;
      return (
        <>
          {obstacles}
          <p>
            <b>It would make the allocation worse.</b> At best
            {alternative.isConditional && ", with the search's choices as they are"}:
          </p>
          <EffectBadges effect={alternative.effect} />
          <Moves moves={alternative.moves} />
        </>
      );
    default:
      return <p>{alternative.message}</p>;
  }
}

function Moves({ moves }: { moves: Move[] }) {
  const changes = moves.map(({ applicant, from, to }) => ({
    applicant,
    lost: from ? [from] : [],
    gained: to ? [to] : [],
  }));
  return (
    <details>
      <summary>Who would move ({moves.length})</summary>
      <MoveList moves={changes} />
    </details>
  );
}

/** Whether badges tell what decides. A priority, a share or a published pair needs the library's sentence. */
export function showsInTotals({ decisive }: Effect): boolean {
  return !decisive || !("priority" in decisive.stage || ["even", "kept", "no-worse"].includes(decisive.stage.goal));
}

const MOST_RANKS = 4;

/** The change in the totals, starting from the ranks that the objective cares most about. */
export function EffectBadges({ effect: { size, decisive, applicantProfile, placeProfile } }: { effect: Effect }) {
  const changesIn = (profile: number[], whose: string): string[] => {
    const changes = profile.flatMap((by, index) =>
      by === 0 ? [] : `${moreOrFewer(by)} at ${whose}${choice(index + 1)}`,
    );
    const rest = changes.length - MOST_RANKS;
    if (decisive?.stage.goal !== "most") changes.reverse();
    return [...changes.slice(0, MOST_RANKS), ...(rest > 0 ? [`and ${count(rest, "other")}`] : [])];
  };

  const changes = [
    ...(size === 0 ? [] : [`${moreOrFewer(size)} placed`]),
    ...(decisive?.stage.goal === "balance" ? [`${decisive.change > 0 ? "Less" : "More"} even sizes`] : []),
    ...changesIn(applicantProfile, ""),
    ...changesIn(placeProfile, "a place's "),
  ];
  return (
    <p class="badges">
      {changes.map((change, index) => (
        <Badge key={index}>{change}</Badge>
      ))}
    </p>
  );
}
