//! Turns an engine's idoms into a tree that is ready for queries.
//!
//! An idom precedes its vertex in the engine's numbering, so one sweep up counts the subtrees and
//! one sweep down lays them out. Neither needs a stack or a list of children.

use alloc::vec::Vec;

use super::{DominatorTree, NONE, Node};
use crate::buffer::filled;
use crate::preorder::Preorder;

/// Scratch space for laying out trees.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numbering {
    slots: Vec<Slot>,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    /// The size of the subtree until the vertex is placed; then where its next child goes.
    size_then_next: u32,
    depth: u32,
}

impl Numbering {
    /// Overwrites `tree` with the one in which `vertices[i]` has the idom `vertices[idoms[i]]`.
    ///
    /// The root comes first, and its entry in `idoms` is ignored. Siblings keep their order.
    pub(crate) fn lay_out(
        &mut self,
        tree: &mut DominatorTree,
        vertex_count: usize,
        vertices: &[u32],
        idoms: &[Preorder],
    ) {
        let count = vertices.len();
        let idoms = &idoms[..count];
        let slots = filled(&mut self.slots, count, Slot { size_then_next: 1, depth: 0 });
        for vertex in Preorder::below_root(count).rev() {
            slots[idoms[vertex]].size_then_next += slots[vertex].size_then_next;
        }

        let nodes = filled(&mut tree.nodes, vertex_count, Node::UNREACHABLE);
        let preorder = filled(&mut tree.preorder, count, vertices[0]);
        nodes[vertices[0] as usize] = Node { idom: NONE, start: 0, size: count as u32, depth: 0 };
        slots[Preorder::ROOT].size_then_next = 1;
        for vertex in Preorder::below_root(count) {
            let (idom, size) = (idoms[vertex], slots[vertex].size_then_next);
            let above = &mut slots[idom];
            let (start, depth) = (above.size_then_next, above.depth + 1);
            above.size_then_next += size;
            slots[vertex] = Slot { size_then_next: start + 1, depth };
            nodes[vertices[vertex] as usize] = Node { idom: vertices[idom], start, size, depth };
            preorder[start as usize] = vertices[vertex];
        }
    }
}
