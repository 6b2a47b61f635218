//! Writes snapshots as V8 does, node by node or at random.

use flowdom_heap::Heap;
use serde_json::{Value, json};

pub const ROOT: u32 = 0;
/// Only in [`Fixture::with_global`].
pub const GLOBAL: u32 = 1;

const NODE_TYPES: [&str; 12] = [
    "hidden",
    "array",
    "string",
    "object",
    "code",
    "closure",
    "regexp",
    "number",
    "native",
    "synthetic",
    "object shape",
    "type of the future",
];
const EDGE_TYPES: [&str; 8] =
    ["context", "element", "property", "internal", "hidden", "shortcut", "weak", "future"];

#[derive(Clone)]
pub struct Node {
    pub kind: &'static str,
    pub name: String,
    pub id: u64,
    pub size: u64,
    pub detachedness: u8,
    /// The line of its constructor.
    pub line: Option<u32>,
    /// Type, name and head.
    pub edges: Vec<(&'static str, String, u32)>,
}

#[derive(Clone)]
pub struct Fixture {
    pub nodes: Vec<Node>,
}

impl Fixture {
    /// Only the root.
    pub fn new() -> Self {
        let mut fixture = Self { nodes: Vec::new() };
        fixture.node("synthetic", "", 0);
        fixture
    }

    pub fn with_global() -> Self {
        let mut fixture = Self::new();
        let global = fixture.node("object", "global", 0);
        fixture.edge(ROOT, "shortcut", "global", global);
        fixture
    }

    /// Vertex `v` gets the id `2v + 1`.
    pub fn node(&mut self, kind: &'static str, name: &str, size: u64) -> u32 {
        let vertex = self.nodes.len() as u32;
        let (name, id, edges) = (name.to_owned(), u64::from(2 * vertex + 1), Vec::new());
        self.nodes.push(Node { kind, name, id, size, detachedness: 0, line: None, edges });
        vertex
    }

    pub fn edge(&mut self, tail: u32, kind: &'static str, name: impl ToString, head: u32) {
        self[tail].edges.push((kind, name.to_string(), head));
    }

    /// A new node that `tail` holds in a property.
    pub fn child(
        &mut self,
        tail: u32,
        property: &str,
        kind: &'static str,
        name: &str,
        size: u64,
    ) -> u32 {
        let head = self.node(kind, name, size);
        self.edge(tail, "property", property, head);
        head
    }

    /// A new plain object of 10 bytes under the global object.
    pub fn plain(&mut self, properties: &[&str]) -> u32 {
        let object = self.child(GLOBAL, "plain", "object", "Object", 10);
        for property in properties {
            self.edge(object, "property", property, GLOBAL);
        }
        object
    }

    /// A new function that `script` defines.
    pub fn function(&mut self, tail: u32, property: &str, script: &str) -> u32 {
        let function = self.child(tail, property, "closure", property, 0);
        let fields = [("shared", "code", ""), ("script", "code", ""), ("name", "string", script)];
        fields
            .into_iter()
            .fold(function, |tail, (field, kind, name)| self.field(tail, field, kind, name));
        function
    }

    /// A new node of size 0 that `tail` holds in an internal field.
    pub fn field(&mut self, tail: u32, field: &str, kind: &'static str, name: &str) -> u32 {
        let head = self.node(kind, name, 0);
        self.edge(tail, "internal", field, head);
        head
    }

    /// A new object that `function` has captured in a variable.
    pub fn captured(&mut self, function: u32, variable: &str, name: &str, size: u64) -> u32 {
        let context = self.field(function, "context", "object", "system / Context");
        let head = self.node("object", name, size);
        self.edge(context, "context", variable, head);
        head
    }

    pub fn weak_map_entry(&mut self, table: u32, key: u32, value: u32) {
        let [table_id, key_id, value_id] = [table, key, value].map(|vertex| self[vertex].id);
        let pair = format!(
            "/ part of key ({} @{key_id}) -> value ({} @{value_id}) pair in WeakMap (table @{table_id})",
            self[key].name, self[value].name
        );
        self.edge(key, "internal", format!("1 {pair}"), value);
        self.edge(table, "internal", format!("22 {pair}"), value);
    }

    /// Every type of node and edge, with orphans, cycles that nothing holds, and odd names.
    pub fn random(random: &mut fastrand::Rng, node_count: u32) -> Self {
        let mut fixture = Self::new();
        for _ in 1..node_count {
            let kind = if random.bool() { "object" } else { random.choice(NODE_TYPES).unwrap() };
            let names: &[&str] = match kind {
                "object" => &["Object", "Object", "Object", "Cart", "Tab\tle 😀", "<b c>"],
                "native" => &["<div id=\"a\">", "<p>", "Text", "system / ExternalStringData"],
                "hidden" => &["system / NativeContext", "system / Cell"],
                "array" => &["(map descriptors)", ""],
                "synthetic" => &["(GC roots)", "(GC roots)", "(Document DOM trees)"],
                _ => &["text", "two\nlines"],
            };
            let vertex = fixture.node(kind, random.choice(names).unwrap(), 8 * random.u64(..6));
            fixture[vertex].detachedness = random.u8(..8).saturating_sub(5);
            fixture[vertex].line = (random.u8(..5) == 0).then(|| random.u32(..3));
        }
        let any = |random: &mut fastrand::Rng| random.u32(1..node_count);
        for _ in 0..random.u32(1..5) {
            fixture.edge(ROOT, random.choice(["element", "shortcut"]).unwrap(), 1, any(random));
        }
        for _ in 0..node_count * random.u32(2..7) / 2 {
            let kind = if random.bool() { "property" } else { random.choice(EDGE_TYPES).unwrap() };
            let names: &[&str] = match kind {
                "element" | "hidden" => &["0", "1", "4", "7"],
                _ => &["a", "b", "c", "x,\"y\"", "4", " 7th", "__proto__", "sloppy_function_map"],
            };
            fixture.edge(any(random), kind, random.choice(names).unwrap(), any(random));
        }
        for _ in 0..node_count / 10 {
            fixture.weak_map_entry(any(random), any(random), any(random));
        }
        fixture
    }

    pub fn value(&self) -> Value {
        let mut strings = Vec::new();
        let mut indexes = std::collections::HashMap::new();
        let mut intern = |text: &String| {
            *indexes.entry(text.clone()).or_insert_with(|| {
                strings.push(text.clone());
                strings.len() as u64 - 1
            })
        };
        let number =
            |types: &[&str], kind| types.iter().position(|&each| each == kind).unwrap() as u64;
        let (mut nodes, mut edges, mut locations) = (Vec::new(), Vec::new(), Vec::new());
        for node in &self.nodes {
            locations.extend(node.line.iter().flat_map(|&line| [nodes.len() as u32, 9, line, 0]));
            let (kind, name) = (number(&NODE_TYPES, node.kind), intern(&node.name));
            nodes.extend([
                kind,
                name,
                node.id,
                node.size,
                node.edges.len() as u64,
                node.detachedness.into(),
            ]);
            for (kind, name, head) in &node.edges {
                let is_numbered = matches!(*kind, "element" | "hidden");
                let name = if is_numbered { name.parse().unwrap() } else { intern(name) };
                edges.extend([number(&EDGE_TYPES, kind), name, u64::from(6 * head)]);
            }
        }
        let meta = json!({
            "node_fields": ["type", "name", "id", "self_size", "edge_count", "detachedness"],
            "node_types": [NODE_TYPES, "string", "number", "number", "number", "number"],
            "edge_fields": ["type", "name_or_index", "to_node"],
            "edge_types": [EDGE_TYPES, "string_or_number", "node"],
            "location_fields": ["object_index", "script_id", "line", "column"],
        });
        let snapshot =
            json!({"meta": meta, "node_count": self.nodes.len(), "edge_count": edges.len() / 3});
        json!({"snapshot": snapshot, "nodes": nodes, "edges": edges, "locations": locations, "strings": strings})
    }

    pub fn text(&self) -> String {
        text(&self.value())
    }

    pub fn heap(&self) -> Heap {
        Heap::read(self.text().as_bytes(), "fixture").unwrap()
    }
}

/// The keys in V8's order, one to a line.
pub fn text(value: &Value) -> String {
    let keys = ["snapshot", "nodes", "edges", "locations", "strings"];
    let present = keys.iter().filter(|key| !value[**key].is_null());
    let lines: Vec<_> = present.map(|key| format!("\"{key}\":{}", value[key])).collect();
    format!("{{{}}}", lines.join(",\n"))
}

impl std::ops::Index<u32> for Fixture {
    type Output = Node;

    fn index(&self, vertex: u32) -> &Node {
        &self.nodes[vertex as usize]
    }
}

impl std::ops::IndexMut<u32> for Fixture {
    fn index_mut(&mut self, vertex: u32) -> &mut Node {
        &mut self.nodes[vertex as usize]
    }
}
