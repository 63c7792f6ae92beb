import { LIMITS, type Place } from "fair-matching";
import { positionIn, type Sheet } from "../containers/sheet.js";
import type { Draft } from "../draft.js";
import { ask, checkLimit, refuse } from "../faults.js";
import { copyOrder, lengthOf } from "../formats/orders.js";
import { Names } from "../names.js";
import { readPreferences } from "../read-preferences.js";
import type { TableOptions } from "../readings/reading.js";
import { columnsWith } from "../readings/roles.js";
import { groupBy } from "../tables/cells.js";
import type { ReadOptions } from "../types.js";
import { quote, some } from "../wording.js";

/** What the options of a table are called for the places' preferences. */
const NAMES: [keyof TableOptions, keyof ReadOptions][] = [
  ["layout", "rankingLayout"],
  ["scores", "rankingScores"],
  ["scale", "rankingScale"],
  ["transpose", "rankingTranspose"],
  ["columns", "rankingColumns"],
  ["headerRows", "rankingHeaderRows"],
  ["blank", "blank"],
  ["dateOrder", "dateOrder"],
  ["repeats", "repeats"],
];

/** Gives the places their lists. A list belongs to one place or, as a supervisor's does, to all those of a group. */
export function addPlacePreferences(draft: Draft, sheet: Sheet, applicants: Names): void {
  const { problem, catalogue, options, faults } = draft;
  const arePlacesOpen = draft.choices && !draft.places;
  const owners = new Names(catalogue.names.source, catalogue.names.ids);
  const holders = owners.ids.map((id) => catalogue.named(id));
  const members = new Map(groupBy(problem.places, ({ group }) => group).map((places) => [places[0].group, places]));
  for (const { id } of problem.groups ?? [])
    if (!catalogue.names.has(id)) holders[owners.add(id)] = members.get(id) ?? [];
  const own: TableOptions = Object.fromEntries(NAMES.map(([name, renamed]) => [name, options[renamed]]));
  const { reading, answers, describe } = readPreferences(sheet, {
    owner: "place",
    target: "applicant",
    owners,
    targets: applicants,
    options: { ...own, scores: own.scores ?? options.scores },
    publish: (stated) =>
      Object.fromEntries(NAMES.flatMap(([name, renamed]) => (name in stated ? [[renamed, stated[name]]] : []))),
    faults,
  });
  draft.accounts.placePreferences = describe();

  const given = new Set<Place>();
  let pairs = 0;
  for (const { id, rows, list } of answers) {
    const at = positionIn(reading.table.sheet, rows[0], columnsWith(reading.uses, "id")[0].index);
    const places = holders[owners.find(id)];
    if (!places && arePlacesOpen) faults.warn(at, `${owners.whyNot(id)} Its list was not used.`);
    else if (!places) faults.add(at, () => owners.whyNot(id));
    for (const place of places ?? []) {
      if (given.has(place))
        faults.add(at, `${quote(place.id)} has a list of its own and one from its group. Keep one of them.`);
      given.add(place);
      pairs += Math.max(lengthOf(list), list.length);
      checkLimit(at, pairs, LIMITS.pairs, "pair");
      if (list.length > 0 || options.emptyRankings !== "anyone") place.preferences = copyOrder(list);
    }
  }
  if (given.size === 0 && arePlacesOpen) refuse(positionIn(sheet), `No row here belongs to ${owners.source}.`);
  if (!options.emptyRankings && !options.placeUnlisted && faults.count === 0) checkNoneIsShut(draft, sheet);
  const open = problem.places.filter(({ preferences }) => !preferences);
  if (open.length > 0)
    faults.warn(
      positionIn(sheet),
      `There is no list for ${some(open, ({ id }) => quote(id))}, so all applicants rank equal there.`,
    );
}

/** An empty list turns away everyone who chose the place, though it may only mean that nobody filled it in. */
function checkNoneIsShut({ problem }: Draft, sheet: Sheet): void {
  const empty = problem.places.filter(({ preferences, capacity }) => preferences?.length === 0 && capacity !== 0);
  const chosen = new Set(
    empty.length > 0 ? problem.applicants.flatMap(({ preferences = [] }) => preferences.flat()) : [],
  );
  const shut = empty.filter(({ id }) => chosen.has(id));
  if (shut.length === 0) return;
  ask(
    positionIn(sheet),
    `There is nobody in the list of ${some(shut, ({ id }) => quote(id))}. Say what an empty list means.`,
    [
      { label: "Such a place accepts anyone, and ranks all equal", options: { emptyRankings: "anyone" } },
      { label: "Such a place accepts nobody", options: { emptyRankings: "nobody" } },
    ],
  );
}
