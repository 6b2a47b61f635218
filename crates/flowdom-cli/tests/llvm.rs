//! Compares dominators, post-dominators and loops with those that LLVM 22 prints.
//!
//! `scripts/tests/llvm [FILE.ll…]` runs these tests, on further files if any are given.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// The rows of a table, each starting with its function.
type Rows = BTreeSet<Vec<String>>;

#[test]
#[ignore = "needs LLVM 22"]
fn random_functions_with_endless_loops_and_dead_blocks() {
    let mut random = fastrand::Rng::with_seed(5);
    let functions: String = (0..1000).map(|index| random_function(index, &mut random)).collect();
    let path = scratch("random.ll");
    std::fs::write(&path, functions).unwrap();
    let [dominators, post_dominators, loops] = compare(&path);
    // Only the post-dominator tree holds the entries and the dead blocks.
    assert!(post_dominators.len() > dominators.len() + 2000);
    assert!(loops.iter().filter(|row| row[5] == "false").count() > 1000);
}

#[test]
#[ignore = "needs LLVM 22 and clang 22"]
fn cpp_with_exceptions() {
    for (target, terminator) in
        [("x86_64-linux-gnu", "resume"), ("x86_64-pc-windows-msvc", "catchswitch")]
    {
        for options in [["-O0", "-fdiscard-value-names"], ["-O2", "-fno-discard-value-names"]] {
            let path = scratch("exceptions.ll");
            run(Command::new("clang++-22")
                .args(["-S", "-emit-llvm", "-g", "-target", target])
                .args(options)
                .args(["tests/llvm_exceptions.cpp", "-o"])
                .arg(&path));
            let text = std::fs::read_to_string(&path).unwrap();
            assert!(text.contains(terminator) && text.contains("callbr"));
            assert!(compare(&path).iter().all(|rows| !rows.is_empty()));
        }
    }
}

#[test]
#[ignore = "needs LLVM 22"]
fn the_core_crate_as_rustc_writes_it() {
    let path = scratch("flowdom.ll");
    run(Command::new("rustc")
        .args(["--edition=2024", "--crate-type=lib", "--emit=llvm-ir"])
        .args(["-Cdebuginfo=line-tables-only", "../flowdom/src/lib.rs", "-o"])
        .arg(&path));
    assert!(compare(&path).iter().all(|rows| !rows.is_empty()));
}

#[test]
#[ignore = "needs LLVM 22 and paths in FLOWDOM_LLVM_FILES"]
fn given_files() {
    let paths = std::env::var_os("FLOWDOM_LLVM_FILES").expect("FLOWDOM_LLVM_FILES is not set");
    for path in std::env::split_paths(&paths) {
        let [dominators, post_dominators, loops] = compare(&path).map(|rows| rows.len());
        println!(
            "{}: {dominators} idoms, {post_dominators} ipdoms and {loops} blocks in loops agree",
            path.display()
        );
    }
}

/// Asserts that flowdom and LLVM agree on the file, and returns the three tables.
fn compare(path: &Path) -> [Rows; 3] {
    [
        (&["tree"][..], tree_rows(&opt("print<domtree>", path))),
        (&["tree", "--post"], tree_rows(&opt("print<postdomtree>", path))),
        (&["loops"], cycle_rows(&opt("print<cycles>", path))),
    ]
    .map(|(command, expected)| {
        let actual = flowdom(command, path);
        assert!(
            actual == expected,
            "{command:?} on {}:\nonly flowdom has {:?}\nonly LLVM has {:?}",
            path.display(),
            actual.difference(&expected).take(5).collect::<Vec<_>>(),
            expected.difference(&actual).take(5).collect::<Vec<_>>(),
        );
        actual
    })
}

fn flowdom(command: &[&str], path: &Path) -> Rows {
    let output = run(Command::new(env!("CARGO_BIN_EXE_flowdom"))
        .args(command)
        .arg(path)
        .args(["--format", "tsv"]));
    let table = String::from_utf8(output.stdout).unwrap();
    let cells = |row: &str| row.split('\t').map(|cell| cell.replace(r"\\", r"\")).collect();
    table.lines().skip(1).map(cells).collect()
}

/// LLVM numbers all metadata again for each unnamed block that it prints, so that is dropped first.
fn opt(pass: &str, path: &Path) -> String {
    let output = run(Command::new("opt-22")
        .args(["-disable-output", "-strip-debug", &format!("-passes={pass}")])
        .arg(path));
    String::from_utf8(output.stderr).unwrap()
}

/// Reads lines such as `    [2] %name {4,5} [1]`, where the first number is the depth.
fn tree_rows(printed: &str) -> Rows {
    let (mut rows, mut function, mut ancestors) = (Rows::new(), "", Vec::<String>::new());
    for line in printed.lines() {
        if let Some((_, name)) = line.split_once("Tree for function: ") {
            function = name;
        } else if let Some(line) = line.trim_start().strip_prefix('[') {
            let (depth, rest) = line.split_once("] ").unwrap();
            let block = rest.rsplit_once(" {").unwrap().0;
            // The virtual exit has no `%`, and no name in flowdom's table.
            let block = block.strip_prefix('%').unwrap_or("").trim_matches('"');
            ancestors.truncate(depth.parse::<usize>().unwrap() - 1);
            if let Some(parent) = ancestors.last() {
                rows.insert(vec![function.into(), block.into(), parent.clone()]);
            }
            ancestors.push(block.into());
        }
    }
    rows
}

/// Reads lines such as `depth=2: entries(header other) member member`. Outer cycles come first.
fn cycle_rows(printed: &str) -> Rows {
    let (mut innermost, mut function, mut headers) = (BTreeMap::new(), "", Vec::new());
    for line in printed.lines() {
        if let Some(name) = line.strip_prefix("CycleInfo for function: ") {
            function = name;
        } else if let Some(line) = line.trim_start().strip_prefix("depth=") {
            let (depth, rest) = line.split_once(": entries(").unwrap();
            let (entries, others) = rest.split_once(')').unwrap();
            let entries: Vec<_> = entries.split(' ').collect();
            headers.truncate(depth.parse::<usize>().unwrap() - 1);
            let parent = headers.last().copied().unwrap_or("");
            headers.push(entries[0]);
            let reducible = if entries.len() == 1 { "true" } else { "false" };
            for block in entries.iter().copied().chain(others.split_whitespace()) {
                let row = [function, block, entries[0], parent, depth, reducible];
                innermost.insert((function, block), row.map(String::from).to_vec());
            }
        }
    }
    innermost.into_values().collect()
}

/// A function of up to 40 blocks. As LLVM demands, nothing branches to the entry.
fn random_function(index: usize, random: &mut fastrand::Rng) -> String {
    let block_count = random.usize(1..=40);
    let (numbered, exit_percent) = (random.bool(), random.u32(0..25));
    let name = |block: usize| match block % 3 {
        _ if numbered => block.to_string(),
        0 => format!("\"quoted:{block}\""),
        _ => format!("named.{block}"),
    };
    let mut text = format!("define void @f{index}(i1 %c, i32 %x, ptr %p) {{\n");
    for block in 0..block_count {
        if block > 0 {
            writeln!(text, "{}:", name(block)).unwrap();
        }
        let exits = block_count == 1 || random.u32(0..100) < exit_percent;
        let head_count = if exits { 0 } else { [1, 1, 1, 2, 2, 2, 3, 5][random.usize(..8)] };
        let heads: Vec<_> = (0..head_count)
            .map(|_| format!("label %{}", name(random.usize(1..block_count))))
            .collect();
        let terminator = match (heads.as_slice(), random.bool()) {
            ([], true) => "ret void".into(),
            ([], false) => "unreachable".into(),
            ([only], _) => format!("br {only}"),
            ([then, otherwise], true) => format!("br i1 %c, {then}, {otherwise}"),
            ([default, cases @ ..], false) => {
                let cases = cases.iter().enumerate();
                let cases: Vec<_> =
                    cases.map(|(value, head)| format!("i32 {value}, {head}")).collect();
                format!("switch i32 %x, {default} [\n    {}\n  ]", cases.join("\n    "))
            }
            (all, true) => format!("indirectbr ptr %p, [{}]", all.join(", ")),
        };
        writeln!(text, "  {terminator}").unwrap();
    }
    text + "}\n"
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn run(command: &mut Command) -> Output {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {errors}");
    output
}
