// Prints what Chrome DevTools' engine makes of a heap snapshot, in the columns of `flowdom heap`.
//
//   node devtools.js --nodes FILE
//   node devtools.js --summary FILE
//   node devtools.js --diff BEFORE AFTER
//
// The engine is the worker script that the npm package chrome-devtools-mcp ships. Nothing else of
// that package runs. This file is both the main thread and the worker that hosts the engine.

import { once } from "node:events";
import { createReadStream } from "node:fs";
import { MessageChannel, Worker, isMainThread } from "node:worker_threads";

const ENGINE = new URL(
  "../../../../node_modules/chrome-devtools-mcp/out/Default/gen/src/third_party/devtools-heap-snapshot-worker.js",
  import.meta.url,
);

/** @typedef {(string | number)[]} Row */
/** @typedef {any} Snapshot The engine's `JSHeapSnapshot`, for which the package has no types. */

/** @type {Record<string, (...snapshots: Snapshot[]) => Row[]>} */
const VIEWS = {
  "--nodes": (snapshot) => {
    const rows = /** @type {Row[]} */ ([["id", "dominator", "self", "retained", "distance"]]);
    for (let ordinal = 0; ordinal < snapshot.nodeCount; ordinal++) {
      const node = snapshot.createNode(ordinal * snapshot.nodeFieldCount);
      const dominator = snapshot.createNode(node.dominatorIndex());
      rows.push([node.id(), dominator.id(), node.selfSize(), node.retainedSize(), node.distance()]);
    }
    return rows;
  },
  "--summary": (snapshot) => [
    ["class", "count", "self", "retained"],
    ...Object.values(snapshot.aggregatesWithFilter({})).map((row) => [
      row.name,
      row.count,
      row.self,
      row.maxRet,
    ]),
  ],
  "--diff": (before, after) => [
    ["class", "added", "removed", "added_size", "removed_size"],
    ...Object.values(
      after.calculateSnapshotDiff(0, before.aggregatesForDiff(after.interfaceDefinitions())),
    ).map((row) => [row.name, row.addedCount, row.removedCount, row.addedSize, row.removedSize]),
  ],
};

/**
 * Runs in the worker, where the engine has put its classes on the global object.
 * @param {string[]} commandLine
 */
async function table([view, ...files]) {
  const { HeapSnapshot, HeapSnapshotLoader } = Reflect.get(globalThis, "HeapSnapshotWorker");
  const snapshots = [];
  for (const file of files) {
    const loader = new HeapSnapshotLoader.HeapSnapshotLoader({ sendEvent: () => {} });
    const chunks = createReadStream(file, { encoding: "utf8", highWaterMark: 2 ** 20 });
    for await (const chunk of chunks) loader.write(chunk);
    loader.close();
    // The engine expects a second party to compute the dominators.
    const channel = new MessageChannel();
    new HeapSnapshot.SecondaryInitManager(channel.port1);
    snapshots.push(await loader.buildSnapshot(channel.port2));
  }
  const lines = VIEWS[view](...snapshots).map((row) => `${row.map(tsvCell).join("\t")}\n`);
  return { tsv: lines.join("") };
}

/** @param {string | number} value */
function tsvCell(value) {
  return String(value).replace(/[\\\t\n\r]/g, (special) => JSON.stringify(special).slice(1, -1));
}

/** @param {string[]} commandLine */
async function main(commandLine) {
  const [view, ...files] = commandLine;
  if (!Object.hasOwn(VIEWS, view) || VIEWS[view].length !== files.length) {
    console.error("usage: node devtools.js --nodes FILE | --summary FILE | --diff BEFORE AFTER");
    return 2;
  }
  const resourceLimits = { maxOldGenerationSizeMb: 16_000 };
  const worker = new Worker(new URL(import.meta.url), { resourceLimits });
  await once(worker, "message"); // The engine says that it is ready.
  const source = `table(${JSON.stringify(commandLine)})`;
  worker.postMessage({ callId: 1, disposition: "evaluateForTest", source });
  const [{ result, error }] = await once(worker, "message");
  await worker.terminate();
  if (result?.tsv === undefined) {
    console.error(`DevTools' engine failed: ${error ?? result}`);
    return 1;
  }
  process.stdout.write(result.tsv);
  return 0;
}

/** The engine needs this method of `Promise`, which came with Node.js 22. */
function withResolvers() {
  let resolve, reject;
  const promise = new Promise((...settlers) => ([resolve, reject] = settlers));
  return { promise, resolve, reject };
}

if (isMainThread) {
  process.exitCode = await main(process.argv.slice(2));
} else {
  if (!("withResolvers" in Promise)) Object.assign(Promise, { withResolvers });
  Object.assign(globalThis, { self: globalThis, table });
  console.warn = () => {}; // It lists the unreachable nodes.
  await import(ENGINE.href);
}
