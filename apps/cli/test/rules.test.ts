import { describe, expect, test } from "vitest";
import { EXAMPLE, jsonOf, read, run, write } from "./command.js";

const problemFile = (name, problem) => write(name, JSON.stringify(problem));
const DAY = problemFile("day.json", {
  applicants: [
    { id: "Ann Lee", capacity: 3, preferences: ["Art (oils)", "Chess", "Library"] },
    { id: "Bob\x07", capacity: 2, preferences: ["Chess"] },
    { id: "Cy", preferences: [] },
  ],
  places: [
    { id: "Art (oils)", slots: ["Mon"] },
    { id: "Chess", slots: ["Tue"], capacity: 2 },
    { id: "Library" },
    { id: "Judo", slots: ["Tue"], optional: true },
  ],
});

describe("slots and shares", () => {
  test("a result with slots is a timetable, and names what did not run", () => {
    const { stdout } = run("solve", DAY);
    expect(stdout.split("\n").slice(0, 4)).toEqual([
      "Applicant  Mon             Tue        Other",
      "Ann Lee    Art (oils) (1)  Chess (2)  Library (3)",
      "Bob\\u0007  -               Chess (1)  -",
      "Cy         -               -          -",
    ]);
    expect(stdout).toContain("Did not run: Judo.\nObjective: fair. Share: even.");
  });

  test("--share even gives everyone one place first, and verify holds a result to it", () => {
    const two = [write("two.csv", "Name,1st,2nd\nann,Art,Band\nbob,Art,Band"), "--applicant-capacity", "2"];
    run("solve", ...two, "--share", "even", "--out", "even.json");
    run("solve", ...two, "--out", "total.json");
    expect(JSON.parse(read("even.json")).unmatched).toEqual([]);
    const exitOf = (saved, share) => run("verify", ...two, saved, "--share", share).status;
    expect([exitOf("even.json", "even"), exitOf("total.json", "total"), exitOf("total.json", "even")]).toEqual([
      0, 0, 1,
    ]);
  });
});

describe("a re-run", () => {
  const twoSided = problemFile("two-sided.json", {
    applicants: ["ann", "bob"].map((id) => ({ id, preferences: ["A 1"] })),
    places: [{ id: "A 1", preferences: ["bob", "ann"] }],
  });

  test.each([DAY, twoSided])("of %s takes each file that solve writes", (problem) => {
    const expected = jsonOf("solve", problem).pairs.map(({ applicant, place }) => [applicant, place]);
    run("solve", problem, "--out", "old.txt", "--mail-merge", "old.csv");
    run("solve", problem, "--out", "old.xlsx");
    for (const file of ["old.txt", "old.csv", "old.xlsx"])
      expect(jsonOf("convert", problem, "--previous", file).previous).toEqual(expected);
  });

  test("says who moved, and can be verified and explained", () => {
    const late = write("late.csv", "Name,1st,2nd\nann,A,B\nbob,C,B\ndi,A,");
    const again = [late, "--previous", write("published.csv", "applicant,place,rank\nann,A,1\nbob,B,2\ncy,C,1")];
    expect(run("solve", ...again, "--out", "again.json").stderr).toMatch(
      /2 moved, 1 gained a place, 1 left\.\n.* {2}ann moves from A to B\./s,
    );
    expect(run("verify", ...again, "again.json").status).toBe(0);
    expect(run("verify", late, "again.json")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("--previous"),
    });
    expect(run("explain", ...again, "ann", "--result", "again.json").stdout).toContain("Keep: pairs.");
    expect(jsonOf("solve", ...again, "--keep", "ranks").pairs).toContainEqual(
      expect.objectContaining({ applicant: "ann", place: "A" }),
    );
  });

  test("compare --stable adds a row, and counts blocking pairs where places rank", () => {
    expect(run("compare", twoSided, "--stable").stdout).toMatch(/Blocking pairs.*\nstable +1 +1 +1 +1.00 +0 /s);
    const { stdout } = run("compare", ...EXAMPLE, "--stable");
    expect(stdout).toContain("first-come");
    expect(stdout).not.toContain("Blocking");
  });
});

describe("publishing", () => {
  test("publish writes a saved result, and nothing of one that was changed", () => {
    run("solve", ...EXAMPLE, "--seed", "May", "--out", "saved.json");
    const outputs = [
      "--out",
      "list.csv",
      "--mail-merge",
      "letters.csv",
      "--report",
      "report.html",
      "--title",
      "Projects",
    ];
    expect(run("publish", ...EXAMPLE, "saved.json", ...outputs).status).toBe(0);
    expect(read("list.csv")).toContain("Ben Fischer,Soil fungi,2");
    expect(read("letters.csv")).toMatch(/Ben Fischer,Soil fungi,2,.*Coral reefs/);
    expect(read("report.html")).toMatch(/<h1>Projects<.*May/s);
    const result = JSON.parse(read("saved.json"));
    write("changed.json", JSON.stringify({ ...result, pairs: result.pairs.slice(1) }));
    expect(run("publish", ...EXAMPLE, "changed.json", "--out", write("kept.csv", "old")).status).toBe(1);
    expect(read("kept.csv")).toBe("old");
  });

  test("--carry takes columns of the choices to the tables and the report", () => {
    const form = write("form.csv", "Email,Class,1st\nann@example.org,9b,Art");
    const outputs = ["--format", "csv", "--mail-merge", "form-letters.csv", "--report", "form.html"];
    const { stdout } = run("solve", form, "--carry", "Class", ...outputs);
    expect(stdout).toBe("applicant,Class,place,rank\nann@example.org,9b,Art,1\n");
    expect(read("form-letters.csv")).toContain("ann@example.org,9b,Art,1,You have Art");
    expect(read("form.html")).toContain("<td>9b</td>");
  });

  test("explain --private names nobody else", () => {
    for (const format of ["table", "json"]) {
      const { stdout } = run("explain", ...EXAMPLE, "Ben Fischer", "--private", "--format", format);
      expect(stdout).toContain("Coral reefs");
      expect(stdout).not.toMatch(/Amara|Dev|Elin/);
    }
  });

  test.each([
    [["explain", DAY, "--private"], "needs an applicant"],
    [["solve", DAY, "--mail-merge", "letters.doc"], "--mail-merge letters.doc"],
    [["solve", DAY, "--report", "report.pdf"], ".html"],
    [["solve", DAY, "--out", "a.csv", "--mail-merge", "./a.csv"], "both name"],
    [["solve", "choices.csv", "--mail-merge", "choices.csv"], "would overwrite"],
    [["solve", DAY, "--previous", "places.csv", "--out", "places.csv"], "would overwrite"],
    [["publish", DAY, "problem.json"], "not a saved result"],
    [["solve", DAY, "--previous", "choices.csv"], "not a result"],
  ])("%j is refused", (args, words) => {
    expect(run(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
  });
});

describe("a search", () => {
  const week = (minimum) => ({
    applicants: [
      { id: "ann", preferences: ["Film", "Garden"] },
      { id: "bob", preferences: ["Garden"] },
      { id: "cy", preferences: ["Garden"] },
    ],
    places: [
      { id: "Film", optional: true, minimum, capacity: 3 },
      { id: "Garden", capacity: 3 },
    ],
  });
  const WEEK = problemFile("week.json", week(2));
  const OVERCLAIM = /proven|proves|certificate checked/i;
  const everyText = (problem, saved) => [
    run("verify", problem, saved).stdout,
    run("publish", problem, saved, "--report", "week.html").stdout,
    read("week.html"),
    run("explain", problem, "ann", "--result", saved).stdout,
  ];

  test("that ran to its end is optimal by search, in every text", () => {
    expect(run("solve", WEEK, "--time-limit", "30", "--out", "week-result.json").stderr).toContain(
      "Did not run: Film.",
    );
    for (const text of everyText(WEEK, "week-result.json")) {
      expect(text).toContain("Optimal by search");
      expect(text).not.toMatch(OVERCLAIM);
    }
    expect(run("compare", WEEK).stdout).toMatch(/Search.*\nfair .* optimal /);
  });

  test("that was stopped is the best found, also under --quiet", () => {
    const next = { stage: { goal: "fewest", of: "both", rank: 2 }, value: 1, bound: 0 };
    const search = { status: "stopped", closed: ["Film"], settled: [{ goal: "size" }], next };
    const saved = problemFile("stopped.json", { ...jsonOf("solve", WEEK), search });
    for (const text of [...everyText(WEEK, saved), run("publish", WEEK, saved, "--format", "csv", "--quiet").stderr]) {
      expect(text).toMatch(
        /Best found.*settled: the number of pairs\. Next comes the number at rank 2, which is 1 here and at best 0/,
      );
      expect(text).not.toMatch(OVERCLAIM);
    }
  });

  test("is proven where the hard rules cost nothing, and cannot just claim to be", () => {
    const easy = problemFile("easy.json", { ...week(1), together: [["bob", "cy"]] });
    expect(run("solve", easy).stdout).toContain("Proven optimal. Certificate checked");
    const claim = problemFile("claim.json", {
      ...jsonOf("solve", WEEK),
      search: { status: "proven", closed: ["Film"] },
    });
    expect(run("verify", WEEK, claim).status).toBe(1);
  });

  test.each(["0", "soon", "-1"])("--time-limit %s is refused", (seconds) => {
    expect(run("solve", WEEK, `--time-limit=${seconds}`).status).toBe(2);
  });

  test("that finds nothing in time has an exit code of its own", () => {
    // Three people who must be apart, in two places that take everyone: only a search can tell.
    const applicants = ["a", "b", "c"].map((id) => ({ id, minimum: 1, preferences: ["A", "B"] }));
    const apart = [
      ["a", "b"],
      ["b", "c"],
      ["a", "c"],
    ];
    const tight = problemFile("tight.json", {
      applicants,
      places: ["A", "B"].map((id) => ({ id, capacity: 3 })),
      apart,
    });
    expect(run("solve", tight, "--time-limit", "0.000001")).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("--time-limit"),
    });
    expect(run("solve", tight).status).toBe(1);
  });
});
