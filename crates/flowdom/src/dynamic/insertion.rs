//! Repairs the tree after an arc was added or split.
//!
//! Insertion is the depth-based search of Georgiadis, Italiano, Laura and Santaroni ("An
//! Experimental Study of Dynamic Dominators"). Let `c` be the nearest common dominator of the arc's
//! ends. A vertex `v` changes exactly if it is deeper than the children of `c` and some path from
//! the head to it has nothing shallower than `v`. It then becomes a child of `c`.
//!
//! # Cost
//!
//! Linear in the subtrees that move and their arcs.

use super::budget::{ENGINE_STEPS, OverBudget};
use super::repair::{Repair, Scratch};
use crate::Graph;

impl Repair<'_> {
    pub fn after_insertion(&mut self, tail: u32, head: u32) -> Result<(), OverBudget> {
        if !self.tree.is_reachable(tail) {
            return Ok(());
        }
        if self.tree.is_reachable(head) {
            return self.lift_what_is_bypassed(tail, head);
        }
        self.attach_region(tail, head)?;
        // `tail` dominates the region, so an arc out of it acts like one out of `tail`. The search
        // for one never enters the region, and so never follows another before its turn.
        while let Some(exit) = self.scratch.region_exits.pop() {
            self.lift_what_is_bypassed(tail, exit)?;
        }
        Ok(())
    }

    pub fn after_split(&mut self, tail: u32, middle: u32, head: u32) -> Result<(), OverBudget> {
        if !self.tree.is_reachable(tail) {
            return Ok(());
        }
        self.tree.hang(middle, tail);
        if self.tree.idom(head) == Some(tail) && !self.has_entry(head, Some(middle))? {
            self.start_search(head);
            let subtree = self.walk_subtree(head, u32::MAX)?;
            self.tree.move_subtree(&self.scratch.walked.members()[subtree], middle);
        }
        Ok(())
    }

    /// The depth-based search, for an arc between reachable vertices.
    fn lift_what_is_bypassed(&mut self, tail: u32, head: u32) -> Result<(), OverBudget> {
        let Some(idom) = self.tree.idom(head) else { return Ok(()) };
        self.budget.spend(self.tree.climb_steps(tail))?;
        if self.tree.dominates(idom, tail) {
            return Ok(());
        }
        self.budget.spend(self.tree.climb_steps(head))?;
        let new_idom = self.tree.common_ancestor(tail, idom);
        let min_depth = self.tree.depth(new_idom) + 2;

        self.start_search(head);
        self.scratch.queue.reset(self.arcs.vertex_count());
        let (mut top, mut met_count) = (head, 1);
        loop {
            // Deepest first: what changes inside this subtree has already moved out of it.
            let top_depth = self.tree.depth(top);
            let subtree = self.walk_subtree(top, min_depth)?;
            let Scratch { walked, met, queue, .. } = self.scratch;
            for &vertex in &met.members()[met_count..] {
                queue.push(vertex, self.tree.depth(vertex));
            }
            met_count = met.members().len();
            self.tree.move_subtree(&walked.members()[subtree], new_idom);

            let Some(next) = queue.pop() else { return Ok(()) };
            // The queue passed over the depths in between, at far less than a step each.
            self.budget.spend((top_depth - self.tree.depth(next)) as usize / 8)?;
            top = next;
        }
    }

    /// Hangs under `tail` the dominator tree of all that is newly reachable through `head`, and
    /// lists the old vertices to which it has arcs in `region_exits`.
    fn attach_region(&mut self, tail: u32, head: u32) -> Result<(), OverBudget> {
        self.start_search(head);
        let Scratch { met, region_exits, local_graph, local_vertices, workspace, .. } =
            self.scratch;
        region_exits.clear();
        local_graph.clear();
        local_vertices.reset(self.arcs.vertex_count());
        local_vertices.insert(head);
        let mut local_tail = 0;
        while let Some(&vertex) = local_vertices.members().get(local_tail as usize) {
            let successors = self.arcs.heads(vertex);
            self.budget.spend(ENGINE_STEPS * (1 + successors.len()))?;
            for &successor in successors {
                if !self.tree.is_reachable(successor) {
                    local_graph.prepend(local_tail, local_vertices.number(successor));
                } else if met.insert(successor) {
                    region_exits.push(successor);
                }
            }
            local_tail += 1;
        }

        self.tree.hang(head, tail);
        let region = local_vertices.members();
        if region.len() > 1 {
            local_graph.grow_to(region.len());
            for (vertex, idom) in workspace.idom_pairs(local_graph, 0) {
                self.tree.hang(region[vertex as usize], region[idom as usize]);
            }
        }
        Ok(())
    }
}
