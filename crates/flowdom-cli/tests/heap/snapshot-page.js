// Takes two heap snapshots of leaky-page.html in headless Chromium.
//
//   node snapshot-page.js BEFORE AFTER

import { writeFileSync } from "node:fs";
import { launch } from "../report/browser.js";

const [before, after] = process.argv.slice(2);
const browser = await launch();
try {
  const page = await browser.newPage();
  await page.goto(new URL("leaky-page.html", import.meta.url).href, { timeout: 300_000 });
  const session = await page.context().newCDPSession(page);
  /** @type {string[]} */
  const chunks = [];
  session.on("HeapProfiler.addHeapSnapshotChunk", ({ chunk }) => chunks.push(chunk));
  await session.send("HeapProfiler.enable");
  for (const file of [before, after]) {
    await session.send("Runtime.evaluate", { expression: "readMail(200)" });
    await session.send("HeapProfiler.takeHeapSnapshot", { captureNumericValue: true });
    writeFileSync(file, chunks.splice(0).join(""));
  }
} finally {
  await browser.close();
}
