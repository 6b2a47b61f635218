// Takes two heap snapshots of leaky-page.html in headless Chromium.
//
//   node snapshot-page.js BEFORE AFTER
//
// CHROMIUM names the browser's program; the default is Debian's.

import { writeFileSync } from "node:fs";
import { chromium } from "playwright-core";

const [before, after] = process.argv.slice(2);
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  // Chromium's sandbox refuses to run as root.
  chromiumSandbox: process.getuid?.() !== 0,
  args: [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
  ],
});
try {
  const page = await browser.newPage();
  await page.goto(new URL("leaky-page.html", import.meta.url).href);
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
