//! What the checker says when it says no.

use alloc::{format, string::String};
use core::fmt::{self, Display};

/// Why [`check_certificate`](crate::check_certificate) rejected its rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CertificateError {
    vertex: u32,
    fault: Fault,
}

impl CertificateError {
    /// The vertex at fault, or the head of the arc at fault.
    pub fn vertex(&self) -> u32 {
        self.vertex
    }

    /// The arc `(tail, head)` that contradicts the tree, if the fault lies with an arc.
    pub fn arc(&self) -> Option<(u32, u32)> {
        match self.fault {
            Fault::ArcLeavesTree { tail } | Fault::ArcBypassesIdom { tail, .. } => {
                Some((tail, self.vertex))
            }
            _ => None,
        }
    }

    /// The message, with each vertex written as `name` gives it.
    ///
    /// `name` is called with the numbers in the rows, even those that are not in the graph.
    pub fn named<N: Display>(&self, name: impl Fn(u32) -> N) -> String {
        let vertex = name(self.vertex);
        match self.fault {
            Fault::NotAVertex => format!("{vertex} is not a vertex of the graph"),
            Fault::PlacedTwice => format!("{vertex} is the root or already has a row"),
            Fault::NotPreorder { idom } => format!(
                "the rows are not a tree in preorder: the idom of {vertex}, {}, is neither the \
                 vertex before it nor an ancestor of that one",
                name(idom)
            ),
            Fault::ArcLeavesTree { tail } => {
                format!("{vertex} has no row, but the arc {} -> {vertex} reaches it", name(tail))
            }
            Fault::ArcBypassesIdom { tail, idom } => format!(
                "the arc {} -> {vertex} starts outside the subtree of {}, the idom given for {vertex}",
                name(tail),
                name(idom)
            ),
            Fault::NotLowHigh { idom } => format!(
                "{vertex} has neither an arc from its idom, {}, nor one from an earlier vertex \
                 and one from a later vertex outside its subtree",
                name(idom)
            ),
        }
    }
}

impl Display for CertificateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.named(|vertex| vertex))
    }
}

impl core::error::Error for CertificateError {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    NotAVertex,
    PlacedTwice,
    NotPreorder { idom: u32 },
    ArcLeavesTree { tail: u32 },
    ArcBypassesIdom { tail: u32, idom: u32 },
    NotLowHigh { idom: u32 },
}

impl Fault {
    pub(super) fn at(self, vertex: u32) -> CertificateError {
        CertificateError { vertex, fault: self }
    }
}
