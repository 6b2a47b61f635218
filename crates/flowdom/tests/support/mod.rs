//! The definition of dominance, slow and obvious, and graphs to try things on.
//!
//! Nothing here shares logic with an engine. Never optimise it.

#![allow(dead_code, reason = "each test program uses its own share")]

use std::{vec, vec::Vec};

use flowdom::{Digraph, DominatorTree};

/// Which vertices `root` reaches without passing `removed`.
pub fn reached_without(graph: &Digraph, root: u32, removed: Option<u32>) -> Vec<bool> {
    let mut reached = vec![false; graph.vertex_count()];
    let mut stack = vec![root];
    while let Some(vertex) = stack.pop() {
        if Some(vertex) != removed && !reached[vertex as usize] {
            reached[vertex as usize] = true;
            stack.extend(graph.heads(vertex));
        }
    }
    reached
}

/// `[a][b]` says whether `a` dominates `b`: `b` is reachable, but not without `a`.
pub fn dominance(graph: &Digraph, root: u32) -> Vec<Vec<bool>> {
    let reachable = reached_without(graph, root, None);
    let row = |removed| {
        let left = reached_without(graph, root, Some(removed));
        reachable.iter().zip(left).map(|(&before, after)| before && !after).collect()
    };
    vertices(graph).map(row).collect()
}

/// The idom of each vertex: of its strict dominators, the one that dominates least.
pub fn idoms_by_definition(graph: &Digraph, root: u32) -> Vec<Option<u32>> {
    let dominance = dominance(graph, root);
    let sizes: Vec<_> = dominance.iter().map(|row| row.iter().filter(|&&is| is).count()).collect();
    let idom = |vertex| {
        vertices(graph)
            .filter(|&above| above != vertex && dominance[above as usize][vertex as usize])
            .min_by_key(|&above| sizes[above as usize])
    };
    vertices(graph).map(idom).collect()
}

/// The idoms that `tree` states, to compare with [`idoms_by_definition`].
pub fn idoms_of(tree: &DominatorTree) -> Vec<Option<u32>> {
    (0..tree.vertex_count() as u32).map(|vertex| tree.idom(vertex)).collect()
}

pub fn vertices(graph: &Digraph) -> std::ops::Range<u32> {
    0..graph.vertex_count() as u32
}

/// The graph with these arcs and just enough vertices for them.
pub fn graph(arcs: &[(u32, u32)]) -> Digraph {
    let largest = arcs.iter().map(|&(tail, head)| tail.max(head)).max().unwrap_or(0);
    Digraph::from_arcs(largest as usize + 1, arcs.iter().copied()).unwrap()
}

/// Every graph of one to `most` vertices, self-loops included: 66,066 of them for four.
pub fn all_graphs(most: u32) -> impl Iterator<Item = Digraph> {
    (1..=most).flat_map(|count| {
        (0..1u32 << (count * count)).map(move |chosen| {
            let arcs = (0..count * count).filter(|arc| chosen >> arc & 1 == 1);
            Digraph::from_arcs(count as usize, arcs.map(|arc| (arc / count, arc % count))).unwrap()
        })
    })
}

/// `count` seeded graphs of up to `most` vertices, each with a root.
///
/// They vary from sparse to dense and from local to scattered, and have irreducible loops,
/// unreachable parts, self-loops, parallel arcs and arcs into the root.
pub fn random_graphs(seed: u64, count: usize, most: u32) -> impl Iterator<Item = (Digraph, u32)> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(move |_| {
        let size = random.u32(1..=most);
        let reach = [2, 5, size][random.usize(..3)];
        let mut arcs = Vec::new();
        if random.u8(..4) > 0 {
            arcs.extend((1..size).map(|head| (random.u32(head.saturating_sub(reach)..head), head)));
        }
        let extra = [size / 4, size, 3 * size][random.usize(..3)];
        for _ in 0..random.u32(..=extra) {
            let tail = random.u32(..size);
            arcs.push((tail, random.u32(tail.saturating_sub(reach)..size.min(tail + reach + 1))));
        }
        random.shuffle(&mut arcs);
        let mut names: Vec<u32> = (0..size).collect();
        random.shuffle(&mut names);
        let renamed = arcs.iter().map(|&(tail, head)| (names[tail as usize], names[head as usize]));
        (Digraph::from_arcs(size as usize, renamed).unwrap(), names[0])
    })
}
