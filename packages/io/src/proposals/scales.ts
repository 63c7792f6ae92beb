// Proposes what the cells of a grid or of pairs mean.
import { positionIn } from "../containers/sheet.js";
import { refuse } from "../faults.js";
import { Names, nameKey } from "../names.js";
import type { Answer } from "../preferences/answers.js";
import { numberIn, numbersIn } from "../preferences/marks.js";
import { scaleOptions } from "../readings/account.js";
import type { PreferenceReading, Scale, Side, TableOptions } from "../readings/reading.js";
import { columnsWith } from "../readings/roles.js";
import {
  areRankings,
  distinctShare,
  groupBy,
  isFormulaError,
  isNoAnswer,
  narrow,
  numberOf,
  share,
} from "../tables/cells.js";
import { splitList } from "../tables/list-cells.js";
import { isVeto, mentions, ordinalOf, splitsOf } from "../tables/words.js";
import { quote, some } from "../wording.js";
import { companionsIn, sharedQuestion } from "./grids.js";
import { levelOf, REFUSAL, WILLING } from "./scale-words.js";

/** The likeliest scale, and a question if it is not certain. */
export interface ScaleGuess {
  readonly scale: Scale;
  /** All the words of a scale in words, the likely best first. */
  readonly words?: string[];
  readonly warning?: string;
  readonly question?: { text: string; offers: { label: string; options: TableOptions }[] };
}

/** The distinct cells in the columns of preferences. A word may turn up only in the last row, so this looks at all. */
function cellsOf({ table, uses }: PreferenceReading, { options }: Side): string[] {
  const cells = new Set<string>();
  const columns = columnsWith(uses, "preference");
  for (const row of table.rows)
    for (const { index } of columns) if (cells.size < 1000) cells.add(table.sheet.rows[row][index]);
  return [...cells].filter((cell) => cell && cell !== options.blank && !isFormulaError(cell));
}

/** A scale as the user wrote it, in the spelling of `known` words. A word of theirs may itself hold ">" or "=". */
export function parseScale(text: string, known: string[], complain: (text: string) => void): string[][] {
  const names = new Names(
    "",
    groupBy(known, nameKey).map(([word]) => word),
  );
  const tiers = splitList(text, ">", names).map((tier) => splitList(tier, "=", names).filter(Boolean));
  const words = tiers.flat();
  const twice = groupBy(words, nameKey).find((same) => same.length > 1);
  const unused = words.filter((word) => !names.has(word));
  const lost = names.ids.filter((word) => !words.some((other) => nameKey(other) === nameKey(word)));
  const misspelt = unused.find((word) => lost.includes(names.nearest(word) ?? ""));
  if (twice) complain(`${quote(twice[0])} is on the scale twice. Give it once.`);
  if (misspelt)
    complain(
      `${quote(misspelt)} is on the scale, but is no answer here. Did you mean ${quote(names.nearest(misspelt) ?? "")}?`,
    );
  if (unused.length === words.length)
    complain(`No answer here is on the scale. The answers are ${some(names.ids, quote, 9)}.`);
  return tiers.filter((tier) => tier.length > 0);
}

/** The first answers under a reading, and the cells that each of them filled in. */
interface Marked {
  readonly reading: PreferenceReading;
  readonly answers: Answer[];
  readonly cells: string[][];
}

export function proposeScale(marked: Marked, side: Side): ScaleGuess {
  const { reading, cells: rows } = marked;
  const { table, uses, layout } = reading;
  const columns = columnsWith(uses, "preference");
  const heading =
    layout === "pairs"
      ? (columns[0]?.heading ?? "")
      : sharedQuestion(columns) ||
        columns[0].above ||
        splitsOf(columns[0].heading).find(([, name]) => name === uses.find(({ name }) => name)?.name)?.[0] ||
        "";
  if (side.options.scale !== undefined) {
    const cells = cellsOf(reading, side);
    const scale = parseScale(side.options.scale, cells, (text) => refuse(positionIn(table.sheet), text));
    const stated = new Set(scale.flat().map(nameKey));
    return {
      scale,
      words: [...scale.flat(), ...cells.filter((cell) => !stated.has(nameKey(cell)) && !isNoAnswer(cell))],
    };
  }
  // A word that stands once among numbers is a slip, and is reported as one.
  const strays = rows.flat().filter((cell) => numberIn(cell) === undefined && !isFormulaError(cell));
  const hasNumbers = strays.length < rows.flat().length;
  if (strays.length === 0 || (hasNumbers && (distinctShare(strays) === 1 || strays.length < rows.flat().length / 20)))
    return proposeNumbers(marked, heading, side);
  const hasBlanks = layout === "pairs" || rows.some((cells) => cells.length < columns.length);
  const found = groupBy(
    cellsOf(reading, side).filter((cell) => !isNoAnswer(cell)),
    nameKey,
  ).map(([word]) => word);
  // Of words that are not known, the rarest is the likeliest to be best.
  const counts = new Map(groupBy(rows.flat(), nameKey).map((same) => [nameKey(same[0]), same.length]));
  found.sort((a, b) => (counts.get(nameKey(a)) ?? 0) - (counts.get(nameKey(b)) ?? 0));
  return found.some((cell) => (numberIn(cell) ?? -1) >= 0)
    ? proposeMixed(found)
    : proposeWords(found, hasBlanks, heading);
}

function proposeWords(found: string[], hasBlanks: boolean, heading: string): ScaleGuess {
  const level = (word: string): number => levelOf(word) ?? WILLING + 0.5;
  const words = found.toSorted((a, b) => level(b) - level(a));
  const tiersOf = (order: string[]): string[][] => groupBy(order, (word) => levelOf(word) ?? word);
  const accepted = words.filter((word) => level(word) > REFUSAL);
  const isKnown = words.every((word) => levelOf(word) !== undefined);
  // A cross may mean yes or no, and so may "Yes" under "When can you not come?".
  const isTurned = isVeto(heading) || /\b(not|cannot|unavailable|busy)\b|n['’]t\b/i.test(heading);
  const isCertain =
    isKnown &&
    !isTurned &&
    accepted.length > 0 &&
    accepted.every((word) => level(word) >= WILLING && !/^x$/i.test(word));
  const scale = tiersOf(accepted.length > 0 ? accepted : words);
  if (isCertain) return { scale, words };

  const orders =
    isKnown || accepted.length > 3
      ? [accepted]
      : ordersOf(accepted).filter((order) => isSorted(order.flatMap((word) => levelOf(word) ?? [])));
  // Where nothing else says no, the last word is likely to.
  const cuts = hasBlanks || accepted.length < words.length ? [0, 1, 2, 3] : [1, 0, 2, 3];
  const scales = cuts.flatMap((cut) => orders.map((order) => tiersOf(order).slice(0, -cut || undefined)));
  if (isTurned || !isKnown) scales.splice(isTurned ? 0 : 7, 0, tiersOf(words.toReversed()).slice(0, -1));
  return askAbout(words, scales);
}

/** Ranks or scores for some targets, and words for the rest. */
function proposeMixed(found: string[]): ScaleGuess {
  const rising = groupBy(
    found.filter((cell) => numberIn(cell) !== undefined).sort((a, b) => Number(numberIn(a)) - Number(numberIn(b))),
    numberIn,
  );
  const words = found
    .filter((cell) => numberIn(cell) === undefined)
    .sort((a, b) => (levelOf(b) ?? WILLING) - (levelOf(a) ?? WILLING));
  const orders = rising.flat().some((cell) => ordinalOf(cell) !== undefined) ? [rising] : [rising, rising.toReversed()];
  const extras = [[], ...words.map((word) => [[word]]), words.map((word) => [word])];
  const all = [...rising.flat(), ...words];
  if (orders.length === 1 && words.every((word) => levelOf(word) === REFUSAL)) return { scale: rising, words: all };
  return askAbout(
    all,
    extras.flatMap((extra) => orders.map((order) => [...order, ...extra])),
  );
}

function askAbout(words: string[], scales: string[][][]): ScaleGuess {
  const offers = scales
    .filter((tiers) => tiers.length > 0)
    .slice(0, 8)
    .map((tiers) => {
      const left = words.filter((word) => !tiers.flat().includes(word));
      return { label: describeScale(tiers, left), options: scaleOptions(tiers) };
    });
  const text = `The answers are words: ${some(words, quote, 9)}. Say which are acceptable, best first.`;
  return { scale: scales.find((tiers) => tiers.length > 0) ?? [words], words, question: { text, offers } };
}

export function describeScale(tiers: string[][], left: string[]): string {
  const order = tiers.map((tier) => tier.map(quote).join(" or ")).join(", then ");
  return `${order}${left.length > 0 ? `; unacceptable: ${some(left, quote)}` : "; every answer is acceptable"}`;
}

function isSorted(levels: number[]): boolean {
  return levels.every((level, i) => i === 0 || level <= levels[i - 1]);
}

function ordersOf(words: string[]): string[][] {
  return words.length < 2
    ? [words]
    : words.flatMap((word, i) => ordersOf(words.toSpliced(i, 1)).map((rest) => [word, ...rest]));
}

/** Ranks and scores give opposite orders, so it takes a clear sign to choose between them unasked. */
function proposeNumbers({ reading, answers, cells }: Marked, heading: string, side: Side): ScaleGuess {
  const { scores, layout } = side.options;
  const isPairs = reading.layout === "pairs";
  const rows = numbersIn(cells);
  const values = [...new Set(rows.flat())].sort((a, b) => a - b);
  const labels = [...new Set(cells.flat())].filter((cell) => numberOf(cell) === undefined);
  const direction = [heading, ...labels].map(directionIn).find(Boolean);
  const hasOrdinals = direction !== "up" && labels.some((cell) => ordinalOf(cell) !== undefined);
  const looksRanked = values[0] >= 1 && areRankings(rows);
  const saysScore = direction === "up" || (mentions(heading, "score") && direction !== "down");
  const saysRank = direction === "down" || /\b(rank|order|position|choice|priorit)/i.test(heading);

  if (scores !== undefined) {
    const isOdd = scores && (hasOrdinals || (saysRank && !saysScore && looksRanked));
    const warning =
      "The numbers were read as scores, as asked, so the highest is best. They look like ranks, where 1 is best.";
    return { scale: scores ? "scores" : "ranks", warning: isOdd ? warning : undefined };
  }
  if (hasOrdinals || rows.length === 0) return { scale: "ranks" };
  if ((isPairs && saysScore && !saysRank) || companionsIn(reading.table.columns).rated.length > 0)
    return { scale: "scores" };
  // Ticks, written as 1, mean the same either way.
  const isTick = (value: number): boolean => value === 1 || (value === 0 && !isPairs);
  if (values.every(isTick) && cellsOf(reading, side).every((cell) => isTick(numberIn(cell) ?? 1)))
    return { scale: "scores" };
  const startsAtOne = values[0] >= 1 && share(rows, (row) => row[0] === 1) >= 0.5;
  if (
    !saysScore &&
    ((saysRank && startsAtOne) || (looksRanked && labels.every((cell) => numberIn(cell) === undefined)))
  )
    return { scale: "ranks" };

  const offers: { label: string; options: TableOptions }[] = [
    { label: "They are scores: higher is better, and 0 is unacceptable", options: { scores: true } },
  ];
  const odd = values.find((value) => value < 1 && value !== 0);
  const hasZeros = values.includes(0);
  if (odd === undefined)
    offers.push({
      label: `They are ranks: 1 is best${hasZeros ? ", and 0 is no answer" : ""}`,
      options: { scores: false, ...(hasZeros && { blank: "0" }) },
    });
  const all = cellsOf(reading, side)
    .filter((cell) => numberOf(cell) !== undefined)
    .sort((a, b) => Number(numberOf(a)) - Number(numberOf(b)));
  const [highest, next] = values.toReversed();
  if (values[0] === 0 && all.length < 60 && areRankings(rows.map((row) => row.map((value) => value + 1))))
    offers.push({ label: "They are ranks that count from 0", options: scaleOptions(groupBy(all, numberOf)) });
  if (values[0] < 0 && all.length < 20)
    offers.push({
      label: "They are scores, and even the lowest is acceptable",
      options: scaleOptions(groupBy(all.toReversed(), numberOf)),
    });
  if (values[0] >= 1 && highest > next + 1 && areRankings(rows.map((row) => row.filter((value) => value < highest))))
    offers.push({
      label: `They are ranks: 1 is best, and ${highest} is no answer`,
      options: { scores: false, blank: `${highest}` },
    });
  const isTelling = (row: string[]): boolean =>
    odd === undefined ? row.length > 1 && !areRankings(numbersIn([row])) : row.some((cell) => numberIn(cell) === odd);
  const [example] = narrow(cells, (row) => row.length > 0, isTelling);
  const where = `(row ${answers[cells.indexOf(example)].rows[0] + 1})`;
  const text =
    odd === undefined
      ? `It is not clear if numbers such as ${some([...new Set(example)], (cell) => cell.slice(0, 40))} ${where} are ranks or scores. Say which they are.`
      : `Numbers such as ${odd} ${where} cannot be ranks, which count from 1. Say so if they are scores.`;
  const question = { text, offers };
  // Someone who names the layout has read that ranks are its default.
  if (layout && values[0] >= 1)
    return {
      scale: "ranks",
      question,
      warning: "The numbers were read as ranks, so 1 is best. They could be scores, where the highest is best.",
    };
  return { scale: "scores", question };
}

/** Which end of the scale a question or a label calls best, as in "1 = best" or "5 is your favourite". */
function directionIn(text: string): "up" | "down" | undefined {
  const end =
    /\b(\d+) ?(?:[=:(-]|is|for|being|means) ?(?:the |your )?(?:(best|most|top|high|first|fav)|worst|least|low|last)/i.exec(
      text,
    );
  if (!end) return undefined;
  return Number(end[1]) <= 1 === Boolean(end[2]) ? "down" : "up";
}
