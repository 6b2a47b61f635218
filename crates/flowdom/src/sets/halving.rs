//! Path halving without ranks: amortised O(log n) a lookup, and the fastest in practice.

use alloc::vec::Vec;

use super::{DisjointSets, Lend};
use crate::buffer::{prefetch, unfilled};
use crate::preorder::Preorder;

/// Each vertex links to a higher member of its set; a representative links to itself.
///
/// The bare slice is a set structure too. Tuned GD uses it so: with all its tables known to be of
/// one length, most bounds checks fold into one.
pub(crate) type Links = [Preorder];

/// Owns the [`Links`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Halving {
    links: Vec<Preorder>,
}

impl Lend for Halving {
    type Sets = Links;

    #[inline(always)]
    fn lend(&mut self, count: usize) -> &mut Links {
        unfilled(&mut self.links, count)
    }
}

impl DisjointSets for Links {
    #[inline(always)]
    fn expect(&self, vertex: Preorder) {
        prefetch(self, vertex.0);
    }

    #[inline(always)]
    fn reset(&mut self, _tree_parents: &[Preorder]) {
        for (vertex, link) in self.iter_mut().enumerate() {
            *link = Preorder(vertex as u32);
        }
    }

    #[inline(always)]
    fn representative(&mut self, mut vertex: Preorder) -> Preorder {
        loop {
            // One test serves a representative and its direct members, which are most lookups.
            let above = self[vertex];
            let higher = self[above];
            if higher == above {
                return above;
            }
            self[vertex] = higher;
            vertex = higher;
        }
    }

    #[inline(always)]
    fn contract_into_parent(&mut self, vertex: Preorder, into: Preorder) {
        self[vertex] = into;
    }
}

impl DisjointSets for Halving {
    fn reset(&mut self, tree_parents: &[Preorder]) {
        self.lend(tree_parents.len()).reset(tree_parents);
    }

    #[inline(always)]
    fn representative(&mut self, vertex: Preorder) -> Preorder {
        self.links.as_mut_slice().representative(vertex)
    }

    #[inline(always)]
    fn contract_into_parent(&mut self, vertex: Preorder, into: Preorder) {
        self.links.as_mut_slice().contract_into_parent(vertex, into);
    }
}
