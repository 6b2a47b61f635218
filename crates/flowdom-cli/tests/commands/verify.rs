//! `verify`, and through it every way that `tree` has to find an answer.

use crate::support::{Run, Sandbox, check};
use flowdom::{Algorithm, Sets};
use snapbox::str;

/// Verifies `rows` for a diamond with a tail, and an unreachable `u`.
fn verify(rows: &str) -> Run {
    let table = format!("vertex idom\n{}\n", rows.replace(", ", "\n")).replace(' ', "\t");
    let sandbox =
        Sandbox::new().with("g.txt", "s a\ns b\na c\nb c\nc d\nu c\n").with("t.tsv", table);
    sandbox.run("verify g.txt t.tsv --root s -q")
}

#[test]
fn right_tables_pass_in_any_dialect() {
    for rows in ["d c, c s, b s, a s", "s , a s, b s, c s, d c, u ", "s s, a s, b s, c s, d c"] {
        assert_eq!(
            verify(rows).success(),
            "Right: the table is the dominator tree of 5 reachable vertices.\n"
        );
    }
}

#[test]
fn a_wrong_table_gets_the_vertex_and_a_path() {
    check(
        verify("a s, b s, c a, d c"),
        str![[r#"
Wrong: the idom of c is s, not a: a path from the root avoids a
  s → b → c
exit 1

"#]],
    );
    check(
        verify("a s, b s, c s, d s"),
        str![[r#"
Wrong: the idom of d is c, not s: every path from the root passes s and then c
  s → a → c → d
exit 1

"#]],
    );
    check(
        verify("a s, b s, c s"),
        str![[r#"
Wrong: d has no row, but the root reaches it; its idom is c
  s → a → c → d
exit 1

"#]],
    );
    check(
        verify("a s, b , c s, d c"),
        str![[r#"
Wrong: the idom of b is s, but its cell is empty
  s → b
exit 1

"#]],
    );
    check(
        verify("a s, b s, c s, d c, u s"),
        str![[r#"
Wrong: u has a row, but no path from the root reaches it
exit 1

"#]],
    );
    check(
        verify("a s, b s, c s, d c, e d"),
        str![[r#"
Wrong: t.tsv:6: no vertex is named `e`; names here look like `s`, `a`, `b`
exit 1

"#]],
    );
}

#[test]
fn a_doubtful_root_is_named_as_a_possible_cause() {
    let sandbox = Sandbox::new().with("g.txt", "a b\nb c\nu c\n").with("t.txt", "b a\nc b\n");
    let run = sandbox.run("verify g.txt t.txt");
    assert!(run.status == Some(1) && run.stderr.contains("name it with --root"), "{run:?}");
    sandbox.run("verify g.txt t.txt --root a").success();
}

#[test]
fn what_is_no_table_is_an_error() {
    let sandbox =
        Sandbox::new().with("g.txt", "a b\n").with("words.txt", "one\ntwo\n").with("empty.tsv", "");
    for table in ["words.txt", "empty.tsv", "missing.tsv"] {
        assert!(sandbox.run(&format!("verify g.txt {table}")).error().contains(table));
    }
}

#[test]
fn each_function_is_judged() {
    let sandbox = Sandbox::new()
        .with("g.dot", "digraph f { a -> b -> c } digraph g { a -> {b c} }")
        .with("t.csv", "function,vertex,idom\nf,b,a\nf,c,b\ng,b,a\ng,c,b\n");
    check(
        sandbox.run("verify g.dot t.csv -q"),
        str![[r#"
function g
Wrong: the idom of c is a, not b: a path from the root avoids b
  a → c

The table is wrong in 1 of 2 functions.
exit 1

"#]],
    );
    check(
        sandbox.run("verify g.dot t.csv -q --format tsv"),
        str![[r#"
function	right	vertex	reason
f	true		
g	false	c	the idom of c is a, not b: a path from the root avoids b
exit 1

"#]],
    );
    sandbox.run("verify g.dot t.csv --function f").success();
}

/// The idom of every vertex that `roots` reach, by the definition; `None` under a virtual root.
fn idoms_by_removal(
    arcs: &[(usize, usize)],
    size: usize,
    roots: &[usize],
) -> Vec<(usize, Option<usize>)> {
    let reached = |removed: usize| {
        let mut seen = vec![false; size];
        let mut pending = roots.to_vec();
        while let Some(vertex) = pending.pop() {
            if vertex != removed && !std::mem::replace(&mut seen[vertex], true) {
                pending.extend(arcs.iter().filter(|arc| arc.0 == vertex).map(|arc| arc.1));
            }
        }
        seen
    };
    let without: Vec<_> = (0..=size).map(reached).collect();
    let above = |vertex: usize| {
        (0..size).filter(|&other| other != vertex && !without[other][vertex]).collect::<Vec<_>>()
    };
    let rows = (0..size).filter(|&vertex| without[size][vertex] && roots != [vertex]);
    rows.map(|vertex| (vertex, above(vertex).into_iter().max_by_key(|&other| above(other).len())))
        .collect()
}

#[test]
fn every_engine_and_direction_gives_the_tree_of_the_definition() {
    const SIZE: usize = 14;
    let mut random = fastrand::Rng::with_seed(7);
    let general = Algorithm::ALL.iter().filter(|algorithm| !algorithm.name().starts_with("ad"));
    for (algorithm, sets) in general.cycle().zip(Sets::ALL.iter().cycle()).take(40) {
        let mut arcs: Vec<_> = (0..SIZE).map(|tail| (tail, random.usize(..SIZE))).collect();
        arcs.extend((0..SIZE).map(|_| (random.usize(..SIZE), random.usize(..SIZE))));
        let text: String = arcs.iter().map(|(tail, head)| format!("{tail} {head}\n")).collect();
        let sandbox = Sandbox::new().with("g.txt", text);

        let (reverse, post) = (random.bool(), random.bool());
        let roots = if random.bool() { &[0][..] } else { &[0, 1] };
        if reverse != post {
            arcs.iter_mut().for_each(|arc| *arc = (arc.1, arc.0));
        }
        let mut options: String = roots.iter().map(|root| format!(" --root {root}")).collect();
        options += if reverse { " --reverse" } else { "" };
        options += if post { " --post" } else { "" };

        let tree = format!("tree g.txt{options} --algorithm {algorithm} --sets {sets} --certify");
        let rows = sandbox.run(&format!("{tree} --format tsv")).rows();
        let mut found: Vec<_> =
            rows.iter().map(|row| (row[0].parse().unwrap(), row[1].parse().ok())).collect();
        found.sort_unstable();
        assert_eq!(found, idoms_by_removal(&arcs, SIZE, roots), "{tree}");
        sandbox.run(&format!("{tree} -o t.tsv")).success();
        sandbox.run(&format!("verify g.txt t.tsv{options}")).success();
    }
}
