import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import { checkProblem } from "fair-matching";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeProblem } from "../src/index.js";
import { faultOf, listsOf, read } from "./helpers.js";

const preflib = (...lines) =>
  ["# NUMBER ALTERNATIVES: 3", ...[0, 1, 2].map((n) => `# ALTERNATIVE NAME ${n + 1}: Project ${n}`), ...lines].join(
    "\n",
  );

describe("PrefLib", () => {
  test("expands multiplicities, and reads ties", async () => {
    expect(await listsOf(preflib("2: 1, {3, 2}", "1: {2}"))).toEqual({
      "Voter 1": ["Project 0", ["Project 2", "Project 1"]],
      "Voter 2": ["Project 0", ["Project 2", "Project 1"]],
      "Voter 3": ["Project 1"],
    });
  });

  test("keeps an empty category's position, and forbids conflicts", async () => {
    const { problem } = await read(preflib("# CATEGORY NAME 3: Conflict", "1: {},{1,2},3"));
    expect(problem.applicants[0].preferences).toEqual([[], ["Project 0", "Project 1"]]);
    expect(problem.forbidden).toEqual([["Voter 1", "Project 2"]]);
  });

  test("takes a supervisor's project numbers from the names", async () => {
    const { problem } = await read({
      choices: preflib("1: 1"),
      groups: "Supervisor,Capacity,Projects\nSupervisor 0,1,0 2\nSupervisor 1,2,1",
    });
    expect(problem.places.map(({ group }) => group)).toEqual(["Supervisor 0", "Supervisor 1", "Supervisor 0"]);
  });

  test("reports every bad line, and a file that is cut short", async () => {
    expect((await faultOf(preflib("1: 4", "1: {1", "x", "1: 0"))).issues.map(({ row }) => row)).toEqual([5, 6, 7, 8]);
    expect((await read(preflib("# NUMBER VOTERS: 5", "1: 1"))).warnings[0]).toContain("holds 1 voter");
  });
});

describe("matchingproblems", () => {
  test("reads hospitals with their own lists", async () => {
    const { problem } = await read("2 2\n1: 2 1\n2: (1 2)\n1: 0: 2: 2 1\n2: 1: 1: (1 2)\n\nnotes: ignored");
    expect(problem).toEqual({
      applicants: [
        { id: "1", preferences: ["2", "1"] },
        { id: "2", preferences: [["1", "2"]] },
      ],
      places: [
        { id: "1", minimum: 0, capacity: 2, preferences: ["2", "1"] },
        { id: "2", minimum: 1, capacity: 1, preferences: [["1", "2"]] },
      ],
    });
  });

  test("with applicantRanksOnly, the places' lists decide only who is acceptable", async () => {
    const text = "2 2\n1: 1 2\n2: 1\n1: 0: 2: 2\n2: 0: 1: 1";
    const { problem, readings } = await read(text, { applicantRanksOnly: true });
    expect(problem.places.map(({ preferences }) => preferences)).toEqual([undefined, undefined]);
    expect(problem.forbidden).toEqual([["1", "1"]]);
    expect(readings[0].notes[0]).toContain("who is acceptable");
    const forbiddenWith = async (options) =>
      (await read(text, { applicantRanksOnly: true, ...options })).problem.forbidden;
    expect(await forbiddenWith({ unlisted: "next" })).toEqual([
      ["1", "1"],
      ["2", "2"],
    ]);
    expect(await forbiddenWith({ placeUnlisted: "last" })).toBeUndefined();
  });

  test("gives a lecturer's list to each of their projects", async () => {
    const text = "2 2 1\n1: 1\n2: 2\n1: 0: 1: 1\n2: 0: 1: 1\n1: 1: 2: 3: ";
    const { problem } = await read(`${text}2 1`);
    expect(problem.groups).toEqual([{ id: "1", minimum: 1, capacity: 3 }]);
    expect(problem.places).toMatchObject([
      { group: "1", preferences: ["2", "1"] },
      { group: "1", preferences: ["2", "1"] },
    ]);
    expect((await read(text)).problem.places[0].preferences).toBeUndefined();
  });

  test("reports missing and malformed lines", async () => {
    expect((await faultOf("2 2\n1: 1\n2: 1")).message).toContain("only 2 follow");
    expect((await faultOf("1 1\n1: 7\n1: x: 1:")).issues.map(({ row }) => row).sort()).toEqual([2, 3]);
  });
});

describe("Problem JSON", () => {
  const text = readFileSync(new URL("../../../examples/problem.json", import.meta.url), "utf8");

  test("is read back as it was written, and tables add to it", async () => {
    const { problem } = await read(text);
    expect((await read(writeProblem(problem))).problem).toEqual(JSON.parse(text));
    const changed = await read({
      choices: text,
      places: "Project,Seats\nBird song,5",
      forced: "Ben Fischer,Bird song",
    });
    expect(changed.problem.places[2]).toEqual({ id: "Bird song", capacity: 5, group: "Dr Nakamura" });
    expect(changed.problem.forced).toEqual([["Ben Fischer", "Bird song"]]);
  });

  test("faults name the file, and the row where there is one", async () => {
    expect((await faultOf('{"applicants": [],\n"places": [],\n"places": []}')).issues).toMatchObject([{ row: 3 }]);
    expect((await faultOf('{"applicants": [],\n"places": [] x}')).issues).toMatchObject([{ row: 2 }]);
    expect((await faultOf('{"applicants": 1, "places": []}')).message).toMatch(
      /^choices.csv: applicants must be an array/,
    );
  });

  test("the schema agrees with the validator on every change of shape", () => {
    const schema = JSON.parse(readFileSync(new URL("../problem.schema.json", import.meta.url), "utf8"));
    const fitsSchema = new Ajv({ strict: true }).compile(schema);
    const full = () => ({
      $schema: "problem.schema.json",
      formatVersion: 1,
      applicants: [
        { id: "a", preferences: ["p", ["q"], []], capacity: 2, minimum: 0 },
        { id: "b", attributes: { year: "9" }, priority: 1 },
      ],
      places: [
        { id: "p", preferences: [["a", "b"]], capacity: 1, minimum: 1, group: "g" },
        {
          id: "q",
          slots: ["s"],
          eligible: { year: ["9"] },
          quotas: [{ attribute: "year", value: "9", capacity: 1, minimum: 0 }],
          optional: true,
        },
      ],
      together: [["a", "b"]],
      apart: [["a", "b"]],
      previous: [["a", "p"]],
      groups: [{ id: "g", capacity: 2, minimum: 0 }],
      forced: [["a", "p"]],
      forbidden: [["b", "q"]],
      unlisted: { applicants: "next", places: "last" },
    });
    const pathsIn = (value) =>
      Object(value) === value
        ? [...Object.keys(value), ...(Array.isArray(value) ? [] : ["extra"])].flatMap((key) => [
            [key],
            ...pathsIn(value[key]).map((path) => [key, ...path]),
          ])
        : [];
    // What no schema can see: these faults lie between one value and another.
    const RELATIONAL = /is not (a|an|one of the) \w+|there is no|repeats the id|is above its capacity|Neither/;
    let accepted = 0;
    for (const path of pathsIn(full())) {
      for (const value of [undefined, null, true, -1, 0, 1, 1.5, 2 ** 40, "", "never", [], [[]], [[[]]], {}]) {
        const changed = full();
        path.slice(0, -1).reduce((parent, key) => parent[key], changed)[path.at(-1)] = value;
        const problem = JSON.parse(JSON.stringify(changed));
        let messages = [];
        try {
          checkProblem(problem);
          accepted++;
        } catch (error) {
          messages = error.issues.map(({ message }) => message);
        }
        const label = `${path.join(".")} = ${JSON.stringify(value)}: ${messages}`;
        if (messages.length === 0) expect(fitsSchema(problem), label).toBe(true);
        else if (!messages.every((message) => RELATIONAL.test(message))) expect(fitsSchema(problem), label).toBe(false);
      }
    }
    expect(accepted).toBeGreaterThan(50);
    expect(fitsSchema(JSON.parse(text))).toBe(true);
  });
});

describe("limits", () => {
  test.each([
    ["voters", preflib("99999999999: 1")],
    ["pairs", preflib(`4000000: ${"1,".repeat(20)}1`)],
    ["alternatives", "# NUMBER ALTERNATIVES: 1e12\n1: 1"],
    ["nested levels", "[".repeat(100_000)],
    ["rows", `Name,1st${"\n".repeat(2_000_001)}a,b`],
    ["columns", `a${",b".repeat(20_001)}`],
    ["cells", `a${",b".repeat(19_000)}${"\na,b".repeat(2000)}`],
    ["bytes", new Uint8Array(250_000_001)],
  ])("too many %s are refused", async (noun, content) => {
    expect((await faultOf(content)).message).toMatch(new RegExp(`the limit is [\\d,]+ ${noun}`));
  });

  test("a huge rank is refused", async () => {
    expect((await faultOf("student,topic,rank\nann,A,1\nann,B,1e9")).issues).toMatchObject([{ row: 3, column: 3 }]);
  });
});

test("damaged files end only in a valid problem or an InputError", { timeout: 120_000 }, async () => {
  const SEEDS = {
    choices: [
      "Timestamp,Email,1st,2nd\n1/2/2026 9:00,a@x.org,A,B\n1/3/2026 9:00,a@x.org,B,A\n1/3/2026 9:00,b,B,",
      "Name;Rank [A];Rank [B];Note\na;1;2;x\nb;2;1;\nc;1,5;1,5;",
      'Id,Order\na,"A;B;"\nb,B;A',
      "student,topic,score\na,A,1\na,B,2\nb,A,0",
      "a A B\nb B",
      preflib("# CATEGORY NAME 2: conflict", "2: 1,{2,3}", "1: {},3"),
      "2 2 1\n1: (1 2)\n2: 2\n1: 0: 1: 1\n2: 0: 1: 1\n1: 1: 2: 3: 2 1",
      '{"applicants":[{"id":"a","preferences":["A",["B"]]}],"places":[{"id":"A","group":"G"},{"id":"B"}]}',
    ],
    places: ["Topic,Min,Max,Supervisor\nA,0,2,G\nB,1,1,G", "A 1 G\nB 2 G"],
    groups: ["Name,Max,Topics\nG,2,A;B", "G 1"],
    placePreferences: ["Student,A,B\na,1,2\nb,2,1", "A a b\nB b"],
    forced: ["Student,Topic\na,A"],
    forbidden: ["b,B"],
  };
  const piece = fc.constantFrom(
    ...'",;\t\n :{}()[]#=-.019Aaé',
    "",
    "",
    "__proto__",
    "1st",
    "n/a",
    "Rank",
    "Total",
    "\n\n",
    "1e999",
    "\ud800",
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), piece), { maxLength: 4 });
  const damaged = (seeds) =>
    fc
      .tuple(fc.constantFrom(...seeds), edits)
      .map(([seed, changes]) =>
        changes.reduce(
          (text, [at, cut, added]) =>
            text.slice(0, at % (text.length + 1)) + added + text.slice((at % (text.length + 1)) + cut),
          seed,
        ),
      );
  const files = fc.record(
    Object.fromEntries(
      Object.entries(SEEDS).map(([role, seeds]) => [
        role,
        role === "choices" ? damaged(seeds) : fc.option(damaged(seeds), { nil: undefined, freq: 2 }),
      ]),
    ),
  );
  const rarely = (...values) =>
    fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: fc.constantFrom(...values) });
  const options = fc.record({
    layout: rarely("choices", "grid", "list", "pairs"),
    scores: rarely(true, false),
    transpose: rarely(true),
    header: rarely(true, false),
    idColumn: rarely("1", "2", ""),
    columns: rarely(["2"], ["2", "3"], ["3", "2", "1"]),
    capacity: rarely(0, 2),
    scale: rarely("1 > 2", "A = B", ">"),
    headerRows: rarely([], [2], [1, 2]),
    roles: rarely(
      { row: "id" },
      { 1: "slot" },
      { 2: "preference:a", 3: "preference:b" },
      { 2: "place" },
      { 3: ["together", "priority"] },
      { 3: "forced", 1: "attribute" },
      { 1: "time", 2: "status" },
    ),
    placeRoles: rarely(
      { 2: "slot" },
      { 2: "time", 3: "day" },
      { 2: "capacity:a", 3: "capacity:b" },
      { row: "id" },
      { 2: "offered" },
      { 2: "quota:#1" },
    ),
  });
  let problems = 0;
  const property = fc.asyncProperty(files, options, async (files, options) => {
    const outcome = await read(files, options).catch((error) => error);
    if (outcome instanceof Error) {
      if (outcome.name !== "InputError") throw outcome;
      return;
    }
    checkProblem(outcome.problem);
    problems++;
  });
  await fc.assert(property, { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 3000) });
  expect(problems).toBeGreaterThan(50);
});
