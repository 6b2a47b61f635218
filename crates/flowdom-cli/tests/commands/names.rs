//! Names stay text in every format.

use crate::support::{Run, Sandbox, check};
use serde_json::{Value, json};
use snapbox::str;

const NAMES: [&str; 15] = [
    "007",
    "7",
    "-1.5e3",
    "=1+1",
    "-inf",
    "@home",
    "a,b",
    "say \"hi\"",
    "tab\there",
    "two\nlines",
    "C:\\new",
    "ends in \\",
    " padded ",
    "\u{1b}[2Jé",
    "&amp;",
];

/// A root with an arc to each of [`NAMES`].
fn sandbox() -> Sandbox {
    let arcs: Vec<_> = NAMES.iter().map(|name| json!(["root", name])).collect();
    Sandbox::new().with("g.json", json!(arcs).to_string())
}

#[test]
fn tsv_escapes_what_would_end_a_cell() {
    let rows = sandbox().run("tree g.json --format tsv").rows();
    let escaped =
        NAMES.map(|name| name.replace('\\', r"\\").replace('\t', r"\t").replace('\n', r"\n"));
    assert_eq!(rows, escaped.map(|name| [name, "root".into()]));
}

#[test]
fn csv_is_quoted_and_not_run() {
    let expected = "vertex,idom\n007,root\n7,root\n-1.5e3,root\n'=1+1,root\n'-inf,root\n'@home,root\n\
        \"a,b\",root\n\"say \"\"hi\"\"\",root\n\"tab\there\",root\n\"two\nlines\",root\nC:\\new,root\n\
        ends in \\,root\n\" padded \",root\n\u{1b}[2Jé,root\n\"&amp;\",root\n";
    assert_eq!(sandbox().run("tree g.json --format csv").success(), expected);
}

#[test]
fn json_keeps_names_as_strings() {
    let parsed = |run: Run| serde_json::from_str::<Value>(&run.success()).unwrap();
    let rows = NAMES.map(|name| json!({"vertex": name, "idom": "root"}));
    assert_eq!(parsed(sandbox().run("tree g.json --format json")), json!(rows));
    assert_eq!(parsed(sandbox().run("loops g.json --format json")), json!([]));
    assert_eq!(
        parsed(sandbox().run("retained g.json --top 1 --format json")),
        json!([{"vertex": "root", "idom": null, "self": 1, "retained": 16}]),
    );
}

#[test]
fn dot_reads_back() {
    let sandbox = sandbox();
    sandbox.run("tree g.json -o tree.dot").success();
    let arcs: Value =
        serde_json::from_str(&sandbox.run("arcs tree.dot --format json").success()).unwrap();
    for (index, name) in NAMES.into_iter().enumerate() {
        let id = if name.ends_with('\\') { r"ends in \\ #12" } else { name };
        assert_eq!(arcs[index], json!({"tail": "root", "head": id}));
    }
}

#[test]
fn verify_reads_the_tables_that_tree_writes() {
    let sandbox = sandbox();
    for table in ["tree.tsv", "tree.csv"] {
        sandbox.run(&format!("tree g.json -o {table}")).success();
        let run = sandbox.run(&format!("verify g.json {table}"));
        assert_eq!(run.status, Some(0), "{run:?}");
    }
}

#[test]
fn text_shows_control_characters() {
    check(
        sandbox().run("tree g.json"),
        str![[r#"
note: the root is root, the only vertex without in-arcs; all 16 vertices are reachable
root (15)
├─ 007
├─ 7
├─ -1.5e3
├─ =1+1
├─ -inf
├─ @home
├─ a,b
├─ say "hi"
├─ tab\there
├─ two\nlines
├─ C:\new
├─ ends in \
├─  padded 
├─ \u001b[2Jé
└─ &amp;

No vertex but a root dominates another.

"#]],
    );
}

#[test]
fn no_view_or_message_sends_a_control_character() {
    let (a, b, c) = ("a\u{1b}[2J", "b\u{9b}\r", "c\u{7}\u{202e}");
    let arcs = json!([
        [a, b],
        [b, a],
        [b, c],
        [c, b],
        [a, c],
        [c, "d\u{1b}"],
        ["d\u{1b}", c],
        ["e\u{1b}", "e\u{1b}"]
    ]);
    let sandbox = Sandbox::new().with("g.json", arcs.to_string());
    let why = format!("why g.json '{c}'");
    let commands = [
        "tree",
        "loops",
        "frontiers",
        "frontiers --post",
        "retained",
        "cuts",
        "info",
        "arcs",
        "tree --root a",
    ];
    for arguments in commands.map(|command| format!("{command} g.json")).iter().chain([&why]) {
        let seen = sandbox.run(arguments).transcript();
        assert!(seen.contains("\\u"), "{arguments}: {seen}");
        assert!(
            !seen.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}'),
            "{arguments}: {seen:?}"
        );
    }
}

#[test]
fn colour_is_for_text_and_follows_no_color() {
    let sandbox = Sandbox::new().with("g.txt", "a b\nb c\n");
    let is_coloured = |arguments, variables: &[&str]| {
        let mut command = sandbox.command(arguments);
        Run::of(command.envs(variables.iter().map(|name| (name, "1")))).success().contains('\u{1b}')
    };
    assert!(!is_coloured("tree g.txt", &[]));
    assert!(is_coloured("tree g.txt", &["CLICOLOR_FORCE"]));
    assert!(!is_coloured("tree g.txt", &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(!is_coloured("tree g.txt --format tsv", &["CLICOLOR_FORCE"]));
}
