//! One small heap for each of DevTools' rules on dominators, sizes, distances and detached nodes.

use crate::fixture::{Fixture, GLOBAL, ROOT};

fn idom(fixture: &Fixture, vertex: u32) -> u32 {
    fixture.heap().tree().idom(vertex).unwrap()
}

#[test]
fn weak_and_shortcut_references_retain_nothing() {
    for (kind, retains) in
        [("weak", false), ("shortcut", false), ("internal", true), ("future", true)]
    {
        let mut fixture = Fixture::with_global();
        let owner = fixture.child(GLOBAL, "owner", "object", "Owner", 1);
        let item = fixture.child(owner, "item", "object", "Item", 1);
        fixture.edge(GLOBAL, kind, "also", item);
        assert_eq!(idom(&fixture, item), if retains { GLOBAL } else { owner }, "{kind}");
    }
}

#[test]
fn the_engine_does_not_share_what_the_page_owns() {
    for (kind, name, link, is_page) in [
        ("object", "global", "shortcut", true),
        ("synthetic", "(Document DOM trees)", "element", true),
        ("object", "global", "element", false),
    ] {
        let mut fixture = Fixture::new();
        let page = fixture.node(kind, name, 0);
        let handles = fixture.node("synthetic", "(Handles)", 0);
        fixture.edge(ROOT, link, 1, page);
        fixture.edge(ROOT, "element", 2, handles);
        let item = fixture.child(page, "item", "object", "Item", 1);
        fixture.edge(handles, "element", 1, item);
        assert_eq!(idom(&fixture, item), if is_page { page } else { ROOT });
    }
}

#[test]
fn a_weak_map_value_belongs_to_its_key_and_is_as_far_as_the_later_of_key_and_table() {
    for (value_name, is_recognised) in
        [("Value", true), ("a @1) -> value (", true), ("two\nlines", false), ("\u{2028}", false)]
    {
        let mut fixture = Fixture::with_global();
        let key = fixture.child(GLOBAL, "key", "object", "Key", 1);
        let map = fixture.child(GLOBAL, "map", "object", "WeakMap", 1);
        let table = fixture.child(map, "table", "array", "", 1);
        let value = fixture.node("string", value_name, 1);
        fixture.weak_map_entry(table, key, value);
        let found = (idom(&fixture, value), fixture.heap().devtools_distance(value));
        assert_eq!(found, if is_recognised { (key, 4) } else { (GLOBAL, 3) }, "{value_name}");
    }
}

#[test]
fn an_orphan_shares_what_it_holds_but_a_lost_cycle_does_not() {
    for is_cycle in [false, true] {
        let mut fixture = Fixture::new();
        let holder = fixture.child(ROOT, "holder", "object", "Holder", 1);
        let item = fixture.child(holder, "item", "object", "Item", 1);
        let lost = fixture.node("object", "Lost", 1);
        let below = fixture.child(lost, "below", "object", "Lost", 1);
        fixture.edge(lost, "property", "itself", lost);
        fixture.edge(below, "property", "item", item);
        if is_cycle {
            fixture.edge(below, "property", "above", lost);
        }
        let idoms = [lost, below, item].map(|vertex| idom(&fixture, vertex));
        assert_eq!(idoms, if is_cycle { [ROOT, ROOT, holder] } else { [ROOT, lost, ROOT] });
        assert_eq!(fixture.heap().devtools_distance(below), -5);
    }
}

#[test]
fn a_backing_store_counts_for_its_sole_owner() {
    let mut fixture = Fixture::with_global();
    let list = fixture.child(GLOBAL, "list", "object", "Array", 1);
    let store = fixture.child(list, "elements", "array", "", 1 << 32);
    let nested = fixture.child(store, "0", "hidden", "", 20);
    let text = fixture.child(list, "text", "native", "system / ExternalStringData", 300);
    let native = fixture.child(list, "other", "native", "other", 4000);
    let shared = fixture.child(list, "shared", "array", "", 5);
    let engines = fixture.child(ROOT, "table", "hidden", "", 6);
    fixture.edge(GLOBAL, "internal", "shared", shared);
    fixture.edge(GLOBAL, "weak", "weakly", store);
    let heap = fixture.heap();
    let sizes = [list, store, nested, text, native, shared, engines].map(|v| heap.self_size(v));
    assert_eq!(sizes, [(1 << 32) + 321, 0, 0, 0, 4000, 5, 6]);
}

#[test]
fn without_a_user_root_sizes_stay_and_distances_count_from_the_root() {
    let mut fixture = Fixture::new();
    let roots = fixture.child(ROOT, "1", "synthetic", "(GC roots)", 0);
    let list = fixture.child(roots, "1", "object", "Array", 1);
    let store = fixture.child(list, "elements", "array", "", 20);
    let heap = fixture.heap();
    assert_eq!([list, store].map(|v| heap.self_size(v)), [1, 20]);
    assert_eq!([ROOT, store].map(|v| heap.devtools_distance(v)), [0, 3]);
}

#[test]
fn distances_prefer_the_programs_roots() {
    let mut fixture = Fixture::with_global();
    let roots = fixture.child(ROOT, "1", "synthetic", "(GC roots)", 0);
    let engines = fixture.child(roots, "1", "object", "Engine", 1);
    let near = fixture.child(GLOBAL, "near", "object", "Near", 1);
    let far = fixture.child(near, "far", "object", "Far", 1);
    fixture.edge(roots, "element", 2, far);
    let distances = [ROOT, GLOBAL, far, engines].map(|v| fixture.heap().devtools_distance(v));
    assert_eq!(distances, [100_000_000, 1, 3, 100_000_002]);
}

#[test]
fn distances_skip_two_kinds_of_internal_reference() {
    for (kind, name, field, is_followed) in [
        ("hidden", "system / NativeContext", "sloppy_function_map", false),
        ("hidden", "system / NativeContext", "strict_function_map", true),
        ("object", "system / NativeContext", "sloppy_function_map", true),
        ("array", "(map descriptors)", "4", false),
        ("array", "(map descriptors)", " 7 / more", false),
        ("array", "(map descriptors)", "1", true),
        ("array", "(map descriptors)", "5", true),
        ("array", "(map descriptors)", "map", true),
    ] {
        let mut fixture = Fixture::with_global();
        let holder = fixture.child(GLOBAL, "holder", kind, name, 1);
        let item = fixture.child(holder, field, "object", "Item", 1);
        assert_eq!(
            fixture.heap().devtools_distance(item),
            if is_followed { 3 } else { -5 },
            "{field}"
        );
    }
}

#[test]
fn detachedness_spreads_among_native_nodes_and_attached_wins() {
    let mut fixture = Fixture::with_global();
    let body = fixture.child(GLOBAL, "body", "native", "<body>", 1);
    let dialog = fixture.child(body, "dialog", "native", "<div class=\"dialog\">", 1);
    let text = fixture.child(dialog, "text", "native", "Text", 1);
    let style = fixture.child(dialog, "style", "native", "Style", 1);
    let object = fixture.child(dialog, "data", "object", "Data", 1);
    let beyond = fixture.child(object, "node", "native", "<p>", 1);
    let [weakly, hiddenly] = ["weak", "hidden"].map(|kind| {
        let node = fixture.node("native", "<p>", 1);
        fixture.edge(dialog, kind, 1, node);
        node
    });
    fixture.edge(body, "property", "style", style);
    fixture[body].detachedness = 1;
    fixture[dialog].detachedness = 2;
    fixture[object].detachedness = 2;
    let heap = fixture.heap();
    assert_eq!(heap.name(dialog), "Detached <div class=\"dialog\">");
    assert_eq!([dialog, text].map(|v| heap.class_name(v)), ["Detached <div>", "Detached Text"]);
    assert!(![body, style, object, beyond, weakly, hiddenly].iter().any(|&v| heap.is_detached(v)));
    assert_eq!(heap.retained_size_where(|v| heap.is_detached(v)), 5);
}

#[test]
fn what_node_calls_detached_keeps_the_name_but_is_no_dom_node() {
    let mut fixture = Fixture::with_global();
    let binding = fixture.child(GLOBAL, "binding", "native", "Node / BindingData", 8);
    fixture[binding].detachedness = 2;
    let heap = fixture.heap();
    assert_eq!(heap.class_name(binding), "Detached Node / BindingData");
    assert!(!heap.is_detached(binding));
}

#[test]
fn the_rule_for_descriptors_comes_before_that_for_weak_maps() {
    let mut fixture = Fixture::with_global();
    let key = fixture.child(GLOBAL, "key", "array", "(map descriptors)", 0);
    let [lost_table, value] = ["Table", "Value"].map(|name| fixture.node("object", name, 8));
    fixture.weak_map_entry(lost_table, key, value);
    assert_eq!(fixture.heap().devtools_distance(value), 3);
}
