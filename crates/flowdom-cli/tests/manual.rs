//! Runs the `console` blocks of the README and the manual, in a copy of the repository.
//!
//! A line `$ command` is followed by what it prints, with or without standard error. A line `...`
//! stands for any lines, and `[..]` for any text within one.
#![cfg(unix)]

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use snapbox::IntoData;
use snapbox::filter::NormalizeToExpected;
use support::{Run, Sandbox};

#[test]
fn the_manual_shows_what_the_commands_print() {
    let mut pages = vec![repository().join("README.md")];
    pages.extend(entries(&repository().join("docs")));
    pages.retain(|page| page.exists() && page.extension() == Some("md".as_ref()));

    let (mut example_count, mut failures) = (0, Vec::new());
    for page in pages {
        let examples = examples(&fs::read_to_string(&page).unwrap());
        if examples.is_empty() {
            continue;
        }
        let sandbox = copy_of_repository();
        for Example { line, command, output } in examples {
            example_count += 1;
            let run = sandbox.shell(&command);
            if !shows(&output, &run) {
                let name = page.file_name().unwrap().display();
                let seen = run.transcript();
                failures.push(format!(
                    "{name}:{line}: $ {command}\n--- shown\n{output}--- printed\n{seen}"
                ));
            }
        }
    }
    assert!(example_count > 0, "the manual has no examples");
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let drawn = copy_of_repository().run("tree examples/services.csv --format svg").success();
    let saved = fs::read_to_string(repository().join("docs/images/services.svg")).unwrap();
    assert!(drawn == saved, "run: flowdom tree examples/services.csv -o docs/images/services.svg");
}

#[test]
fn a_wrong_example_is_noticed() {
    let run = |status| Run {
        status: Some(status),
        stdout: "a\nb\nc\n".into(),
        stderr: "note: n\n".into(),
    };
    for right in ["a\nb\nc\n", "note: n\na\n...\n", "...\nc\n"] {
        assert!(shows(right, &run(0)), "{right}");
    }
    for wrong in ["", "a\nb\n", "a\n...\nd\n", "note: m\na\nb\nc\n"] {
        assert!(!shows(wrong, &run(0)), "{wrong}");
    }
    assert!(!shows("...\n", &run(2)));
}

struct Example {
    line: usize,
    command: String,
    output: String,
}

fn examples(page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    let mut in_block = false;
    for (text, line) in page.lines().zip(1..) {
        if text.starts_with("```") {
            in_block = text == "```console";
        } else if !in_block {
            continue;
        } else if let Some(command) = text.strip_prefix("$ ") {
            examples.push(Example { line, command: command.into(), output: String::new() });
        } else {
            let example = examples.last_mut().expect("a console block starts with `$ `");
            example.output += &format!("{text}\n");
        }
    }
    examples
}

/// Whether `shown` is a fair account of `run`. A failure must be shown as one.
fn shows(shown: &str, run: &Run) -> bool {
    let shown_data = shown.trim_end().into_data();
    let fits = |printed: String| {
        let printed = printed.trim_end().into_data();
        NormalizeToExpected::new().redact().normalize(printed, &shown_data) == shown_data
    };
    let (notes, result) = (&run.stderr, &run.stdout);
    (matches!(run.status, Some(0 | 1)) || run.status == Some(2) && shown.contains("error:"))
        && [result.clone(), format!("{notes}{result}"), format!("{result}{notes}")]
            .into_iter()
            .any(fits)
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn entries(directory: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The files that examples may read. What they write stays out of the real repository.
fn copy_of_repository() -> Sandbox {
    let sandbox = Sandbox::new();
    let mut pending =
        ["Cargo.lock", "package-lock.json", "docs", "examples"].map(PathBuf::from).to_vec();
    while let Some(path) = pending.pop() {
        let (original, copy) = (repository().join(&path), sandbox.path(path.to_str().unwrap()));
        if original.is_dir() {
            fs::create_dir(copy).unwrap();
            pending.extend(
                entries(&original).iter().map(|entry| path.join(entry.file_name().unwrap())),
            );
        } else {
            fs::copy(original, copy).unwrap();
        }
    }
    sandbox
}
