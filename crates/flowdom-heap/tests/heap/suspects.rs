//! Planted leaks of each shape are found, and their wrappers are not.

use crate::fixture::{Fixture, GLOBAL};

fn suspects(fixture: &Fixture) -> Vec<String> {
    let heap = fixture.heap();
    let suspects = heap.suspects();
    let lines = suspects.iter().map(|suspect| {
        let (path, class) =
            (heap.retaining_path(suspect.holder()).unwrap(), heap.class_name(suspect.example()));
        format!(
            "{path}: {} of {} {class}, {}",
            suspect.shape().name(),
            suspect.count(),
            suspect.size()
        )
    });
    lines.collect()
}

/// A `Map` whose table has `count` entries of `size` bytes.
fn map(fixture: &mut Fixture, owner: u32, name: &str, count: u32, size: u64) -> (u32, Vec<u32>) {
    let map = fixture.child(owner, name, "object", "Map", 0);
    let table = fixture.node("array", "", 0);
    fixture.edge(map, "internal", "table", table);
    let entry = |index| {
        let entry = fixture.node("object", "Entry", size);
        fixture.edge(table, "internal", index, entry);
        entry
    };
    (map, (0..count).map(entry).collect())
}

#[test]
fn collections_are_named_and_wrappers_are_not() {
    let mut fixture = Fixture::with_global();
    let app = fixture.child(GLOBAL, "app", "object", "Object", 1);
    let store = fixture.child(app, "store", "object", "Object", 1);
    map(&mut fixture, store, "many", 1000, 10);
    map(&mut fixture, store, "large", 20, 1000);
    map(&mut fixture, store, "tiny", 10, 1);
    fixture.child(app, "image", "string", "…", 5000);
    let expected = [
        "global.app.store.large: collection of 20 Entry, 20000",
        "global.app.store.many: collection of 1000 Entry, 10000",
        "global.app.image: single of 1 (string), 5000",
    ];
    assert_eq!(suspects(&fixture), expected);
}

#[test]
fn entries_with_two_holders_are_found_with_both() {
    let mut fixture = Fixture::with_global();
    let (cache, entries) = map(&mut fixture, GLOBAL, "cache", 100, 10);
    let log = fixture.child(GLOBAL, "log", "object", "Array", 0);
    for (index, entry) in entries.into_iter().enumerate() {
        let line = fixture.node("object", "Line", 0);
        let detail = fixture.child(line, "detail", "object", "Detail", 0);
        fixture.edge(log, "element", index, line);
        fixture.edge(detail, "property", "entry", entry);
    }
    assert_eq!(suspects(&fixture), ["global.cache: collection of 100 Entry, 1000"]);
    let heap = fixture.heap();
    let example = heap.suspects()[0].example();
    assert_eq!(heap.retained_size(cache), 0);
    assert_eq!(
        heap.path_avoiding(example, cache).unwrap().to_string(),
        "global.log[50].detail.entry"
    );
    assert!(heap.path_avoiding(example, GLOBAL).is_none());
}

#[test]
fn a_long_list_is_one_suspect_and_one_large_object_on_a_small_stack() {
    let mut fixture = Fixture::with_global();
    let head = fixture.child(GLOBAL, "list", "object", "Link", 10);
    let last = (1..30_000).fold(head, |tail, _| fixture.child(tail, "next", "object", "Link", 10));
    let check = move || {
        assert_eq!(suspects(&fixture), ["global.list: chain of 30000 Link, 300000"]);
        let heap = fixture.heap();
        assert_eq!(heap.largest(1), [head]);
        assert_eq!(heap.largest(10), [head]);
        assert_eq!(heap.retaining_path(last).unwrap().to_string(), "global.list(.next)×29999");
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_chain_keeps_what_hangs_from_each_link_but_not_a_great_pile() {
    let mut fixture = Fixture::with_global();
    let last = (0..20).fold(GLOBAL, |tail, _| {
        let thing = fixture.child(tail, "thing", "object", "Thing", 0);
        fixture.child(thing, "text", "string", "…", 1000);
        fixture.child(thing, "method", "closure", "method", 0)
    });
    assert_eq!(suspects(&fixture), ["global.thing: chain of 20 Thing, 20000"]);
    map(&mut fixture, last, "cache", 100, 300);
    let expected = [
        "global(.thing.method)×20.cache: collection of 100 Entry, 30000",
        "global.thing: chain of 20 Thing, 20000",
    ];
    assert_eq!(suspects(&fixture), expected);
}

#[test]
fn a_detached_tree_is_one_suspect() {
    let mut fixture = Fixture::with_global();
    let dialog = fixture.child(GLOBAL, "dialog", "native", "<div>", 10);
    fixture[dialog].detachedness = 2;
    map(&mut fixture, dialog, "data", 100, 10);
    assert_eq!(suspects(&fixture), ["global.dialog: single of 1 Detached <div>, 1010"]);
}

#[test]
fn the_runtimes_piles_come_last_while_they_are_small() {
    for (entry_size, first) in [(1000, "global.mine"), (100_000, "global.require.modules")] {
        let mut fixture = Fixture::with_global();
        let require = fixture.function(GLOBAL, "require", "node:internal/modules");
        map(&mut fixture, require, "modules", 100, entry_size);
        map(&mut fixture, GLOBAL, "mine", 100, 500);
        let found = suspects(&fixture);
        assert!(found.len() == 2 && found[0].starts_with(first), "{found:?}");
    }
}

#[test]
fn a_chain_of_closures_starts_at_its_first_link_and_not_at_the_first_function() {
    let mut fixture = Fixture::with_global();
    let reload = fixture.function(GLOBAL, "reload", "/app.js");
    let first = fixture.captured(reload, "current", "Config", 100);
    (1..50).fold(first, |config, _| {
        let describe = fixture.function(config, "describe", "/app.js");
        fixture.captured(describe, "old", "Config", 100)
    });
    assert_eq!(suspects(&fixture), ["global.reload.<context>.current: chain of 50 Config, 5000"]);
}

#[test]
fn timers_are_one_list_and_belong_to_the_author_of_their_callback() {
    for (script, place) in [("/app.js", Some("/app.js:8:1")), ("node:net", None)] {
        let mut fixture = Fixture::with_global();
        let set_timeout = fixture.function(GLOBAL, "setTimeout", "node:timers");
        let list = fixture.captured(set_timeout, "timers", "TimersList", 0);
        let callback = fixture.function(GLOBAL, "tick", script);
        fixture[callback].line = Some(7);
        let last = (0..40).fold(list, |previous, _| {
            let timer = fixture.child(previous, "next", "object", "Timeout", 100);
            fixture.edge(timer, "property", "previous", previous);
            fixture.edge(timer, "property", "callback", callback);
            timer
        });
        fixture.edge(last, "property", "next", list);
        fixture.edge(list, "property", "previous", last);
        assert_eq!(suspects(&fixture), ["node:timers → timers.next: chain of 40 Timeout, 4000"]);
        let suspect = &fixture.heap().suspects()[0];
        assert_eq!(suspect.location().map(ToString::to_string).as_deref(), place);
        assert_eq!(suspect.is_baseline(), place.is_none());
    }
}

#[test]
fn two_lists_of_one_class_stay_two() {
    let mut fixture = Fixture::with_global();
    for name in ["free", "used"] {
        let head = fixture.child(GLOBAL, name, "object", "Link", 10);
        (1..20).fold(head, |tail, _| fixture.child(tail, "next", "object", "Link", 10));
    }
    let expected = ["global.free: chain of 20 Link, 200", "global.used: chain of 20 Link, 200"];
    assert_eq!(suspects(&fixture), expected);
}

#[test]
fn plain_data_is_located_by_the_function_that_holds_it() {
    let mut fixture = Fixture::with_global();
    let render = fixture.function(GLOBAL, "render", "/app.js");
    fixture[render].line = Some(2);
    let state = fixture.captured(render, "state", "Object", 0);
    map(&mut fixture, state, "cache", 100, 10);
    assert_eq!(fixture.heap().suspects()[0].location().unwrap().to_string(), "/app.js:3:1");
}

#[test]
fn a_wide_and_shallow_tree_is_one_suspect() {
    let mut fixture = Fixture::with_global();
    let mut level = vec![fixture.child(GLOBAL, "index", "object", "Branch", 10)];
    for _ in 0..4 {
        for parent in std::mem::take(&mut level) {
            let children = fixture.child(parent, "children", "object", "Array", 0);
            for index in 0..4 {
                level.push(fixture.node("object", "Branch", 10));
                fixture.edge(children, "element", index, level[level.len() - 1]);
            }
        }
    }
    assert_eq!(suspects(&fixture), ["global.index: chain of 341 Branch, 3410"]);
}
