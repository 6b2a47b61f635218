//! GD in two passes, after version 2 of the paper: first the search, then the main loop.
//!
//! The second pass replays the search from its log. It works in preorder numbers, so it reads
//! memory far more locally than the graph's own numbering would allow.

use super::contraction::{Contraction, Gd, Record};
use super::search::Search;
use crate::Digraph;
use crate::buffer::filled;
use crate::preorder::Preorder;
use crate::sets::DisjointSets;

impl<Sets: DisjointSets> Gd<Sets> {
    /// Leaves the idoms of what `root` reaches in `search`.
    pub(crate) fn two_passes(&mut self, search: &mut Search, graph: &Digraph, root: u32) {
        search.run(graph, root);
        let count = search.reached_count;
        let tree_parents = &mut search.tree_parents[..count];
        let arcs = &mut search.arcs[..search.logged_count];
        let records = filled(&mut self.records, count, Record::NEW);
        for &[_, head] in arcs.iter() {
            records[Preorder(head)].unseen_count += 1;
        }
        self.sets.reset(tree_parents);
        self.open_ancestors.reset(tree_parents);

        let mut contraction = Contraction {
            records,
            sets: &mut self.sets,
            open_ancestors: &mut self.open_ancestors,
            tree_parents,
            idoms: &mut search.idoms[..count],
            arcs,
        };
        let mut next_arc = 0;
        for vertex in Preorder::below_root(count) {
            contraction.advance(vertex, contraction.tree_parents[vertex]);
            while contraction.arcs.get(next_arc).is_some_and(|&[tail, _]| tail == vertex.0) {
                contraction.add_arc(next_arc);
                next_arc += 1;
            }
        }
        contraction.conclude(count);
    }
}
