// Playwright drives only its own build of Firefox, so this test uses Puppeteer.
import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { address, findProgram, isRequest } from "./disk.js";

test("the one file solves an example, and one that needs the search, in Firefox", async () => {
  const executablePath = findProgram("FIREFOX", ["firefox", "firefox-esr", "firefox.exe"]);
  const browser = await launch({ browser: "firefox", executablePath, timeout: 90_000 });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on("console", (message) => /error|warn/.test(message.type()) && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("request", (request) => isRequest(request.url()) && faults.push(`request for ${request.url()}`));
  const expectResult = (pattern) =>
    expect
      .poll(() => page.evaluate(() => document.querySelector("main")?.textContent), { timeout: 60_000, interval: 250 })
      .toMatch(pattern);

  await page.goto(address, { timeout: 60_000 });
  await expectResult(/All 120 applicants have a place.*Proven/s);
  await page.locator("label::-p-text(Project week)").click();
  await expectResult(/Did not run: .*Optimal by search/s);
  expect(faults).toEqual([]);
});
