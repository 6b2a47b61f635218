//! Every row of `heap nodes`, `heap summary` and `heap diff` against Chrome DevTools' engine.
//!
//! `scripts/tests/heap` runs these. `NODE` names another Node.js to take the snapshots with.

#[allow(dead_code)] // The library's own tests use the rest.
#[path = "../../flowdom-heap/tests/heap/fixture.rs"]
mod fixture;
mod support;

use std::collections::BTreeMap;

use fixture::Fixture;
use support::{Run, Sandbox, command_in};

#[test]
#[ignore = "needs Node.js and `npm ci`"]
fn a_node_program() {
    let sandbox = Sandbox::new();
    let program = std::env::var("NODE").unwrap_or("node".into());
    node(&sandbox, &program, "../../examples/leaky-chat.js", "after 500 before");
    compare(&sandbox);
    let screen = first_screen(&sandbox);
    for leak in ["chat.sessions", "chat.settings._events.change", "chat.lastMessage"] {
        assert!(screen.contains(leak), "{screen}");
    }
}

#[test]
#[ignore = "needs Node.js, `npm ci` and Chromium"]
fn a_page_in_chromium() {
    let sandbox = Sandbox::new();
    node(&sandbox, "node", "tests/heap/snapshot-page.js", "before after");
    compare(&sandbox);
    let screen = first_screen(&sandbox);
    assert!(screen.contains("closedDialogs") && screen.contains("oldFrames"), "{screen}");
    let detached = sandbox.run("heap summary after --detached --format tsv").success();
    assert!(detached.contains("\nDetached <span>\t400\t"), "{detached}");
}

#[test]
#[ignore = "needs Node.js and `npm ci`"]
fn random_heaps() {
    for seed in 0..4 {
        let mut random = fastrand::Rng::with_seed(seed);
        // The two share their ids, so that objects stay, change their class and go.
        let [before, after] = [3000, 2500].map(|size| Fixture::random(&mut random, size).text());
        compare(&Sandbox::new().with("before", before).with("after", after));
    }
}

fn first_screen(sandbox: &Sandbox) -> String {
    let text = sandbox.run("heap top after").success();
    text.lines().take(24).collect::<Vec<_>>().join("\n")
}

fn node(sandbox: &Sandbox, program: &str, script: &str, arguments: &str) -> String {
    let mut command = command_in(&sandbox.path(""), program);
    command.arg(format!("{}/{script}", env!("CARGO_MANIFEST_DIR")));
    Run::of(command.args(arguments.split(' '))).success()
}

fn compare(sandbox: &Sandbox) {
    for view in ["nodes after", "summary after", "diff before after"] {
        let theirs = node(sandbox, "node", "tests/heap/devtools.js", &format!("--{view}"));
        let ours = sandbox.run(&format!("heap {view} --format tsv")).success();
        assert!(theirs.lines().count() > 10, "{theirs}");
        // How many more times flowdom has each row than DevTools.
        let mut surplus = BTreeMap::<&str, i32>::new();
        for (table, sign) in [(&ours, 1), (&theirs, -1)] {
            table.lines().for_each(|row| *surplus.entry(row).or_default() += sign);
        }
        let differences: Vec<_> =
            surplus.iter().filter(|(_, count)| **count != 0).take(20).collect();
        assert!(differences.is_empty(), "{view}: {differences:#?}");
    }
}
