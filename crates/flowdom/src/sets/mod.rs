//! Tracks which vertices have been contracted into which (the paper, section 2).
//!
//! # Invariant
//!
//! Every set is a connected piece of the spanning tree. Its representative is its topmost vertex,
//! the only member still present in the contracted graph.

mod halving;

pub(crate) use halving::Halving;

use crate::preorder::Preorder;

/// Static-tree disjoint set union.
pub(crate) trait DisjointSets: Default {
    /// Starts again with a set for each vertex of the tree. The root is its own parent.
    fn reset(&mut self, tree_parents: &[Preorder]);

    /// The paper's *find*.
    fn representative(&mut self, vertex: Preorder) -> Preorder;

    /// The paper's *unite(p(v), v)*, for a representative `vertex` other than the root.
    ///
    /// `into` spares a lookup: it represents the parent's set. Or it represents an ancestor's, and
    /// the caller contracts the whole path up to it before asking about anything below.
    fn contract_into_parent(&mut self, vertex: Preorder, into: Preorder);
}
