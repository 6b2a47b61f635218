//! The tables of a snapshot, as the file gives them but packed.
//!
//! # Invariant
//!
//! The reader has checked every index: heads are vertices, names are strings, and the arcs of the
//! vertices follow one another without a gap. Self sizes add up within 64 bits.

mod columns;
mod strings;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use columns::{Bits, WideColumn};
pub(crate) use strings::{Strings, decode, utf16_len};

use crate::ReferenceKind;

pub(crate) const ROOT: u32 = 0;
/// Stands for "no vertex" and "no arc"; the reader admits no count that reaches it.
pub(crate) const NONE: u32 = u32::MAX;
pub(crate) const DETACHED_PREFIX: &[u8] = b"Detached ";

#[derive(Default)]
pub(crate) struct Snapshot {
    /// Indexed by [`NodeType`].
    pub type_names: Vec<String>,
    pub types: Vec<NodeType>,
    pub names: Vec<u32>,
    pub ids: WideColumn,
    pub sizes: WideColumn,
    /// Where each vertex's arcs start, and the arc count last.
    pub first_arcs: Vec<u32>,
    pub heads: Vec<u32>,
    /// Each arc's name or index, above three bits of [`ReferenceKind`].
    pub labels: WideColumn,
    pub strings: Strings,
    /// The native vertices that the file marks as in, and as out of, a document.
    pub marked_attached: Vec<u32>,
    pub marked_detached: Vec<u32>,
    /// The vertices whose name gains [`DETACHED_PREFIX`].
    pub detached: Bits,
    /// Vertices in file order, each with its index in `positions`.
    pub located: Vec<(u32, u32)>,
    pub positions: Vec<Position>,
    pub extra_native_bytes: u64,
}

/// A node type. The types that the rules mention have fixed numbers; a file's others follow them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct NodeType(pub u8);

impl NodeType {
    pub const HIDDEN: Self = Self(0);
    pub const ARRAY: Self = Self(1);
    pub const OBJECT: Self = Self(2);
    pub const CODE: Self = Self(3);
    pub const CLOSURE: Self = Self(4);
    pub const REGEXP: Self = Self(5);
    pub const NATIVE: Self = Self(6);
    pub const SYNTHETIC: Self = Self(7);
    pub const OBJECT_SHAPE: Self = Self(8);
    pub const NAMES: [&str; 9] = [
        "hidden",
        "array",
        "object",
        "code",
        "closure",
        "regexp",
        "native",
        "synthetic",
        "object shape",
    ];
}

/// A place in a script, counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Position {
    pub script_id: u64,
    pub line: u64,
    pub column: u64,
}

impl Snapshot {
    pub fn vertex_count(&self) -> usize {
        self.types.len()
    }

    pub fn vertices(&self) -> Range<u32> {
        0..self.types.len() as u32
    }

    #[inline]
    pub fn node_type(&self, vertex: u32) -> NodeType {
        self.types[vertex as usize]
    }

    /// The name in WTF-8, with [`DETACHED_PREFIX`] where it is due.
    pub fn name(&self, vertex: u32) -> Cow<'_, [u8]> {
        let name = self.strings.get(self.names[vertex as usize]);
        if self.detached.contains(vertex) {
            [DETACHED_PREFIX, name].concat().into()
        } else {
            name.into()
        }
    }

    #[inline]
    pub fn is(&self, vertex: u32, node_type: NodeType, name: &str) -> bool {
        self.node_type(vertex) == node_type && *self.name(vertex) == *name.as_bytes()
    }

    #[inline]
    pub fn arcs(&self, vertex: u32) -> Range<u32> {
        self.first_arcs[vertex as usize]..self.first_arcs[vertex as usize + 1]
    }

    #[inline]
    pub fn head(&self, arc: u32) -> u32 {
        self.heads[arc as usize]
    }

    /// Takes logarithmic time.
    pub fn tail(&self, arc: u32) -> u32 {
        self.first_arcs.partition_point(|&first| first <= arc) as u32 - 1
    }

    #[inline]
    pub fn kind(&self, arc: u32) -> ReferenceKind {
        ReferenceKind::ALL[self.labels.low_three_bits(arc)]
    }

    /// The number of an arc whose kind is numbered, else the index of its name among the strings.
    #[inline]
    pub fn name_or_index(&self, arc: u32) -> u64 {
        self.labels.get(arc) >> 3
    }

    pub fn arc_name(&self, arc: u32) -> Cow<'_, [u8]> {
        let value = self.name_or_index(arc);
        if self.kind(arc).is_numbered() {
            value.to_string().into_bytes().into()
        } else {
            self.strings.get(value as u32).into()
        }
    }

    /// What `vertex` points to with an internal field that has one of these `names`.
    pub fn field(&self, vertex: u32, names: &[&str]) -> Option<u32> {
        let arc = self.arcs(vertex).find(|&arc| self.is_field(arc, names))?;
        Some(self.head(arc))
    }

    pub fn is_field(&self, arc: u32, names: &[&str]) -> bool {
        self.kind(arc) == ReferenceKind::Internal
            && names.iter().any(|name| *self.arc_name(arc) == *name.as_bytes())
    }

    /// Adds to `reached` all that `pending` leads to over arcs that `follows` accepts.
    pub fn flood(&self, reached: &mut Bits, mut pending: Vec<u32>, follows: impl Fn(u32) -> bool) {
        pending.retain(|&vertex| reached.insert(vertex));
        while let Some(tail) = pending.pop() {
            for arc in self.arcs(tail) {
                let head = self.head(arc);
                if !reached.contains(head) && follows(arc) {
                    reached.insert(head);
                    pending.push(head);
                }
            }
        }
    }
}
