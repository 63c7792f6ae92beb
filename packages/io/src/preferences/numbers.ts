import type { Position } from "../faults.js";
import { ask } from "../faults.js";
import { groupBy, share } from "../tables/cells.js";
import { mentions } from "../tables/words.js";
import { some } from "../wording.js";
import type { Side } from "./side.js";

/** A number that an owner gave to a target, and the cell that it stands in. */
export interface Mark {
  readonly target: string;
  readonly value: number;
  readonly row: number;
  readonly column: number;
}

/** What, apart from the numbers themselves, says whether they are ranks or scores. */
export interface Signs {
  /** The question, or the heading of the column of numbers. */
  readonly heading: string;
  readonly isPairs: boolean;
  /** Whether some are written as `1st` or `Second choice`. */
  readonly hasOrdinals: boolean;
  /** Whether the shape of the table shows scores. */
  readonly areScores?: boolean;
}

/** Whether the numbers are scores. Asks if they could be either: the two readings give opposite orders. */
export function areScores(at: Position, lists: Mark[][], signs: Signs, side: Side): boolean {
  const { scores, layout } = side.options;
  const rows = lists
    .filter((marks) => marks.length > 0)
    .slice(0, 1000)
    .map((marks) => marks.map(({ value }) => value).sort((a, b) => a - b));
  const values = rows.flat();
  const distinct = rows.reduce((sum, row) => sum + new Set(row).size, 0);
  // A short rating scale also gives rows such as 1 1 1 2 2 3, but with far more ties than a ranking has.
  const looksRanked =
    values.every((value) => value >= 1) && share(rows, isRanking) >= 0.75 && distinct > values.length / 2;
  const direction = directionIn(signs.heading);
  const saysRank = direction === "down" || /\b(rank|order|position|choice|priorit)/i.test(signs.heading);
  const saysScore = direction === "up" || (mentions(signs.heading, "score") && direction !== "down");

  if (scores !== undefined) {
    if (scores && (signs.hasOrdinals || (saysRank && !saysScore && looksRanked))) {
      side.faults.warn(
        at,
        "The numbers were read as scores, as asked, so the highest is best. They look like ranks, where 1 is best.",
      );
    }
    return scores;
  }
  if (signs.hasOrdinals) return false;
  if (signs.areScores || (signs.isPairs && saysScore && !saysRank)) return true;
  // Ticks, written as 1, mean the same either way.
  if (rows.length < 1000 && values.every((value) => value === 1 || (value === 0 && !signs.isPairs))) return true;
  const startsAtOne = values.every((value) => value >= 1) && share(rows, (row) => row[0] === 1) >= 0.5;
  if ((saysRank && !saysScore && startsAtOne) || (looksRanked && !saysScore) || rows.length === 0) return false;
  if (layout && values.every((value) => value >= 1)) {
    side.faults.warn(
      at,
      "The numbers were read as ranks, so 1 is best. They could be scores, where the highest is best.",
    );
    return false;
  }

  const asScores = {
    label: "They are scores: higher is better, and 0 is unacceptable",
    options: side.publish({ scores: true }),
  };
  const isNoRank = ({ value }: Mark) => value < 1 && value !== 0;
  const odd = lists.find((marks) => marks.some(isNoRank))?.find(isNoRank);
  if (odd) {
    const text = `Numbers such as ${odd.value} (row ${odd.row + 1}) cannot be ranks, which count from 1. Say so if they are scores.`;
    ask(at, text, [asScores]);
  }
  const example =
    lists.find((marks) => marks.length > 1 && !isRanking(marks.map(({ value }) => value).sort((a, b) => a - b))) ??
    lists.find((marks) => marks.length > 0) ??
    [];
  const hasZeros = values.includes(0);
  const asRanks = {
    label: `They are ranks: 1 is best${hasZeros ? ", and 0 is no answer" : ""}`,
    options: side.publish({ scores: false, ...(hasZeros && { blank: "0" }) }),
  };
  return ask(
    at,
    `It is not clear if numbers such as ${some(example.length > 6 ? [...new Set(example.map(({ value }) => value))] : example.map(({ value }) => value), String)} (row ${example[0].row + 1}) are ranks or scores. Say which they are.`,
    [asScores, asRanks],
  );
}

/** Which end of the scale a question calls best, as in "1 = best" or "5 is your favourite". */
function directionIn(heading: string): "up" | "down" | undefined {
  const end =
    /\b(\d+) ?(?:=|:|-|is|for|being|means) ?(?:the |your )?(?:(best|most|top|high|first|fav)|worst|least|low|last)/i.exec(
      heading,
    );
  if (!end) return undefined;
  return Number(end[1]) <= 1 === Boolean(end[2]) ? "down" : "up";
}

/** Whether sorted numbers count from 1, with ties as in 1 2 2 3, 1 2 2 4 or 1 2.5 2.5 4. */
function isRanking(sorted: number[]): boolean {
  const ties = groupBy(sorted, (value) => value);
  return (
    ties.every(([value], i) => value === i + 1) || countsPositions(ties, () => 0) || countsPositions(ties, halfway)
  );
}

const halfway = (tie: unknown[]) => (tie.length - 1) / 2;

function countsPositions(ties: number[][], offset: (tie: number[]) => number): boolean {
  let position = 1;
  return ties.every((tie) => {
    const holds = tie[0] === position + offset(tie);
    position += tie.length;
    return holds;
  });
}

/**
 * The rank of each mark, which this sorts best first. Scores rank by their distinct values. Ranks stay as stated, except
 * that where ties are written as averages, such as 2.5, a tie takes the best of the positions that it covers.
 */
export function rankMarks(marks: Mark[], kind: "scores" | "ranks" | "averages"): number[] {
  marks.sort((a, b) => (kind === "scores" ? b.value - a.value : a.value - b.value));
  const isAveraged =
    kind === "averages" &&
    countsPositions(
      groupBy(
        marks.map(({ value }) => value),
        (value) => value,
      ),
      halfway,
    );
  let rank = 0;
  return marks.map(({ value }, i) => {
    if (i > 0 && value === marks[i - 1].value) return rank;
    if (isAveraged) rank = i + 1;
    else rank = kind === "scores" ? rank + 1 : Math.max(rank + 1, Math.floor(value));
    return rank;
  });
}
