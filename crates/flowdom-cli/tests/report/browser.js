// Starts headless Chromium: the one that CHROMIUM names, or else `chromium` on the PATH.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** How many milliseconds any one step may take. A busy machine is no failure. */
export const patience = 180_000;

export function launch() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((directory) => join(directory, "chromium"));
  const executablePath = process.env.CHROMIUM || onPath.find(existsSync);
  if (!executablePath) throw new Error("Chromium is missing: install it, or name it in CHROMIUM");
  return chromium.launch({
    executablePath,
    timeout: patience,
    // Without these it contacts its maker's servers.
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--disable-gpu",
      "--no-first-run",
    ],
  });
}
