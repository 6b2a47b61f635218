//! Chooses an exit for each endless loop, as LLVM does.
//!
//! LLVM takes the vertices that reach no exit in ascending order. From each it searches depth
//! first, highest successor first, and makes the last vertex found an exit. At the end it drops
//! the exits that reach another, which leaves one in each component that no arc leaves.
//!
//! # Cost
//!
//! Those searches can cover the same ground once for each loop. Here one shared search comes first.
//! Where no arc leaves a vertex's subtree in it, a search from that vertex would repeat the subtree
//! and is skipped. The other searches draw on a linear budget; once that is spent, the shared
//! search answers for them too. The exit of a loop depends only on where the search enters the
//! loop, so this makes no difference to a loop with one way in.

use super::NONE;
use super::components::Components;
use super::vertex_set::VertexSet;
use crate::buffer::filled;
use crate::{Digraph, DominatorTree};
use alloc::vec::Vec;

const BUDGET_STEPS: usize = 4_000_000;
const BUDGET_PASSES: usize = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct EndlessLoops {
    /// The graph with the successors of each vertex in ascending order.
    forward: Digraph,
    components: Components,
    /// By component: whether some arc leaves it.
    is_left: Vec<bool>,
    reaches_exit: Vec<bool>,
    search: Search,
    /// By vertex, from the shared search.
    subtrees: Vec<Subtree>,
    pending: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Subtree {
    last: u32,
    is_left: bool,
}

impl EndlessLoops {
    /// Appends an exit for each endless loop. `reversed` is the reversed graph with its virtual
    /// exit, and `tree` its dominator tree so far.
    pub fn choose_exits(&mut self, reversed: &Digraph, tree: &DominatorTree, exits: &mut Vec<u32>) {
        let vertex_count = reversed.vertex_count();
        let vertices = 0..vertex_count as u32;
        self.forward.reverse_from(reversed);
        self.find_closed_components();
        self.reaches_exit.clear();
        self.reaches_exit.extend(vertices.clone().map(|vertex| tree.is_reachable(vertex)));

        filled(&mut self.subtrees, vertex_count, Subtree { last: NONE, is_left: true });
        self.search.found.reset(vertex_count);
        for start in vertices.clone().filter(|&start| !tree.is_reachable(start)) {
            self.search.run(&self.forward, start, |vertex, subtree| {
                self.subtrees[vertex as usize] = subtree;
            });
        }

        let size = vertex_count.saturating_add(reversed.arc_count());
        let mut budget = size.saturating_mul(BUDGET_PASSES).max(BUDGET_STEPS);
        for start in vertices {
            if self.reaches_exit[start as usize] {
                continue;
            }
            let Subtree { mut last, is_left } = self.subtrees[start as usize];
            // A search from inside an endless loop happens once and stays there, so it is always
            // affordable.
            if is_left && (budget > 0 || self.is_in_endless_loop(start)) {
                self.search.found.reset(vertex_count);
                let steps = self.search.run(&self.forward, start, |_, subtree| last = subtree.last);
                budget = budget.saturating_sub(steps);
            }
            if self.is_in_endless_loop(last) {
                exits.push(last);
            }
            self.mark_all_that_reach(reversed, last);
        }
    }

    fn find_closed_components(&mut self) {
        self.components.recompute(&self.forward);
        filled(&mut self.is_left, self.components.count(), false);
        for (tail, head) in self.forward.arcs() {
            let component = self.components.of(tail);
            self.is_left[component as usize] |= component != self.components.of(head);
        }
    }

    fn is_in_endless_loop(&self, vertex: u32) -> bool {
        !self.is_left[self.components.of(vertex) as usize]
    }

    fn mark_all_that_reach(&mut self, reversed: &Digraph, exit: u32) {
        self.reaches_exit[exit as usize] = true;
        self.pending.push(exit);
        while let Some(head) = self.pending.pop() {
            for &tail in reversed.heads(head) {
                if !core::mem::replace(&mut self.reaches_exit[tail as usize], true) {
                    self.pending.push(tail);
                }
            }
        }
    }
}

/// A depth-first search that takes successors last to first.
#[derive(Clone, Debug, Default)]
struct Search {
    /// In preorder.
    found: VertexSet,
    stack: Vec<Frame>,
}

#[derive(Clone, Debug)]
struct Frame {
    vertex: u32,
    untried: usize,
    /// The least preorder number among the heads of the subtree's arcs so far.
    earliest_head: u32,
}

impl Search {
    /// Reports each subtree as it is finished, that of `start` last. Returns the steps taken.
    fn run(&mut self, graph: &Digraph, start: u32, mut finish: impl FnMut(u32, Subtree)) -> usize {
        let mut steps = 0;
        self.enter(graph, start);
        while let Some(frame) = self.stack.last_mut() {
            steps += 1;
            if frame.untried > 0 {
                frame.untried -= 1;
                let head = graph.heads(frame.vertex)[frame.untried];
                if self.found.contains(head) {
                    frame.earliest_head = frame.earliest_head.min(self.found.number(head));
                }
                self.enter(graph, head);
                continue;
            }
            let Frame { vertex, earliest_head, .. } = *frame;
            self.stack.pop();
            if let Some(parent) = self.stack.last_mut() {
                parent.earliest_head = parent.earliest_head.min(earliest_head);
            }
            let is_left = earliest_head < self.found.number(vertex);
            let found = self.found.members();
            finish(vertex, Subtree { last: found[found.len() - 1], is_left });
        }
        steps
    }

    fn enter(&mut self, graph: &Digraph, vertex: u32) {
        if self.found.insert(vertex) {
            let untried = graph.heads(vertex).len();
            self.stack.push(Frame { vertex, untried, earliest_head: NONE });
        }
    }
}
