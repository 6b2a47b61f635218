use super::*;

#[test]
fn comments_case_and_separators() {
    let text = "# 1 \"x.gv\"\n/* graph no { x -- y } */ DiGraph G { // a -> z\n NODE [shape=box;color=red][x=y,]\n\
        a /* * / */ -> b; ;\n# b -> z\n rankdir = LR; SubGraph { b -> nodes } label=\"a -> q\" }";
    assert_arcs(text, "a>b b>nodes");
}

#[test]
fn ids_are_text() {
    assert_arcs("digraph{1->1.0->01->.5->-.5->-3->\"1\"}", "1>1.0 1.0>01 01>.5 .5>-.5 -.5>-3 -3>1");
    let graph = only_graph(
        r#"digraph { "say \"hi\"" "con" + /**/ "cat" concat "one \
line" "a\\" "b\n" "node" größe <<b>x</b>> "" }"#,
    );
    let expected =
        ["say \"hi\"", "concat", "one line", r"a\\", r"b\n", "node", "größe", "<b>x</b>", ""];
    assert_eq!(names(&graph), expected);
}

#[test]
fn a_number_that_runs_on_is_one_name_with_a_note() {
    assert_arcs("digraph { 1.0.3 -> 2nd }", "1.0.3>2nd");
    assert_note("digraph { a -> 2nd }", "`2nd` as one name");
    assert!(read("digraph { -1.5 -> 2. }").notes().is_empty());
}

#[test]
fn a_name_that_a_number_touches_is_two_with_a_note() {
    assert_arcs("digraph { web-1 -> db }", "-1>db");
    assert_note("digraph { web-1 -> db }", "`web-1` as two names");
    assert_note("digraph { a -> v1.2 }", "`v1.2` as two names");
    assert_note("digraph { 2024-12 -> a }", "`2024-12` as two names");
    assert!(read("digraph { a->1 b -1 \"c-1\" }").notes().is_empty());
}

#[test]
fn ports_are_no_part_of_names() {
    assert_arcs(r#"digraph { a:p:se -> b:n -> "c:n"; "a":"x y" -> n:_ }"#, "a>b a>n b>c:n");
}

#[test]
fn subgraphs_and_lists_as_ends() {
    assert_arcs("digraph { s -> {a b a} -> t, u; {} -> s }", "s>a s>b a>t a>u b>t b>u");
    assert_arcs("digraph { s -> { a -> { b } } }", "s>a s>b a>b");
    assert_arcs("digraph { subgraph x {a} s -> subgraph x {b} }", "s>a s>b");
    // A name means another subgraph under another parent.
    assert_arcs("digraph { subgraph p { subgraph x {a} } s -> subgraph x {b} }", "s>b");
}

#[test]
fn undirected_strict_and_keyed_edges() {
    assert_arcs("graph { a -- b -- b }", "a>b b>a b>b");
    assert_arcs("digraph { a -> b; a -> b }", "a>b a>b");
    assert_arcs("strict digraph { a -> b -> a -> b -> b -> b }", "a>b b>a b>b");
    assert_arcs("strict graph { a -- b -- a }", "a>b b>a");
    assert_arcs("digraph { a -> b [key=0] a -> b [key=1] a -> b [key=0] }", "a>b a>b");
}

#[test]
fn invisible_edges_are_no_arcs() {
    assert_arcs(
        r#"digraph { a -> b [style="bold, invis"] a -> c [style=invisible] a -> d }"#,
        "a>d",
    );
    assert_arcs(
        "digraph { { edge [style=invis] a -> b { a -> c } a -> d [style=solid] } a -> e }",
        "a>d a>e",
    );
    assert_arcs(
        "digraph { subgraph x { edge [style=invis] } subgraph x { a -> b } a -> c }",
        "a>c",
    );
    assert_arcs("digraph { node [style=invis] a -> b }", "a>b");
    assert_arcs(
        "strict digraph { a -> b; a -> b [style=invis]; c -> d [style=invis] c -> d [style=bold] }",
        "c>d",
    );
}

#[test]
fn arrowheads_do_not_turn_arcs() {
    assert_arcs("digraph { a -> b [dir=back] }", "a>b");
    assert_note("digraph { a -> b [dir=back] }", "as they are written");
}

#[test]
fn labels_show_where_ids_mean_nothing() {
    let graph = only_graph(
        r#"digraph { "0x55d3486" [label="all"] node [shape=record] n1 [label="{a|b}"] n2 [label="x|y" shape=box] }"#,
    );
    assert_eq!(shown(&graph), ["all", "a", "x|y"]);
    assert_eq!(graph.find("all").unwrap(), graph.find("0x55d3486").unwrap());

    let graph = only_graph(r#"digraph { parser [label="Reads input"] lexer [label="\N"] }"#);
    assert_eq!(shown(&graph), ["parser", "lexer"]);
    assert_eq!([graph.label(0), graph.label(1)], [Some("Reads input"), None]);
}

#[test]
fn numbers_on_nodes_are_kept() {
    let graph =
        only_graph(r#"digraph { a node [bytes=1 width=2] b c [bytes="2.5"] a -> b [bytes=9] }"#);
    assert_eq!(graph.attribute_names().collect::<Vec<_>>(), ["bytes"]);
    assert_eq!(graph.attribute("bytes").unwrap(), [None, Some(1.0), Some(2.5)]);
}

#[test]
fn several_graphs_keep_their_own_vertices() {
    let document = read("digraph one { a -> b } graph two { b -- c }");
    assert_eq!(arcs(document.function("one").unwrap()), "a>b");
    assert_eq!(arcs(document.function("two").unwrap()), "b>c c>b");
}

#[test]
fn mistakes_have_their_line() {
    assert_error("digraph {\n a -- b }", 2, "`--` in a `digraph`");
    assert_error("graph {\n\n a -> b }", 3, "`->` in an undirected");
    assert_error("digraph {\n a -> node }", 2, "found `node`");
    assert_error("digraph {\n my-app -> b }", 2, "double quotes");
    assert_error("digraph {\n a [color] }", 2, "`=`");
    assert_error("digraph {\n a -> \"b\n\n}", 2, "inside the string");
    assert_error("digraph {\n /* a\n\n}", 2, "inside the comment");
    assert_error("digraph {\n {\n a", 3, "`{` of line 2");
    assert_error("digraph { a }\n}", 2, "found `}`");
    assert_error("digraph my graph {\n a -> b\n}", 1, "expected `{`");
    assert_error("digraph G", 1, "cut off");
}

#[test]
fn cuts_and_windows() {
    let text = "strict digraph \"g\" { /* é */ größe:p -> {-1.5 \"a\\\"\" + \"b\"} [label=<<b>é</b>>] // c\n n1 -> n2 }";
    assert_every_cut_fails(text);
    assert_windows_do_not_matter(text);
}

#[test]
fn nesting_is_limited_and_needs_no_stack() {
    let text = format!("digraph {{ s -> {}a{} }}", "{".repeat(100_000), "}".repeat(100_000));
    assert_limit(&text, Limit::Nesting);
    let mut options = Options::default();
    options.limits.set(Limit::Nesting, 100_000);
    assert_eq!(arcs(&try_read(&text, &options).unwrap().graphs()[0]), "s>a");
}

#[test]
fn only_implied_arcs_count_toward_their_limit() {
    let many: String = (0..5000).map(|index| format!("v{index} ")).collect();
    assert_limit(&format!("digraph {{ {{{many}}} -> {{{many}}} }}"), Limit::ExpandedArcs);
    let mut options = Options::default();
    options.limits.set(Limit::ExpandedArcs, 0);
    let star = try_read(&format!("digraph {{ s -> {{{many}}} }}"), &options).unwrap();
    assert_eq!(star.graphs()[0].graph().arc_count(), 5000);
}
