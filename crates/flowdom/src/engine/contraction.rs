//! The main loop of algorithm GD (the paper, section 3), shared by both of its tuned forms.
//!
//! Vertices are finished in postorder. A finished vertex takes in its loop (the paper's second
//! while loop). It is contracted itself once all its arcs come from the set of the ancestor that
//! the search stands at (the first while loop).
//!
//! | Paper | Here | Paper | Here |
//! |---|---|---|---|
//! | *u* | `current` | *total(v)* | `unseen_count`, and the arcs in `in_bag` |
//! | *p(v)* | `tree_parents` | *in(v)*, *out(v)* | `in_bag`, `out_bag` |
//! | *find* | `representative` | *unite(p(v), v)* | `contract_into_parent` |
//! | *n-find* | `open_ancestors` | *same(v)* | relative dominators (the remark in section 2) |
//!
//! # Departure from the paper: a vertex waits for one arc at a time
//!
//! The paper puts every arc into two bags, at the nearest common ancestor of its ends. Here a back
//! or cross arc enters only its head's `in_bag`, as soon as the search sees it; in postorder that
//! needs no common ancestor. When its last arc has been seen, a vertex enters one `out_bag`: that
//! of a vertex which has to be contracted before that arc can be marked. When it comes out, it
//! marks the arcs in its `in_bag` until one has a tail outside `current`, and waits for that tail.
//!
//! So arcs may be marked later than in the paper, but never after the iteration of the head's
//! idom, and lemmas 2.2 and 2.3 apply as before. The *added* counts are not needed, and there is
//! one common ancestor to find for each vertex instead of each arc. Each wait but the first marks
//! an arc, so the bound is still O(m) set operations.
//!
//! # Invariant
//!
//! A finished vertex that is not contracted has an unseen arc, or else is in exactly one
//! `out_bag` (or waits for the root). Its `in_bag` holds the tails of its unmarked cross arcs.

use core::hint::select_unpredictable;
use core::mem::replace;

use super::search::Arc;
use crate::buffer::prefetch;
use crate::preorder::Preorder;
use crate::sets::DisjointSets;

const NONE: Preorder = Preorder::NONE;
const NO_ARC: u32 = u32::MAX;
/// The vertex is contracted, and its entry in `idoms` is its idom.
const FOUND: u32 = u32::MAX;
/// The vertex is contracted, and its entry in `idoms` is an ancestor that has the same idom.
const RELATIVE: u32 = u32::MAX - 1;

/// One run of the main loop.
pub(super) struct Contraction<'a, Sets: ?Sized> {
    pub(super) records: &'a mut [Record],
    pub(super) sets: &'a mut Sets,
    /// Leads from a finished vertex to its deepest unfinished ancestor.
    pub(super) open_ancestors: &'a mut Sets,
    pub(super) tree_parents: &'a mut [Preorder],
    /// Until a vertex is contracted: the highest tail of the tree and forward arcs into its set
    /// that `unseen_count` leaves out.
    pub(super) idoms: &'a mut [Preorder],
    pub(super) arcs: &'a mut [Arc],
    /// The top of a stack of the vertices that were finished and not contracted at once. The root
    /// is at its bottom.
    pub(super) latest_kept: Preorder,
    pub(super) kept_before: &'a mut [Preorder],
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Record {
    /// The arcs into the set that are still to come, where finishing the vertex stands for its
    /// tree arc. Once it is contracted, [`FOUND`] or [`RELATIVE`].
    pub(super) unseen_count: u32,
    /// The first of a list of `arcs`, linked through their head fields.
    in_bag: u32,
    /// The last of a circular list of the vertices that wait for this one to be contracted.
    out_bag: Preorder,
    /// While the vertex is open, the child that the search is in. Then its link in an `out_bag`.
    next: Preorder,
}

impl Record {
    #[inline(always)]
    pub(super) fn new(unseen_count: u32) -> Self {
        Self { unseen_count, in_bag: NO_ARC, out_bag: NONE, next: NONE }
    }
}

impl<Sets: DisjointSets + ?Sized> Contraction<'_, Sets> {
    /// The search takes a tree arc.
    #[inline(always)]
    pub(super) fn descend(&mut self, parent: Preorder, child: Preorder) {
        self.records[parent].next = child;
    }

    /// The search sees the back arc, cross arc or self-loop at `index`.
    #[inline(always)]
    pub(super) fn add_arc(&mut self, index: usize) {
        let head = self.sets.representative(Preorder(self.arcs[index][1]));
        let record = &mut self.records[head];
        self.arcs[index][1] = replace(&mut record.in_bag, index as u32);
        record.unseen_count -= 1;
        if record.unseen_count == 0 {
            // The last cross arc to be seen has the highest common ancestor of them all.
            let common_ancestor = self.open_ancestors.representative(head);
            self.wait_below(head, common_ancestor.min(self.idoms[head]));
        }
    }

    /// The search sees a forward arc, which can be marked at once.
    #[inline(always)]
    pub(super) fn mark_forward_arc(&mut self, current: Preorder, head: Preorder) {
        let head = self.sets.representative(head);
        let record = &mut self.records[head];
        record.unseen_count -= 1;
        if record.unseen_count == 0 {
            record.next = head;
            self.drain(head, current);
        }
    }

    /// The search retreats from `vertex`. Returns its tree parent.
    #[inline(always)]
    pub(super) fn finish(&mut self, vertex: Preorder) -> Preorder {
        if self.records[vertex].in_bag != NO_ARC {
            self.contract_loop(vertex);
        }
        let (current, highest_tail) = (self.tree_parents[vertex], self.idoms[vertex]);
        self.open_ancestors.contract_into_parent(vertex, current);
        self.records[vertex].unseen_count -= 1;
        let all_seen = self.records[vertex].unseen_count == 0;
        if all_seen & (highest_tail == current) {
            let waiting = self.contract(vertex, current, FOUND);
            if (waiting != NONE) & (current != Preorder::ROOT) {
                self.drain(waiting, current);
            }
        } else {
            self.kept_before[vertex] = replace(&mut self.latest_kept, vertex);
            if all_seen {
                self.wait_below(vertex, highest_tail);
            }
        }
        current
    }

    /// Hints that the arc at `index`, if there is one, will soon be added.
    #[inline(always)]
    pub(super) fn expect_arc(&self, index: usize) {
        if let Some(&[_, head]) = self.arcs.get(index) {
            prefetch(self.records, head);
            self.sets.expect(Preorder(head));
        }
    }

    /// Hints that the ancestors of `vertex` may soon be finished, and their in-bags walked.
    #[inline(always)]
    pub(super) fn expect_retreat(&self, vertex: Preorder) {
        let parent = self.tree_parents[vertex];
        prefetch(self.arcs, self.records[self.tree_parents[parent]].in_bag);
        if let Some(&[tail, next]) = self.arcs.get(self.records[parent].in_bag as usize) {
            prefetch(self.arcs, next);
            self.sets.expect(Preorder(tail));
        }
    }

    /// With the search back at the root, turns relative dominators into idoms.
    ///
    /// The root's own iteration is left out: it is the idom of all that is not contracted by now.
    #[inline(always)]
    pub(super) fn resolve(self, reached_count: usize) {
        for vertex in Preorder::below_root(reached_count) {
            let outcome = self.records[vertex].unseen_count;
            let above =
                select_unpredictable(outcome >= RELATIVE, self.idoms[vertex], Preorder::ROOT);
            let is_idom = outcome == FOUND;
            self.idoms[vertex] = select_unpredictable(is_idom, above, self.idoms[above]);
        }
    }

    /// The first while loop, on a `bag` that has become that of `current`.
    #[inline(always)]
    fn drain(&mut self, bag: Preorder, current: Preorder) {
        let mut next = replace(&mut self.records[bag].next, NONE);
        while next != NONE {
            let vertex = next;
            next = self.records[vertex].next;
            if self.records[vertex].unseen_count != 0 {
                continue; // A loop took it in while it waited.
            }
            let parent = if self.take_if_latest(vertex) {
                current
            } else if let Some(tail) = self.first_unmarked_tail(vertex, current) {
                self.wait_for(vertex, tail);
                continue;
            } else {
                self.sets.representative(self.tree_parents[vertex])
            };
            // Lemma 2.2.
            let outcome = select_unpredictable(parent == current, FOUND, RELATIVE);
            match self.contract(vertex, parent, outcome) {
                NONE => {}
                bag if parent == current => next = replace(&mut self.records[bag].next, next),
                bag => self.join_out_bag(parent, bag),
            }
        }
    }

    /// Whether `vertex` was finished last of all that are not contracted.
    ///
    /// Then its arcs need no looking at: back arcs aside, a tail finishes after the head, so each
    /// of its tails has been contracted. In structured code this settles most joins.
    #[inline(always)]
    fn take_if_latest(&mut self, vertex: Preorder) -> bool {
        while self.records[self.latest_kept].unseen_count >= RELATIVE {
            self.latest_kept = self.kept_before[self.latest_kept];
        }
        let is_latest = self.latest_kept == vertex;
        if is_latest {
            self.latest_kept = self.kept_before[vertex];
        }
        is_latest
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

    /// The second while loop: contracts all that reaches `header` through its descendants.
    #[inline(always)]
    fn contract_loop(&mut self, header: Preorder) {
        let mut arc = replace(&mut self.records[header].in_bag, NO_ARC);
        // Members whose in-bags are yet to be searched, linked through their spent `out_bag`s.
        let mut unsearched = NONE;
        loop {
            while let Some(&[tail, next]) = self.arcs.get(arc as usize) {
                arc = next;
                let mut member = self.sets.representative(Preorder(tail));
                while member != header {
                    self.records[header].unseen_count += self.records[member].unseen_count;
                    self.idoms[header] = self.idoms[header].min(self.idoms[member]);
                    let waiting = self.contract(member, header, RELATIVE); // Lemma 3.1.
                    if waiting != NONE {
                        self.join_out_bag(header, waiting);
                    }
                    self.records[member].out_bag = replace(&mut unsearched, member);
                    member = self.sets.representative(self.tree_parents[member]);
                }
            }
            if unsearched == NONE {
                return;
            }
            Record { in_bag: arc, out_bag: unsearched, .. } = self.records[unsearched];
        }
    }

    /// The contraction step of both while loops. Returns the `out_bag` of `vertex`.
    #[inline(always)]
    fn contract(&mut self, vertex: Preorder, into: Preorder, outcome: u32) -> Preorder {
        self.sets.contract_into_parent(vertex, into);
        self.idoms[vertex] = into;
        self.records[vertex].unseen_count = outcome;
        self.records[vertex].out_bag
    }

    /// Has `vertex`, which has an arc that is in place only at the open `ancestor`, wait for the
    /// child that the search is in. Until that child is contracted, `vertex` need not be.
    #[inline(always)]
    fn wait_below(&mut self, vertex: Preorder, ancestor: Preorder) {
        self.wait_for(vertex, self.records[ancestor].next);
    }

    #[inline(always)]
    fn wait_for(&mut self, vertex: Preorder, owner: Preorder) {
        self.records[vertex].next = vertex;
        self.join_out_bag(owner, vertex);
    }

    /// Puts the circular list that ends in `last` at the front of the bag of `owner`. Later
    /// vertices thus come out first, which is mostly the order in which they can be contracted.
    #[inline(always)]
    fn join_out_bag(&mut self, owner: Preorder, last: Preorder) {
        // Swapping two links joins two circles; swapping a link with itself saves a branch.
        let bag = &mut self.records[owner].out_bag;
        *bag = select_unpredictable(*bag == NONE, last, *bag);
        let (bag, first) = (*bag, self.records[last].next);
        self.records[last].next = replace(&mut self.records[bag].next, first);
    }
}
