// What `src/report/` writes into the page. Tables are stored by column, which keeps them small.

export interface ReportData {
  title: string;
  kind: "graph" | "code" | "heap";
  /** What `self` and `retained` measure. */
  unit: "vertices" | "weight" | "bytes";
  /** The text that columns refer to by index. The first is empty. */
  strings: string[];
  graphs: GraphData[];
  heap?: HeapData;
}

export interface GraphData {
  /** Demangled. */
  name: string;
  /** As the file spells it, and unique. */
  key: string;
  vertexCount: number;
  arcCount: number;
  hasVirtualRoot: boolean;
  unreachableCount: number;
  /** The labels of the first few. */
  unreachable: string[];
  items: ItemColumns;
  steps: StepColumns;
  /** Present if every reachable vertex is an item, and the arcs are not too many. */
  flow?: FlowData;
}

/** The dominator tree in preorder, with sums in place of what was left out. */
export interface ItemColumns {
  /** -1 for the root. */
  parent: number[];
  /** 0 a vertex, 1 a chain, 2 the rest of the parent's children. */
  part: number[];
  /** The length of a chain, or the number of children in a rest. */
  span: number[];
  self: number[];
  retained: number[];
  /** How many vertices the item and all below it stand for. */
  count: number[];
}

/** A row for each item, then one for each other vertex on a shortest route to an item. */
export interface StepColumns {
  /** Index of a string. */
  label: number[];
  /** What the command line calls the vertex; empty if that is its label. */
  key: string[];
  /** The row before this one on its route, or -1. */
  via: number[];
  /** The rows whose `via` is further back than one arc. */
  gaps: number[];
  /** For heaps, indexes of strings: the class, and the reference from `via`. */
  class?: number[];
  reference?: number[];
}

/** Vertices go by their index as items. */
export interface FlowData {
  /** Tail, head, tail, head… */
  arcs: number[];
  /** For each item, the header of its innermost loop, or -1. */
  innermost: number[];
  loops: { header: number; parent: number; isReducible: boolean }[];
}

export interface HeapData {
  /** With any native memory that belongs to no object. */
  size: number;
  classCount: number;
  /** Those that retain most. `name` is the index of a string; `place` is the constructor's. */
  classes: { name: number; place: string; count: number; self: number; retained: number }[];
  suspects: SuspectData[];
  retainers: RetainerColumns;
}

export interface SuspectData {
  /** The suspect, or the nearest item above it. */
  item: number;
  label: string;
  size: number;
  /** The file and line of the code behind it. */
  place: string | null;
  path: string;
  /** A path that holds the same objects. */
  otherPath: string | null;
}

/** The references that keep an item alive, but for those from the step before it on its route. */
export interface RetainerColumns {
  /** For each item, how many there are. The other columns have rows for the first few. */
  count: number[];
  item: number[];
  /** The item that holds the reference, or -1. */
  holder: number[];
  id: number[];
  /** Indexes of strings: the holder's label, and the reference's name. */
  label: number[];
  reference: number[];
}
