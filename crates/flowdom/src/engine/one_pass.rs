//! GD in one pass, after version 3 of the paper: the main loop runs inside the search.
//!
//! It must know in advance how many arcs enter each vertex. Counting them in the graph's own
//! numbering is cheap only while the graph fits in cache.

use super::contraction::{Contraction, Gd, Record};
use super::search::{Search, UNREACHED};
use crate::Digraph;
use crate::buffer::{filled, unfilled};
use crate::preorder::Preorder;
use crate::sets::Halving;

impl Gd<Halving> {
    /// Leaves the idoms of what `root` reaches in `search`.
    pub(crate) fn one_pass(&mut self, search: &mut Search, graph: &Digraph, root: u32) {
        let (starts, heads) = graph.rows();
        let count = graph.vertex_count();
        let in_degrees = filled(&mut self.in_degrees, count, 0);
        for &head in heads {
            in_degrees[head as usize] += 1;
        }
        let marks = filled(&mut search.marks, count, u32::MAX);
        let vertices = unfilled(&mut search.vertices, count);
        self.sets.reset_to(count);
        self.open_ancestors.reset_to(count);
        let mut contraction = Contraction {
            records: filled(&mut self.records, count, Record::NEW),
            sets: &mut self.sets,
            open_ancestors: &mut self.open_ancestors,
            tree_parents: unfilled(&mut search.tree_parents, count),
            idoms: unfilled(&mut search.idoms, count),
            arcs: unfilled(&mut search.arcs, heads.len() + 2),
        };

        let (mut reached, mut logged, mut top) = (0u32, 0, contraction.arcs.len() - 1);
        let mut seen_count = 0;
        contraction.arcs[top] = [0, root];
        marks[root as usize] = UNREACHED;
        while let Some(&[parent, vertex]) = contraction.arcs.get(top) {
            top += 1;
            let mark = marks[vertex as usize];
            if mark < UNREACHED {
                continue;
            }
            let current = Preorder(reached);
            if reached > 0 { contraction.advance(current, Preorder(parent)); }
            reached += 1;
            marks[vertex as usize] = current.0;
            vertices[current] = vertex;
            contraction.tree_parents[current] = Preorder(parent);
            contraction.idoms[current] = Preorder(mark - UNREACHED);
            contraction.records[current].unseen_count += in_degrees[vertex as usize];

            let row = starts[vertex as usize] as usize..starts[vertex as usize + 1] as usize;
            seen_count += row.len();
            for &head in heads[row].iter().rev() {
                let mark = marks[head as usize];
                if mark >= UNREACHED {
                    marks[head as usize] = mark.min(UNREACHED | current.0);
                    in_degrees[head as usize] -= 1;
                    top -= 1;
                    contraction.arcs[top] = [current.0, head];
                } else {
                    contraction.arcs[logged] = [current.0, mark];
                    contraction.add_arc(logged);
                    logged += 1;
                }
            }
        }
        if seen_count < heads.len() {
            // Arcs from unreachable vertices were counted, and would be waited for in vain.
            return self.two_passes(search, graph, root);
        }
        contraction.conclude(reached as usize);
        search.reached_count = reached as usize;
    }
}
