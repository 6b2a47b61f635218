//! GD in one pass, after version 3 of the paper: the main loop runs inside the search.
//!
//! On small graphs the time goes to mispredicted branches, and here the search and the main loop
//! share theirs. The price is that in-degrees are counted first, and that cache misses come one
//! at a time.

use super::Gd;
use super::contraction::{Contraction, Record};
use super::search::{Search, UNREACHED};
use crate::Digraph;
use crate::buffer::{filled, unfilled};
use crate::preorder::Preorder;
use crate::sets::{Halving, Lend, Links};

impl Gd<Halving> {
    /// Leaves the idoms of what `root` reaches in `search`. Only for fewer than 2³¹ arcs.
    ///
    /// Returns `false`, with no answer, if an unreachable vertex has an arc: it was counted, and
    /// its head waited in vain.
    #[must_use]
    pub(super) fn one_pass(&mut self, search: &mut Search, graph: &Digraph, root: u32) -> bool {
        let (starts, heads) = graph.rows();
        let row = |vertex: u32| [starts[vertex as usize], starts[vertex as usize + 1]];
        // Until a vertex is reached, its mark also holds its in-degree.
        let marks = filled(&mut search.marks, graph.vertex_count(), UNREACHED);
        for &head in heads {
            marks[head as usize] += 1;
        }
        let count = graph.most_reached();
        let vertices = unfilled(&mut search.vertices, count);
        let mut gd = Contraction {
            records: unfilled(&mut self.records, count),
            sets: self.sets.lend(count),
            open_ancestors: self.open_ancestors.lend(count),
            tree_parents: unfilled(&mut search.tree_parents, count),
            idoms: unfilled(&mut search.idoms, count),
            arcs: unfilled(&mut search.arcs, heads.len() + 2),
            latest_kept: Preorder::ROOT,
            kept_before: unfilled(&mut self.kept_before, count),
        };

        let mut current = Preorder::ROOT;
        let in_degree = core::mem::take(&mut marks[root as usize]) - UNREACHED;
        vertices[current] = root;
        gd.reach(current, current, in_degree + 1);
        let [mut cursor, mut row_end] = row(root);
        // Added arcs fill `arcs` from the front, and the rest of each open row stacks at the back.
        let (mut reached, mut seen, mut added, mut top) = (1, 0, 0, gd.arcs.len());
        loop {
            if cursor < row_end {
                let head = heads[cursor as usize];
                let mark = marks[head as usize];
                (cursor, seen) = (cursor + 1, seen + 1);
                if mark >= UNREACHED {
                    let child = Preorder(reached);
                    marks[head as usize] = child.0;
                    vertices[child] = head;
                    gd.reach(child, current, mark - UNREACHED);
                    gd.descend(current, child);
                    top -= 1;
                    gd.arcs[top] = [cursor, row_end];
                    [cursor, row_end] = row(head);
                    (current, reached) = (child, reached + 1);
                } else if mark > current.0 {
                    gd.mark_forward_arc(current, Preorder(mark));
                } else {
                    gd.arcs[added] = [current.0, mark];
                    gd.add_arc(added);
                    added += 1;
                }
            } else if let Some(&rest_of_row) = gd.arcs.get(top) {
                ([cursor, row_end], top) = (rest_of_row, top + 1);
                current = gd.finish(current);
            } else {
                break;
            }
        }
        if seen < heads.len() {
            return false;
        }
        search.reached_count = reached as usize;
        gd.resolve(search.reached_count);
        true
    }
}

impl Contraction<'_, Links> {
    /// The paper's *previsit*.
    #[inline(always)]
    fn reach(&mut self, vertex: Preorder, parent: Preorder, in_degree: u32) {
        self.records[vertex] = Record::new(in_degree);
        (self.tree_parents[vertex], self.idoms[vertex]) = (parent, parent);
        (self.sets[vertex], self.open_ancestors[vertex]) = (vertex, vertex);
    }
}
