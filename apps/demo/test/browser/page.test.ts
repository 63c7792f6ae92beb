import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { button, download, expectAccessible, press, region, rowsOf, settled, visit } from "./visit.js";

test("steps through the algorithm", async () => {
  const page = await visit();
  const seen = [];
  for (let isLast = false; !isLast; ) {
    const graph = page.locator("svg.graph");
    seen.push({
      title: await region(page, "How it works").getByRole("heading", { level: 3 }).innerText(),
      duals: await graph.getByText(/^dual/).count(),
      critical: await graph.getByText("critical").count(),
      deleted: await graph.locator(".deleted").count(),
      drawn: await graph.locator("line").count(),
    });
    expect(await rowsOf(page, "Lines")).toHaveLength(seen.at(-1).drawn);
    isLast = await button(page, "Next step").isDisabled();
    if (!isLast) await press(page, "Next step");
  }
  expect(seen.map(({ title }) => title).join()).toMatch(/as many as possible.*at rank 3.*at rank 2.*is fair/);
  expect(seen.map(({ duals }) => duals)).toEqual([0, 10, 10, 0, 10, 10, 10, 10, 0]);
  for (const [index, { drawn, critical }] of seen.slice(1).entries()) {
    expect(drawn).toBe(seen[index].drawn - seen[index].deleted);
    expect(critical).toBeGreaterThanOrEqual(seen[index].critical);
  }
  expect(seen.at(-1).drawn).toBeLessThan(seen[0].drawn);
  expect(seen.at(-1).critical).toBeGreaterThan(0);
});

test("with 10,000 applicants it shows progress, cancels, and carries on without the network", async () => {
  const page = await visit();
  await page.context().setOffline(true);
  await page.getByRole("radio", { name: "10,000 people" }).check();
  await settled(page);
  expect(await region(page, "Result").innerText()).toContain("10,000 applicants");
  expect(await page.locator("*").count()).toBeLessThan(2000);
  await page.getByLabel("Search").fill("19999");
  expect(await rowsOf(page, "By applicant")).toHaveLength(1);

  // The page itself presses Cancel at the solver's first report, so that the solve cannot win the race.
  const watch = await page.getByRole("complementary").evaluateHandle((dock) => ({
    report: new Promise((resolve) => {
      new MutationObserver((_, observer) => {
        if (!dock.querySelector("progress[value]")) return;
        observer.disconnect();
        resolve(dock.textContent);
        dock.querySelector("button").click();
      }).observe(dock, { subtree: true, childList: true, attributes: true });
    }),
  }));
  const workerEnded = Promise.race(
    page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve))),
  );
  await page.getByRole("radio", { name: /^Greedy/ }).check();
  expect(await watch.evaluate(({ report }) => report)).toMatch(/Allocating: (placing|settling|drawing)/);
  await workerEnded;
  expect(await page.getByRole("complementary").innerText()).toContain("Allocating was cancelled");
  await expectAccessible(page);

  await press(page, "Start again");
  expect(JSON.parse((await download(page, "Result JSON")).bytes).options.objective).toBe("greedy");
  const parts = unzipSync((await download(page, "Excel workbook")).bytes);
  expect(Object.values(parts).some((part) => strFromU8(part).includes("Student 20000"))).toBe(true);
});

test("works by keyboard alone", async () => {
  const page = await visit();
  const tabTo = async (target) => {
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(40);
      await page.keyboard.press("Tab");
    }
  };
  const strike = async (key) => {
    await page.keyboard.press(key);
    await settled(page);
  };
  await tabTo(page.getByRole("radio", { name: /^Fair/ }));
  await strike("ArrowRight");
  expect(await region(page, "Result").innerText()).toContain("6th choice");

  await tabTo(button(page, "Ben Lindqvist"));
  await strike("Enter");
  expect(await region(page, "Details").locator("h3:focus").innerText()).toBe("Ben Lindqvist");
  await tabTo(button(page, /^Pin /).nth(4));
  await strike("Space");
  expect(await page.locator(":focus").innerText()).toBe("Unpin");
  await strike("Escape");
  expect(await page.locator("tr:has(:focus)").innerText()).toMatch(/Ben Lindqvist.*Pinned.*5th/s);
});

test.each([
  ["light", 1280],
  ["dark", 1280],
  ["light", 320],
  ["dark", 390],
])("is accessible and fits in %s at %i pixels", async (colorScheme, width) => {
  const page = await visit({ colorScheme, viewport: { width, height: 800 } });
  await expectAccessible(page);
  await press(page, "Use your own files");
  await press(page, "Paste choices");
  await button(page, /^Forbid /)
    .nth(2)
    .click();
  await press(page, "Rank 3");
  await page.locator("details").evaluateAll((all) => all.map((details) => details.toggleAttribute("open", true)));
  await expectAccessible(page);
});

test("tells the browser to refuse every connection", async () => {
  const page = await visit();
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/connect-src|'unsafe|\*|https?:/);
});
