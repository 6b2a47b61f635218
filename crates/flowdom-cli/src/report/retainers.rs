//! Finds what else holds the objects of a page: cutting one route frees nothing while another stays.

use flowdom_heap::{Heap, Reference, ReferenceKind};
use serde_json::Value;

use super::items::{Items, index_or_none};
use super::strings::Strings;
use crate::heap::names;

/// Further retainers of an object are only counted.
const NAMED: usize = 3;

/// `RetainerColumns` of `web/data.d.ts`, from one pass over the heap's references.
pub fn retainers(heap: &Heap, items: &Items<'_>, strings: &mut Strings) -> Value {
    let mut is_kept = vec![false; heap.vertex_count()];
    let mut nearest_tails = vec![None; items.rows.len()];
    for (row, vertex) in items.vertices() {
        is_kept[vertex as usize] = true;
        nearest_tails[row] = heap.nearest_retainer(vertex).map(|step| step.tail());
    }
    // What an object dominates goes with it, and so cannot be what keeps it.
    let holds = |step: &Reference<'_>| {
        step.kind() != ReferenceKind::Weak && !heap.tree().dominates(step.head(), step.tail())
    };

    let mut counts = vec![0; items.rows.len()];
    let mut named = Vec::new();
    for tail in 0..heap.vertex_count() as u32 {
        for step in heap.references(tail).filter(|step| is_kept[step.head() as usize]) {
            let row = items.row_of(step.head()).expect("the head is kept");
            if nearest_tails[row] != Some(tail) && holds(&step) {
                counts[row] += 1;
                if counts[row] <= NAMED {
                    named.push((row, step));
                }
            }
        }
    }

    let column = |cell: &mut dyn FnMut(Reference<'_>) -> Value| {
        named.iter().map(|&(_, step)| cell(step)).collect::<Value>()
    };
    let mut index = |text: &str| Value::from(strings.index(text));
    Value::from_iter([
        ("count", counts.into()),
        ("item", named.iter().map(|&(row, _)| row).collect()),
        ("holder", column(&mut |step| index_or_none(items.row_of(step.tail())))),
        ("label", column(&mut |step| index(&names::description(heap, step.tail())))),
        ("id", column(&mut |step| heap.id(step.tail()).into())),
        ("reference", column(&mut |step| index(&names::step(heap, step).unwrap_or_default()))),
    ])
}
