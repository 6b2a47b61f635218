// Rewrites examples/chat-before.heapsnapshot.gz and examples/chat.heapsnapshot.gz.
//
//   node make-examples.js
//
// They are snapshots of examples/leaky-chat.js, cut down to the chat service so that they are
// small enough to keep. Ids differ from run to run, so docs/heap.md needs the new ones afterwards.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const EXAMPLES = new URL("../../../../examples/", import.meta.url);
const GUESTS = "300";
/** The internal fields that hold the program's data, or lead to the name of its script. */
const KEPT_FIELDS =
  /^(\d+( \/ part of key .*)?|table|elements|context|first|second|buffer|backing_store|shared|script(_or_debug_info)?|name)$/;

/**
 * @param {number[]} flat
 * @param {string[]} fields
 * @returns {Record<string, number>[]}
 */
function records(flat, fields) {
  return Array.from({ length: flat.length / fields.length }, (_, index) =>
    Object.fromEntries(fields.map((field, column) => [field, flat[index * fields.length + column]])),
  );
}

/** @param {string} file */
function cutDown(file) {
  const whole = JSON.parse(readFileSync(file, "utf8"));
  const { meta } = whole.snapshot;
  const width = meta.node_fields.length;
  const allEdges = records(whole.edges, meta.edge_fields);
  let first = 0;
  const allNodes = records(whole.nodes, meta.node_fields).map((node) => ({
    node,
    edges: allEdges.slice(first, (first += node.edge_count)),
  }));

  /** @type {Map<string, number>} */
  const strings = new Map();
  /** @param {number} index */
  const intern = (index) => {
    const text = whole.strings[index].replace(EXAMPLES.href, "");
    return strings.get(text) ?? strings.set(text, strings.size).size - 1;
  };
  // A map's iterator also visits what is added on the way, so this is a breadth-first search.
  const offsets = new Map([[0, 0]]);
  const [nodes, edges] = /** @type {number[][]} */ ([[], []]);
  for (const [oldOffset, offset] of offsets) {
    const { node, edges: outgoing } = allNodes[oldOffset / width];
    let edgeCount = 0;
    for (const edge of outgoing) {
      const type = meta.edge_types[0][edge.type];
      const name = type === "element" ? "" : whole.strings[edge.name_or_index];
      const isData =
        type === "internal" ? KEPT_FIELDS.test(name) : /^(element|property|context)$/.test(type);
      // The root comes first, and then the global object.
      const isKept = [type === "shortcut", name === "chat"][offset / width] ?? isData;
      if (!isKept || name === "__proto__" || name === "prototype") continue;
      if (!offsets.has(edge.to_node)) offsets.set(edge.to_node, offsets.size * width);
      const label = type === "element" ? edge.name_or_index : intern(edge.name_or_index);
      edges.push(edge.type, label, Number(offsets.get(edge.to_node)));
      edgeCount++;
    }
    nodes.push(...Object.values({ ...node, name: intern(node.name), edge_count: edgeCount }));
  }

  const located = records(whole.locations, meta.location_fields).filter((each) =>
    offsets.has(each.object_index),
  );
  const ownScript = located.find(
    (each) => whole.strings[allNodes[each.object_index / width].node.name] === "Chat",
  )?.script_id;
  const locations = located
    .filter((each) => each.script_id === ownScript)
    .flatMap((each) => Object.values({ ...each, object_index: offsets.get(each.object_index) }));
  const snapshot = { meta, node_count: offsets.size, edge_count: edges.length / 3 };
  return JSON.stringify({ snapshot, nodes, edges, locations, strings: [...strings.keys()] });
}

const scratch = mkdtempSync(join(tmpdir(), "flowdom-"));
const [before, after] = ["chat-before", "chat"].map((name) => `${name}.heapsnapshot`);
const program = fileURLToPath(new URL("leaky-chat.js", EXAMPLES));
execFileSync(process.execPath, [program, after, GUESTS, before], { cwd: scratch });
for (const name of [before, after]) {
  const packed = gzipSync(cutDown(join(scratch, name)), { level: 9 });
  writeFileSync(new URL(`${name}.gz`, EXAMPLES), packed);
}
rmSync(scratch, { recursive: true });
