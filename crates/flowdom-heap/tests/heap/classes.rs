//! Class names and the rows of the summary.

use crate::fixture::{Fixture, GLOBAL};

fn rows(fixture: &Fixture) -> Vec<String> {
    let summary = fixture.heap().summary();
    let rows = summary.iter().map(|row| {
        let place = row.location().map_or(String::new(), |place| format!(" at {place}"));
        format!(
            "{}{place}: {} {} {}",
            row.name(),
            row.count(),
            row.self_size(),
            row.retained_size()
        )
    });
    rows.collect()
}

/// The class of the last of these plain objects.
fn last_class(objects: &[&[&str]]) -> String {
    let mut fixture = Fixture::with_global();
    let vertices: Vec<_> = objects.iter().map(|properties| fixture.plain(properties)).collect();
    fixture.heap().class_name(vertices[vertices.len() - 1]).into_owned()
}

#[test]
fn the_type_decides_the_class_name() {
    for (kind, name, class) in [
        ("hidden", "x", "(system)"),
        ("code", "x", "(compiled code)"),
        ("closure", "x", "Function"),
        ("regexp", "x", "RegExp"),
        ("object shape", "x", "(object shape)"),
        ("object", "Two words", "Two words"),
        ("native", "<a href=\"x y\">", "<a>"),
        ("native", "Detached <a b>", "Detached <a>"),
        ("native", "Detached <a>", "Detached <a>"),
    ] {
        let mut fixture = Fixture::new();
        let vertex = fixture.node(kind, name, 1);
        assert_eq!(fixture.heap().class_name(vertex), class);
    }
}

#[test]
fn plain_objects_take_the_largest_common_interface_that_they_have() {
    let (a, ab, ba, cd): (&[_], &[_], &[_], &[_]) =
        (&["a"], &["a", "__proto__", "b"], &["b", "a"], &["c", "d"]);
    assert_eq!(last_class(&[ab]), "Object");
    assert_eq!(last_class(&[&[], &[]]), "Object");
    assert_eq!(last_class(&[ab, ab, ba]), "{a, b}");
    assert_eq!(last_class(&[a, a, a, ab, ab, &["z", "b", "a"]]), "{a, b}");
    assert_eq!(last_class(&[ab, ab, cd, cd, &["d", "c", "b", "a"]]), "{a, b}");
    assert_eq!(last_class(&[ab, ab, cd, cd, cd, &["a", "b", "c", "d"]]), "{c, d}");
    assert_eq!(last_class(&[&["a", "a"], &["a", "a"], a]), "Object");
}

#[test]
fn an_interface_needs_a_thousandth_of_the_plain_objects() {
    for (others, class) in [(1998, "{a}"), (1999, "Object")] {
        let mut objects: Vec<&[&str]> = vec![&[]; others];
        objects.extend([&["a"][..]; 2]);
        assert_eq!(last_class(&objects), class);
    }
}

#[test]
fn interface_names_are_quoted_and_cut_by_utf16_length() {
    let twice = |properties: &[&str]| last_class(&[properties, properties]);
    assert_eq!(twice(&["a b", "it's\n\u{1}"]), r#"{a b, "it's\n\u0001"}"#);
    let long = "😀".repeat(59);
    assert_eq!(twice(&[&long, "x", "y"]), format!("{{{long}, x}}"));
    assert_eq!(twice(&[&long, "xx"]), format!("{{{long}}}"));
    assert_eq!(twice(&[&long.repeat(2)]), format!("{{{long}{long}}}"));
}

#[test]
fn a_class_retains_what_its_outermost_members_do() {
    let mut fixture = Fixture::with_global();
    let outer = fixture.child(GLOBAL, "list", "object", "Link", 1);
    let between = fixture.child(outer, "box", "object", "Box", 20);
    fixture.child(between, "next", "object", "Link", 300);
    let weightless = fixture.child(GLOBAL, "other", "object", "Link", 0);
    fixture.child(weightless, "next", "object", "Link", 4000);
    assert_eq!(rows(&fixture), ["Link: 3 4301 4321", "Box: 1 20 320"]);
}

#[test]
fn constructors_of_one_name_have_a_row_each() {
    let mut fixture = Fixture::with_global();
    for (kind, line, size) in [
        ("object", 4, 1),
        ("object", 4, 2),
        ("object", 8, 40),
        ("closure", 1, 500),
        ("closure", 2, 500),
    ] {
        let vertex = fixture.child(GLOBAL, "item", kind, "Item", size);
        fixture[vertex].line = Some(line);
    }
    let expected =
        ["Function: 2 1000 1000", "Item at script 9:9:1: 1 40 40", "Item at script 9:5:1: 2 3 3"];
    assert_eq!(rows(&fixture), expected);
}

#[test]
fn groups_of_one_name_are_added_up_where_devtools_drops_one() {
    let mut fixture = Fixture::with_global();
    let closure = fixture.child(GLOBAL, "f", "closure", "f", 1);
    fixture.child(closure, "prototype", "object", "Function", 20);
    assert_eq!(rows(&fixture), ["Function: 2 21 21"]);
}
