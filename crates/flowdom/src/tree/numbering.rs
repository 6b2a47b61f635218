//! Turns an engine's idoms into a tree that is ready for queries.
//!
//! An idom precedes its vertex in the engine's numbering, so one sweep up counts the subtrees and
//! one sweep down lays them out. Neither needs a stack or a list of children.

use alloc::vec::Vec;

use super::{DominatorTree, NONE, Node};
use crate::buffer::{filled, unfilled};
use crate::preorder::Preorder;

impl DominatorTree {
    /// Becomes the tree in which `vertices[i]` has the idom `vertices[idoms[i]]`.
    ///
    /// The root comes first, and its entry in `idoms` is ignored. Siblings keep their order.
    pub(crate) fn lay_out(
        &mut self,
        vertex_count: usize,
        vertices: &[u32],
        idoms: &[Preorder],
        scratch: &mut Vec<[u32; 2]>,
    ) {
        let count = vertices.len();
        let idoms = &idoms[..count];
        // The size of a vertex's subtree until it is placed; then where its next child goes, and
        // how deep.
        let slots = unfilled(scratch, count);
        slots.fill([1, 1]);
        for vertex in Preorder::below_root(count).rev() {
            slots[idoms[vertex]][0] += slots[vertex][0];
        }

        if count < vertex_count {
            self.nodes.clear();
        }
        self.nodes.reserve_exact(vertex_count.saturating_sub(self.nodes.len()));
        self.nodes.resize(vertex_count, Node::UNREACHABLE);
        let nodes = self.nodes.as_mut_slice();
        filled(&mut self.preorder, vertex_count, vertices[0]);
        self.preorder.truncate(count);
        let preorder = self.preorder.as_mut_slice();

        nodes[vertices[0] as usize] = Node { idom: NONE, start: 0, size: count as u32, depth: 0 };
        slots[Preorder::ROOT] = [1, 1];
        for vertex in Preorder::below_root(count) {
            let (idom, [size, _]) = (idoms[vertex], slots[vertex]);
            let [start, depth] = slots[idom];
            slots[idom][0] = start + size;
            slots[vertex] = [start + 1, depth + 1];
            nodes[vertices[vertex] as usize] = Node { idom: vertices[idom], start, size, depth };
            preorder[start as usize] = vertices[vertex];
        }
    }
}
