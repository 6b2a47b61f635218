//! Generated graphs for tests and benchmarks: plain shapes, and each algorithm's worst case.
//!
//! # Invariant
//!
//! The root is vertex 0, and the same family, size and seed give the same arcs in the same order
//! on every platform. The order matters: the worst cases are built for a depth-first search that
//! takes successors first to last.
//!
//! The five families with names from the literature are those of Georgiadis, Tarjan and Werneck,
//! "Finding Dominators in Practice" (2006). Their arc orders, and all of `sltworst`, are
//! reconstructions.

mod adversary;
mod shapes;

use crate::{Digraph, GraphError, ParseNameError};
use alloc::vec::Vec;
use core::{fmt, str::FromStr};

/// A kind of graph that can be generated at any size `k`, rooted at vertex 0.
///
/// ```
/// use flowdom::Family;
///
/// let graph = "two-way-chain".parse::<Family>()?.graph(1000, 0)?;
/// assert_eq!(flowdom::dominators(&graph, 0).idom(500), Some(0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// `k` vertices and `5k` arcs with uniformly random ends, except that the first five leave
    /// the root. It reaches about 99% of the vertices.
    Random,
    /// `k` vertices in a row: the deepest tree.
    Path,
    /// `k` vertices, with an arc from the root to each of the others: the widest tree.
    Star,
    /// Reducible loops nested `k` deep, on a path of `2k + 1` vertices, which is also the tree.
    NestedLoops,
    /// `k` vertices in a row with arcs both ways, and a root with an arc to either end. Every
    /// loop is irreducible, and every vertex is a child of the root.
    TwoWayChain,
    /// `4k + 1` vertices and `k² + 5k` arcs, on which the iterative algorithm takes Θ(k⁴) steps.
    ItWorst,
    /// `3k + 1` vertices and `5k` arcs, on which the iterative algorithm in reverse postorder is
    /// cubic and SEMI-NCA is quadratic.
    IdfsQuad,
    /// `k + 4` vertices and `2k + 3` arcs, on which the iterative algorithm in breadth-first order
    /// is quadratic.
    IbfsQuad,
    /// `2k + 1` vertices and `3k` arcs, on which SEMI-NCA climbs `k²` steps.
    SncaWorst,
    /// A path of `k` vertices with back arcs that cost path compression without balancing, as in
    /// simple Lengauer–Tarjan, Θ(k log k) steps.
    SltWorst,
    /// A path of `k` vertices with a back arc into each from a random later one. GD's searches
    /// lengthen as `k` grows, from 6 steps at 256 to 12 at a million, and each step misses the cache.
    GdWorst,
    /// A balanced binary tree of `k` vertices, each but the root with four more arcs to random
    /// vertices that a search has seen before it. Nearly all are cross arcs, which GD must queue
    /// and put in bags, at a cache miss each.
    CrossArcs,
}

impl Family {
    /// Every family.
    pub const ALL: &'static [Self] = &[
        Self::Random,
        Self::Path,
        Self::Star,
        Self::NestedLoops,
        Self::TwoWayChain,
        Self::ItWorst,
        Self::IdfsQuad,
        Self::IbfsQuad,
        Self::SncaWorst,
        Self::SltWorst,
        Self::GdWorst,
        Self::CrossArcs,
    ];

    /// The name that [`Display`](fmt::Display) writes and [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::Path => "path",
            Self::Star => "star",
            Self::NestedLoops => "nested-loops",
            Self::TwoWayChain => "two-way-chain",
            Self::ItWorst => "itworst",
            Self::IdfsQuad => "idfsquad",
            Self::IbfsQuad => "ibfsquad",
            Self::SncaWorst => "sncaworst",
            Self::SltWorst => "sltworst",
            Self::GdWorst => "gdworst",
            Self::CrossArcs => "cross-arcs",
        }
    }

    /// One line on the graph of size N, for a list of choices.
    pub fn description(self) -> &'static str {
        match self {
            Self::Random => "N vertices and 5N random arcs",
            Self::Path => "N vertices in a row",
            Self::Star => "N vertices, all successors of the first",
            Self::NestedLoops => "Loops nested N deep",
            Self::TwoWayChain => "N vertices in a row with arcs both ways, entered at both ends",
            Self::ItWorst => "About N² arcs; the worst case of the iterative algorithm",
            Self::IdfsQuad => "5N arcs; slow for the depth-first iterative algorithm",
            Self::IbfsQuad => "About 2N arcs; slow for the breadth-first iterative algorithm",
            Self::SncaWorst => "3N arcs; the worst case of SEMI-NCA",
            Self::SltWorst => "About 2N arcs; the worst case of simple Lengauer-Tarjan",
            Self::GdWorst => "About 2N arcs; long searches in GD's disjoint sets",
            Self::CrossArcs => "About 5N arcs, mostly random cross arcs; hard on GD's bags",
        }
    }

    /// Builds the member of the given size, the `k` of each variant. A size of 0 counts as 1.
    ///
    /// Only [`Random`](Self::Random), [`GdWorst`](Self::GdWorst) and
    /// [`CrossArcs`](Self::CrossArcs) use the seed.
    ///
    /// # Errors
    ///
    /// If the graph has more vertices or arcs than a [`Digraph`] holds, or memory runs out.
    pub fn graph(self, size: usize, seed: u64) -> Result<Digraph, GraphError> {
        let size = size.max(1);
        let (vertex_count, arc_count) = self.counts(size);
        let mut arcs = Arcs::with_room(vertex_count, arc_count)?;
        // No family has fewer vertices than its size, and their count fits.
        let k = size as u32;
        match self {
            Self::Random => shapes::random(&mut arcs, k, seed),
            Self::Path => arcs.add_path(0..k),
            Self::Star => (1..k).for_each(|leaf| arcs.add(0, leaf)),
            Self::NestedLoops => shapes::nested_loops(&mut arcs, k),
            Self::TwoWayChain => shapes::two_way_chain(&mut arcs, k),
            Self::ItWorst => shapes::itworst(&mut arcs, k),
            Self::IdfsQuad => shapes::idfsquad(&mut arcs, k),
            Self::IbfsQuad => shapes::ibfsquad(&mut arcs, k),
            Self::SncaWorst => shapes::sncaworst(&mut arcs, k),
            Self::SltWorst => adversary::sltworst(&mut arcs, k)?,
            Self::GdWorst => shapes::gdworst(&mut arcs, k, seed),
            Self::CrossArcs => shapes::cross_arcs(&mut arcs, k, seed),
        }
        debug_assert_eq!(arcs.tails.len(), arc_count);
        Digraph::from_ends(vertex_count, &arcs.tails, &arcs.heads)
    }

    /// The numbers of vertices and arcs for a positive size, saturating.
    fn counts(self, size: usize) -> (usize, usize) {
        let k = size as u128;
        let (vertices, arcs) = match self {
            Self::Random => (k, 5 * k),
            Self::Path | Self::Star => (k, k - 1),
            Self::NestedLoops => (2 * k + 1, 3 * k),
            Self::TwoWayChain => (k + 1, 2 * k),
            Self::ItWorst => (4 * k + 1, k.saturating_mul(k + 5)),
            Self::IdfsQuad => (3 * k + 1, 5 * k),
            Self::IbfsQuad => (k + 4, 2 * k + 3),
            Self::SncaWorst => (2 * k + 1, 3 * k),
            Self::SltWorst | Self::GdWorst => (k, (2 * k).saturating_sub(3)),
            Self::CrossArcs => (k, 5 * (k - 1)),
        };
        let narrow = |count| usize::try_from(count).unwrap_or(usize::MAX);
        (narrow(vertices), narrow(arcs))
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Family {
    type Err = ParseNameError;

    fn from_str(name: &str) -> Result<Self, ParseNameError> {
        let choices = Self::ALL.iter().copied();
        let found = choices.clone().find(|choice| choice.name() == name);
        found.ok_or_else(|| ParseNameError::new("family", name, choices.map(Self::name)))
    }
}

/// The arcs of a graph being generated, with room for all of them.
struct Arcs {
    tails: Vec<u32>,
    heads: Vec<u32>,
}

impl Arcs {
    fn with_room(vertex_count: usize, arc_count: usize) -> Result<Self, GraphError> {
        GraphError::check_size(vertex_count, arc_count)?;
        Ok(Self { tails: room_for(arc_count)?, heads: room_for(arc_count)? })
    }

    fn add(&mut self, tail: u32, head: u32) {
        self.tails.push(tail);
        self.heads.push(head);
    }

    fn add_path(&mut self, vertices: impl Iterator<Item = u32> + Clone) {
        for (tail, head) in vertices.clone().zip(vertices.skip(1)) {
            self.add(tail, head);
        }
    }
}

fn room_for<T>(count: usize) -> Result<Vec<T>, GraphError> {
    let mut items = Vec::new();
    items.try_reserve_exact(count).map_err(GraphError::out_of_memory)?;
    Ok(items)
}
