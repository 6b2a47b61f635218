//! Past its first thousand rows a table takes fast paths, and text comes in windows. Neither may show.

use std::collections::HashMap;

use super::{check, read};

const ROWS: usize = 6000;

/// Names with their spelling in a cell: plain ones, and those that the fast paths must leave alone.
fn random_name(random: &mut fastrand::Rng, sign: char) -> (String, String) {
    let name = match random.u32(..40) {
        0 => format!("0{}", random.u32(..20)),
        1 => format!("-{}", random.u32(..20)),
        2 => format!("{}x", random.u32(..20)),
        3 => format!("é{}ß", random.u32(..20)),
        4 => format!("two{sign}{}", random.u32(..20)),
        5..10 => (random.u64(..) >> random.u32(..64)).to_string(),
        10..20 => format!("name{}", random.u32(..500)),
        _ => random.u32(..3000).to_string(),
    };
    let cell = match random.u32(..30) {
        _ if name.contains(sign) => format!("\"{name}\""),
        0 => format!("\"{name}\""),
        1 => format!(" {name} "),
        2 if sign != ' ' => format!("\u{A0}{name}"),
        _ => name.clone(),
    };
    (name, cell)
}

#[test]
fn long_tables_give_the_arcs_that_were_written() {
    let mut random = fastrand::Rng::with_seed(3);
    for sign in [' ', ',', '\t', ';'] {
        for (extra, line_end) in [(None, "\n"), (Some("1.5"), "\r\n")] {
            let line = |tail: &str, head: &str, extra: Option<&str>| {
                let cells: Vec<_> = [tail, head].into_iter().chain(extra).collect();
                cells.join(&sign.to_string()) + line_end
            };
            let mut text = line("from", "to", extra.and(Some("weight")));
            let mut vertices = HashMap::new();
            let mut arcs = Vec::new();
            for _ in 0..ROWS {
                let ends = [(); 2].map(|()| random_name(&mut random, sign));
                if random.u32(..100) == 0 {
                    text += &line("# a", "remark", extra);
                }
                text += &line(&ends[0].1, &ends[1].1, extra);
                let [tail, head] = ends.map(|(name, _)| {
                    let next = vertices.len() as u32;
                    *vertices.entry(name).or_insert(next)
                });
                arcs.push((tail, head));
            }
            arcs.sort_by_key(|&(tail, _)| tail);

            let document = read("g", text).unwrap();
            let graph = &document.graphs()[0];
            assert!(graph.graph().arcs().eq(arcs), "{sign:?} {extra:?}");
            for (name, vertex) in vertices {
                assert_eq!(graph.vertex_name(vertex), name);
                assert_eq!(graph.find(&name).unwrap(), vertex);
            }
        }
    }
}

#[test]
fn a_fault_far_down_has_its_line() {
    let after = |row: &str, last: &str| format!("from,to\n{}{last}\n{row}", row.repeat(20_000));
    check(&[
        ("g", after("1,2\n", "3,"), "error 20002 ! no head"),
        ("g", after("a,b\r\n", "\"\",c"), "error 20002 ! no tail"),
        ("g", after("a,b\n", "c,d,e"), "error 20002 ! 3 cells"),
        ("g", after("a,b\n", "c,\0"), "error 20002 ! binary"),
        ("g --limit name-length=4", after("a,b\n", "c,lengthy"), "error 20002 ! name-length"),
    ]);
    let joined = read("g", after("a,b\n", "from,to")).unwrap();
    assert_eq!(joined.graphs()[0].graph().vertex_count(), 2);
}

#[test]
fn a_window_may_end_anywhere() {
    let text = "é😀,\"b\r\nc\"\r\nd,é😀\r\n";
    for window_count in [1, 2] {
        for inside in 0..text.len() {
            let start = "from,to\r\na,a\r\n# ";
            let padding = "x".repeat((window_count << 16) - start.len() - 2 - inside);
            check(&[("g", format!("{start}{padding}\r\n{text}"), "csv: a>a é😀>b\nc d>é😀")]);
        }
    }
}
