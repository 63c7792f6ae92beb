// Each cause of a wrong reading, as a small file. It must be read right, at once or after a question.
import { describe, expect, test } from "vitest";
import { faultOf, listsOf, listTexts, outcomeOf, read } from "./helpers.js";
import { randomTable } from "./random-tables.js";

const giving = (lists) => (problem) => listTexts(problem).filter(Boolean).join("|") === lists.join("|");
const RANKED = ["Owls > Bees > Moths", "Bees > Owls > Moths", "Moths > Bees > Owls", "Owls > Moths > Bees"];
const RANKS = ["1,2,3", "2,1,3", "3,2,1", "1,3,2"];
const CHOSEN = ["Owls > Bees", "Bees > Moths", "Moths > Owls", "Owls > Moths"];
const CHOICES = ["Owls,Bees", "Bees,Moths", "Moths,Owls", "Owls,Moths"];
const NAMES = ["Ann", "Bo", "Cy", "Di"];
const rowsOf = (header, rowOf) => [header, ...NAMES.map((name, i) => rowOf(name, i))].filter(Boolean).join("\n");
const gridUnder = (headingOf, ranks = RANKS) =>
  rowsOf(`Name,${["Owls", "Bees", "Moths"].map(headingOf)}`, (name, i) => `${name},${ranks[i]}`);
const places = "Topic,Seats\nOwls,2\nBees,2\nMoths,2";

test.each([
  [
    "First and Last beside the choices",
    rowsOf("First,Last,1st Choice,2nd Choice", (name, i) => `${i % 2 ? "Jo" : "Al"},${name},${CHOICES[i]}`),
    CHOSEN,
  ],
  [
    "a survey's own numbers",
    rowsOf("Respondent ID,Collector ID,Programme,Owls,Bees,Moths", (_, i) => `1180040${i},4001,Biology,${RANKS[i]}`),
    RANKED,
  ],
  ["lists with no id, after a blank", "Comments,Ranking\n,Owls;Bees\nthanks,Bees;Moths", CHOSEN.slice(0, 2)],
  [
    "headings that count, in any language",
    rowsOf("生徒名,第1希望,第2希望", (_, i) => `生徒${i + 1},金${i}時,火${i}時`),
    [0, 1, 2, 3].map((i) => `金${i}時 > 火${i}時`),
  ],
  [
    "pairs with a place in two columns",
    {
      choices: "Student,Rank,Site,Ward\nAnn,1,North,Eye\nAnn,2,South,Eye\nBo,1,North,Ear",
      places: "Site,Ward,Seats\nNorth,Eye,1\nNorth,Ear,1\nSouth,Eye,2",
    },
    ["North Eye > South Eye", "North Ear"],
  ],
  ["a grid with no id", rowsOf("Owls,Bees,Moths", (_, i) => RANKS[i]), RANKED],
  [
    "no cell above the ids",
    rowsOf(" Owls Bees Moths", (name, i) => `${name} ${RANKS[i].replaceAll(",", " ")}`),
    RANKED,
  ],
  [
    "a question about the top 3",
    gridUnder(
      (place) => `Rank your top 3 choices [${place}]`,
      ["1st,2nd,3rd", "2nd,1st,3rd", "3rd,2nd,1st", "1st,3rd,2nd"],
    ),
    RANKED,
  ],
  [
    "the order of display",
    rowsOf(
      `Name,${["Owls", "Bees", "Moths", "Display Order - Owls", "Display Order - Bees", "Display Order - Moths"].map((name) => `Rank them - ${name}`)}`,
      (name, i) => `${name},${RANKS[i]},${RANKS[3 - i]}`,
    ),
    RANKED,
  ],
  [
    "a write-in beside a grid",
    rowsOf(
      "Name,Newts,Voles,Rank them - Owls,Rank them - Bees,Rank them - Moths,Rank them - Moths - Text",
      (name, i) => `${name},1,2,${RANKS[i]},${i ? "" : "Wrens"}`,
    ),
    RANKED,
  ],
  [
    "a row of groups under the header",
    rowsOf(
      "ID,Name,Owls,Owls - Text,Bees,Bees - Text,Moths,Moths - Text\n,,7a,7a,7b,7b,,",
      (name, i) => `${i},${name},${RANKS[i].split(",").map((rank) => `${4 - rank},${rank}. Choice`)}`,
    ),
    RANKED,
  ],
  [
    "pairs with a date",
    "Student,Class,Date,Rank,Workshop\nAnn,7a,2026-03-02 09:00,1,Owls\nAnn,7a,2026-03-02 09:00,2,Bees\nBo,7b,2026-03-02 10:00,1,Bees\nBo,7b,2026-03-02 10:00,2,Moths",
    CHOSEN.slice(0, 2),
  ],
  [
    "bids in words",
    "member #,member name,submission #,bid\n1,Ann,11,yes\n1,Ann,12,maybe\n1,Ann,13,yes\n2,Bo,12,yes\n2,Bo,13,conflict",
    ["11 = 13 > 12", "12"],
  ],
  ["a scale in words", "Name,Mon,Tue,Wed\nAnn,Keen,Cannot,If needed\nBo,Cannot,Keen,Keen", ["Mon > Wed", "Tue = Wed"]],
  [
    "a poll under three rows",
    "Poll,,,,\n,May,,,\n,Mon 4,,Tue 5,\n,09:00,14:00,09:00,14:00\nAnn,OK,,(OK),\nBo,,OK,,OK\nCount,1:0,1:0,0:1,1:0",
    ["Mon 4 09:00 > Tue 5 09:00", "Mon 4 14:00 = Tue 5 14:00"],
  ],
  [
    "a number after the choices",
    { choices: rowsOf("", (name, i) => `${name},${CHOICES[i]},${14 + i}`), places },
    CHOSEN,
  ],
  [
    "places called like ranks",
    "Name,Rank [Ten],Rank [Top],Rank [A],Rank [B],Rank [C]\nAnn,1,2,3,,\nBo,,2,,1,3",
    ["Ten > Top > A", "B > Top > C"],
  ],
  [
    "a place called like a detail",
    gridUnder((place) => place.replace("Bees", "Mobile")),
    RANKED.map((list) => list.replace("Bees", "Mobile")),
  ],
  [
    "options in numbers under their question",
    rowsOf("Respondent ID,Email,Rank the rooms,,\n?,?,60,61,62", (name, i) => `31${i},${name}@x.org,${RANKS[i]}`),
    ["60 > 61 > 62", "61 > 60 > 62", "62 > 61 > 60", "60 > 62 > 61"],
  ],
  [
    "two ranks ticked for one place",
    gridUnder((place) => place, ["1st;3rd,2nd,", ",1st,2nd", "2nd,,1st", "1st,,2nd"]),
    CHOSEN,
  ],
  ["ranks with a No", gridUnder((place) => place, ["1st,2nd,No", "No,1st,2nd", "2nd,No,1st", "1st,No,2nd"]), CHOSEN],
  [
    "places side by side",
    { choices: rowsOf("Name,1st,2nd", (name, i) => `${name},${CHOICES[i]}`), places: "Owls,Bees,Moths\n2,3,4" },
    CHOSEN,
  ],
  [
    "a class rank beside lettered choices",
    rowsOf("Name,Rank,Choice A,Choice B", (name, i) => `${name},${4 - i},${CHOICES[i]}`),
    CHOSEN,
  ],
  [
    "numbered options",
    {
      choices: gridUnder((place, i) => `In order of preference [${i + 1}. ${place}]`),
      places: "No,Topic,Seats\n1,Owls,2\n2,Bees,2\n3,Moths,2",
    },
    ["1 > 2 > 3", "2 > 1 > 3", "3 > 2 > 1", "1 > 3 > 2"],
  ],
])("%s is read at once", async (_, files, lists) => {
  expect(listTexts((await read(files)).problem)).toEqual(lists);
});

test.each([
  [
    "a first row that lists the places",
    "Owls,Bees,Moths,Newts\nAnn,Newts\nBo,Owls,Bees,Moths\nCy,Bees,Moths,Owls",
    ["Newts", "Owls > Bees > Moths", "Bees > Moths > Owls"],
  ],
  ["a category and no id", rowsOf("Track,Owls,Bees,Moths", (_, i) => `${i < 2 ? "BIO" : "GEO"},${RANKS[i]}`), RANKED],
  [
    "a count among scores",
    "name,shifts,Mon,Tue,Wed\nAnn,2,2,1,-5\nBo,2,-5,2,1\nCy,1,1,-5,2",
    ["Mon > Tue", "Tue > Wed", "Wed > Mon"],
  ],
  [
    "namesakes in two classes",
    rowsOf(
      "Date,Name,Class,Choice 1,Choice 2",
      (name, i) => `2026-03-02 1${i}:00,${i === 2 ? "Ann" : name},${i}a,${CHOICES[i]}`,
    ),
    CHOSEN,
  ],
  [
    "two rankings with no header",
    "A,chess,clay,rowing,diving\nB,clay,mime,diving,surfing\nC,mime,chess,surfing,rowing\nD,chess,mime,rowing,surfing\nE,clay,chess,diving,rowing".replace(
      /^\w/gm,
      "Pupil $&",
    ),
    ["chess > clay", "clay > mime", "mime > chess", "chess > mime", "clay > chess"],
  ],
  [
    "rows that are quoted whole",
    rowsOf("name, class, first, second", (name, i) => `"${name}, 7a,""${CHOICES[i]}"",""${CHOICES[3 - i]}"""`),
    CHOSEN,
  ],
  ["pairs with no ranks", "student,topic\nann,A\nann,B\nbob,A\nbob,C", ["A = B", "A = C"]],
  [
    "people who mark one another",
    "Nom,Al,Bo,Cy\nAl,-1,TB,AB\nBo,AB,-1,AB\nCy,TB,TB,-1",
    ["Bo > Cy", "Al = Cy", "Al = Bo"],
  ],
  [
    "choices under each name",
    "Ann,Bo,Cy,Di,Ed\nOwls,Bees,Moths,Owls,Bees\nBees,Moths,Owls,Moths,Owls",
    [...CHOSEN, "Bees > Owls"],
  ],
  [
    "blocks of choices with no header",
    rowsOf("", (name, i) => `${name},${CHOICES[i]},${CHOICES[(i + 1) % 4]}`),
    CHOSEN,
  ],
  [
    "ranks among words",
    "Name,A,B,C\nAnn,1st,Would do,No thanks\nBo,No thanks,1st,Would do\nCy,Would do,Would do,1st",
    ["A > B", "B > C", "C > A = B"],
  ],
  [
    "choices that count the rows of the places",
    { choices: "Name,1st,2nd\nAnn,1,2\nBo,2,3", places },
    ["1 > 2", "2 > 3"],
  ],
  ["a filler for no choice", "Name,1st,2nd,3rd\nAnn,A,ei,ei\nBo,B,A,ei\nCy,C,B,A", ["A", "B > A", "C > B > A"]],
  ["a poll with no header", "Ann,OK,,OK\nBo,,OK,OK\nCy,OK,OK,", ["1 = 3", "2 = 3", "1 = 2"]],
  ["a pair that is ranked twice", "student,topic,rank\nann,A,3\nann,B,2\nann,A,1\nann,A,4", ["A > B"]],
  ["ticks", "Name,Owls,Bees,Moths\nann,x,,x\nbob,,x,x\ncy,x,x,", ["Moths = Owls", "Bees = Moths", "Bees = Owls"]],
  [
    "words that are not known",
    "Name,Ma,Ti,Ke\nAnn,Ehkä,Sopii,Ei\nBo,Sopii,Sopii,Ehkä\nCy,Ei,Ei,Sopii",
    ["Ti > Ma", "Ma = Ti > Ke", "Ke"],
  ],
  [
    "Likert labels",
    "Name,A,B,C\nAnn,Agree,Strongly agree,Disagree\nBo,Neutral,Strongly disagree,Agree",
    ["B > A", "C > A"],
  ],
  [
    "a question about when one cannot",
    "Name,When can you not come? [Mon],When can you not come? [Tue]\nAnn,Yes,No\nBo,No,No",
    ["Tue", "Mon = Tue"],
  ],
  ["ranks from 0", gridUnder((place) => place, ["0,1,2", "1,0,2", "2,1,0", "0,2,1"]), RANKED],
  ["99 for unranked", gridUnder((place) => place, ["1,2,99", "99,1,2", "2,99,1", "1,99,2"]), CHOSEN],
  ["a word among ranks", gridUnder((place) => place, ["1,2,X", "X,1,2", "2,X,1", "1,X,2"]), CHOSEN],
  ["a matrix with no names at all", "0.9,0.1,0\n0.2,0.5,0.7", ["1 > 2", "3 > 2 > 1"]],
  [
    "boxes that were ticked",
    `Name,Days\n${"Mon;Tue;Wed Mon;Wed;Thu Tue;Wed;Thu Mon;Tue;Thu Mon;Tue;Wed;Thu"
      .split(" ")
      .map((days, i) => `P${i},${days}`)
      .join("\n")}`,
    ["Mon = Tue = Wed", "Mon = Thu = Wed", "Thu = Tue = Wed", "Mon = Thu = Tue", "Mon = Thu = Tue = Wed"],
  ],
  [
    "places named by two columns",
    {
      choices: "Name,1st,2nd\nAnn,North - Surgery,South - Surgery\nBo,North - Trauma,North - Surgery",
      places: "Site,Ward,Seats\nNorth,Surgery,1\nNorth,Trauma,1\nSouth,Surgery,2",
    },
    ["North Surgery > South Surgery", "North Trauma > North Surgery"],
  ],
])("%s is read after a question", async (_, files, lists) => {
  expect(await outcomeOf(files, {}, giving(lists))).toBe("asked");
});

test("pairs of nothing but numbers are not misread", async () => {
  const rows = ["5501,26,1,1", "5501,31,2,1", "5502,31,1,1", "5502,44,2,1", "5503,44,1,1", "5503,26,2,2"];
  const choices = `row_id,term,dossier,lieu,ordre,Pref\n${rows.map((row, i) => `9001${i},2026,${row}`).join("\n")}`;
  expect(await outcomeOf(choices, {}, giving(["26 > 31", "31 > 44", "44 > 26"]))).toMatch(/right|asked/);
});

test.each(["Ann,,2\nBo,,1", "Ann,,\nBo,,"])("a place that ranks nobody in %j raises a question", async (rows) => {
  const files = { choices: "Name,1st,2nd\nAnn,Owls,Bees\nBo,Bees,Owls", placePreferences: `,Owls,Bees\n${rows}` };
  const { alternatives } = await faultOf(files);
  const lists = await Promise.all(alternatives.map(({ options }) => listsOf(files, options, "places")));
  expect(lists.map(({ Owls }) => Owls)).toEqual([undefined, []]);
});

describe("of one person's answers", () => {
  test.each([
    ["2026年 03月 03日 09:00", "2026年 03月 02日 10:00"],
    ["2026/09/01 3:30:00 午後 GMT+9", "2026/09/01 9:15:00 午前 GMT+9"],
    ["2026. 9. 1 오후 3:30:00", "2026. 9. 1 오전 9:15:00"],
    ["2026/9/1 下午3:30:00", "2026/9/1 上午9:15:00"],
    ["2026/09/01 3:30:00 p. m.", "2026/09/01 9:15:00 a. m."],
    ["2026/09/01 3:30:00 μ.μ.", "2026/09/01 9:15:00 π.μ."],
    ["1. Oktober 2026 09:00", "2. März 2026 10:00"],
    ["1 de diciembre de 2026 9:00", "2 de enero de 2026 10:00"],
  ])("that of %s replaces that of %s", async (later, earlier) => {
    expect(await listsOf(`Timestamp,Name,1st,2nd\n${later},ann,A,B\n${earlier},ann,B,A`)).toEqual({ ann: ["A", "B"] });
  });

  test("the reader asks which counts if a word in the times is unknown", async () => {
    const { alternatives } = await faultOf(
      "Timestamp,Name,1st,2nd\n2026/09/01 9:15 kwa,ann,A,B\n2026/09/01 3:30 zul,ann,B,A",
    );
    expect(alternatives.map(({ options }) => options)).toEqual([{ repeats: "last" }, { repeats: "first" }]);
  });

  test.each([
    ["Status,Finished", "IP Address,True", "IP Address,False"],
    ["Status,Finished", "IP Address,True", "Survey Preview,True"],
    ["Progress,Seed", "100,1", "50,2"],
    ["Date submitted,Seed", "2026-09-01 09:00,1", ",2"],
  ])("one with %s of %j is not replaced by %j", async (headings, finished, other) => {
    const rows = `2026-09-01 09:00,${finished},ann@x.org,A,B\n2026-09-02 09:00,${other},ann@x.org,B,`;
    expect(await listsOf(`Recorded Date,${headings},Email,1st,2nd\n${rows}`)).toEqual({ "ann@x.org": ["A", "B"] });
  });
});

test.each(["#NV", "Err:502", "#WERT!", "#¡VALOR!", "#Н/Д", "#NOM?"])("%s is a fault, not a place", async (cell) => {
  const { issues } = await faultOf(`Name,1st,2nd\nann,${cell},Bees\nbob,Bees,Owls`);
  expect(issues).toMatchObject([{ row: 2, column: 2, message: expect.stringContaining("formula") }]);
});

test("each offer shows what it gives", async () => {
  const { alternatives } = await faultOf("Name,A,B\nann,5,1\nbob,4,2");
  expect(alternatives.map(({ outcome }) => outcome)).toEqual([
    "2 applicants, 2 places; ann: A, B",
    "2 applicants, 2 places; ann: B, A",
  ]);
});

describe("random problems in random layouts, among other columns", { timeout: 120_000 }, () => {
  const seeds = [...Array(Number(process.env.FUZZ_RUNS ?? 150)).keys()];

  test("are never read wrong without a question, and seldom refused", async () => {
    let refused = 0;
    for (const seed of seeds) {
      const { files, lists, drawn } = randomTable(seed);
      const outcome = await outcomeOf(files, {}, giving(lists));
      expect(outcome, `${seed}: ${drawn}`).not.toBe("misread");
      if (outcome === "refused") refused++;
    }
    expect(refused).toBeLessThan(seeds.length / 30);
  });

  test("need no question if they are clean", async () => {
    for (const seed of seeds) {
      const { files, lists, drawn } = randomTable(seed, true);
      // Numbers under "P1", "P2" may as well name numbered places.
      if (drawn.startsWith("bareGrid") && /\bP1\b/.test(files.choices)) continue;
      expect(await outcomeOf(files, {}, giving(lists)), `${seed}: ${drawn}`).toBe("right");
    }
  });
});
