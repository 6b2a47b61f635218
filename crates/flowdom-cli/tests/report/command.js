// Makes inputs in a directory of their own, and runs the real binary on them.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const binary = resolve(process.env.FLOWDOM ?? "target/debug/flowdom");
export const directory = mkdtempSync(join(tmpdir(), "flowdom-report-"));
process.on("exit", () => rmSync(directory, { recursive: true }));

export function write(name, content) {
  writeFileSync(join(directory, name), content);
  return name;
}

function flowdom(...args) {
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

/** Numbers below a bound, the same for the same seed. */
export function random(seed) {
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}
