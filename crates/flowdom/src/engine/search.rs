//! The depth-first search that all tuned engines start with.
//!
//! It looks at all arcs of a vertex on first reaching it. An arc to a vertex reached earlier is a
//! back or cross arc, and is logged. Any other arc waits on a stack and turns out a tree arc or a
//! forward arc; of those only the highest into each vertex matters (the paper, lemma 2.2). So the
//! cache misses of a row overlap, no branch depends on an arc's kind, and nothing is read twice.

use alloc::vec::Vec;

use crate::Digraph;
use crate::buffer::{filled, unfilled};
use crate::preorder::Preorder;

/// Set in the mark of a vertex not yet reached. The other bits are its highest tail so far.
pub(super) const UNREACHED: u32 = 1 << 31;

/// An arc as `[tail, head]`. The tail is in preorder; so is the head, once it has been reached.
pub(super) type Arc = [u32; 2];

/// A depth-first spanning tree and the arcs outside it. Tables may be longer than they need be.
#[derive(Clone, Debug, Default)]
pub(crate) struct Search {
    /// For each of the caller's vertices, its preorder number or else [`UNREACHED`].
    pub(super) marks: Vec<u32>,
    pub(super) vertices: Vec<u32>,
    pub(super) tree_parents: Vec<Preorder>,
    /// The search leaves here the highest tail of a tree or forward arc into each vertex. The
    /// engines raise that bound until it is the idom.
    pub(super) idoms: Vec<Preorder>,
    /// The log grows from the front and the stack from the back: no arc is in both.
    pub(super) arcs: Vec<Arc>,
    pub(super) reached_count: usize,
    pub(super) logged_count: usize,
}

impl Search {
    /// Numbers what `root` reaches, and logs the back and cross arcs in preorder of their tails.
    pub(crate) fn run(&mut self, graph: &Digraph, root: u32) {
        let (starts, heads) = graph.rows();
        let most_reached = graph.vertex_count().min(heads.len() + 1);
        let marks = filled(&mut self.marks, graph.vertex_count(), u32::MAX);
        let vertices = unfilled(&mut self.vertices, most_reached);
        let tree_parents = unfilled(&mut self.tree_parents, most_reached);
        let highest_tails = unfilled(&mut self.idoms, most_reached);
        let arcs = unfilled(&mut self.arcs, heads.len() + 2);

        let (mut reached, mut logged, mut top) = (0, 0, arcs.len() - 1);
        arcs[top] = [0, root];
        marks[root as usize] = UNREACHED;
        while let Some(&[parent, vertex]) = arcs.get(top) {
            top += 1;
            let mark = marks[vertex as usize];
            if mark < UNREACHED {
                continue;
            }
            let current = reached as u32;
            marks[vertex as usize] = current;
            vertices[reached] = vertex;
            tree_parents[reached] = Preorder(parent);
            highest_tails[reached] = Preorder(mark - UNREACHED);
            reached += 1;

            let row = starts[vertex as usize] as usize..starts[vertex as usize + 1] as usize;
            for &head in heads[row].iter().rev() {
                let mark = marks[head as usize];
                marks[head as usize] = mark.min(UNREACHED | current);
                // Written to both places, and kept in at most one: a self-loop goes in neither.
                arcs[logged] = [current, mark];
                arcs[top - 1] = [current, head];
                logged += usize::from(mark < current);
                top -= usize::from(mark >= UNREACHED);
            }
        }
        (self.reached_count, self.logged_count) = (reached, logged);
    }

    /// The reached vertices in preorder.
    pub(crate) fn vertices(&self) -> &[u32] {
        &self.vertices[..self.reached_count]
    }

    /// The answer of the engine that ran last.
    pub(crate) fn idoms(&self) -> &[Preorder] {
        &self.idoms[..self.reached_count]
    }
}
