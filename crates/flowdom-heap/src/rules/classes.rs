//! Sorts vertices into classes.
//!
//! # Invariant
//!
//! Two vertices share a class exactly if they have the same class name and, for objects, the same
//! constructor position or none. So two constructors of one name are two classes.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::interfaces::{Interface, PlainObjects};
use crate::store::{DETACHED_PREFIX, NodeType, Position, Snapshot};

pub(crate) struct Classes {
    /// Each vertex's index in `keys`.
    pub of: Vec<u32>,
    pub keys: Vec<ClassKey>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct ClassKey {
    /// In WTF-8.
    pub name: Vec<u8>,
    pub position: Option<Position>,
}

impl Classes {
    /// Names the `plain` objects after `interfaces`, which may come from another snapshot.
    pub fn new(snapshot: &Snapshot, plain: &PlainObjects<'_>, interfaces: &[Interface]) -> Self {
        let mut keys = Keys::default();
        let by_type: Vec<_> = (0..=u8::MAX)
            .zip(&snapshot.type_names)
            .map(|(number, name)| {
                type_class(NodeType(number), name).map(|name| keys.named(name.as_bytes()))
            })
            .collect();
        let mut by_name = HashMap::new();
        let class_of = |vertex| {
            by_type[usize::from(snapshot.node_type(vertex).0)].unwrap_or_else(|| {
                let name = (snapshot.names[vertex as usize], snapshot.detached.contains(vertex));
                *by_name.entry(name).or_insert_with(|| keys.named(&bare_tag(snapshot.name(vertex))))
            })
        };
        let mut of: Vec<u32> = snapshot.vertices().map(class_of).collect();

        let by_interface: Vec<_> = interfaces.iter().map(|each| keys.named(&each.name)).collect();
        let matches = plain.match_shapes(interfaces);
        for &(vertex, shape) in &plain.objects {
            if let Some(interface) = matches[shape as usize] {
                of[vertex as usize] = by_interface[interface];
            }
        }

        let mut by_position = HashMap::new();
        for &(vertex, position) in &snapshot.located {
            if snapshot.node_type(vertex) == NodeType::OBJECT {
                let class = &mut of[vertex as usize];
                *class = *by_position.entry((*class, position)).or_insert_with(|| {
                    let name = keys.list[*class as usize].name.clone();
                    let position = Some(snapshot.positions[position as usize]);
                    keys.index(ClassKey { name, position })
                });
            }
        }
        Self { of, keys: keys.list }
    }

    pub fn key(&self, vertex: u32) -> &ClassKey {
        &self.keys[self.of[vertex as usize] as usize]
    }
}

#[derive(Default)]
struct Keys {
    list: Vec<ClassKey>,
    indexes: HashMap<ClassKey, u32>,
}

impl Keys {
    fn named(&mut self, name: &[u8]) -> u32 {
        self.index(ClassKey { name: name.to_vec(), position: None })
    }

    fn index(&mut self, key: ClassKey) -> u32 {
        *self.indexes.entry(key).or_insert_with_key(|key| {
            self.list.push(key.clone());
            self.list.len() as u32 - 1
        })
    }
}

/// The class name of all nodes of a type, unless they go by their own names.
fn type_class(node_type: NodeType, type_name: &str) -> Option<String> {
    match node_type {
        NodeType::OBJECT | NodeType::NATIVE => None,
        NodeType::HIDDEN => Some("(system)".into()),
        NodeType::CODE => Some("(compiled code)".into()),
        NodeType::CLOSURE => Some("Function".into()),
        NodeType::REGEXP => Some("RegExp".into()),
        _ => Some(format!("({type_name})")),
    }
}

/// Drops the attributes from the name of an element: `<div id="a">` is a `<div>`.
fn bare_tag(name: Cow<'_, [u8]>) -> Cow<'_, [u8]> {
    let tag = name.strip_prefix(DETACHED_PREFIX).unwrap_or(&name);
    if tag.starts_with(b"<")
        && let Some(space) = memchr::memchr(b' ', tag)
    {
        return [&name[..name.len() - tag.len() + space], b">"].concat().into();
    }
    name
}
