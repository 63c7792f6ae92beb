// What the words of common scales mean. Only their order matters.

import { nameKey } from "../names.js";
import type { Side } from "../readings/reading.js";
import { keywordOf } from "../tables/cells.js";

/** The most words that a scale is taken to have. */
export const MOST_WORDS = 9;

/** A word at this level or below says no. Between it and `WILLING`, it is for the organiser to say. */
export const REFUSAL = 0;
export const WILLING = 3;

const LEVELS: [level: number, words: RegExp][] = [
  [
    REFUSAL,
    /^(-\d+|no|n|false|never|nope|nein|non|nee|nej|não|nie|[✗✘❌])$|^(can ?not|can['’]t|unable|impossible|unavailable|not (available|possible|willing)|conflict|unacceptable|veto|busy)\b/u,
  ],
  [1, /^(strongly dis|not at all|hate|very (un|dis)|definitely not|extremely (un|dis))/],
  [
    2,
    /^(dis(agree|like|satisfied)|not (very |really )?(interested|preferred|keen|ideal)|uninterested|unlikely|(i['’]?d |would )?(rather|prefer) not|probably not)/,
  ],
  [2.5, /^(somewhat|slightly) (dis|un)/],
  [
    WILLING,
    /^(\((ok|yes)\)$|if[ -]?(i |really |absolutely )?(need|necessary|must|have to)|(available|yes|ok|can),? but\b|in a pinch|under reserve|last resort|slightly|a little|low$|least|notfalls|wenn nötig|si nécessaire)/,
  ],
  [
    4,
    /^(maybe|perhaps|possibly|neutral|neither|indifferent|undecided|unsure|not sure|(don['’]t|do not) (mind|care)|vielleicht|peut-être|quiz[aá]s|tal vez|misschien)/,
  ],
  [5, /^(somewhat|moderately|fairly|medium|willing|fine|acceptable|probably)/],
  [
    6,
    /^(yes|y|true|ok|okay|x|[✓✔☑✅]\ufe0f?|ja|oui|s[ií]|sim|tak|good|high|can|available|interested|agree|likely|satisfied|like)$/u,
  ],
  [
    7,
    /^(keen|eager|want|prefer(red)?|great|very (interested|keen|likely|good|high|much|satisfied)|strongly (agree|prefer))$/,
  ],
  [8, /^(love( it)?|favou?rite|ideal|excellent|definitely|most preferred|extremely (interested|likely|satisfied))$/],
];

/** Whether a cell is on the stated scale or, without one, on a common one. */
export function isScaleWord(cell: string, { options: { scale } }: Side): boolean {
  return scale
    ? `>${nameKey(scale.replaceAll("=", ">"))}>`.includes(`>${nameKey(cell)}>`)
    : levelOf(cell) !== undefined;
}

/** What a cell of yes or no says, or `undefined`. */
export function isYes(cell: string): boolean | undefined {
  const level = /^[01]$/.test(cell) ? Number(cell) : levelOf(cell);
  return level === undefined ? undefined : level > REFUSAL;
}

/** How much a word wants a target, or `undefined` if it is not known. */
export function levelOf(word: string): number | undefined {
  const keyword = keywordOf(word);
  return LEVELS.find(([, words]) => words.test(keyword))?.[0];
}
