// Opens reports from a file, watching for requests and errors, and reads what they show.

import assert from "node:assert/strict";
import { after } from "node:test";
import { launch, patience } from "./browser.js";

const browser = await launch();
after(() => browser.close());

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

/** Checks the page's own data: at every item, and at the root against `total`. */
export async function assertTotalsAddUp(page, total) {
  const { items } = JSON.parse(await page.textContent("#data")).graphs[0];
  const sums = [...items.self];
  items.parent.forEach((parent, item) => parent >= 0 && (sums[parent] += items.retained[item]));
  assert.deepEqual(sums, items.retained);
  assert.equal(items.retained[0], total);
}
