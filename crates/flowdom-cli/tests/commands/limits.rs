//! Huge, deep and broken input, in a process that may take 2 GB of address space and 10 s of CPU.
#![cfg(target_os = "linux")]

use crate::support::{Run, Sandbox};

fn capped(sandbox: &Sandbox, arguments: &str) -> Run {
    sandbox.shell(&format!("ulimit -v 2000000; ulimit -t 10; flowdom {arguments}"))
}

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

/// Loops nested `depth` deep, each closed by its own test: quadratically many frontier pairs.
fn nested_loops(depth: usize) -> String {
    let path = numbered(2 * depth, |vertex| format!("{vertex} {}\n", vertex + 1));
    path + &numbered(depth, |level| format!("{} {}\n", 2 * depth - level, level + 1))
}

#[test]
fn a_small_file_that_claims_much_is_refused_by_name() {
    let group = numbered(20_000, |vertex| format!("v{vertex} "));
    let files = [
        ("deep.dot", format!("digraph {}", "{".repeat(1_000_000)), "nesting"),
        ("product.dot", format!("digraph {{ {{{group}}} -> {{{group}}} }}"), "expanded-arcs"),
        ("name.txt", format!("a {}\n", "b".repeat(2 << 20)), "name-length"),
        ("claim.net", "*Vertices 2000000000\n*Arcs\n1 2\n".into(), "declared-vertices"),
        ("claim.gr", "p sp 2000000000 1\na 1 2 1\n".into(), "declared-vertices"),
    ];
    for (name, content, limit) in files {
        let error = capped(&Sandbox::new().with(name, content), &format!("tree {name}")).error();
        assert!(error.contains(name) && error.contains(&format!("--limit {limit}=")), "{error}");
    }
}

#[test]
fn a_flag_raises_a_limit() {
    let nested = format!("digraph {} a -> b {}", "{".repeat(2000), "}".repeat(2000));
    let sandbox = Sandbox::new().with("deep.dot", nested);
    assert!(capped(&sandbox, "arcs deep.dot").error().contains("--limit nesting="));
    assert_eq!(
        capped(&sandbox, "arcs deep.dot --limit nesting=2_000 --format tsv").rows(),
        [["a", "b"]]
    );
}

#[test]
fn quadratic_frontiers_are_refused() {
    let sandbox =
        Sandbox::new().with("huge.txt", nested_loops(50_000)).with("small.txt", nested_loops(10));
    assert!(capped(&sandbox, "frontiers huge.txt").error().contains("--limit frontier-pairs="));
    assert_eq!(
        capped(&sandbox, "frontiers huge.txt --iterated 50000 --format tsv").rows().len(),
        50_000
    );

    let pairs = sandbox.run("frontiers small.txt --format tsv").rows().len();
    let with_limit =
        |limit| sandbox.run(&format!("frontiers small.txt --limit frontier-pairs={limit}"));
    with_limit(pairs).success();
    with_limit(pairs - 1).error();
}

#[test]
fn the_limit_on_frontiers_is_for_all_functions_together() {
    let diamonds = numbered(10, |index| format!("digraph f{index} {{ a -> {{b c}} -> d }}\n"));
    let sandbox = Sandbox::new().with("many.dot", diamonds);
    sandbox.run("frontiers many.dot --limit frontier-pairs=20").success();
    sandbox.run("frontiers many.dot --limit frontier-pairs=19").error();
}

#[test]
fn running_out_of_memory_is_a_message() {
    let sandbox = Sandbox::new().with("out.txt", "old");
    // Long names, each new, fill the memory in few lines.
    let endless = format!("seq -f '{}%.0f b' 100000000", "a".repeat(4000));
    for (line, place) in [
        ("ulimit -v 2000000; flowdom generate path 2000000000".to_owned(), ""),
        (format!("ulimit -v 150000; {endless} | flowdom tree -"), "standard input: "),
    ] {
        let error = sandbox.shell(&format!("{line} -o out.txt")).error();
        assert!(error.starts_with(&format!("error: {place}out of memory")), "{error}");
        assert_eq!(sandbox.files(), ["out.txt"]);
        assert_eq!(sandbox.read("out.txt"), "old");
    }
}

#[test]
fn text_stays_linear_on_deep_graphs() {
    const SIZE: usize = 20_000;
    let path = numbered(SIZE, |vertex| format!("{vertex} {}\n", vertex + 1));
    let caterpillar = path.clone() + &numbered(SIZE, |vertex| format!("{vertex} leaf{vertex}\n"));
    for (graph, command) in [
        (&path, "tree g.txt"),
        (&path, "why g.txt 20000"),
        (&caterpillar, "tree g.txt"),
        (&caterpillar, "tree g.txt --post"),
        (&nested_loops(SIZE), "loops g.txt"),
    ] {
        let text = capped(&Sandbox::new().with("g.txt", graph), command).success();
        assert!(text.lines().count() < 3 * SIZE, "{command}");
        assert!(text.lines().all(|line| line.chars().count() <= 130), "{command}");
    }
}

#[test]
fn empty_binary_and_cut_off_files_give_no_tree() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = std::iter::repeat_with(|| random.u8(..)).take(4096).collect();
    let gzip_start =
        [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3, 1, 100, 0, 155, 255, b'a', b' ', b'b', b'\n'];
    for extension in
        ["txt", "csv", "dot", "ll", "json", "graphml", "gml", "net", "mtx", "xlsx", "gz"]
    {
        for content in [&[][..], &noise, &gzip_start] {
            let name = format!("broken.{extension}");
            let error =
                capped(&Sandbox::new().with(&name, content), &format!("tree {name}")).error();
            assert!(error.starts_with(&format!("error: {name}")), "{error}");
        }
    }
}
