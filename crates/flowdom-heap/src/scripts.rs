//! Where functions and classes are defined, and whether that is the program's code or the runtime's.

use std::fmt;

use hashbrown::HashMap;

use crate::Heap;
use crate::store::{NodeType, Position, Snapshot, decode};

impl Heap {
    /// Where a function, or the constructor of an object, is defined. Takes linear time.
    pub fn location(&self, vertex: u32) -> Option<Location> {
        let snapshot = &self.snapshot;
        if !matches!(snapshot.node_type(vertex), NodeType::OBJECT | NodeType::CLOSURE) {
            return None;
        }
        let &(_, position) = snapshot.located.iter().rfind(|&&(located, _)| located == vertex)?;
        Some(self.scripts().location(snapshot.positions[position as usize]))
    }

    /// The script that defines a function or an object's class. Built-in ones have none.
    pub(crate) fn script(&self, vertex: u32) -> Option<Script> {
        let name = match self.snapshot.node_type(vertex) {
            NodeType::CLOSURE => self.name(script_name(&self.snapshot, vertex)?).into_owned(),
            NodeType::OBJECT => {
                let position = self.classes().key(vertex).position?;
                self.scripts().names.get(&position.script_id)?.clone()
            }
            _ => return None,
        };
        Some(Script { is_runtime: self.scripts().is_runtime(&name), name })
    }
}

/// A place in a script. It displays as `script:line:column`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    script: String,
    line: u64,
    column: u64,
}

impl Location {
    /// The script's path or URL, or `script` and its id if the snapshot does not name it.
    pub fn script(&self) -> &str {
        &self.script
    }

    /// The line, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The column, counted from 1.
    pub fn column(&self) -> u64 {
        self.column
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.script, self.line, self.column)
    }
}

pub(crate) struct Script {
    pub name: String,
    /// Whether it is part of Node.js.
    pub is_runtime: bool,
}

pub(crate) struct Scripts {
    /// By script id.
    names: HashMap<u64, String>,
    /// Up to version 14, Node.js calls its own scripts `fs.js` and not `node:fs`.
    runtime_lacks_prefix: bool,
}

impl Scripts {
    pub fn new(snapshot: &Snapshot) -> Self {
        let mut names = HashMap::new();
        for &(vertex, position) in &snapshot.located {
            let script_id = snapshot.positions[position as usize].script_id;
            // Only a function leads to its script.
            if snapshot.node_type(vertex) == NodeType::CLOSURE
                && !names.contains_key(&script_id)
                && let Some(name) = script_name(snapshot, vertex)
            {
                names.insert(script_id, decode(snapshot.name(name)).into_owned());
            }
        }
        let runtime_lacks_prefix = names.values().any(|name| name.starts_with("internal/"));
        Self { names, runtime_lacks_prefix }
    }

    pub fn location(&self, position: Position) -> Location {
        let name = self.names.get(&position.script_id).filter(|name| !name.is_empty());
        Location {
            script: name.cloned().unwrap_or_else(|| format!("script {}", position.script_id)),
            line: position.line.saturating_add(1),
            column: position.column.saturating_add(1),
        }
    }

    fn is_runtime(&self, name: &str) -> bool {
        let is_relative = !name.starts_with(['/', '\\']) && !name.contains(':');
        name.starts_with("node:") || self.runtime_lacks_prefix && is_relative
    }
}

/// The string that names the script in which `function` is defined.
fn script_name(snapshot: &Snapshot, function: u32) -> Option<u32> {
    let shared = snapshot.field(function, &["shared"])?;
    let script = snapshot.field(shared, &["script", "script_or_debug_info"])?;
    snapshot.field(script, &["name"])
}
