//! The tuned engines: GD, which is the default, and the baselines that it is measured against.
//!
//! Each takes a graph in compressed rows and leaves its answer in [`Search`], whose numbering they
//! all share. The paper's algorithms as printed are in `paper`.

mod baseline;
mod contraction;
mod one_pass;
mod search;
#[cfg(test)]
mod tests;
mod two_pass;

pub(crate) use baseline::Baselines;
pub(crate) use contraction::Gd;
pub(crate) use search::Search;

use crate::Digraph;
use crate::sets::Halving;

impl Gd<Halving> {
    /// The default engine: leaves the idoms of what `root` reaches in `search`.
    pub(crate) fn run(&mut self, search: &mut Search, graph: &Digraph, root: u32) {
        self.two_passes(search, graph, root);
    }
}
