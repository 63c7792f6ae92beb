import { spawnSync } from "node:child_process";
import { compare, explain, explainAll, verify } from "fair-matching";
import { describe, expect, test } from "vitest";
import { allocate, compareAllocations, MAX_SEARCH_PAIRS, TimeLimitError } from "../src/index.js";
import { teams } from "./problems.js";

const people = (lists, more = {}) =>
  Object.entries(lists).map(([id, list]) => ({ id, preferences: list.split(" "), ...more }));
const alike = (count, preferences, more = {}) =>
  Array.from({ length: count }, (_, i) => ({ id: `a${i}`, preferences, ...more }));
const optional = (id, minimum, capacity = minimum) => ({ id, minimum, capacity, optional: true });
const room = (id, capacity) => ({ id, capacity });

const week = {
  applicants: people({
    Ann: "Choir Art",
    Bo: "Choir Art Judo",
    Cy: "Art Judo",
    Di: "Art Judo",
    Ed: "Art",
    Flo: "Judo",
  }),
  places: [optional("Choir", 5), room("Art", 3), room("Judo", 3)],
  together: [
    ["Cy", "Di"],
    ["Ed", "Flo"],
  ],
  apart: [["Ann", "Bo"]],
};
const flow = { applicants: week.applicants, places: ["Choir", "Art", "Judo"].map((id) => room(id, 2)) };

describe("a result", () => {
  test("says which places did not run, and that no certificate covers that", async () => {
    const result = await allocate(week);
    expect(result.pairs.map(({ applicant, place }) => applicant + place)).toEqual([
      "AnnArt",
      "BoJudo",
      "CyArt",
      "DiArt",
    ]);
    expect(result.search).toEqual({ status: "optimal", closed: ["Choir"] });
    expect(result.warnings).toEqual([expect.stringMatching(/"Ed" and "Flo" must be together.*no place in common/)]);
    expect(verify(week, result)).toEqual({ valid: true, isProven: false });
  });

  test("is explained by the hard rules, and in private without names", async () => {
    const result = await allocate(week);
    const messages = (id) => explain(week, result, id).higher.map(({ message }) => message);
    expect(messages("Bo")).toEqual([
      expect.stringMatching(/did not run.*lacked 3/),
      expect.stringMatching(/"Ann".*apart/),
    ]);
    expect(messages("Ed")).toEqual([expect.stringMatching(/"Flo".*bound/)]);
    expect(JSON.stringify(explainAll(week, result)[1])).not.toMatch(/Ann|apart/);
  });

  test("is proven where the hard rules cost nothing", async () => {
    const problem = { applicants: alike(4, [["A", "B"]]), places: [optional("A", 4), optional("B", 4)] };
    const result = await allocate(problem);
    expect(result.search).toMatchObject({ status: "proven", closed: { length: 1 } });
    expect(verify(problem, result)).toEqual({ valid: true });
  });
});

describe("the seed", () => {
  const SEEDS = 120;
  async function chances(problem, keyOf) {
    const shares = {};
    for (let seed = 0; seed < SEEDS; seed++) {
      const { pairs } = await allocate(problem, { seed: `${seed}` });
      for (const key of new Set(pairs.map(keyOf))) shares[key] = (shares[key] ?? 0) + 1 / SEEDS;
    }
    return Object.values(shares);
  }
  const near = (count, share) => Array(count).fill(expect.toSatisfy((value) => Math.abs(value - share) < 0.13));

  test("gives friends the chances that others have", async () => {
    const problem = {
      applicants: alike(12, ["A"]),
      places: [room("A", 4)],
      together: [
        ["a0", "a1"],
        ["a2", "a3"],
      ],
    };
    expect(await chances(problem, ({ applicant }) => applicant)).toEqual(near(12, 1 / 3));
  });

  test("draws which of equally good places runs", async () => {
    const problem = {
      applicants: alike(4, [["A", "B", "C"]]),
      places: [optional("A", 4), optional("B", 4), optional("C", 3, 5)],
    };
    expect(await chances(problem, ({ place }) => place)).toEqual(near(3, 1 / 3));
  });

  test("lets those who answered win over those who did not", async () => {
    const applicants = [...alike(2, []), ...people({ Ann: "B", Bo: "B" })];
    const places = [room("A", 2), room("B", 0)];
    const problem = { applicants, places, together: [["Ann", "Bo"]], unlisted: { applicants: "last" } };
    expect(await chances(problem, ({ applicant }) => applicant[0])).toEqual([expect.closeTo(1), expect.closeTo(1)]);
  });
});

describe("time", () => {
  const long = teams(600, 5);

  test("when it is up, the best so far comes back with what is known", async () => {
    const result = await allocate(long, { timeLimit: 1e-6 });
    expect(result.search).toMatchObject({
      status: "stopped",
      settled: [],
      next: { stage: { goal: "size" }, bound: 600 },
    });
    expect(result.search.next.value).toBe(result.size);
    expect(verify(long, result)).toEqual({ valid: true, isProven: false });
  });

  test("no allocation in time is not infeasibility", async () => {
    const everyone = { ...long, applicants: long.applicants.map((one) => ({ ...one, minimum: 1 })) };
    await expect(allocate(everyone, { timeLimit: 1e-6 })).rejects.toThrow(TimeLimitError);
  });

  test("a search that would not end can be cancelled by a timer, from progress, or from a better result", async () => {
    const endless = (options) => expect(allocate(long, { timeLimit: Infinity, ...options })).rejects;
    await endless({ signal: AbortSignal.timeout(1500) }).toMatchObject({ name: "TimeoutError" });
    const [controller, end] = [new AbortController(), Date.now() + 1500];
    await endless({ signal: controller.signal, onProgress: () => Date.now() > end && controller.abort("enough") }).toBe(
      "enough",
    );
    await endless({ onBest: () => expect.fail("no more") }).toThrow("no more");
  });

  test("progress counts the settled stages, and ends with the lottery", async () => {
    const seen = [];
    await allocate(week, { onProgress: (progress) => seen.push(progress) });
    const stages = seen.filter(({ phase }) => phase === "stages").map(({ done }) => done);
    expect(stages).toEqual(stages.toSorted());
    expect(seen[stages.length - 1]).toEqual({ phase: "stages", done: 3, total: 3 });
    expect(seen.at(-1)).toEqual({ phase: "lottery", done: 6, total: 6 });
  });
});

describe("a refusal", () => {
  test("names the few rules that conflict", async () => {
    const applicants = [
      ...people({ Ann: "A B", Bo: "A B", Cy: "A B" }, { minimum: 1 }),
      ...alike(30, ["A", "C"], { minimum: 1 }),
    ];
    const apart = [
      ["Ann", "Bo"],
      ["Bo", "Cy"],
      ["Ann", "Cy"],
      ["a0", "a1"],
    ];
    const error = await allocate({
      applicants,
      places: [room("A", 9), room("B", 9), optional("C", 5, 40)],
      apart,
    }).catch((error) => error);
    expect(error.name).toBe("InfeasibleError");
    expect(error.conflict.needs.map(({ id }) => id)).toEqual(["Ann", "Bo", "Cy"]);
    expect(error.conflict.limits.map(({ applicants }) => applicants)).toEqual(apart.slice(0, 3));
  });

  test("puts them in words", async () => {
    const problem = { ...week, forced: [["Ann", "Choir"]] };
    await expect(allocate(problem)).rejects.toThrow(
      '"Ann" must go to "Choir", but place "Choir" runs with at least 5 or not at all.',
    );
  });

  test("comes for too many pairs, but only if they take a search", async () => {
    const places = Array.from({ length: 5000 }, (_, i) => room(`p${i}`, 2));
    const problem = { applicants: alike(10_000, ["p0"]), places, unlisted: { applicants: "next" } };
    await expect(allocate({ ...problem, apart: [["a0", "a1"]] })).rejects.toThrow(`limit of ${MAX_SEARCH_PAIRS}`);
    expect((await allocate({ ...problem, applicants: alike(200, ["p0"]) })).size).toBe(200);
  });
});

test("a comparison has the rows of compare, with what is known of each", async () => {
  expect(await compareAllocations(flow, { stable: true, timeLimit: 1 })).toEqual(compare(flow, { stable: true }));
  const rows = await compareAllocations(week);
  expect(rows.map(({ objective }) => objective)).toEqual(compare(flow).map(({ objective }) => objective));
  for (const { objective, profile, search } of rows)
    expect(await allocate(week, { objective })).toMatchObject({ profile, search });
  await expect(compareAllocations(week, { stable: true })).rejects.toThrow("A stable matching cannot");
});

test("HiGHS is loaded only when it is needed, from the bytes given, and prints nothing", () => {
  const code = `
    import { readFileSync } from "node:fs";
    import { allocate } from "./dist/index.js";
    const [flow, week] = ${JSON.stringify([flow, week])};
    let loads = 0;
    const wasm = () => (loads++, readFileSync(new URL(import.meta.resolve("highs/runtime"))));
    await allocate(flow, { wasm });
    await allocate({ ...flow, apart: [["Ed", "Flo"], ["Ann", "Flo"]] }, { wasm });
    const before = loads;
    const { message } = await allocate(week, { wasm: () => new Uint8Array(3) }).catch((error) => error);
    const results = await Promise.all([allocate(week, { wasm }), allocate(week, { wasm })]);
    console.log(before, loads, results[1].search.status, message.includes("could not load"));`;
  const cwd = new URL("..", import.meta.url);
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", code], {
    cwd,
    encoding: "utf8",
  });
  expect(stdout + stderr).toBe("0 1 optimal true\n");
});
