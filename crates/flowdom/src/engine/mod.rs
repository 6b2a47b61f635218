//! The tuned engines: GD, which is the default, and the baselines that it is measured against.
//!
//! Each takes a graph in compressed rows and leaves its answer in a [`Search`], whose numbering
//! they all share. The paper's algorithms as printed are in `paper`.

mod baseline;
mod contraction;
mod one_pass;
mod search;
#[cfg(test)]
mod tests;
mod two_pass;

use alloc::vec::Vec;

pub(crate) use baseline::Baselines;
pub(crate) use search::Search;

use crate::graph::assert_root;
use crate::preorder::Preorder;
use crate::sets::{Halving, Lend};
use crate::{Digraph, DominatorTree, Graph};

/// The buffers of tuned GD.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gd<Sets> {
    records: Vec<contraction::Record>,
    kept_before: Vec<Preorder>,
    sets: Sets,
    open_ancestors: Sets,
}

/// One pass wins while the graph stays in the inner caches and most of its arcs are tree arcs.
const ONE_PASS_MOST_ARCS: usize = 1 << 14;
const ONE_PASS_MOST_ARCS_A_VERTEX: usize = 3;

impl Gd<Halving> {
    /// The default engine: leaves the idoms of what `root` reaches in `search`.
    pub(crate) fn run(&mut self, search: &mut Search, graph: &Digraph, root: u32) {
        let done = suits_one_pass(graph) && self.one_pass(search, graph, root);
        if !done {
            // Sized as for one pass, so that a warm workspace is warm for both forms.
            self.sets.lend(graph.most_reached());
            self.open_ancestors.lend(graph.most_reached());
            self.two_passes(search, graph, root);
        }
    }
}

/// Runs GD for one tree, and frees each buffer after its last use, to keep the peak low.
pub(crate) fn run_once(graph: &(impl Graph + ?Sized), root: u32) -> DominatorTree {
    let (mut rows, mut search) = (Digraph::default(), Search::default());
    let graph = rows.borrow_or_copy(graph);
    let (vertex_count, most_reached) = (graph.vertex_count(), graph.most_reached());
    assert_root(root, vertex_count);
    let done = suits_one_pass(graph) && Gd::<Halving>::default().one_pass(&mut search, graph, root);
    if !done {
        search.run(graph, root);
        drop(rows);
        search.marks = Vec::new();
        Gd::<Halving>::default().second_pass(&mut search, most_reached);
    }
    let mut tree = DominatorTree::empty();
    let vertices = &search.vertices[..search.reached_count];
    tree.lay_out(vertex_count, vertices, &search.idoms, &mut search.arcs);
    tree
}

fn suits_one_pass(graph: &Digraph) -> bool {
    let sparse = graph.vertex_count().saturating_mul(ONE_PASS_MOST_ARCS_A_VERTEX);
    graph.arc_count() <= sparse.min(ONE_PASS_MOST_ARCS)
}
