// Times how long a report takes to open, from navigation to the first frame with every view drawn,
// and prints `elapsed NANOSECONDS` on standard error, as the benchmark harness expects.

import { pathToFileURL } from "node:url";
import { launch, patience } from "./browser.js";

const file = process.argv[2];
if (!file) {
  console.error("usage: node open-time.js REPORT.html");
  process.exit(2);
}

const browser = await launch();
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(patience);
  await page.goto(pathToFileURL(file).href);
  await page.waitForSelector("body.ready");
  // A timer set in an animation frame fires once that frame is painted.
  const milliseconds = await page.evaluate(
    "new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))",
  );
  console.error(`elapsed ${Math.round(milliseconds * 1e6)}`);
} finally {
  await browser.close();
}
