//! Path halving without ranks: amortised O(log n) a lookup, and the fastest in practice.

use alloc::vec::Vec;

use super::DisjointSets;
use crate::preorder::Preorder;

/// Each vertex links to a higher member of its set; a representative links to itself.
#[derive(Clone, Debug, Default)]
pub(crate) struct Halving {
    links: Vec<Preorder>,
}

impl Halving {
    /// Starts again with `count` sets. Halving alone can do so before the tree is known.
    #[inline]
    pub(crate) fn reset_to(&mut self, count: usize) {
        self.links.clear();
        self.links.extend(Preorder::all(count));
    }
}

impl DisjointSets for Halving {
    #[inline]
    fn reset(&mut self, tree_parents: &[Preorder]) {
        self.reset_to(tree_parents.len());
    }

    #[inline(always)]
    fn representative(&mut self, mut vertex: Preorder) -> Preorder {
        let links = self.links.as_mut_slice();
        loop {
            // One test serves a representative and its direct members, which are most lookups.
            let above = links[vertex];
            let higher = links[above];
            if higher == above {
                return above;
            }
            links[vertex] = higher;
            vertex = higher;
        }
    }

    #[inline(always)]
    fn contract_into_parent(&mut self, vertex: Preorder, into: Preorder) {
        self.links[vertex] = into;
    }
}
