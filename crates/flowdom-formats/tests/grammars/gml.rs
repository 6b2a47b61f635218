use super::*;

const FOOD_WEB: &str = r#"Creator "x [" # a comment
graph[ edge [ target 1 source 7 graphics [ source 9 Line [ ] ] ]
  node [ label "K&auml;fer &#38; é " id 7 mass 1.5E2 zip "12" graphics [ id 3 x 1 ] ]
  node [ id 1 label "7" mass -2] directed 1
]"#;

#[test]
fn vertices_go_by_labels_whatever_the_order() {
    let graph = only_graph(FOOD_WEB);
    assert_eq!(arcs(&graph), "Käfer & é >7");
    assert_eq!(graph.attribute_names().collect::<Vec<_>>(), ["mass"]);
    assert_eq!(graph.attribute("mass").unwrap(), [Some(-2.0), Some(150.0)]);
}

#[test]
fn igraphs_names_serve_where_there_is_no_label() {
    let text = r#"graph [ node [ id 0 name "a" ] node [ id 1 label "b" name "x" ] node [ id 2 ] ]"#;
    assert_eq!(names(&only_graph(text)), ["a", "b", "2"]);
}

#[test]
fn repeated_labels_leave_the_ids() {
    let text = r#"graph [ node [ id 4 label "a" ] node [ id 5 label "a" ] ]"#;
    assert_eq!(names(&only_graph(text)), ["4", "5"]);
    assert_note(text, "go by their ids");
}

#[test]
fn edges_are_undirected_unless_the_graph_or_they_say_otherwise() {
    let nodes = "node [id 1] node [id 2] node [id 3] edge [source 1 target 2]";
    assert_arcs(&format!("graph [ {nodes} edge [source 2 target 3 directed 1] ]"), "1>2 2>1 2>3");
    assert_arcs(
        &format!("graph [ directed 1 {nodes} edge [source 2 target 3 directed 0] ]"),
        "1>2 2>3 3>2",
    );
}

#[test]
fn capitals_lose_no_edges() {
    assert_arcs("Graph [ Directed 1 node [id 1] NODE [id 2] Edge [source 1 target 2] ]", "1>2");
}

#[test]
fn mistakes_have_their_line() {
    for (line, part) in [
        ("edge [ source 1 target 2 ]", "no node has that id"),
        ("edge [ source 1 ]", "lacks its"),
        ("edge [ source 1 target 1 target 1 ]", "second `target`"),
        ("node [ id 1 ]", "second node"),
        ("node [ label \"a\" ]", "no `id`"),
        ("node [ id ]", "the value of `id`"),
        ("node [ id 2 3 ]", "expected a key"),
        ("directed yes", "write 1 or 0"),
        ("] node [ id 2 ]", "outside any `graph`"),
    ] {
        assert_error(&format!("graph [ node [ id 1 ]\n{line}\n]"), 2, part);
    }
}

#[test]
fn cuts_windows_and_nesting() {
    assert_every_cut_fails(FOOD_WEB);
    assert_windows_do_not_matter(FOOD_WEB);
    assert_limit(&format!("graph [ {}", "a [ ".repeat(2000)), Limit::Nesting);
}
