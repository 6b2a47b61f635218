//! The main loop of algorithm GD (the paper, section 3), shared by both of its tuned forms.
//!
//! Vertices are finished in postorder. Iteration `current` first contracts each vertex whose arcs
//! all come from above it (the first while loop), then the loop of `current` (the second).
//!
//! | Paper | Here | Paper | Here |
//! |---|---|---|---|
//! | *u* | `current` | *total(v)* | `unseen_count`, and the arcs in `in_bag` |
//! | *p(v)* | `tree_parents` | *in(v)*, *out(v)* | `in_bag`, `out_bag` |
//! | *find* | `representative` | *unite(p(v), v)* | `contract_into_parent` |
//! | *n-find* | `open_ancestors` | *same(v)* | relative dominators, as in the remark in section 2 |
//!
//! # Departure from the paper: a vertex waits for one arc at a time
//!
//! The paper puts every arc into two bags, at the nearest common ancestor of its ends. Here an arc
//! enters only its head's `in_bag`, as soon as the search sees it, which in postorder needs no
//! ancestor (section 3, before version 3). A vertex cannot be contracted before its highest arc
//! is, so only that arc enters an `out_bag`. When it comes out, the vertex marks the arcs of its
//! `in_bag` until it meets one whose tail is not yet part of `current`, and waits for that one.
//! Marking late delays a contraction but never past the iteration of the vertex's idom, so lemmas
//! 2.2 and 2.3 still apply. The `added` counts go away, and the bound stays O(m) set operations.
//!
//! # Invariant
//!
//! Between iterations, a finished vertex that is not contracted either has an unseen arc, or is in
//! exactly one `out_bag`. Its `in_bag` holds the tails of its unmarked cross arcs.

use alloc::vec::Vec;

use super::search::Arc;
use crate::preorder::Preorder;
use crate::sets::DisjointSets;

/// The buffers of the default engine.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gd<Sets> {
    pub(super) records: Vec<Record>,
    pub(super) sets: Sets,
    pub(super) open_ancestors: Sets,
    pub(super) in_degrees: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    /// The back and cross arcs into the set that are still to come, plus one until it is finished.
    /// Once contracted: [`FOUND`] or [`RELATIVE`].
    pub(super) unseen_count: u32,
    /// The first of a list of arcs, linked through their head fields.
    in_bag: u32,
    /// The last of a circular list of the vertices that wait for an arc out of this set.
    out_bag: Preorder,
    next_in_out_bag: Preorder,
}

impl Record {
    pub(super) const NEW: Self = Self {
        unseen_count: 1,
        in_bag: NO_ARC,
        out_bag: Preorder::NONE,
        next_in_out_bag: Preorder::NONE,
    };
}

const NO_ARC: u32 = u32::MAX;
/// The vertex's entry in `idoms` is its idom.
const FOUND: u32 = u32::MAX;
/// The vertex's entry in `idoms` is an ancestor that has the same idom.
const RELATIVE: u32 = u32::MAX - 1;

/// One run of the main loop.
pub(super) struct Contraction<'a, Sets> {
    pub(super) records: &'a mut [Record],
    pub(super) sets: &'a mut Sets,
    /// Leads from a finished vertex to its deepest unfinished ancestor.
    pub(super) open_ancestors: &'a mut Sets,
    pub(super) tree_parents: &'a mut [Preorder],
    /// Until a vertex is contracted, the highest tail of a tree or forward arc into its set.
    pub(super) idoms: &'a mut [Preorder],
    pub(super) arcs: &'a mut [Arc],
}

impl<Sets: DisjointSets> Contraction<'_, Sets> {
    /// The search has moved on to `vertex`, a child of `parent`.
    #[inline(always)]
    pub(super) fn advance(&mut self, vertex: Preorder, parent: Preorder) {
        let mut current = Preorder(vertex.0 - 1);
        while current != parent {
            current = self.finish(current);
        }
        self.records[parent].next_in_out_bag = vertex;
    }

    /// Takes in the back or cross arc at `index`, whose tail the search has just reached.
    #[inline(always)]
    pub(super) fn add_arc(&mut self, index: usize) {
        let head = self.sets.representative(Preorder(self.arcs[index][1]));
        let record = &mut self.records[head];
        self.arcs[index][1] = record.in_bag;
        record.in_bag = index as u32;
        record.unseen_count -= 1;
        if record.unseen_count == 0 {
            // The last cross arc to be seen has the highest common ancestor of them all.
            let highest = self.open_ancestors.representative(head).min(self.idoms[head]);
            self.wait_for(head, self.records[highest].next_in_out_bag);
        }
    }

    #[inline(always)]
    fn finish(&mut self, vertex: Preorder) -> Preorder {
        let parent = self.tree_parents[vertex];
        if self.records[vertex].in_bag != NO_ARC {
            self.contract_loop(vertex);
        }
        self.open_ancestors.contract_into_parent(vertex, parent);
        self.records[vertex].unseen_count -= 1;
        let highest = self.idoms[vertex];
        if self.records[vertex].unseen_count | (highest.0 ^ parent.0) == 0 {
            self.sets.contract_into_parent(vertex, parent);
            self.records[vertex].unseen_count = FOUND;
            let waiting = self.records[vertex].out_bag;
            if waiting != Preorder::NONE {
                self.drain(waiting, parent);
            }
        } else if self.records[vertex].unseen_count == 0 {
            self.wait_for(vertex, self.records[highest].next_in_out_bag);
        }
        parent
    }

    /// Finishes all that is still open, and turns relative dominators into idoms.
    #[inline(always)]
    pub(super) fn conclude(mut self, reached_count: usize) {
        self.advance(Preorder(reached_count as u32), Preorder::ROOT);
        for vertex in Preorder::below_root(reached_count) {
            let (above, is_idom) = (self.idoms[vertex], self.records[vertex].unseen_count == FOUND);
            let same = self.idoms[above];
            self.idoms[vertex] = core::hint::select_unpredictable(is_idom, above, same);
        }
    }

    /// The first while loop: contracts every vertex that has no arc left but from `current`.
    #[inline(always)]
    fn drain(&mut self, bag: Preorder, current: Preorder) {
        let mut next = core::mem::replace(&mut self.records[bag].next_in_out_bag, Preorder::NONE);
        while next != Preorder::NONE {
            let vertex = next;
            next = self.records[vertex].next_in_out_bag;
            if self.records[vertex].unseen_count != 0 {
                continue; // A loop took it in while it waited.
            }
            if let Some(tail) = self.first_unmarked_tail(vertex, current) {
                self.wait_for(vertex, tail);
            } else {
                // Lemma 2.2.
                let parent = self.sets.representative(self.tree_parents[vertex]);
                let bag = self.contract(vertex, parent, if parent == current { FOUND } else { RELATIVE });
                if bag != Preorder::NONE {
                    if parent == current {
                        next = core::mem::replace(&mut self.records[bag].next_in_out_bag, next);
                    } else {
                        self.join_out_bag(parent, bag);
                    }
                }
            }
        }
    }

    /// Marks arcs from `current` to `vertex`, up to the first arc from elsewhere.
    #[inline(always)]
    fn first_unmarked_tail(&mut self, vertex: Preorder, current: Preorder) -> Option<Preorder> {
        while let Some(&[tail, next]) = self.arcs.get(self.records[vertex].in_bag as usize) {
            let tail = self.sets.representative(Preorder(tail));
            if tail != current {
                return Some(tail);
            }
            self.records[vertex].in_bag = next;
        }
        None
    }

    /// The second while loop: contracts all that reaches `current` through its descendants.
    #[inline(always)]
    fn contract_loop(&mut self, current: Preorder) {
        let mut arc = core::mem::replace(&mut self.records[current].in_bag, NO_ARC);
        // Members whose bags are yet to be searched, linked through their spent `out_bag` fields.
        let mut unsearched = Preorder::NONE;
        loop {
            while let Some(&[tail, next]) = self.arcs.get(arc as usize) {
                arc = next;
                let mut member = self.sets.representative(Preorder(tail));
                while member != current {
                    self.records[current].unseen_count += self.records[member].unseen_count;
                    self.idoms[current] = self.idoms[current].min(self.idoms[member]);
                    let bag = self.contract(member, current, RELATIVE); // Lemma 3.1.
                    if bag != Preorder::NONE { self.join_out_bag(current, bag); }
                    self.records[member].out_bag = unsearched;
                    unsearched = member;
                    member = self.sets.representative(self.tree_parents[member]);
                }
            }
            if unsearched == Preorder::NONE {
                return;
            }
            Record { in_bag: arc, out_bag: unsearched, .. } = self.records[unsearched];
        }
    }

    /// The contraction step of both while loops.
    #[inline(always)]
    fn contract(&mut self, vertex: Preorder, into: Preorder, outcome: u32) -> Preorder {
        self.sets.contract_into_parent(vertex, into);
        self.idoms[vertex] = into;
        self.records[vertex].unseen_count = outcome;
        self.records[vertex].out_bag
    }

    /// Has `vertex` looked at again once the set of `tail` is, or is contracted into, `current`.
    #[inline(always)]
    fn wait_for(&mut self, vertex: Preorder, tail: Preorder) {
        self.records[vertex].next_in_out_bag = vertex;
        self.join_out_bag(tail, vertex);
    }

    /// Adds the circular list that ends in `last` to the bag of `owner`.
    #[inline(always)]
    fn join_out_bag(&mut self, owner: Preorder, last: Preorder) {
        let old_last = self.records[owner].out_bag;
        // Swapping two links joins two circles; swapping a link with itself saves a branch.
        let old_last = core::hint::select_unpredictable(old_last == Preorder::NONE, last, old_last);
        self.records[owner].out_bag = old_last;
        let first = self.records[last].next_in_out_bag;
        self.records[last].next_in_out_bag = self.records[old_last].next_in_out_bag;
        self.records[old_last].next_in_out_bag = first;
    }

}
