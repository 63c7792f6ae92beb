import type { Objective, SearchOutcome } from "fair-matching";
import { Badge, Bar } from "../ui/layout.js";
import { number, ordinal } from "../wording.js";
import { amountIn, type Band, meanOf } from "./profiles.js";

export const OBJECTIVES: Record<Objective, { title: string; aim: string }> = {
  fair: { title: "Fair", aim: "Fewest bad outcomes" },
  greedy: { title: "Greedy", aim: "Most first choices" },
  "rank-maximal": { title: "Rank-maximal", aim: "Greedy, but may place fewer" },
  "min-sum": { title: "Min-sum", aim: "Best average choice" },
};

/** The usual way to allocate, which is there to compare with. It goes by another name where places rank nobody. */
export const DRAWS = {
  stable: { title: "Stable", aim: "Deferred acceptance, to compare" },
  firstCome: { title: "First come", aim: "A draw for turns, to compare" },
};

/** What the charts have in common, so that their bars can be compared by eye. */
export interface Scale {
  bands: Band[];
  most: number;
  /** The worst rank that the fair allocation uses. Outcomes beyond it are marked. */
  fairWorst: number;
}

export interface Figures {
  size: number;
  unmatchedCount: number;
  profile: number[];
  blockingPairCount?: number | null;
  search?: SearchOutcome;
}

interface Props {
  title: string;
  aim: string;
  figures?: Figures;
  scale: Scale;
  isChosen?: boolean;
  /** Missing for a method that cannot be chosen. */
  onChoose?(): void;
}

export function ObjectiveCard({ title, aim, figures, scale, isChosen, onChoose }: Props) {
  const row = (label: string, amount: number, isBeyond: boolean) => (
    <tr key={label} class={amount === 0 ? "muted" : isBeyond ? "beyond" : ""}>
      <th scope="row">{label}</th>
      <td>
        <Bar amount={amount} most={scale.most} isHatched={isBeyond} />
        <span>{number(amount)}</span>
      </td>
    </tr>
  );
  const worst = figures?.profile.length;
  return (
    <div class={`card objective ${isChosen ? "chosen" : onChoose ? "" : "draw"}`}>
      {onChoose ? (
        <label>
          <input type="radio" name="objective" checked={isChosen} onChange={onChoose} />
          <strong>{title}</strong> <span class="muted">{aim}</span>
        </label>
      ) : (
        <p>
          <strong>{title}</strong> <span class="muted">{aim}</span>
        </p>
      )}
      {figures && (
        <>
          {figures.search?.status === "stopped" && (
            <div>
              <Badge tone="warning">Search not finished</Badge>
            </div>
          )}
          <table
            class="chart"
            style={{ "--digits": `${number(scale.most).length}ch` }}
            aria-label={`How many have each choice under ${title}`}
          >
            <tbody>
              {scale.bands.map(({ from, to, label }) =>
                row(label, amountIn(figures.profile, from, to), from > scale.fairWorst),
              )}
              {row("None", figures.unmatchedCount, true)}
            </tbody>
          </table>
          <dl class="figures">
            <Figure name="Placed" value={number(figures.size)} />
            <Figure name="Worst" value={worst ? ordinal(worst) : "–"} />
            <Figure name="Average" value={worst ? meanOf(figures.profile).toFixed(2) : "–"} />
            {typeof figures.blockingPairCount === "number" && (
              <Figure name="Blocking pairs" value={number(figures.blockingPairCount)} />
            )}
          </dl>
        </>
      )}
    </div>
  );
}

function Figure({ name, value }: { name: string; value: string }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{value}</dd>
    </div>
  );
}
