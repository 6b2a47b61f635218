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

use crate::Digraph;
use crate::preorder::Preorder;
use crate::sets::Halving;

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
        let sparse = graph.vertex_count().saturating_mul(ONE_PASS_MOST_ARCS_A_VERTEX);
        if graph.arc_count() <= sparse.min(ONE_PASS_MOST_ARCS) {
            self.one_pass(search, graph, root);
        } else {
            // Sized as for one pass, so that a warm workspace is warm for both forms.
            self.sets.links(graph.most_reached());
            self.open_ancestors.links(graph.most_reached());
            self.two_passes(search, graph, root);
        }
    }
}
