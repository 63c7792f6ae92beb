// Opens the built page in Chromium, and watches every visit for errors and for requests.
import { readFileSync } from "node:fs";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { address, findProgram, isRequest } from "./disk.js";

let browser: Awaited<ReturnType<typeof chromium.launch>>;

beforeAll(async () => {
  const executablePath = findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome", "chrome.exe"]);
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

afterAll(() => browser?.close());

/** A visit to the solved example. The test fails if the page logs an error, or asks for anything but itself. */
export async function visit(contextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...contextOptions });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const faults = [];
  context.on("console", (message) => /error|warning/.test(message.type()) && faults.push(message.text()));
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("request", (request) => isRequest(request.url()) && faults.push(`request for ${request.url()}`));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  await settled(page);
  return page;
}

/** Waits until no task is running. One task starts the next a moment after it ends, so the quiet must last. */
export async function settled(page) {
  for (let quiet = 0; quiet < 3; ) {
    await page.evaluate(() => new Promise(requestAnimationFrame));
    quiet = (await page.locator(".task.running, [aria-busy=true]").count()) > 0 ? 0 : quiet + 1;
  }
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const dockOf = (page) => page.getByRole("complementary");
export const region = (page, name) => page.getByRole("region", { name, exact: true });

export async function press(page, name) {
  await button(page, name).click();
  await settled(page);
}

export async function pick(page, name) {
  await page.getByRole("radio", { name }).check();
  await settled(page);
}

export async function select(page, label, option) {
  await page.getByLabel(label, { exact: true }).selectOption({ label: option });
  await settled(page);
}

export async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
  await settled(page);
}

/** The text of each row in the body of a table, as an array of cells. */
export function rowsOf(page, name) {
  return page
    .getByRole("table", { name })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));
}

export async function paste(page, subject, text) {
  await button(page, `Paste ${subject}`).click();
  await page.getByLabel(`Text of the ${subject}`).fill(text);
  await press(page, "Use this text");
}

export async function choose(page, subject, name, content) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, `Choose a file of ${subject}`).click(),
  ]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  await settled(page);
}

/** Drops text files, given as `{ name: text }`, on `target`. */
export async function drop(target, files) {
  const dataTransfer = await target.page().evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await target.dispatchEvent("drop", { dataTransfer });
  await settled(target.page());
}

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

export const saved = async (page, name) => JSON.parse((await download(page, name)).bytes);

/** No axe finding of any impact, and nothing wider than the window. */
export async function expectAccessible(page) {
  await settled(page);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}
