//! Many edits at once: checked as a whole, reduced to their net effect, and made on one budget.
//!
//! # Cost
//!
//! Apart from the repairs, linear in the batch and in the rows that it touches. Edits are grouped
//! by vertex, so a row is scanned a fixed number of times, however many of its arcs go.

use super::adjacency::{Arcs, End};
use super::budget::OverBudget;
use super::error::{EditError, Kind};
use super::lists::Lists;
use super::repair::Repair;
use crate::analysis::vertex_set::VertexSet;
use crate::{Graph, GraphError};
use alloc::vec::Vec;

/// About what one repair takes. A batch that cannot afford this for each edit does not try.
const TYPICAL_STEPS: usize = 32;
/// What an edit takes even if the tree stays as it is.
const LEAST_STEPS: usize = 8;

/// One edit in a batch for [`Dynamic::apply`](crate::Dynamic::apply).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edit {
    /// Adds an arc from the first vertex, its tail, to the second, its head.
    Insert(u32, u32),
    /// Removes one arc from the first vertex, its tail, to the second, its head.
    Remove(u32, u32),
}

impl Edit {
    fn arc(self) -> (u32, u32) {
        let (Self::Insert(tail, head) | Self::Remove(tail, head)) = self;
        (tail, head)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Batch {
    insertions: Vec<(u32, u32)>,
    removals: Vec<(u32, u32)>,
    groups: Groups,
    /// For one vertex: how many arcs it has to each neighbour that the batch names.
    before: Tally,
    after: Vec<usize>,
}

impl Batch {
    /// Checks `edits` and works out their net effect.
    pub fn plan(&mut self, arcs: &Arcs, edits: &[Edit]) -> Result<(), EditError> {
        GraphError::check_size(0, edits.len()).map_err(|cause| Kind::TooLarge(cause).error())?;
        let mut fault = edits.iter().enumerate().find_map(|(index, edit)| {
            let (tail, head) = edit.arc();
            Some(arcs.check_ends(tail, head).err()?.at(index))
        });
        let edits = &edits[..fault.as_ref().and_then(EditError::index).unwrap_or(edits.len())];

        self.insertions.clear();
        self.removals.clear();
        let tails = edits.iter().map(|edit| edit.arc().0);
        self.groups.regroup(arcs.vertex_count(), tails.zip(0..edits.len() as u32));
        for group in 0..self.groups.count() {
            if let Err(error) = self.plan_tail(arcs, edits, group)
                && fault.as_ref().is_none_or(|fault| error.index() < fault.index())
            {
                fault = Some(error);
            }
        }
        fault.map_or_else(|| arcs.check_room(0, self.insertions.len()), Err)
    }

    /// Makes all the planned edits to the graph, and repairs the tree while the budget lasts.
    pub fn carry_out(&mut self, repair: &mut Repair<'_>) -> Result<(), OverBudget> {
        let (mut insertions, mut removals) = (self.insertions.iter(), self.removals.iter());
        let mut one_by_one = || {
            let edit_count = insertions.len() + removals.len();
            if !repair.budget.covers(edit_count.saturating_mul(TYPICAL_STEPS)) {
                return Err(OverBudget);
            }
            // Insertions first, so that nothing is cut off only to be attached again.
            for &(tail, head) in insertions.by_ref() {
                repair.arcs.insert(tail, head);
                repair.budget.spend(LEAST_STEPS)?;
                repair.after_insertion(tail, head)?;
            }
            for &(tail, head) in removals.by_ref() {
                repair.arcs.remove(tail, head).expect("the plan removes only arcs that exist");
                let scanned = repair.arcs.heads(tail).len() + repair.arcs.tails(head).len();
                repair.budget.spend(LEAST_STEPS + scanned / 4)?;
                repair.after_removal(tail, head)?;
            }
            Ok(())
        };
        let repaired = one_by_one();

        for &(tail, head) in insertions {
            repair.arcs.insert(tail, head);
        }
        let Self { groups, before: unwanted, .. } = self;
        let by_tail = removals.clone().copied();
        remove_in_bulk(repair.arcs, End::Tail, by_tail, groups, unwanted);
        let by_head = removals.map(|&(tail, head)| (head, tail));
        remove_in_bulk(repair.arcs, End::Head, by_head, groups, unwanted);
        repaired
    }

    /// Plans the edits of one tail.
    fn plan_tail(&mut self, arcs: &Arcs, edits: &[Edit], group: u32) -> Result<(), EditError> {
        let tail = self.groups.vertex(group);
        let edits =
            || self.groups.items(group).map(|index| (index as usize, edits[index as usize]));
        self.before.reset(arcs.vertex_count());
        let mut removes = false;
        for (_, edit) in edits() {
            self.before.slot(edit.arc().1);
            removes |= matches!(edit, Edit::Remove(..));
        }
        if removes {
            for &head in arcs.heads(tail) {
                if let Some(count) = self.before.get(head) {
                    *count += 1;
                }
            }
        }

        self.after.clone_from(&self.before.counts);
        for (index, edit) in edits() {
            let head = edit.arc().1;
            let count = &mut self.after[self.before.slot(head)];
            match edit {
                Edit::Insert(..) => *count += 1,
                Edit::Remove(..) if *count > 0 => *count -= 1,
                Edit::Remove(..) => return Err(Kind::MissingArc { tail, head }.error().at(index)),
            }
        }
        // Walking the edits again keeps their order, less those that cancel.
        for (_, edit) in edits() {
            let slot = self.before.slot(edit.arc().1);
            let (count, goal) = (&mut self.before.counts[slot], self.after[slot]);
            match edit {
                Edit::Insert(..) if *count < goal => {
                    *count += 1;
                    self.insertions.push(edit.arc());
                }
                Edit::Remove(..) if *count > goal => {
                    *count -= 1;
                    self.removals.push(edit.arc());
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// Drops arcs from the rows at one `end`. Each of `pairs` is that end of an arc, then the other.
fn remove_in_bulk(
    arcs: &mut Arcs,
    end: End,
    pairs: impl DoubleEndedIterator<Item = (u32, u32)>,
    groups: &mut Groups,
    unwanted: &mut Tally,
) {
    groups.regroup(arcs.vertex_count(), pairs);
    for group in 0..groups.count() {
        unwanted.reset(arcs.vertex_count());
        for other in groups.items(group) {
            let slot = unwanted.slot(other);
            unwanted.counts[slot] += 1;
        }
        arcs.retain(end, groups.vertex(group), |other| match unwanted.get(other) {
            Some(count) if *count > 0 => {
                *count -= 1;
                false
            }
            _ => true,
        });
    }
}

/// Items grouped by vertex, each group in the order given.
#[derive(Clone, Debug, Default)]
struct Groups {
    vertices: VertexSet,
    lists: Lists,
}

impl Groups {
    fn regroup(&mut self, vertex_count: usize, pairs: impl DoubleEndedIterator<Item = (u32, u32)>) {
        self.vertices.reset(vertex_count);
        self.lists.clear();
        for (vertex, item) in pairs.rev() {
            self.lists.prepend(self.vertices.number(vertex), item);
        }
    }

    fn count(&self) -> u32 {
        self.vertices.members().len() as u32
    }

    fn vertex(&self, group: u32) -> u32 {
        self.vertices.members()[group as usize]
    }

    fn items(&self, group: u32) -> impl Iterator<Item = u32> {
        self.lists.items(group)
    }
}

/// A counter for each of a few vertices.
#[derive(Clone, Debug, Default)]
struct Tally {
    vertices: VertexSet,
    counts: Vec<usize>,
}

impl Tally {
    fn reset(&mut self, vertex_count: usize) {
        self.vertices.reset(vertex_count);
        self.counts.clear();
    }

    /// Where in `counts` the counter of `vertex` is. A new one starts at zero.
    fn slot(&mut self, vertex: u32) -> usize {
        let slot = self.vertices.number(vertex) as usize;
        self.counts.resize(self.vertices.members().len(), 0);
        slot
    }

    fn get(&mut self, vertex: u32) -> Option<&mut usize> {
        self.vertices
            .contains(vertex)
            .then(|| &mut self.counts[self.vertices.number(vertex) as usize])
    }
}
