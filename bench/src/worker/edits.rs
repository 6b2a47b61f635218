//! Replays a workload's edits. The answer is a digest of the whole tree at each checkpoint.

use super::{Answer, Pass};
use crate::workload::{Case, NO_IDOM, Workload};
use anyhow::Context;
use flowdom::{Digraph, Dynamic, Workspace};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Applies every edit to a [`Dynamic`], and times those of one kind.
pub fn update(workload: &Workload, time_insertions: bool) -> Pass<'_> {
    Box::new(move |answer| {
        let mut total = Duration::ZERO;
        for case in &workload.cases {
            let mut dynamic = Dynamic::new(&case.graph, 0);
            for run in case.edits.chunks_exact(case.check_every) {
                for edit in run {
                    let start = Instant::now();
                    if edit.insert {
                        dynamic.insert_arc(edit.tail, edit.head)?;
                    } else {
                        dynamic.remove_arc(edit.tail, edit.head)?;
                    }
                    if edit.insert == time_insertions {
                        total += start.elapsed();
                    }
                }
                record_digest(answer, case, |vertex| dynamic.idom(vertex));
            }
        }
        Ok(total)
    })
}

/// Computes a fresh tree at each checkpoint, and returns what one after every edit would take.
/// Building the edited graph is not timed.
pub fn start_again(workload: &Workload) -> Pass<'_> {
    let mut workspace = Workspace::new();
    Box::new(move |answer| {
        let mut total = Duration::ZERO;
        for case in &workload.cases {
            let vertices = 0..case.graph.vertex_count() as u32;
            let mut rows: Vec<_> = vertices.map(|v| case.graph.heads(v).to_vec()).collect();
            for run in case.edits.chunks_exact(case.check_every) {
                for edit in run {
                    let heads = &mut rows[edit.tail as usize];
                    if edit.insert {
                        heads.push(edit.head);
                    } else {
                        let place = heads.iter().position(|&head| head == edit.head);
                        heads.remove(place.context("an edit removes an absent arc")?);
                    }
                }
                let graph = Digraph::from_graph(&rows);
                let start = Instant::now();
                let tree = black_box(workspace.dominators(&graph, 0));
                total += start.elapsed() * run.len() as u32;
                record_digest(answer, case, |vertex| tree.idom(vertex));
            }
        }
        Ok(total)
    })
}

/// The same digest as in peers/llvm.cpp.
fn record_digest(answer: &mut Answer, case: &Case, idom: impl Fn(u32) -> Option<u32>) {
    let idoms = (0..case.graph.vertex_count() as u32).map(|v| idom(v).unwrap_or(NO_IDOM));
    let mix = |digest: u32, idom| u32::wrapping_mul(digest ^ idom, 16_777_619).wrapping_add(1);
    answer.record(|words| words.push(idoms.fold(0, mix)));
}
