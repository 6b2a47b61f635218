//! Snapshots of each command: its notes, its result and its exit status.

mod support;

use snapbox::str;
use support::{Run, Sandbox, check};

/// A diamond, then a loop with two entries around a self-loop; `old` is unreachable from `s`.
const GRAPH: &str = "s a\ns b\na c\nb c\nc x\nc y\nx y\ny z\nz z\nz x\ny t\nold old\nold c\n";

const MODULE: &str = "\
define void @_Z4spinb(i1 %c) {
entry:
  br i1 %c, label %left, label %right
left:
  br label %right
right:
  br i1 %c, label %left, label %done
done:
  ret void
}

define void @main() {
entry:
  br label %exit
exit:
  ret void
dead:
  br label %exit
}
";

fn run(arguments: &str) -> Run {
    let sandbox = Sandbox::new()
        .with("g.txt", GRAPH)
        .with("m.ll", MODULE)
        .with("two.txt", "a c\nb c\nc d\n")
        .with("ring.txt", "a b\nb c\nc a\nc d\nd c\n")
        .with("costs.csv", "name;cost\nc;0,1\nd;0,2\na;1000\n")
        .with("sized.gml", "graph [ directed 1 node [ id 1 size 5 ] node [ id 2 size 7 ] edge [ source 1 target 2 ] ]");
    sandbox.run(arguments)
}

#[test]
fn tree() {
    check(run("tree g.txt"), str![]);
    check(run("tree g.txt --post -q --format tsv"), str![]);
    check(run("tree g.txt --certify --format csv"), str![]);
    check(run("tree two.txt -q --format dot"), str![]);
    check(run("tree g.txt --algorithm ad2"), str![]);
}

#[test]
fn a_long_chain_is_folded() {
    let sandbox = Sandbox::new();
    sandbox.run("generate path 1000 -o path.txt").success();
    let text = sandbox.run("tree path.txt").success();
    assert!(text.contains("↓ 20 (979)\n⋮ 959 more in a chain\n↓ 980 (19)\n"), "{text}");
}

#[test]
fn a_deep_subtree_is_continued_and_loses_nothing() {
    let arcs: String = (0..50).map(|at| format!("s{at} s{}\ns{at} leaf{at}\n", at + 1)).collect();
    let text = Sandbox::new().with("g.txt", arcs).run("tree g.txt").success();
    assert!(
        text.contains("├─ s20 (60) … continued below\n")
            && text.contains("\n\ns20 (60) … continued\n")
    );
    for at in 0..50 {
        assert_eq!(text.matches(&format!("└─ leaf{at}\n")).count(), 1, "{text}");
    }
}

#[test]
fn roots() {
    check(run("tree two.txt --format tsv"), str![]);
    check(run("tree two.txt --reverse --format tsv"), str![]);
    check(run("tree g.txt --root x --root y --format json"), str![]);
    check(run("tree ring.txt --format tsv"), str![]);
    check(run("tree two.txt --post --root c --format tsv"), str![]);
    check(run("tree g.txt --root odl"), str![]);
}

#[test]
fn functions() {
    check(run("tree m.ll"), str![]);
    check(run("tree m.ll --function spin --format tsv"), str![]);
    check(run("tree m.ll --function mian"), str![]);
    check(run("why m.ll exit --format tsv"), str![]);
    check(run("why m.ll nowhere"), str![]);
}

#[test]
fn why() {
    check(run("why g.txt t -q"), str![]);
    check(run("why g.txt c -q --avoid a"), str![]);
    check(run("why g.txt t -q --avoid y"), str![]);
    check(run("why g.txt old -q"), str![]);
    check(run("why two.txt c -q"), str![]);
    check(run("why g.txt a -q --post"), str![]);
}

#[test]
fn loops() {
    check(run("loops g.txt -q"), str![]);
    check(run("loops g.txt -q --format tsv"), str![]);
    check(run("loops two.txt -q"), str![]);
    // A search from first to last would make `left` the header.
    check(run("loops m.ll -q --format tsv"), str![]);
}

#[test]
fn frontiers() {
    check(run("frontiers g.txt -q"), str![]);
    check(run("frontiers g.txt -q --post"), str![]);
    check(run("frontiers m.ll -q --post --format tsv"), str![]);
    check(run("frontiers g.txt -q --iterated a z"), str![]);
    check(run("frontiers g.txt -q --iterated a z a --format tsv"), str![]);
}

#[test]
fn retained() {
    check(run("retained g.txt -q --top 4"), str![]);
    check(run("retained two.txt --weights costs.csv"), str![]);
    check(run("retained two.txt -q --format tsv"), str![]);
    check(run("retained sized.gml -q --weights size --format tsv"), str![]);
    check(run("retained sized.gml -q --weights mass"), str![]);
}

#[test]
fn cuts() {
    check(run("cuts ring.txt"), str![]);
    check(run("cuts ring.txt --format tsv"), str![]);
    check(run("cuts two.txt"), str![]);
}

#[test]
fn info_and_arcs() {
    check(run("info g.txt -q"), str![]);
    check(run("info m.ll -q"), str![]);
    check(run("info m.ll -q --format csv"), str![]);
    check(run("arcs two.txt --reverse"), str![]);
}

#[test]
fn generate() {
    check(run("generate sncaworst 2"), str![]);
    check(run("generate path 3 --format csv"), str![]);
    assert_eq!(run("generate random 50").success(), run("generate random 50").success());
    assert_ne!(
        run("generate random 50 --format tsv").rows(),
        run("generate random 50 --seed 2 --format tsv").rows()
    );
}
