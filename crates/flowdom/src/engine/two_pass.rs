//! GD in two passes, after version 2 of the paper: first the search, then the main loop.
//!
//! The second pass replays the search from its log. It works in preorder numbers and on few of
//! the arcs, so it reads memory far more locally than a walk of the graph would.

use super::Gd;
use super::contraction::{Contraction, Record};
use super::search::Search;
use crate::Digraph;
use crate::buffer::{PREFETCH_DISTANCE, unfilled};
use crate::preorder::Preorder;
use crate::sets::DisjointSets;

impl<Sets: DisjointSets> Gd<Sets> {
    /// Leaves the idoms of what `root` reaches in `search`.
    pub(crate) fn two_passes(&mut self, search: &mut Search, graph: &Digraph, root: u32) {
        search.run(graph, root);
        self.second_pass(search, graph.most_reached());
    }

    /// Needs only what `search` has logged, and not the graph.
    pub(super) fn second_pass(&mut self, search: &mut Search, most_reached: usize) {
        let count = search.reached_count;
        let tree_parents = &mut search.tree_parents[..count];
        let arcs = &mut search.arcs[..search.logged_count];
        let records = &mut unfilled(&mut self.records, most_reached)[..count];
        records.fill(Record::new(1));
        for &[_, head] in arcs.iter() {
            records[Preorder(head)].unseen_count += 1;
        }
        self.sets.reset(tree_parents);
        self.open_ancestors.reset(tree_parents);

        let mut gd = Contraction {
            records,
            sets: &mut self.sets,
            open_ancestors: &mut self.open_ancestors,
            tree_parents,
            idoms: &mut search.idoms[..count],
            arcs,
            latest_kept: Preorder::ROOT,
            kept_before: &mut unfilled(&mut self.kept_before, most_reached)[..count],
        };
        let (mut current, mut next_arc) = (Preorder::ROOT, 0);
        // A last turn, with no vertex to descend to, retreats to the root.
        for vertex in Preorder::below_root(count + 1) {
            let parent = gd.tree_parents.get(vertex.0 as usize).copied().unwrap_or(Preorder::ROOT);
            while current != parent {
                gd.expect_retreat(current);
                current = gd.finish(current);
            }
            gd.descend(parent, vertex);
            current = vertex;
            while gd.arcs.get(next_arc).is_some_and(|&[tail, _]| tail == current.0) {
                gd.expect_arc(next_arc + PREFETCH_DISTANCE);
                gd.add_arc(next_arc);
                next_arc += 1;
            }
        }
        gd.resolve(count);
    }
}
