import { LIMITS, type Place } from "fair-matching";
import { positionIn, type Sheet } from "../containers/sheet.js";
import type { Draft } from "../draft.js";
import { checkLimit, refuse } from "../faults.js";
import { copyOrder, lengthOf } from "../formats/orders.js";
import { Names } from "../names.js";
import { readPreferences } from "../preferences/read-preferences.js";
import type { TableOptions } from "../preferences/side.js";
import type { ReadOptions } from "../types.js";
import { quote, some } from "../wording.js";

/** Gives the places their lists. A list belongs to one place or, as a supervisor's does, to all those of a group. */
export function addPlacePreferences(draft: Draft, sheet: Sheet, applicants: Names): void {
  const { problem, options, faults } = draft;
  const owners = new Names(draft.places.source, draft.places.ids);
  const holders = problem.places.map((place) => [place]);
  for (const { id } of problem.groups ?? []) if (!draft.places.has(id)) holders[owners.add(id)] = [];
  for (const place of problem.places) {
    if (place.group !== undefined && !draft.places.has(place.group)) holders[owners.find(place.group)]?.push(place);
  }
  const read = readPreferences(sheet, {
    owner: "place",
    target: "applicant",
    owners,
    targets: applicants,
    options: {
      layout: options.rankingLayout,
      scores: options.rankingScores ?? options.scores,
      transpose: options.rankingTranspose,
      columns: options.rankingColumns,
      blank: options.blank,
      dateOrder: options.dateOrder,
    },
    publish: asRankingOptions,
    faults,
  });
  draft.accounts.placePreferences = read.account;

  const given = new Set<Place>();
  let pairs = 0;
  read.ids.forEach((id, index) => {
    const at = read.positionOf(index);
    const places = holders[owners.find(id)];
    if (!places && draft.arePlacesOpen) faults.warn(at, `${owners.whyNot(id)} Its list was not used.`);
    else if (!places) faults.add(at, () => owners.whyNot(id));
    for (const place of places ?? []) {
      if (given.has(place))
        faults.add(at, `${quote(place.id)} has a list of its own and one from its group. Keep one of them.`);
      given.add(place);
      pairs += Math.max(lengthOf(read.lists[index]), read.lists[index].length);
      checkLimit(at, pairs, LIMITS.pairs, "pair");
      place.preferences = copyOrder(read.lists[index]);
    }
  });
  if (given.size === 0 && draft.arePlacesOpen)
    refuse(positionIn(sheet), `No row here belongs to ${draft.places.source}.`);
  const open = problem.places.filter(({ preferences }) => !preferences);
  if (open.length > 0)
    faults.warn(
      positionIn(sheet),
      `There is no list for ${some(open, ({ id }) => quote(id))}, so all applicants rank equal there.`,
    );
}

function asRankingOptions({ layout, scores, transpose, columns, blank }: TableOptions): ReadOptions {
  const options = {
    rankingLayout: layout,
    rankingScores: scores,
    rankingTranspose: transpose,
    rankingColumns: columns,
    blank,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
