//! The command line from file to answer, against opt and igraph.

use crate::inputs::random_graph;
use crate::measure::Outcome;
use crate::measure::command::{Check, Job, Rows};
use crate::report::{Findings, Table, Target, bytes, count, duration};
use crate::session::Session;
use crate::tools::Peer;
use anyhow::{Context, Result};
use std::fs;
use std::path::Path;

pub fn run(session: &Session) -> Result<Findings> {
    let columns = ["File size", "flowdom", "Peer", "flowdom's memory", "Peer's memory"];
    let mut table = Table::new("", "Job", columns);
    let mut compare = |name: &str, file: &Path, jobs: [Job; 2], limit| {
        let size = fs::metadata(file).with_context(|| format!("cannot read {}", file.display()))?;
        let outcomes = session.time_jobs(name, &jobs, limit)?;
        let times = outcomes.iter().map(|outcome| duration(outcome, 1));
        let memory = outcomes.iter().map(|outcome| bytes(outcome.peak_bytes()));
        let cells = [bytes(Some(size.len() as f64))].into_iter().chain(times).chain(memory);
        table.row(&format!("{name}, against {}", jobs[1].label), cells);
        anyhow::Ok((
            outcomes[0].speedup_over(&outcomes[1]),
            memory_ratio(&outcomes[0], &outcomes[1]),
        ))
    };
    let flowdom = session.tools.flowdom();
    let igraph = session.tools.python_peer(Peer::Igraph, "igraph_files.py");
    let mut findings = Findings::default();

    if let Some(module) = session.options.module.as_ref().or(session.corpus.largest_module.as_ref())
    {
        let name = format!("`tree {}`", module.file_name().unwrap_or_default().display());
        let tree = flowdom.arg("tree").arg(module);
        let twin = || Check::Twin(tree.args(["--format", "tsv"]));
        // Most of opt's time goes to printing, so it is timed without that too.
        let passes = [
            ("opt printing", "-passes=print<domtree>", Check::Parse(printed_trees)),
            ("silent opt", "-passes=require<domtree>", Check::Elsewhere),
        ];
        for (label, pass, check) in passes {
            let opt = session.tools.opt().args(["-disable-output", pass]).arg(module);
            let jobs = [Job::new("flowdom", tree.clone(), twin()), Job::new(label, opt, check)];
            let (speedup, _) = compare(&name, module, jobs, 60)?;
            let what = format!("{name}: speed over that of {label}");
            findings.targets.push(Target::at_least(5.0, what, speedup));
        }
    } else {
        findings = Findings::lacking("LLVM IR to time against opt, and `--module` names none");
    }

    let vertex_count = session.scaled(10_000_000);
    let file = random_graph(session, vertex_count, "txt")?;
    let tree = flowdom.arg("tree").arg(&file).args(["--root", "0", "--format", "tsv"]);
    let jobs = [("flowdom", tree), ("igraph", igraph.arg("edges").arg(&file))];
    let jobs = jobs.map(|(label, program)| Job::new(label, program, Check::Table));
    let name = format!("`tree` on an edge list of {} arcs", count(5 * vertex_count));
    let (speedup, memory) = compare(&name, &file, jobs, 180)?;
    findings.targets.extend([
        Target::at_least(3.0, "Edge list: speed over igraph's", speedup),
        Target::at_most(0.5, "Edge list: memory over igraph's", memory),
    ]);

    for (name, extension) in [("GraphML", "graphml"), ("GML", "gml")] {
        let file = random_graph(session, session.scaled(100_000), extension)?;
        let arcs = Check::Twin(flowdom.arg("arcs").arg(&file).args(["--format", "tsv"]));
        let jobs = [
            Job::new("flowdom", flowdom.arg("info").arg(&file), arcs),
            Job::new("igraph", igraph.arg(extension).arg(&file), Check::Table),
        ];
        let (speedup, _) = compare(&format!("`info` on {name}"), &file, jobs, 60)?;
        findings.targets.push(Target::at_least(
            1.0,
            format!("{name}: speed over igraph's"),
            speedup,
        ));
    }
    findings.tables.push(table);
    Ok(findings)
}

pub fn memory_ratio(ours: &Outcome, peer: &Outcome) -> Option<f64> {
    Some(ours.peak_bytes()? / peer.peak_bytes()?)
}

/// The rows of `flowdom tree --format tsv`, from the indented trees that opt prints.
fn printed_trees(_output: &Path, errors: &Path) -> Result<Rows> {
    let text = fs::read_to_string(errors)?;
    let mut rows = Rows::default();
    let (mut function, mut ancestors) = ("", Vec::new());
    for line in text.lines() {
        if let Some(name) = line.strip_prefix("DominatorTree for function: ") {
            function = name;
        } else if let Some((depth, block)) = tree_line(line) {
            ancestors.truncate(depth - 1);
            if let Some(idom) = ancestors.last() {
                rows.add(&format!("{function}\t{block}\t{idom}"));
            }
            ancestors.push(block);
        }
    }
    Ok(rows)
}

/// Reads `  [2] %block {1,2} [1]`.
fn tree_line(line: &str) -> Option<(usize, &str)> {
    let (depth, rest) = line.trim_start().strip_prefix('[')?.split_once("] %")?;
    Some((depth.parse().ok()?, rest.rsplit_once(" {")?.0.trim_matches('"')))
}
