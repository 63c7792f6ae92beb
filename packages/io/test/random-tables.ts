// Writes a random problem as a survey tool or a person might, among columns that have nothing to do with it.
import Papa from "papaparse";

const TOPICS = "Owls,Bees,Moths,Newts,Pond life,Bird song,Fungi,Bats at night,Lichens,Otters,Ferns,Tides".split(",");
const FIRST = "Ann Bo Cy Di Ed Flo Gus Hal Ida Jo Kai Lou Mia Ned Oli Pia Quin Rex Sam Tia".split(" ");
const LAST = "Vale Reed Moss Lark Fenn Hart Birch Stone Marsh".split(" ");
const ORDINALS = ["1st", "2nd", "3rd", "4th", "5th"];
const WORDS = "I would like to work with my friend on this one but any morning is fine, thanks a lot".split(" ");

/** Gives the files, each person's true list, and what was drawn. With `isPlain`, the file is clean. */
export function randomTable(seed, isPlain = false) {
  let state = seed * 2654435761 + 1;
  const below = (bound) => {
    state = (Math.imul(state ^ (state >>> 15), 2246822519) + 374761393) >>> 0;
    return Math.floor((((state ^ (state >>> 13)) >>> 0) / 2 ** 32) * bound);
  };
  const oneOf = (...items) => items[below(items.length)];
  const shuffled = (items) =>
    items
      .map((item) => [below(1e9), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);

  const places = oneOf(
    shuffled(TOPICS),
    shuffled(TOPICS),
    TOPICS.map((_, i) => `P${i + 1}`),
    TOPICS.map((_, i) => `${101 + i}`),
  ).slice(0, 4 + below(9));
  const length = 2 + below(Math.min(4, places.length - 1));
  const names = shuffled(FIRST.flatMap((first) => LAST.map((last) => [first, last])));
  const people = names.slice(0, 6 + below(40)).map(([first, last], i) => ({
    first,
    last,
    number: i + 1,
    list: shuffled(places).slice(0, i > 0 && below(6) === 0 ? length - 1 : length),
  }));
  const ranks = [...Array(length).keys()];
  const position = (person, place) => person.list.indexOf(place) + 1;
  const choices = (heading) => ranks.map((i) => [heading(i), ({ list }) => list[i] ?? ""]);
  const grid = (heading, mark) => places.map((place) => [heading(place), (person) => mark(position(person, place))]);
  const list = (heading, separator) => [[heading, (person) => person.list.join(separator)]];
  const pairs = (target, value, mark) => [
    [target, ({ place }) => place],
    [value, (row) => mark(position(row, row.place))],
  ];
  const scale = ["Love it", "Keen", "Yes", "Maybe", "If needed"].slice(5 - length);
  const PLAIN = {
    choices: () =>
      choices(
        oneOf(
          (i) => `Choice ${i + 1}`,
          (i) => `${ORDINALS[i]} choice`,
          (i) => `Topics [Rank ${i + 1}]`,
          (i) => `Wunsch ${i + 1}`,
        ),
      ),
    grid: () =>
      grid(
        oneOf(
          (place) => `Rank the topics [${place}]`,
          (place) => `Please put these in order - ${place}`,
        ),
        oneOf(
          (rank) => rank || "",
          (rank) => ORDINALS[rank - 1] ?? "",
        ),
      ),
    bareGrid: () =>
      grid(
        (place) => place,
        (rank) => rank || "",
      ),
    list: () => list("Ranking", oneOf(";", " > ", ", ")),
    pairs: () => pairs("Topic", "Rank", (rank) => rank),
    scoredPairs: () => pairs("Paper", "Score", (rank) => 10 - rank),
  };
  const ODD = {
    foreignChoices: () =>
      choices(
        oneOf(
          (i) => `Toive ${i + 1}`,
          (i) => ["Paras", "Toinen", "Kolmas", "Neljäs", "Viides"][i],
        ),
      ),
    scores: () =>
      grid(
        oneOf(
          (place) => place,
          (place) => `Rate the topics [${place}]`,
        ),
        (rank) => (rank ? 10 - rank : oneOf(0, "")),
      ),
    zeros: () =>
      grid(
        (place) => place,
        (rank) => rank,
      ),
    words: () =>
      grid(
        oneOf(
          (place) => place,
          (place) => `Would you come? [${place}]`,
        ),
        (rank) => scale[rank - 1] ?? "No",
      ),
    foreignList: () => list("Aiheet", ";"),
    foreignPairs: () => pairs("Aihe", "Sija", (rank) => rank),
  };
  const layout = oneOf(...Object.keys(isPlain ? PLAIN : { ...PLAIN, ...ODD }));
  const isPairs = /pairs/i.test(layout);

  const IDS = {
    name: [["Name", ({ first, last }) => `${first} ${last}`]],
    email: [["Email", ({ first, last }) => `${first}.${last}@example.org`]],
    split: [
      ["First name", ({ first }) => first],
      ["Last name", ({ last }) => last],
    ],
    number: [["Student ID", ({ number }) => 20260000 + 37 * number]],
    ...(!isPlain && { foreign: [["Nimi", ({ first, last }) => `${last} ${first}`]] }),
    ...(!isPlain && !isPairs && { none: [] }),
  };
  const id = oneOf(...Object.keys(IDS));
  const DISTRACTIONS = {
    Timestamp: ({ number }) => `2026-09-01 10:${10 + number}:00`,
    Class: () => oneOf("7a", "7b", "8a"),
    Age: () => 11 + below(5),
    Comments: () =>
      oneOf(
        "",
        shuffled(WORDS)
          .slice(0, 3 + below(9))
          .join(" "),
      ),
    "Vegetarian?": () => oneOf("Yes", "No"),
    ...(!isPlain && {
      Luokka: () => 1 + below(3),
      Huone: () => 200 + below(50),
      Viesti: () =>
        shuffled(WORDS)
          .slice(0, 3 + below(9))
          .join(" "),
      Bussi: () => oneOf("Yes", "No"),
      Lunch: () => oneOf("Yes", "No"),
      "How sure are you (1-5)": () => 1 + below(5),
      "Topic last year": () => oneOf(...places),
      "Why is it your first choice?": () => shuffled(WORDS).slice(0, 8).join(" "),
      GPA: () => (2 + below(200) / 100).toFixed(2),
    }),
  };
  const extras = shuffled(Object.entries(DISTRACTIONS))
    .slice(0, below(5))
    .map(([heading, draw]) => {
      const values = people.map(draw);
      return [heading, ({ number }) => values[number - 1]];
    });
  const before = below(extras.length + 1);
  const columns = [...IDS[id], ...extras.slice(0, before), ...{ ...PLAIN, ...ODD }[layout](), ...extras.slice(before)];
  const records = isPairs ? people.flatMap((person) => person.list.map((place) => ({ ...person, place }))) : people;
  const rows = [
    columns.map(([heading]) => heading),
    ...records.map((record) => columns.map(([, cellOf]) => cellOf(record))),
  ];
  const titles = oneOf([], [], [["Field week 2026"], []]);
  const files = {
    choices: Papa.unparse([...titles, ...rows], { delimiter: oneOf(",", ";", "\t") }),
    places: oneOf(undefined, `Topic,Seats\n${places.map((place) => `${place},5`).join("\n")}`),
  };
  return { files, lists: people.map(({ list }) => list.join(" > ")), drawn: `${layout}, id ${id}` };
}
