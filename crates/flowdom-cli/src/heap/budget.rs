//! Budgets for CI: a command that exceeds one says why, and exits with 1.

use std::collections::HashMap;
use std::str::FromStr;

use flowdom_heap::{Heap, HeapDiff};

use super::pattern::Pattern;
use super::size;
use crate::error::{Result, Verdict};
use crate::messages;
use crate::text::count;

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "Budgets")]
pub struct RetainedBudgets {
    /// Exit with 1 if the heap, a class or a `function()` retains more: 200MB, Session=50MB, 'Detached <*=0'
    #[arg(long, value_name = "[CLASS=]SIZE")]
    max_retained: Vec<Budget>,
}

impl RetainedBudgets {
    pub fn is_empty(&self) -> bool {
        self.max_retained.is_empty()
    }

    /// The reason for each budget that `heap` exceeds.
    pub fn excesses(&self, heap: &Heap) -> Vec<String> {
        let excess = |budget: &Budget| match &budget.class {
            None => budget.excess("the heap takes", heap.total_size().into()),
            Some(class) => {
                warn_if_absent(class, &[heap], heap);
                let size = heap.retained_size_where(|vertex| class.matches(heap, vertex));
                budget.excess(&format!("`{class}` retains"), size.into())
            }
        };
        self.max_retained.iter().filter_map(excess).collect()
    }
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "Budgets")]
pub struct GrowthBudgets {
    /// Exit with 1 if the heap, or what a class or `function()` retains, grew by more: 10MB, Session=0
    #[arg(long, value_name = "[CLASS=]SIZE")]
    max_growth: Vec<Budget>,
}

impl GrowthBudgets {
    pub fn is_empty(&self) -> bool {
        self.max_growth.is_empty()
    }

    /// The reason for each budget that the change from `before` to `after` exceeds.
    pub fn excesses(&self, before: &Heap, after: &Heap, diff: &HeapDiff) -> Vec<String> {
        let excess = |budget: &Budget| match &budget.class {
            None => budget.excess("the heap grew by", total_growth(before, after)),
            Some(class) => {
                warn_if_absent(class, &[before, after], after);
                let growth = class_growth(class, before, after, diff);
                budget.excess(&format!("`{class}` grew by"), growth)
            }
        };
        self.max_growth.iter().filter_map(excess).collect()
    }
}

/// The growth of what the class retains or, if that is more, of its self size: new objects count
/// even while an old one lets go of something large.
fn class_growth(class: &Pattern, before: &Heap, after: &Heap, diff: &HeapDiff) -> i128 {
    // Each snapshot names plain objects by its own common shapes. Those in both go by the later name.
    let is_member = |vertex| class.matches(after, vertex);
    let is_plain =
        |heap: &Heap, vertex| heap.type_name(vertex) == "object" && heap.name(vertex) == "Object";
    let plain: HashMap<u64, bool> = (0..after.vertex_count() as u32)
        .filter(|&vertex| diff.is_same_process() && is_plain(after, vertex))
        .map(|vertex| (after.id(vertex), is_member(vertex)))
        .collect();
    let was_member = |vertex| {
        let later = plain.get(&before.id(vertex)).copied();
        later.unwrap_or_else(|| class.matches(before, vertex))
    };
    let (old, new) = (sizes(before, was_member), sizes(after, is_member));
    (new.0 - old.0).max(new.1 - old.1)
}

/// The self size and the retained size of a class.
fn sizes(heap: &Heap, is_member: impl Fn(u32) -> bool) -> (i128, i128) {
    let members = (0..heap.vertex_count() as u32).filter(|&vertex| is_member(vertex));
    let own: u64 = members.map(|vertex| heap.self_size(vertex)).sum();
    (own.into(), heap.retained_size_where(is_member).into())
}

/// A class without objects keeps any budget, but so would a misspelt one.
fn warn_if_absent(class: &Pattern, heaps: &[&Heap], latest: &Heap) {
    if heaps.iter().all(|heap| class.members(heap).next().is_none()) {
        let question = class.did_you_mean(latest);
        let question = question.map_or(String::new(), |question| format!("; {question}"));
        messages::warning(format!("{}, so it is within its budget{question}", class.absence()));
    }
}

pub fn total_growth(before: &Heap, after: &Heap) -> i128 {
    i128::from(after.total_size()) - i128::from(before.total_size())
}

/// Reports the `excesses` below the view that has been `written`, and gives the verdict.
pub fn conclude(excesses: &[String], written: Result<Verdict>) -> Result<Verdict> {
    for excess in excesses {
        messages::error(excess, None);
    }
    if excesses.is_empty() { written } else { Verdict::No.after(written) }
}

#[derive(Clone, Debug)]
struct Budget {
    class: Option<Pattern>,
    limit: u64,
}

impl Budget {
    fn excess(&self, subject: &str, size: i128) -> Option<String> {
        let size = u64::try_from(size).ok().filter(|&size| size > self.limit)?;
        let (shown, limit) = (size::bytes(size), size::bytes(self.limit));
        let over = count(size - self.limit);
        Some(format!("{subject} {shown}, which is {over} B over the budget of {limit}"))
    }
}

impl FromStr for Budget {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (class, size) = match text.rsplit_once('=') {
            Some(("", _)) => return Err("a class name must come before `=`".into()),
            Some((class, size)) => (Some(Pattern(class.to_owned())), size),
            None => (None, text),
        };
        Ok(Budget { class, limit: size::parse(size)? })
    }
}
