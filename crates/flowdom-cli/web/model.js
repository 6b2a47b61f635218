// Turns one graph's columns into a tree of items, and answers questions about it.
//
// Items are in preorder, so those that an item dominates follow it up to its `end`.

import { report } from "./report.js";
import { counted, nouns, number, visible } from "./words.js";

/** @typedef {{header: Item, parent?: Loop, depth: number, isReducible: boolean}} Loop */

/** A vertex on a route. */
export class Step {
  /** @type {Step | undefined} */
  via;
  isAfterGap = false;

  /**
   * @param {import("./data.js").StepColumns} steps
   * @param {number} index
   */
  constructor(steps, index) {
    const label = report.strings[steps.label[index]];
    this.index = index;
    this.label = visible(label) || "(no name)";
    this.key = steps.key[index] || label;
    /** The key, where it says something that the label does not. */
    this.alias = visible(steps.key[index]);
    this.className = visible(report.strings[steps.class?.[index] ?? 0]);
    this.reference = visible(report.strings[steps.reference?.[index] ?? 0]);
  }
}

/** A vertex of the dominator tree, or a sum of vertices that the report left out. */
export class Item extends Step {
  /** @type {Item[]} */
  children = [];
  /** @type {Item[]} */
  successors = [];
  /** @type {Item[]} */
  predecessors = [];
  /** @type {Loop | undefined} */
  loop;

  /**
   * @param {import("./data.js").GraphData} data
   * @param {number} index
   * @param {Item | undefined} parent
   */
  constructor({ items, steps }, index, parent) {
    super(steps, index);
    this.parent = parent;
    /** @type {number} */
    this.depth = parent ? parent.depth + 1 : 0;
    this.end = index + 1;
    this.part = /** @type {const} */ (["vertex", "chain", "rest"])[items.part[index]];
    this.span = items.span[index];
    this.self = items.self[index];
    this.retained = items.retained[index];
    this.count = items.count[index];
    if (this.part === "chain") this.label = `a chain of ${counted(this.span, nouns.vertex)}`;
    if (this.part === "rest") {
      this.label = `${number(this.span)} more${this.className && ` × ${this.className}`}`;
    }
  }

  /** @param {Item} other */
  dominates(other) {
    return this.index <= other.index && other.index < this.end;
  }

  /** The items from the root down to this one. */
  chain() {
    const chain = [];
    for (let /** @type {Item | undefined} */ item = this; item; item = item.parent) chain.push(item);
    return chain.reverse();
  }

  /** A shortest route from the root. */
  route() {
    const route = new Set();
    for (let /** @type {Step | undefined} */ step = this; step && !route.has(step); step = step.via)
      route.add(step);
    return /** @type {Step[]} */ ([...route].reverse());
  }

  /** @param {Loop} loop */
  isIn(loop) {
    let around = this.loop;
    while (around && around.depth > loop.depth) around = around.parent;
    return around === loop;
  }
}

export class Tree {
  /** @type {Item[]} */
  items = [];

  /** @param {number} graphIndex */
  constructor(graphIndex) {
    const { items } = this;
    const data = report.graphs[graphIndex];
    data.items.parent.forEach((parent, index) => {
      const item = new Item(data, index, items[parent]);
      item.parent?.children.push(item);
      items.push(item);
    });
    for (let index = items.length - 1; index >= 0; index--) {
      items[index].end = items[index].children.at(-1)?.end ?? index + 1;
    }
    const steps = data.steps.via.map((_, index) => items[index] ?? new Step(data.steps, index));
    data.steps.via.forEach((via, index) => (steps[index].via = steps[via]));
    for (const index of data.steps.gaps) steps[index].isAfterGap = true;
    if (data.flow) linkFlow(items, data.flow);

    this.graphIndex = graphIndex;
    this.data = data;
    this.root = items[0];
    this.vertices = items.filter((item) => item.part === "vertex");
  }

  /**
   * Where the dominance of `item` ends: the heads of the arcs that leave what it dominates.
   * @param {Item} item
   */
  frontier(item) {
    const heads = this.items.slice(item.index, item.end).flatMap((tail) => tail.successors);
    return [...new Set(heads)].filter((head) => head === item || !item.dominates(head));
  }

  /**
   * The vertices that cut off most, passing over those that only continue the one above.
   * @param {number} count
   */
  chokepoints(count) {
    const continues = (/** @type {Item} */ item) => {
      const above = item.parent?.part === "chain" ? item.parent.parent : item.parent;
      return above !== this.root && (above !== item.parent || item.retained > 0.8 * (above?.retained ?? 0));
    };
    return this.vertices
      .filter((item) => item.parent && item.count > 1 && !continues(item))
      .sort(byRetained)
      .slice(0, count);
  }

  /**
   * The items whose text contains `query`, largest first; or for `class:NAME`, those of that class.
   * @param {string} query
   */
  search(query) {
    if (report.heap && query.startsWith("class:")) {
      return this.items.filter((item) => item.className === query.slice("class:".length)).sort(byRetained);
    }
    return this.items
      .filter((item) =>
        item.part === "vertex"
          ? matches(`${item.reference} ${item.label} ${item.alias} ${item.className}`, query)
          : matches(item.className, query),
      )
      .sort(byRetained);
  }
}

/**
 * @param {string} text
 * @param {string} query
 */
export function matches(text, query) {
  return text.toLowerCase().includes(query.toLowerCase());
}

/**
 * @param {Item} a
 * @param {Item} b
 */
function byRetained(a, b) {
  return b.retained - a.retained;
}

/**
 * @param {Item[]} items
 * @param {import("./data.js").FlowData} flow
 */
function linkFlow(items, { arcs, innermost, loops }) {
  for (let at = 0; at < arcs.length; at += 2) {
    items[arcs[at]].successors.push(items[arcs[at + 1]]);
    items[arcs[at + 1]].predecessors.push(items[arcs[at]]);
  }
  // Outer loops come first.
  for (const { header, parent, isReducible } of loops) {
    const around = items[parent]?.loop;
    items[header].loop = {
      header: items[header],
      parent: around,
      depth: (around?.depth ?? 0) + 1,
      isReducible,
    };
  }
  innermost.forEach((header, index) => (items[index].loop = items[header]?.loop));
}
