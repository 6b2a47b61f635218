//! `Dynamic` against a fresh tree after each edit, and against LLVM's updates.
//!
//! No edit touches a self-loop or an arc with a parallel twin: those are trivial, and LLVM must
//! not be told of them.

use crate::measure::Outcome;
use crate::report::{Findings, Table, Target, count, duration, ratio};
use crate::session::Session;
use crate::workload::{Case, Edit, Workload};
use anyhow::Result;
use fastrand::Rng;
use flowdom::{Digraph, Family};

const FEWEST_BLOCKS: usize = 500;

pub fn run(session: &Session) -> Result<Findings> {
    let columns =
        ["Edits", "`Dynamic`", "Fresh tree", "LLVM", "Speed over fresh", "Speed over LLVM"];
    let mut table = Table::new("Mean time for one edit:", "Edits of", columns);
    let mut findings = Findings::default();
    let mut random = Rng::with_seed(1);

    let large = session.corpus.functions.graphs().filter(|g| g.vertex_count() >= FEWEST_BLOCKS);
    let pairs = session.scaled(300);
    let cases: Vec<_> = large.map(|graph| take_and_return(graph, pairs, &mut random)).collect();
    if cases.is_empty() {
        findings = Findings::lacking(&format!("function of {FEWEST_BLOCKS} blocks"));
    } else {
        let name = format!("{} functions of {FEWEST_BLOCKS} blocks and more", cases.len());
        let speedups = measure(session, &Workload { name, cases }, &mut table)?;
        for (kind, bound, [over_fresh, over_llvm]) in
            [("Insertion", 5.0, speedups[0]), ("Removal", 2.0, speedups[1])]
        {
            findings.targets.extend([
                Target::at_least(bound, format!("{kind}: speed over a fresh tree's"), over_fresh),
                Target::at_least(2.0, format!("{kind}: speed over LLVM's"), over_llvm),
            ]);
        }
    }

    for network in session.corpus.largest_networks(1) {
        let case = fill_in(&network.cases[0].graph, session.scaled(2000), &mut random)?;
        measure(session, &Workload { name: network.name.clone(), cases: vec![case] }, &mut table)?;
    }
    for workload in worst_sequences(session.scaled(50_000))? {
        measure(session, &workload, &mut table)?;
    }
    findings.tables.push(table);
    Ok(findings)
}

/// Adds a row for each kind of edit that the workload has, insertions first. Returns for each the
/// speed over a fresh tree's and over LLVM's.
fn measure(
    session: &Session,
    workload: &Workload,
    table: &mut Table,
) -> Result<Vec<[Option<f64>; 2]>> {
    let edits = || workload.cases.iter().flat_map(|case| &case.edits);
    let total = edits().count();
    let insertions = edits().filter(|edit| edit.insert).count();
    let mut kinds = vec![("insert", insertions), ("remove", total - insertions)];
    kinds.retain(|&(_, count)| count > 0);

    let tools = &session.tools;
    let updaters =
        kinds.iter().flat_map(|(task, _)| [tools.ours("Dynamic", task), tools.llvm(task)]);
    let entrants: Vec<_> =
        [tools.ours("Fresh tree", "fresh")].into_iter().chain(updaters).collect();
    let outcomes = session.race(workload, &entrants, 10)?;
    let mut speedups = Vec::new();
    for (&(task, edit_count), pair) in kinds.iter().zip(outcomes[1..].chunks(2)) {
        let (fresh, ours) = (&outcomes[0], &pair[0]);
        // The limit is on a pass with both kinds of edit, so it bounds the time of neither.
        let cell = |outcome: &Outcome| match outcome {
            Outcome::OverLimit(limit) => format!("stopped at {} s", limit.as_secs()),
            _ => duration(outcome, edit_count),
        };
        let over_fresh = fresh.multiple_of(ours).map(|m| m * edit_count as f64 / total as f64);
        let speedup = [over_fresh, pair[1].multiple_of(ours)];
        let cells = [count(edit_count), cell(ours), duration(fresh, total), cell(&pair[1])];
        table.row(
            &format!("{}: {task}", workload.name),
            cells.into_iter().chain(speedup.map(ratio)),
        );
        speedups.push(speedup);
    }
    Ok(speedups)
}

fn edit(insert: bool, (tail, head): (u32, u32)) -> Edit {
    Edit { insert, tail, head }
}

/// The arcs that may be edited, in a random order.
fn shuffled_arcs(graph: &Digraph, random: &mut Rng) -> Vec<(u32, u32)> {
    let mut arcs: Vec<_> = graph.arcs().filter(|(tail, head)| tail != head).collect();
    arcs.sort_unstable();
    let single = arcs.chunk_by(PartialEq::eq).filter(|twins| twins.len() == 1);
    let mut arcs: Vec<_> = single.map(|twins| twins[0]).collect();
    random.shuffle(&mut arcs);
    arcs
}

/// Removes each of `count` random arcs and puts it back.
fn take_and_return(graph: &Digraph, count: usize, random: &mut Rng) -> Case {
    let arcs = shuffled_arcs(graph, random).into_iter().take(count);
    let edits = arcs.flat_map(|arc| [edit(false, arc), edit(true, arc)]).collect();
    Case { graph: graph.clone(), edits, check_every: 1 }
}

/// Starts without `count` random arcs, and inserts them. The tree is compared ten times.
fn fill_in(graph: &Digraph, count: usize, random: &mut Rng) -> Result<Case> {
    let mut absent = shuffled_arcs(graph, random);
    let check_every = (count.min(absent.len()) / 10).max(1);
    absent.truncate(10 * check_every);
    let edits = absent.iter().map(|&arc| edit(true, arc)).collect();
    absent.sort_unstable();
    let present = graph.arcs().filter(|arc| absent.binary_search(arc).is_err());
    Ok(Case { graph: Digraph::from_arcs(graph.vertex_count(), present)?, edits, check_every })
}

/// Each takes away an arc from the root, on which the whole tree depends, and puts it back.
fn worst_sequences(size: usize) -> Result<[Workload; 3]> {
    let toggle = |name: &str, graph, head| Workload {
        name: format!("{name}, {} vertices", count(size)),
        cases: vec![Case {
            graph,
            edits: [false, true].map(|insert| edit(insert, (0, head))).repeat(10),
            check_every: 1,
        }],
    };
    let path = Family::Path.graph(size, 0)?;
    let shortcut = Digraph::from_arcs(size, path.arcs().chain([(0, 2)]))?;
    let chain = Family::TwoWayChain.graph(size - 1, 0)?;
    Ok([
        toggle("Every depth changes", shortcut, 2),
        toggle("Every idom changes", chain, size as u32 - 1),
        toggle("All is cut off", path, 1),
    ])
}
