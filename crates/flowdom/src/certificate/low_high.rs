//! Lays the dominator tree out in low-high order, and follows its low and high arcs.

use alloc::{vec, vec::Vec};

use super::{derived::DerivedGraph, siblings::SiblingOrder};
use crate::buffer::filled;
use crate::{DominatorTree, Graph};

/// A proof that a dominator tree is right: its vertices in a *low-high order*.
///
/// That is a preorder of the tree in which every vertex but the root has an arc from its idom, or
/// else two arcs: a *low* one from an earlier vertex, and a *high* one from a later vertex that is
/// not its descendant. [`check_certificate`](crate::check_certificate) tests it in one sweep.
///
/// ```
/// use flowdom::{Certificate, Digraph, check_certificate, dominators};
///
/// let graph = Digraph::from_arcs(5, [(0, 1), (0, 2), (1, 3), (2, 3), (3, 4)])?;
/// let certificate = Certificate::new(&graph, &dominators(&graph, 0));
/// check_certificate(&graph, 0, certificate.rows())?;
///
/// // The routes to 4 share only its dominators: 0, 3 and itself.
/// let mut routes = certificate.routes(4).unwrap();
/// routes.sort();
/// assert_eq!(routes, [[0, 1, 3, 4], [0, 2, 3, 4]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Certificate {
    order: Vec<u32>,
    rows: Vec<(u32, u32)>,
    places: Vec<Place>,
    derived: DerivedGraph,
    siblings: SiblingOrder,
}

impl Certificate {
    /// Finds a low-high order of `tree`, in O(m log n) time at worst and close to O(m) in practice.
    ///
    /// If `tree` is not the dominator tree of `graph`, there is none. The result is then a preorder
    /// that the checker rejects, and its routes mean nothing.
    ///
    /// # Panics
    ///
    /// If `tree` and `graph` differ in their number of vertices, or if a successor that `graph`
    /// yields is not one of its vertices.
    pub fn new(graph: &(impl Graph + ?Sized), tree: &DominatorTree) -> Self {
        let mut certificate = Self {
            order: Vec::new(),
            rows: Vec::new(),
            places: Vec::new(),
            derived: DerivedGraph::default(),
            siblings: SiblingOrder::default(),
        };
        certificate.recompute(graph, tree);
        certificate
    }

    /// Does what [`new`](Self::new) does, in this certificate's buffers.
    pub fn recompute(&mut self, graph: &(impl Graph + ?Sized), tree: &DominatorTree) {
        assert_eq!(graph.vertex_count(), tree.vertex_count(), "the tree is of another graph");
        self.derived.derive(graph, tree);
        self.siblings.arrange(&self.derived, tree.root());
        self.lay_out(tree);
        self.choose_arcs(graph);
    }

    /// The reachable vertices in low-high order, the root first.
    pub fn order(&self) -> &[u32] {
        &self.order
    }

    /// The pairs `(vertex, idom)` in low-high order, without the root: what the checker takes.
    pub fn rows(&self) -> &[(u32, u32)] {
        &self.rows
    }

    /// Two paths from the root to `vertex` that share its dominators and no other vertex.
    ///
    /// They show that nothing else dominates it. Where an arc joins a dominator to the next, both
    /// may take it. They need not be the shortest such pair, and take time in proportion to their
    /// length. Returns `None` if `vertex` is unreachable.
    ///
    /// # Panics
    ///
    /// If `vertex` is not in the graph.
    pub fn routes(&self, vertex: u32) -> Option<[Vec<u32>; 2]> {
        Some([self.route(vertex, LOW)?, self.route(vertex, HIGH)?])
    }

    /// Low arcs lead back through earlier siblings to the idom, and high arcs through later ones.
    fn route(&self, target: u32, side: usize) -> Option<Vec<u32>> {
        let goal = self.places[target as usize].position;
        if self.order[goal as usize] != target {
            return None;
        }
        let mut path = vec![target];
        let mut vertex = target;
        while vertex != self.order[0] {
            let place = self.places[vertex as usize];
            // Only at a vertex that both routes pass is a detour worth showing.
            let is_shared = (place.position..place.end).contains(&goal);
            let goes_direct = place.is_direct && (!is_shared || place.tails[side] == NO_VERTEX);
            vertex = if goes_direct { place.idom } else { place.tails[side] };
            // Only the arcs of a wrong tree break off or go round.
            if vertex == NO_VERTEX || path.len() == self.order.len() {
                return None;
            }
            path.push(vertex);
        }
        path.reverse();
        Some(path)
    }

    /// Turns the order of siblings into a preorder of the tree.
    fn lay_out(&mut self, tree: &DominatorTree) {
        let Self { order, rows, places, siblings, .. } = self;
        filled(places, tree.vertex_count(), Place::UNREACHABLE);

        // First relative to the idom: `end` counts the places that a vertex's children have taken.
        let below_root = &tree.preorder()[1..];
        let free = below_root.iter().copied().filter(|&vertex| !siblings.contains(vertex));
        free.chain(siblings.iter()).for_each(|vertex| {
            let idom = tree.idom(vertex).expect("only the root and unreachable vertices have none");
            places[vertex as usize].idom = idom;
            places[vertex as usize].position = places[idom as usize].end;
            places[idom as usize].end += tree.descendants(vertex).len() as u32;
        });

        order.resize(tree.reachable_count(), 0);
        rows.resize(below_root.len(), (0, 0));
        order[0] = tree.root();
        for &vertex in below_root {
            let idom = places[vertex as usize].idom;
            let start = places[idom as usize].position;
            let place = &mut places[vertex as usize];
            place.position += start;
            place.end += place.position;
            order[place.position as usize] = vertex;
            rows[place.position as usize - 1] = (vertex, idom);
        }
    }

    /// Takes the earliest low tail and the latest high one, which keeps routes short.
    fn choose_arcs(&mut self, graph: &(impl Graph + ?Sized)) {
        for (position, &tail) in (0..).zip(&self.order) {
            for head in graph.successors(tail) {
                let place = &mut self.places[head as usize];
                if tail == place.idom {
                    place.is_direct = true;
                } else if position < place.position && place.tails[LOW] == NO_VERTEX {
                    place.tails[LOW] = tail;
                } else if position >= place.end
                    && !(place.is_direct && place.tails[LOW] != NO_VERTEX)
                {
                    place.tails[HIGH] = tail;
                }
            }
        }
    }
}

const NO_VERTEX: u32 = u32::MAX;
const LOW: usize = 0;
const HIGH: usize = 1;

#[derive(Clone, Copy, Debug)]
struct Place {
    idom: u32,
    /// The subtree takes the positions from here up to `end`.
    position: u32,
    end: u32,
    /// Whether there is an arc from the idom. If so, at most one of `tails` is set.
    is_direct: bool,
    /// The tails of a low and a high arc, other than the idom.
    tails: [u32; 2],
}

impl Place {
    const UNREACHABLE: Self =
        Self { idom: NO_VERTEX, position: 0, end: 1, is_direct: false, tails: [NO_VERTEX; 2] };
}
