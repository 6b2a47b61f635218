//! Two snapshots of one process.

use flowdom_heap::HeapDiff;

use crate::fixture::{Fixture, GLOBAL};

fn rows(before: &Fixture, after: &Fixture) -> Vec<String> {
    let after = after.heap();
    let diff = HeapDiff::new(&before.heap(), &after);
    let rows = diff.classes().iter().map(|row| {
        let (added, removed) = (row.added_count(), row.removed_count());
        format!("{}: +{added} -{removed} {}", row.name(), row.growth())
    });
    rows.collect()
}

#[test]
fn objects_are_paired_by_id_and_class() {
    let mut before = Fixture::with_global();
    let [resized, replaced, renamed] =
        ["Resized", "Replaced", "Old"].map(|name| before.child(GLOBAL, "p", "object", name, 10));
    let mut after = before.clone();
    after[resized].size = 500;
    (after[replaced].id, after[replaced].size) = (99, 13);
    after[renamed].name = "New".into();
    assert_eq!(rows(&before, &after), ["New: +1 -0 10", "Replaced: +1 -1 3", "Old: +0 -1 -10"]);
    assert_eq!(HeapDiff::new(&before.heap(), &after.heap()).gained_size(), 490 + 13 + 10);
    assert_eq!(rows(&after, &after), [""; 0]);
}

#[test]
fn both_sides_use_the_later_interfaces() {
    let mut before = Fixture::with_global();
    before.plain(&["id"]);
    let mut after = before.clone();
    after.plain(&["id"]);
    assert_eq!(rows(&before, &after), ["{id}: +1 -0 10"]);
    // A class that has died out keeps the name that it had.
    assert_eq!(rows(&after, &Fixture::with_global()), ["{id}: +0 -2 -20"]);
}

#[test]
fn the_holder_of_the_growth_is_not_the_largest_holder() {
    let mut before = Fixture::with_global();
    let [steady, leaking] =
        ["steady", "leaking"].map(|name| before.child(GLOBAL, name, "object", "Array", 16));
    let fill = |fixture: &mut Fixture, list, count| {
        for index in 0..count {
            let item = fixture.node("object", "Item", 100);
            fixture.edge(list, "element", index, item);
        }
    };
    fill(&mut before, steady, 500);
    fill(&mut before, leaking, 10);
    let mut after = before.clone();
    fill(&mut after, leaking, 20);
    let (before, after) = (before.heap(), after.heap());
    let diff = HeapDiff::new(&before, &after);
    let found: Vec<_> = diff.suspects().iter().map(|s| (s.holder(), s.count(), s.size())).collect();
    assert_eq!(found, [(leaking, 20, 2000)]);
    assert!(diff.is_same_process());
}

#[test]
fn unrelated_snapshots_are_recognised() {
    let [one, other] =
        [1, 2].map(|seed| Fixture::random(&mut fastrand::Rng::with_seed(seed), 100).heap());
    assert!(!HeapDiff::new(&one, &other).is_same_process());
}
