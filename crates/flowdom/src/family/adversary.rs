//! `sltworst`: the worst case for path compression without balancing.
//!
//! On a path, Lengauer–Tarjan links each vertex to the one before it, from the far end back to the
//! root, and a back arc makes it search from the arc's tail. The adversary keeps the same forest,
//! and after each link adds a back arc from the deepest vertex.
//!
//! # Invariant
//!
//! Each vertex lists its children with the deepest subtree first, so the first children lead from
//! the top to the deepest vertex. Among equals the larger vertex counts as deeper.

use super::{Arcs, room_for};
use crate::GraphError;
use alloc::vec::Vec;

pub(super) fn sltworst(arcs: &mut Arcs, k: u32) -> Result<(), GraphError> {
    arcs.add_path(0..k);
    let mut forest = Forest::of_singletons(k)?;
    for top in (1..k - 1).rev() {
        forest.attach(top + 1, top);
        arcs.add(forest.search_deepest(top), top);
    }
    Ok(())
}

/// Ends a list of children. The root of the graph never joins the forest.
const NONE: u32 = 0;

struct Forest {
    nodes: Vec<Node>,
    path: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Node {
    first_child: u32,
    next_sibling: u32,
    /// The height of the subtree, and its deepest vertex.
    reach: (u32, u32),
}

impl Forest {
    fn of_singletons(count: u32) -> Result<Self, GraphError> {
        let mut nodes = room_for(count as usize)?;
        nodes.extend((0..count).map(|vertex| Node {
            first_child: NONE,
            next_sibling: NONE,
            reach: (0, vertex),
        }));
        let path = Vec::new();
        Ok(Self { nodes, path })
    }

    /// Returns the deepest vertex under `top`, and moves its whole path directly under `top`.
    fn search_deepest(&mut self, top: u32) -> u32 {
        self.path.clear();
        let mut deepest = top;
        loop {
            self.path.push(deepest);
            let child = self.node(deepest).first_child;
            if child == NONE {
                break;
            }
            self.node(deepest).first_child = self.node(child).next_sibling;
            deepest = child;
        }
        for depth in 1..self.path.len() {
            self.attach(self.path[depth], top);
        }
        deepest
    }

    fn attach(&mut self, child: u32, parent: u32) {
        let reach = match self.node(child).first_child {
            NONE => (0, child),
            below => {
                let (height, deepest) = self.node(below).reach;
                (height + 1, deepest)
            }
        };
        let (mut before, mut after) = (NONE, self.node(parent).first_child);
        while after != NONE && self.node(after).reach > reach {
            (before, after) = (after, self.node(after).next_sibling);
        }
        self.node(child).reach = reach;
        self.node(child).next_sibling = after;
        match before {
            NONE => self.node(parent).first_child = child,
            _ => self.node(before).next_sibling = child,
        }
    }

    fn node(&mut self, vertex: u32) -> &mut Node {
        &mut self.nodes[vertex as usize]
    }
}
