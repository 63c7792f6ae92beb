import { allocate } from "@fair-matching/search";
import { verify } from "fair-matching";
import { expect, test } from "vitest";
import { button, expectAccessible, pick, press, region, rowsOf, saved, visit } from "./visit.js";

test("the project week needs the search, and shows what did not run and why", async () => {
  const page = await visit();
  await pick(page, "Project week");
  const [problem, result] = [await saved(page, "Problem JSON"), await saved(page, "Result JSON")];
  expect(result.pairs).toEqual((await allocate(problem)).pairs);
  const { closed } = result.search;
  expect(await region(page, "Result").innerText()).toContain(`Did not run: ${closed.join(", ")}.`);
  expect(await region(page, "Download").innerText()).toContain("Optimal by search");

  const [[friend, other]] = problem.together;
  const misses = ({ id }) => result.pairs.some((pair) => pair.applicant === id && pair.applicantRank > 1);
  const letDown = problem.applicants.find(({ preferences }) => closed.includes(preferences[0]));
  const bound = problem.applicants.find((one) => [friend, other].includes(one.id) && misses(one));
  for (const [{ id }, reason] of [
    [letDown, "It did not run"],
    [bound, "to whom they are bound"],
  ]) {
    await page.getByLabel("Search").fill(id);
    await press(page, id);
    expect(await page.locator(".reason").first().innerText()).toContain(reason);
  }
  await page.getByLabel("Search").fill("");
  await pick(page, "By place");
  const rows = await rowsOf(page, "By place");
  expect(rows.filter(([, seats]) => seats === "Did not run").map(([name]) => name)).toEqual(closed);
  await expectAccessible(page);
});

test("the activity day is a timetable with a proof", async () => {
  const page = await visit();
  await pick(page, "Activity day");
  expect(await region(page, "Result").innerText()).toMatch(/with 2 places.*Proven optimal/s);
  const headings = await page.getByRole("table", { name: "By applicant" }).getByRole("columnheader").allInnerTexts();
  expect(headings).toEqual(["Applicant", "Morning", "Afternoon"]);
});

/** Teams of exactly five from scattered lists, which takes a search far longer to settle than to start. */
function hardProblem() {
  let state = 1;
  const nextPlace = () => {
    state = (state * 48_271) % 2_147_483_647;
    return `Team ${state % 200}`;
  };
  const listOf = () => [...new Set(Array.from({ length: 5 }, nextPlace))];
  return {
    applicants: Array.from({ length: 500 }, (_, i) => ({ id: `Pupil ${i}`, preferences: listOf() })),
    places: Array.from({ length: 200 }, (_, i) => ({ id: `Team ${i}`, capacity: 5, minimum: 5, optional: true })),
  };
}

test("a long search shows its progress, and can be stopped with its best allocation kept", async () => {
  const page = await visit();
  const problem = hardProblem();
  await press(page, "Use your own files");
  await button(page, "Paste choices").click();
  await page.getByLabel("Text of the choices").fill(JSON.stringify(problem));
  await button(page, "Use this text").click();
  await page.getByText(/^Best so far: \d+ placements/).waitFor();
  await button(page, "Stop and keep the best").click();
  await page.getByRole("link", { name: "Best found for the Fair objective" }).waitFor();
  await region(page, "What fairness buys, and what it costs").getByRole("button", { name: "Cancel" }).click();

  const result = await saved(page, "Result JSON");
  expect(result.search.status).toBe("stopped");
  expect(verify(problem, result)).toEqual({ valid: true, isProven: false });
  expect(await region(page, "Download").innerText()).toContain("a better allocation may exist");
  await press(page, "Mark as published");
  expect(await saved(page, "Result JSON")).toEqual(result);
  await expectAccessible(page);

  await press(page, "Remove the mark");
  await button(page, "Search again").click();
  await button(page, "Stop and keep the best").waitFor();
});
