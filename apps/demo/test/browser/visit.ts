// Opens the built page in Chromium, and watches every visit for errors and for requests.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
  const candidates = process.env.CHROMIUM
    ? [process.env.CHROMIUM]
    : (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = candidates.find(existsSync);
  if (!found) throw new Error("Chromium was not found. Put it on PATH, or set CHROMIUM to the path of its program.");
  return found;
}

let server: Awaited<ReturnType<typeof preview>>;
let browser: Awaited<ReturnType<typeof chromium.launch>>;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  const root = fileURLToPath(new URL("../..", import.meta.url));
  server = await preview({ root, logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

/** A visit to the solved example. The test fails if the page logs an error, or asks for anything once it has loaded. */
export async function visit(contextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...contextOptions });
  const page = await context.newPage();
  const address = server.resolvedUrls.local[0];
  const faults = [];
  let hasLoaded = false;
  context.on("console", (message) => /error|warning/.test(message.type()) && faults.push(message.text()));
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("request", (request) => {
    const url = request.url();
    const isAllowed = /^(blob|data):/.test(url) || (!hasLoaded && url.startsWith(address));
    if (!isAllowed) faults.push(`request for ${url}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  hasLoaded = true;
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
export const region = (page, name) => page.getByRole("region", { name, exact: true });

export async function press(page, name) {
  await button(page, name).click();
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
