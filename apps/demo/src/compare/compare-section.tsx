import type { Comparison, Objective } from "fair-matching";
import { useMemo, useState } from "preact/hooks";
import type { Session } from "../state/use-session.js";
import { type Choices, Segments } from "../ui/fields.js";
import { Bar, Section } from "../ui/layout.js";
import { TaskStatus } from "../ui/task-status.js";
import { choice, count, number } from "../wording.js";
import { useSteadyValue, useTask } from "../worker/use-task.js";
import { DRAWS, type Figures, OBJECTIVES, ObjectiveCard, type Scale } from "./objective-card.js";
import { OptionsForm } from "./options-form.js";
import { amountIn, bandsUpTo, tradeOff } from "./profiles.js";

type Side = "applicantProfile" | "placeProfile" | "profile";
type Outcome = Figures & Pick<Comparison<Objective | "stable">, "objective" | Side>;

const SIDES: Choices<Side> = [
  ["profile", "Both sides"],
  ["applicantProfile", "Applicants"],
  ["placeProfile", "Places"],
];

const LEADS: Record<Side, string> = {
  applicantProfile: "How often applicants get their 1st choice, their 2nd, and so on. Pick the objective to use.",
  placeProfile: "How often places get their 1st choice, their 2nd, and so on. Pick the objective to use.",
  profile: "How often applicants and places get their 1st choice, their 2nd, and so on. Pick the objective to use.",
};

export function CompareSection({ session }: { session: Session }) {
  const { applicants = [], places = [] } = session.problem ?? {};
  const { objective: chosen = "fair", ranks = "both" } = session.options;
  const { comparing, outcomes, isOutOfDate } = useOutcomes(session);

  const [applicantsRank, placesRank] = [applicants, places].map((side) => side.some((one) => one.preferences));
  const isTwoSided = applicantsRank && placesRank;
  const [picked, setPicked] = useState<Side>();
  const counted = ranks === "both" ? "profile" : ranks === "places" ? "placeProfile" : "applicantProfile";
  const side = isTwoSided ? (picked ?? counted) : placesRank ? "placeProfile" : "applicantProfile";

  const figures = outcomes.map((outcome): Outcome => ({ ...outcome, profile: outcome[side] }));
  const figuresOf = (objective: Outcome["objective"]) => figures.find((other) => other.objective === objective);
  const scale = scaleOf(figures);
  const rivalName = chosen === "fair" ? "greedy" : chosen;
  const [fair, rival, drawn] = [figuresOf("fair"), figuresOf(rivalName), figuresOf("stable")];

  return (
    <Section id="compare" title="What fairness buys, and what it costs" lead={LEADS[side]}>
      {isTwoSided && <Segments label="Whose ranks to chart" choices={SIDES} value={side} onChange={setPicked} />}
      <fieldset class={`objectives ${isOutOfDate ? "out-of-date" : ""}`} aria-busy={comparing.status === "running"}>
        <legend class="unseen">Objective</legend>
        {(Object.keys(OBJECTIVES) as Objective[]).map((objective) => (
          <ObjectiveCard
            key={objective}
            {...OBJECTIVES[objective]}
            figures={figuresOf(objective)}
            scale={scale}
            isChosen={objective === chosen}
            onChoose={() => session.setOptions({ objective })}
          />
        ))}
        {drawn && <ObjectiveCard {...DRAWS[placesRank ? "stable" : "firstCome"]} figures={drawn} scale={scale} />}
      </fieldset>
      {figures.some(({ unmatchedCount, profile }) => unmatchedCount > 0 || profile.length > scale.fairWorst) && (
        <small class="legend">
          <Bar amount={1} most={1} isHatched /> No place, or a worse choice than anyone gets under Fair
        </small>
      )}
      {drawn && placesRank && (
        <small class="legend">
          A blocking pair is an applicant and a place that would both rather have each other.
        </small>
      )}
      <div class="trade-off">
        <TaskStatus task={comparing} doing="Comparing the objectives" />
        {!isOutOfDate && fair && rival && <TradeOff fair={fair} rival={rival} title={OBJECTIVES[rivalName].title} />}
      </div>
      <OptionsForm session={session} isTwoSided={isTwoSided} />
    </Section>
  );
}

/** Each objective's outcome for the allocation's problem. Earlier ones stay meanwhile, so that the page holds still. */
function useOutcomes({ allocation }: Session) {
  const { problem, result } = allocation ?? {};
  const { ranks, balance, share, keep, seed } = result?.options ?? {};
  const input = useMemo(
    () => problem && { problem, options: { ranks, balance, share, keep, seed } },
    [problem, ranks, balance, share, keep, seed],
  );
  const comparing = useTask("compare", input);
  const latest = useSteadyValue(comparing);
  const own: Outcome[] = result
    ? [{ ...result, objective: result.options.objective, unmatchedCount: result.unmatched.length }]
    : [];
  // A search that was stopped may have got further, or less far, than the comparison's own.
  const outcomes = latest?.map((row): Outcome => (result?.search && row.objective === own[0].objective ? own[0] : row));
  return { comparing, outcomes: outcomes ?? own, isOutOfDate: latest !== comparing.value };
}

function scaleOf(figures: Outcome[]): Scale {
  const fairWorst = figures.find(({ objective }) => objective === "fair")?.profile.length ?? Infinity;
  const bands = bandsUpTo(Math.max(0, ...figures.map(({ profile }) => profile.length)), fairWorst);
  const amounts = figures.flatMap(({ unmatchedCount, profile }) => [
    ...bands.map(({ from, to }) => amountIn(profile, from, to)),
    unmatchedCount,
  ]);

  return { bands, most: Math.max(1, ...amounts), fairWorst };
}

function TradeOff({ fair, rival, title }: { fair: Figures; rival: Figures; title: string }) {
  if (fair.size === rival.size && fair.profile.join() === rival.profile.join())
    return <p>Here Fair and {title} do equally well, so fairness costs nothing.</p>;
  const { placed, spared, firstsLost } = tradeOff(fair, rival);
  const fewerGet = (amount: number, rank: number) =>
    `${number(amount)} fewer ${amount === 1 ? "gets" : "get"} their ${choice(rank)}`;
  const gains = [
    placed > 0 && count(placed, "more placement"),
    spared && `${fewerGet(spared.amount, spared.rank)}${spared.orWorse ? " or worse" : ""}`,
  ].filter(Boolean);
  return (
    <p>
      What Fair buys, compared with {title}: <b>{gains.join(", and ") || "nothing in this chart"}</b>. What it costs:{" "}
      <b>{firstsLost > 0 ? fewerGet(firstsLost, 1) : "no 1st choices"}</b>.
    </p>
  );
}
