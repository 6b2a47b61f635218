//! Several roots as one.

use super::Graph;

/// A view of a graph with one more vertex, which has an arc to each of several roots.
///
/// Every analysis takes a single root; this is how to give it more. The new vertex is numbered
/// after all others. It is the idom of the roots, and of whatever they reach by separate ways.
///
/// ```
/// use flowdom::{Digraph, VirtualRoot};
///
/// let graph = Digraph::from_arcs(4, [(0, 2), (1, 2), (2, 3)])?;
/// let joined = VirtualRoot::new(&graph, &[0, 1]);
/// let tree = flowdom::dominators(&joined, joined.root());
/// assert_eq!(tree.idom(2), Some(joined.root()));
/// assert_eq!(tree.idom(3), Some(2));
/// # Ok::<(), flowdom::GraphError>(())
/// ```
#[derive(Debug)]
pub struct VirtualRoot<'a, G: ?Sized> {
    graph: &'a G,
    roots: &'a [u32],
    root: u32,
}

impl<'a, G: Graph + ?Sized> VirtualRoot<'a, G> {
    /// Hangs `roots` under a new vertex.
    ///
    /// # Panics
    ///
    /// If one of `roots` is not a vertex of `graph`.
    pub fn new(graph: &'a G, roots: &'a [u32]) -> Self {
        let vertex_count = graph.vertex_count();
        for &root in roots {
            super::assert_root(root, vertex_count);
        }
        Self { graph, roots, root: u32::try_from(vertex_count).expect("too many vertices") }
    }

    /// The new vertex. It equals the vertex count of the graph underneath.
    pub fn root(&self) -> u32 {
        self.root
    }
}

impl<G: ?Sized> Clone for VirtualRoot<'_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G: ?Sized> Copy for VirtualRoot<'_, G> {}

impl<G: Graph + ?Sized> Graph for VirtualRoot<'_, G> {
    fn vertex_count(&self) -> usize {
        self.root as usize + 1
    }

    fn successors(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let real = (vertex != self.root).then(|| self.graph.successors(vertex));
        let roots = if real.is_none() { self.roots } else { &[] };
        real.into_iter().flatten().chain(roots.iter().copied())
    }
}
