//! The way in: one call for one graph, or a workspace for many.

use crate::engine::{Gd, Search};
use crate::graph::assert_root;
use crate::sets::Halving;
use crate::{Digraph, DominatorTree, Graph, algorithm};

/// Builds the dominator tree of the vertices that `root` can reach.
///
/// Takes O(m log n) time at worst and close to O(m) in practice. For several roots, see
/// [`VirtualRoot`](crate::VirtualRoot).
///
/// # Panics
///
/// If `root`, or a successor that `graph` yields, is not one of its vertices.
///
/// ```
/// let successors = vec![vec![1, 2], vec![3], vec![3], vec![]];
/// assert_eq!(flowdom::dominators(&successors, 0).idom(3), Some(0));
/// ```
pub fn dominators(graph: &(impl Graph + ?Sized), root: u32) -> DominatorTree {
    crate::engine::run_once(graph, root)
}

/// Buffers for computing one dominator tree after another.
///
/// Once it has seen a graph as large, in vertices and in arcs, a workspace allocates nothing.
///
/// ```
/// let mut workspace = flowdom::Workspace::new();
/// for function in [vec![vec![1], vec![]], vec![vec![1, 2], vec![2], vec![]]] {
///     let tree = workspace.dominators(&function, 0);
///     assert_eq!(tree.idom(1), Some(0));
/// }
/// ```
pub struct Workspace {
    /// Holds the caller's graph, unless that is in compressed rows already.
    pub(crate) rows: Digraph,
    pub(crate) search: Search,
    pub(crate) gd: Gd<Halving>,
    pub(crate) other_engines: algorithm::OtherEngines,
    pub(crate) tree: DominatorTree,
}

impl Workspace {
    /// A workspace that has seen no graph yet.
    pub fn new() -> Self {
        Self {
            rows: Digraph::default(),
            search: Search::default(),
            gd: Gd::default(),
            other_engines: algorithm::OtherEngines::default(),
            tree: DominatorTree::empty(),
        }
    }

    /// Does what [`dominators`] does, in this workspace. Clone the tree to keep it.
    ///
    /// # Panics
    ///
    /// If `root`, or a successor that `graph` yields, is not one of its vertices.
    pub fn dominators(&mut self, graph: &(impl Graph + ?Sized), root: u32) -> &DominatorTree {
        let Self { rows, search, gd, tree, .. } = self;
        let graph = rows.borrow_or_copy(graph);
        assert_root(root, graph.vertex_count());
        gd.run(search, graph, root);
        search.lay_out(graph, tree);
        tree
    }

    /// Runs the engine without laying out a tree. Yields `(vertex, idom)` for each reachable vertex
    /// but the root, after the pair of its idom.
    pub(crate) fn idom_pairs(
        &mut self,
        graph: &impl Graph,
        root: u32,
    ) -> impl ExactSizeIterator<Item = (u32, u32)> {
        let Self { rows, search, gd, .. } = self;
        let graph = rows.borrow_or_copy(graph);
        assert_root(root, graph.vertex_count());
        gd.run(search, graph, root);
        let (vertices, idoms) = (search.vertices(), search.idoms());
        vertices.iter().zip(idoms).skip(1).map(move |(&vertex, &idom)| (vertex, vertices[idom]))
    }

    /// The latest tree, for analyses that have computed one.
    pub(crate) fn tree(&self) -> &DominatorTree {
        &self.tree
    }
}

/// Keeps the latest tree. The buffers carry nothing from one run to the next.
impl Clone for Workspace {
    fn clone(&self) -> Self {
        Self { tree: self.tree.clone(), ..Self::new() }
    }
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new()
    }
}

impl core::fmt::Debug for Workspace {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Workspace").finish_non_exhaustive()
    }
}
