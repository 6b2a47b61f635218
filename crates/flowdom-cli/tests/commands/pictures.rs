//! SVG, folded stacks and the DOT overlay, from the real binary.

use std::collections::BTreeSet;

use crate::support::Sandbox;

const SHOP: &str = "from,to\nweb,cart\nweb,find\ncart,pay\nfind,pay\npay,bank\nbank,retry\nretry,bank\nretry,pay\n";

const MODULE: &str = "\
define void @first() {\nentry:\n  br label %end\nend:\n  ret void\n}
define void @second() {\nentry:\n  ret void\n}\n";

fn shop() -> Sandbox {
    Sandbox::new().with("shop.csv", SHOP)
}

/// The text that a picture shows.
fn texts(svg: &str) -> Vec<&str> {
    svg.split("<text").skip(1).map(|text| text.split(['>', '<']).nth(1).unwrap()).collect()
}

fn total(stacks: &str) -> u64 {
    stacks.lines().map(|line| line.rsplit(' ').next().unwrap().parse::<u64>().unwrap()).sum()
}

#[test]
fn a_tree_folds_past_max_vertices() {
    let sandbox = shop();
    sandbox.run("tree shop.csv -o tree.svg --max-vertices 2").success();
    let caption = ["At most 2 vertices are drawn.", "Folded: 4 in smaller subtrees (+N)."];
    let shown = ["Dominator tree of shop.csv", "web", "+2", "pay", "+2", caption[0], caption[1]];
    assert_eq!(texts(&sandbox.read("tree.svg")), shown);
}

#[test]
fn loops_show_their_members() {
    let svg = shop().run("loops shop.csv --format svg").success();
    assert_eq!(
        texts(&svg),
        ["Loops of shop.csv", "2 loops", "pay", "loop of 3", "bank", "loop of 2", "retry"]
    );
    let svg = shop().run("loops shop.csv --format svg --max-vertices 3").success();
    assert_eq!(texts(&svg)[1..], ["2 loops", "pay", "loop of 3", "bank", "loop of 2"]);
    let line =
        Sandbox::new().with("line.txt", "a b\n").run("loops line.txt --format svg").success();
    assert_eq!(texts(&line)[1..], ["0 loops"]);
}

#[test]
fn an_icicle_shows_retained_weights() {
    let sandbox = shop().with("costs.csv", "web,0.1\npay,0.2\nbank,0.4\n");
    let svg = sandbox.run("retained shop.csv --weights costs.csv --format svg").success();
    assert_eq!(texts(&svg)[1..7], ["web", "· 0.7", "pay", "· 0.6", "bank", "· 0.4"]);
}

#[test]
fn a_picture_needs_one_function() {
    let sandbox = Sandbox::new().with("module.ll", MODULE);
    assert!(sandbox.run("tree module.ll -o tree.svg").error().contains("--function"));
    assert_eq!(sandbox.files(), ["module.ll"]);
    let svg = sandbox.run("tree module.ll --function first --post --format svg").success();
    assert_eq!(texts(&svg), ["Post-dominator tree of first", "(virtual exit)", "end", "entry"]);
    let stacks = sandbox.run("retained module.ll --format folded").success();
    assert_eq!(stacks, "first;entry 1\nfirst;entry;end 1\nsecond;entry 1\n");
}

#[test]
fn stacks_have_whole_weights_and_plain_frames() {
    let sandbox = Sandbox::new()
        .with("odd.csv", "from,to\nroot,a;b\na;b,\"c\nd\"\n")
        .with("fractions.csv", "name,size\nroot,0.25\n\"c\nd\",1.5\n")
        .with("huge.csv", "name,size\nroot,9007199254740993\n");
    let run = sandbox.run("retained odd.csv --weights fractions.csv --format folded");
    assert!(run.stderr.contains("multiplied by 100"), "{}", run.stderr);
    assert_eq!(run.success(), "root 25\nroot;a:b;c\\nd 150\n");
    assert_eq!(
        sandbox.run("retained odd.csv --weights huge.csv --format folded").success(),
        "root 9007199254740993\n"
    );
}

#[test]
fn stacks_of_a_deep_chain_stay_short_and_add_up() {
    let path: String = (0..2000).map(|vertex| format!("{vertex} {}\n", vertex + 1)).collect();
    let stacks =
        Sandbox::new().with("path.txt", path).run("retained path.txt --format folded").success();
    assert_eq!(total(&stacks), 2001);
    assert!(stacks.ends_with(";98;99;100 and deeper 1901\n"));
    assert_eq!(stacks.lines().count(), 101);
}

/// A root that holds a list of `length` nodes of 16 bytes, each with an item of 100.
fn list_snapshot(length: usize) -> String {
    let (mut nodes, mut edges) = ("1,0,1,0,1".to_owned(), "0,3,5".to_owned());
    for link in 0..length {
        let (node, has_next) = (1 + 2 * link, link + 1 < length);
        nodes += &format!(
            ",0,1,{},16,{},0,2,{},100,0",
            2 * node + 1,
            1 + u8::from(has_next),
            2 * node + 3
        );
        edges += &format!(",0,4,{}", 5 * (node + 1));
        if has_next {
            edges += &format!(",0,3,{}", 5 * (node + 2));
        }
    }
    format!(
        r#"{{"snapshot":{{"meta":{{
            "node_fields":["type","name","id","self_size","edge_count"],"node_types":[["object","synthetic"]],
            "edge_fields":["type","name_or_index","to_node"],"edge_types":[["property"]]}},
            "node_count":{},"edge_count":{}}},
            "nodes":[{nodes}],"edges":[{edges}],"strings":["","Link","Item","next","item"]}}"#,
        2 * length + 1,
        2 * length,
    )
}

#[test]
fn a_heap_is_merged_by_class() {
    let sandbox = Sandbox::new().with("list.heapsnapshot", list_snapshot(1000));
    let stacks = sandbox.run("heap top list.heapsnapshot --format folded").success();
    assert_eq!(total(&stacks), 116_000);
    assert!(stacks.contains("(root);Link;next: Link;Item 99900\n"), "{stacks}");

    let svg = sandbox.run("heap summary list.heapsnapshot --format svg").success();
    assert!(texts(&svg).windows(2).any(|bar| bar == ["Item ×999", "· 99.9 kB"]), "{svg}");
    let filtered = sandbox.run("heap summary list.heapsnapshot --format svg --filter Item");
    assert!(filtered.error().contains("whole heap"));
}

#[test]
fn large_objects_of_one_class_keep_their_own_names() {
    let renamed = list_snapshot(3).replace(",0,3,25", ",0,4,25");
    let sandbox = Sandbox::new().with("three.heapsnapshot", renamed);
    let stacks = sandbox.run("heap top three.heapsnapshot --format folded").success();
    assert!(stacks.contains("(root);Link;next: Link;item: Link 16\n"), "{stacks}");
}

#[test]
fn a_report_knows_a_snapshot_by_its_content() {
    let sandbox = Sandbox::new().with("dump", list_snapshot(3));
    assert!(sandbox.run("report dump -o -").success().contains(r#""kind":"heap""#));
    assert!(sandbox.run("report dump -o page.html --root a").error().contains("leave out --root"));
    assert!(sandbox.run("report dump -o page.svg").error().contains("no .svg file"));
    assert_eq!(sandbox.files(), ["dump"]);
}

#[test]
fn the_overlay_has_every_arc_the_tree_and_nested_loops() {
    let sandbox = shop();
    sandbox.run("tree shop.csv --overlay -o overlay.dot").success();
    let dot = sandbox.read("overlay.dot");
    let arcs = |wanted: fn(&str) -> bool| -> BTreeSet<Vec<String>> {
        let lines = dot.lines().filter(|line| line.contains("->") && wanted(line));
        lines
            .map(|line| line.split('"').skip(1).step_by(2).take(2).map(Into::into).collect())
            .collect()
    };
    let rows = |command| sandbox.run(command).rows().into_iter();
    assert_eq!(arcs(|line| !line.contains("dashed")), rows("arcs shop.csv --format tsv").collect());
    let tree = rows("tree shop.csv --format tsv").map(|row| row.into_iter().rev().collect());
    assert_eq!(arcs(|line| line.contains("penwidth")), tree.collect());

    let clusters = dot.lines().skip_while(|line| !line.contains("subgraph")).take(7);
    let starts: Vec<_> = clusters.map(|line| line.split_whitespace().next().unwrap()).collect();
    assert_eq!(starts, ["subgraph", "\"pay\"", "subgraph", "\"bank\"", "\"retry\"", "}", "}"]);

    assert_eq!(rows("arcs overlay.dot --format tsv").count(), 9);
    assert_eq!(sandbox.run("loops shop.csv --format dot").success(), dot);
    assert!(sandbox.run("tree shop.csv --overlay").error().contains("--format dot"));
}
