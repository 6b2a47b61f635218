//! Stands in for `petgraph::algo::dominators`: change the import, and nothing else.
//!
//! ```
//! use flowdom::petgraph::simple_fast; // was: petgraph::algo::dominators::simple_fast
//!
//! let graph = petgraph::Graph::<(), ()>::from_edges([(0, 1), (0, 2), (1, 3), (2, 3)]);
//! let dominators = simple_fast(&graph, 0.into());
//! assert_eq!(dominators.immediate_dominator(3.into()), Some(0.into()));
//! ```

use alloc::{vec, vec::Vec};
use core::hash::Hash;

use ::petgraph::visit::{IntoNeighbors, Visitable};
use hashbrown::HashMap;

use crate::{Digraph, DominatorTree};

/// Finds the dominators of every node that `root` reaches, in near-linear time.
///
/// # Panics
///
/// If `root` reaches 2³¹ nodes or more.
pub fn simple_fast<G>(graph: G, root: G::NodeId) -> Dominators<G::NodeId>
where
    G: IntoNeighbors + Visitable,
    G::NodeId: Eq + Hash,
{
    // These bounds promise no dense indices, so nodes are numbered as they turn up.
    let (mut nodes, mut vertices) = (vec![root], HashMap::from([(root, 0)]));
    let (mut starts, mut heads) = (vec![0], Vec::new());
    while let Some(&node) = nodes.get(starts.len() - 1) {
        heads.extend(graph.neighbors(node).map(|neighbor| {
            *vertices.entry(neighbor).or_insert_with(|| {
                nodes.push(neighbor);
                nodes.len() as u32 - 1
            })
        }));
        starts.push(heads.len() as u32);
    }
    let rows = Digraph::from_rows(starts, heads).unwrap_or_else(|error| panic!("{error}"));
    Dominators { tree: crate::dominators(&rows, 0), nodes, vertices }
}

/// The dominator tree in the graph's own node type.
#[derive(Clone, Debug)]
pub struct Dominators<N: Copy + Eq + Hash> {
    tree: DominatorTree,
    nodes: Vec<N>,
    vertices: HashMap<N, u32>,
}

impl<N: Copy + Eq + Hash> Dominators<N> {
    /// The node from which all paths start.
    pub fn root(&self) -> N {
        self.nodes[0]
    }

    /// The idom of `node`: `None` for the root and for unreachable nodes.
    pub fn immediate_dominator(&self, node: N) -> Option<N> {
        self.strict_dominators(node)?.next()
    }

    /// The dominators of `node`, from itself up to the root, or `None` if it is unreachable.
    pub fn dominators(&self, node: N) -> Option<DominatorsIter<'_, N>> {
        Some(DominatorsIter { dominators: self, next: Some(*self.vertices.get(&node)?) })
    }

    /// The same, without `node` itself.
    pub fn strict_dominators(&self, node: N) -> Option<DominatorsIter<'_, N>> {
        Some(DominatorsIter { dominators: self, next: self.tree.idom(*self.vertices.get(&node)?) })
    }

    /// The nodes whose idom is `node`.
    pub fn immediately_dominated_by(&self, node: N) -> DominatedByIter<'_, N> {
        let below = self.vertices.get(&node).map(|&vertex| &self.tree.descendants(vertex)[1..]);
        DominatedByIter { dominators: self, rest: below.unwrap_or_default() }
    }

    /// Whether both are reachable and every path to `node` passes `dominator`, in constant time.
    pub fn dominates(&self, dominator: N, node: N) -> bool {
        let both = self.vertices.get(&dominator).zip(self.vertices.get(&node));
        both.is_some_and(|(&dominator, &vertex)| self.tree.dominates(dominator, vertex))
    }
}

/// Walks up the dominator tree.
#[derive(Clone, Debug)]
pub struct DominatorsIter<'a, N: Copy + Eq + Hash> {
    dominators: &'a Dominators<N>,
    next: Option<u32>,
}

impl<N: Copy + Eq + Hash> Iterator for DominatorsIter<'_, N> {
    type Item = N;

    fn next(&mut self) -> Option<N> {
        let vertex = self.next?;
        self.next = self.dominators.tree.idom(vertex);
        Some(self.dominators.nodes[vertex as usize])
    }
}

/// Walks along the children of a node in the dominator tree.
#[derive(Clone, Debug)]
pub struct DominatedByIter<'a, N: Copy + Eq + Hash> {
    dominators: &'a Dominators<N>,
    /// The subtrees of the children still to come, in preorder.
    rest: &'a [u32],
}

impl<N: Copy + Eq + Hash> Iterator for DominatedByIter<'_, N> {
    type Item = N;

    fn next(&mut self) -> Option<N> {
        let &child = self.rest.first()?;
        self.rest = &self.rest[self.dominators.tree.descendants(child).len()..];
        Some(self.dominators.nodes[child as usize])
    }
}
