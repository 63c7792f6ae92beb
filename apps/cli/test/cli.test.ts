import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { linkSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bin, cwd, EXAMPLE, jsonOf, read, run, write } from "./command.js";

describe("solve", () => {
  test("prints the allocation and its summary, and says on standard error how it read the files", () => {
    const { status, stdout, stderr } = run("solve", ...EXAMPLE);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Amara Okafor +Coral reefs +1\n/);
    expect(stdout).toContain(
      'Rank 1  3  ███\n  Rank 2  5  █████\nUnmatched: nobody.\nObjective: fair. Seed: "fair-matching".',
    );
    expect(stderr).toContain("choices layout): 8 applicants with 24 choices among 6 places.");
    expect(run("solve", ...EXAMPLE, "--quiet").stderr).toBe("");
  });

  test("lists the unmatched in every format", () => {
    const file = write("crowded.csv", "Name,1st\nann,A\nbob,A");
    const { unmatched } = jsonOf("solve", file);
    expect(unmatched).toHaveLength(1);
    expect(run("solve", file).stdout).toContain(`Unmatched: ${unmatched[0]}.`);
    expect(run("solve", file, "--format", "csv").stdout.split("\n")).toContain(`${unmatched[0]},,`);
  });

  test("passes on the solving and problem flags", () => {
    const result = jsonOf(
      "solve",
      ...EXAMPLE,
      "--objective",
      "greedy",
      "--ranks",
      "applicants",
      "--balance",
      "groups",
      "--seed",
      "007",
    );
    expect(result).toMatchObject({
      profile: [5, 1, 2],
      options: { objective: "greedy", ranks: "applicants", balance: "groups", seed: "007" },
    });
    const problem = jsonOf(
      "convert",
      "choices.csv",
      "--capacity",
      "3",
      "--applicant-capacity",
      "2",
      "--unlisted",
      "next",
      "--place-unlisted",
      "last",
    );
    expect([problem.places[0].capacity, problem.applicants[0].capacity, problem.unlisted]).toEqual([
      3,
      2,
      { applicants: "next", places: "last" },
    ]);
  });

  test("reads standard input", () => {
    const { stdout } = spawnSync(process.execPath, [bin, "solve", "-", "--format", "csv"], {
      input: "Name,1st\nann,A",
      encoding: "utf8",
    });
    expect(stdout).toBe("applicant,place,rank\nann,A,1\n");
  });

  test("exits with 1 and names the clash if the rules cannot be met", () => {
    const forced = write("clash.csv", "Amara Okafor,Bird song\nHugo Alves,Bird song");
    expect(run("solve", ...EXAMPLE, "--forced", forced, "--quiet")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("Bird song"),
    });
  });
});

describe("the other commands", () => {
  test("verify accepts a saved result, and rejects a changed one or other options", () => {
    run("solve", ...EXAMPLE, "--out", "saved.json");
    expect(run("verify", ...EXAMPLE, "saved.json")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Valid/),
    });
    expect(run("verify", ...EXAMPLE, "saved.json", "--objective", "greedy").status).toBe(1);
    const result = JSON.parse(read("saved.json"));
    const changed = write("changed.json", JSON.stringify({ ...result, pairs: result.pairs.slice(1) }));
    expect(run("verify", ...EXAMPLE, changed)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^Not valid/),
    });
    expect(run("explain", ...EXAMPLE, "--result", changed).status).toBe(1);
    expect(run("verify", ...EXAMPLE, "places.csv").status).toBe(2);
  });

  test("convert gives a problem that solves to the same pairs", () => {
    run("convert", ...EXAMPLE, "--out", "problem.json");
    expect(jsonOf("solve", "problem.json").pairs).toEqual(jsonOf("solve", ...EXAMPLE).pairs);
  });

  test("compare has a row per objective", () => {
    expect(run("compare", ...EXAMPLE).stdout).toMatch(/fair +8 +0 +2 +1.63 +3, 5\ngreedy +8 +0 +3 +1.63 +5, 1, 2\n/);
    expect(jsonOf("compare", ...EXAMPLE)).toHaveLength(4);
  });

  test("explain answers an applicant, or else the organiser", () => {
    expect(run("explain", ...EXAMPLE, "ben fischer").stdout).toMatch(/^"Ben Fischer" has .*\n- "Coral reefs"/);
    expect(run("explain", ...EXAMPLE, "Ben Fisher")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"Ben Fischer"'),
    });
    const { stdout } = run("explain", write("crowded.csv", "Name,1st\nann,A\nbob,A"));
    expect(stdout).toMatch(/These 2 applicants.*1 seat in all.*One more seat in place "A"/s);
  });
});

describe("bad input", () => {
  test.each([
    [[]],
    [["slove", "choices.csv"]],
    [["solve"]],
    [["solve", "missing.csv"]],
    [["solve", "."]],
    [["solve", "choices.csv", "places.csv"]],
    [["solve", "choices.csv", "--capacity", "1.5"]],
    [["solve", "choices.csv", "--objective", "best"]],
    [["solve", "choices.csv", "--encoding", "runes"]],
    [["solve", "choices.csv", "--places", "places.csv", "--places", "places.csv"]],
    [["solve", "choices.csv", "--out", "result.pdf"]],
    [["solve", "choices.csv", "--out", "result.csv", "--format", "json"]],
    [["solve", "choices.csv", "--out", "missing/result.csv"]],
    [["solve", "choices.csv", "--out", "choices.csv/result.csv"]],
  ])("%j exits with 2, a message and no stack trace", (args) => {
    const { status, stdout, stderr } = run(...args);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/error|usage/i);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("a file with two readings names flags that settle it", () => {
    const file = write("ratings.csv", "Name,A,B\nann,5,1\nbob,4,2");
    const flags = run("convert", file).stderr.match(/--[a-z-]+/g);
    expect(flags).toEqual(["--scores", "--no-scores"]);
    expect(flags.map((flag) => jsonOf("convert", file, flag).applicants[0].preferences[0])).toEqual(["A", "B"]);
  });

  test("control characters in names never reach the terminal", () => {
    const name = "a\x1b[2J\x07\x9b\u202eb";
    const file = write("escapes.csv", `Name,1st,2nd\n${name},${name},B\nbob,${name},\ncy,${name},`);
    for (const args of [
      ["solve"],
      ["solve", "--format", "csv"],
      ["convert"],
      ["explain"],
      ["solve", "--places", "places.csv"],
      ["solve", `--${name}`],
    ]) {
      const { stdout, stderr } = run(...args, file);
      expect(stdout + stderr).toContain("\\u001b");
      expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect(jsonOf("convert", file).applicants[0].id).toBe(name);
  });
});

describe("output", () => {
  test("--out picks the format by extension", () => {
    const starts = { csv: "\ufeffapplicant,place,rank,group\r\n", json: "{", XLSX: "PK", txt: "Applicant" };
    for (const [extension, start] of Object.entries(starts)) {
      expect(run("solve", ...EXAMPLE, "--out", `out.${extension}`)).toMatchObject({ status: 0, stdout: "" });
      expect(read(`out.${extension}`).slice(0, start.length)).toBe(start);
    }
    expect(readdirSync(cwd).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  });

  test("--out never overwrites an input under any name, nor an old result on a failure", () => {
    const before = read("places.csv");
    symlinkSync("places.csv", join(cwd, "soft.csv"));
    linkSync(join(cwd, "places.csv"), join(cwd, "hard.csv"));
    for (const out of ["./places.csv", "soft.csv", "hard.csv"])
      expect(run("solve", ...EXAMPLE, "--out", out).status).toBe(2);
    expect(read("places.csv")).toBe(before);
    expect(run("solve", "missing.csv", "--out", write("old.csv", "old")).status).toBe(2);
    expect(read("old.csv")).toBe("old");
  });

  function startLarge(...args) {
    const rows = Array.from({ length: 30_000 }, (_, i) => `s${i},p${i},p${(i * 7 + 1) % 30_000}`);
    const child = spawn(
      process.execPath,
      [bin, "solve", write("large.csv", `Name,1st,2nd\n${rows.join("\n")}`), ...args],
      { cwd },
    );
    const stderr = [];
    child.stderr.on("data", (chunk) => stderr.push(chunk));
    return { child, stderr };
  }

  test("a closed pipe ends the command quietly", async () => {
    const { child, stderr } = startLarge("--quiet");
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await once(child, "close")).toEqual([0, null]);
    expect(stderr).toEqual([]);
  });

  test("Ctrl-C leaves no stack trace and no file", async () => {
    const { child, stderr } = startLarge("--out", "interrupted.xlsx");
    child.stderr.once("data", () => child.kill("SIGINT"));
    expect(await once(child, "close")).toEqual([null, "SIGINT"]);
    expect(stderr.join("")).not.toMatch(/^\s+at /m);
    expect(readdirSync(cwd).filter((name) => name.includes("interrupted"))).toEqual([]);
  });
});

test("a matchingproblems result for the applicants' ranks is accepted with or without the flag", () => {
  const file = write("hospitals.txt", "2 2\n1: 1 2\n2: 1\n1: 0: 2: 2\n2: 0: 1: 2 1");
  run("solve", file, "--ranks", "applicants", "--out", "hospitals.json");
  expect(JSON.parse(read("hospitals.json"))).toMatchObject({ profile: [1, 1], placeProfile: [] });
  for (const flags of [[], ["--ranks", "applicants"]]) {
    expect(run("verify", file, "hospitals.json", ...flags).status).toBe(0);
    expect(run("explain", file, "1", "--result", "hospitals.json", ...flags).status).toBe(0);
  }
});

test("a written workbook can be given back as the forced pairs", () => {
  run("solve", ...EXAMPLE, "--objective", "greedy", "--out", "kept.xlsx");
  expect(jsonOf("solve", ...EXAMPLE, "--forced", "kept.xlsx").profile).toEqual([5, 1, 2]);
  expect(run("solve", ...EXAMPLE, "--forced", "kept.xlsx").stderr).toContain('not read: "By place"');
});
