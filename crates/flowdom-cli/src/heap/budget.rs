//! Budgets for CI: a command that exceeds one says why, and exits with 1.

use std::str::FromStr;

use flowdom_heap::{Heap, HeapDiff};

use super::{names, size};
use crate::error::{Result, Verdict};
use crate::messages;
use crate::text::count;

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "Budgets")]
pub struct RetainedBudgets {
    /// Exit with 1 if the heap, or a class, retains more: 200MB, Session=50MB, 'Detached <*=0'
    #[arg(long, value_name = "[CLASS=]SIZE")]
    max_retained: Vec<Budget>,
}

impl RetainedBudgets {
    /// The reason for each budget that `heap` exceeds.
    pub fn excesses(&self, heap: &Heap) -> Vec<String> {
        let excess = |budget: &Budget| match &budget.class {
            None => budget.excess("the heap takes", heap.total_size().into()),
            Some(class) => {
                let size =
                    heap.retained_size_where(|vertex| class.matches(&heap.class_name(vertex)));
                class.note_if_absent(heap);
                budget.excess(&format!("`{}` retains", class.0), size.into())
            }
        };
        self.max_retained.iter().filter_map(excess).collect()
    }
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "Budgets")]
pub struct GrowthBudgets {
    /// Exit with 1 if the heap, or the row of a class, grew by more: 10MB, Session=0
    #[arg(long, value_name = "[CLASS=]SIZE")]
    max_growth: Vec<Budget>,
}

impl GrowthBudgets {
    /// The reason for each budget that the change from `before` to `after` exceeds.
    pub fn excesses(&self, before: &Heap, after: &Heap, diff: &HeapDiff) -> Vec<String> {
        let excess = |budget: &Budget| match &budget.class {
            None => budget.excess("the heap grew by", total_growth(before, after)),
            Some(class) => {
                class.note_if_absent(after);
                let rows = diff.classes().iter().filter(|row| class.matches(row.name()));
                let growth = rows.map(|row| row.growth()).sum();
                budget.excess(&format!("`{}` grew by", class.0), growth)
            }
        };
        self.max_growth.iter().filter_map(excess).collect()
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
    class: Option<ClassPattern>,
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
            Some((class, size)) => (Some(ClassPattern(class.to_owned())), size),
            None => (None, text),
        };
        Ok(Budget { class, limit: size::parse(size)? })
    }
}

/// A class name, or the start of one and `*`.
#[derive(Clone, Debug)]
struct ClassPattern(String);

impl ClassPattern {
    fn matches(&self, name: &str) -> bool {
        self.0.strip_suffix('*').map_or(name == self.0, |start| name.starts_with(start))
    }

    /// A class without objects keeps any budget, but so would a misspelt one.
    fn note_if_absent(&self, heap: &Heap) {
        let classes = heap.summary();
        let known = classes.iter().map(|class| class.name());
        if !known.clone().any(|name| self.matches(name)) {
            let question = names::did_you_mean(&self.0, known);
            let question = question.map_or(String::new(), |question| format!("; {question}"));
            messages::note(format!(
                "no object is of class `{}`, so it is within its budget{question}",
                self.0
            ));
        }
    }
}
