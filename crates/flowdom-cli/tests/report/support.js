// Writes reports with the real binary and opens them from a file, watching for requests and errors.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { launch, patience } from "./browser.js";

const binary = resolve(process.env.FLOWDOM ?? "target/debug/flowdom");
export const directory = mkdtempSync(join(tmpdir(), "flowdom-report-"));
const browser = await launch();

after(async () => {
  await browser.close();
  rmSync(directory, { recursive: true });
});

export function write(name, content) {
  writeFileSync(join(directory, name), content);
  return name;
}

export function flowdom(...args) {
  return execFileSync(binary, ["--quiet", ...args], { cwd: directory, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** The rows of a command's TSV, as objects. */
export function table(...args) {
  const lines = flowdom(...args, "--format", "tsv").split("\n");
  const [header, ...rows] = lines.slice(0, -1).map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(header.map((name, index) => [name, row[index]])));
}

let reportCount = 0;

/** Writes a report and returns its URL. */
export function report(...args) {
  const name = `report-${reportCount++}.html`;
  flowdom("report", ...args, "-o", name);
  return pathToFileURL(join(directory, name)).href;
}

/** Runs `check` on the page, which must meanwhile request nothing and log nothing. */
export async function visit(url, check, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1400 }, offline: true, ...options });
  page.setDefaultTimeout(patience);
  const complaints = [];
  page.on("request", (request) => request.url() !== url.split("#")[0] && complaints.push(request.url()));
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.stack));
  try {
    await page.goto(url);
    assert.deepEqual(complaints, []);
    await page.waitForSelector("body.ready");
    await check(page);
    assert.deepEqual(complaints, []);
  } finally {
    await page.close();
  }
}

/** The text of each cell of the table's rows in sight. */
export function rows(page, filter = "") {
  return page.$$eval(`.rows .row${filter}`, (all) =>
    all.map((row) => [...row.children].map((cell) => cell.textContent)),
  );
}

export function texts(page, selector) {
  return page.locator(selector).allTextContents();
}

export function selection(page) {
  return page.textContent("#details h2");
}

/** The number at the start of text such as `1,234 bytes`. */
export function figure(text) {
  return parseFloat(text.replaceAll(",", ""));
}

/** Numbers below a bound, the same for the same seed. */
export function random(seed) {
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}

/** Checks the page's own data: at every item, and at the root against `total`. */
export async function assertTotalsAddUp(page, total) {
  const { items } = JSON.parse(await page.textContent("#data")).graphs[0];
  const sums = [...items.self];
  items.parent.forEach((parent, item) => parent >= 0 && (sums[parent] += items.retained[item]));
  assert.deepEqual(sums, items.retained);
  assert.equal(items.retained[0], total);
}
