//! The default engine against our own baselines and every peer, on real and random graphs.

use crate::measure::Outcome;
use crate::measure::race::Entrant;
use crate::report::{self, Chart, Findings, Table, Target, count, figure, per, ratio};
use crate::session::Session;
use crate::workload::Workload;
use anyhow::Result;
use std::ops::Range;

// Places in the line-up.
pub const GD: usize = 0;
pub const LT: usize = 1;
pub const SNCA: usize = 2;
pub const PEERS: Range<usize> = 3..8;
const CRANELIFT: usize = 3;
const LLVM: usize = 4;
const PETGRAPH: usize = 6;

pub fn line_up(session: &Session) -> Vec<Entrant> {
    let tools = &session.tools;
    let ours = [("GD", "default"), ("LT", "lt/halving"), ("SEMI-NCA", "snca/halving")];
    let ours = ours.map(|(label, task)| tools.ours(label, task));
    ours.into_iter().chain(tools.tree_peers()).collect()
}

/// A chart of the line-up.
pub fn chart(name: &'static str, title: &str, entrants: &[Entrant]) -> Chart {
    let labels = entrants[..PEERS.end].iter().map(|entrant| entrant.label.clone());
    Chart::new(name, title.into(), labels.collect(), PEERS.start)
}

/// The peak memory as a share of 64 bytes a vertex and 16 an arc.
pub fn share_of_allowance(outcome: &Outcome, workload: &Workload) -> Option<f64> {
    Some(outcome.peak_bytes()? / (64 * workload.vertex_count() + 16 * workload.arc_count()) as f64)
}

pub fn memory_target<'a>(shares: impl IntoIterator<Item = (&'a str, Option<f64>)>) -> Target {
    let (place, share) = report::worst(shares);
    Target::at_most(1.0, format!("GD's memory over 64 B a vertex and 16 an arc, {place}"), share)
}

struct Row<'a> {
    workload: &'a Workload,
    outcomes: Vec<Outcome>,
}

impl Row<'_> {
    /// Nothing unless every peer ran.
    fn speedup_over_fastest_peer(&self) -> Option<f64> {
        let speedups = self.outcomes[PEERS].iter().map(|peer| self.outcomes[GD].speedup_over(peer));
        speedups.collect::<Option<Vec<_>>>()?.into_iter().reduce(f64::min)
    }

    fn multiple_of(&self, baseline: usize) -> (&str, Option<f64>) {
        (&self.workload.name, self.outcomes[GD].multiple_of(&self.outcomes[baseline]))
    }
}

pub fn run(session: &Session) -> Result<Findings> {
    let mut entrants = line_up(session);
    entrants.extend([session.tools.ours("GD, one-off", "one-off"), session.tools.bare_search()]);
    let race = |workload| {
        let outcomes = session.race(workload, &entrants, 30)?;
        anyhow::Ok(Row { workload, outcomes })
    };
    let functions = session.corpus.functions().map(race).transpose()?;
    let networks = session.corpus.networks.iter().map(race).collect::<Result<Vec<_>>>()?;
    let random = Workload::random(session.scaled(1_000_000))?;
    let random = race(&random)?;
    let huge = Workload::random(session.scaled(10_000_000))?;
    let huge = race_huge(session, &huge, &entrants)?;

    let real = functions.iter().chain(&networks);
    let all: Vec<_> = real.clone().chain([&random, &huge]).collect();
    let large: Vec<_> =
        networks[networks.len().saturating_sub(3)..].iter().chain([&random]).collect();

    let mut chart = chart("speed", "Time to a dominator tree", &entrants);
    for row in functions.iter().chain(large.iter().copied()).chain([&huge]) {
        chart.panel(&row.workload.name, &row.outcomes, row.workload.arc_count());
    }

    let mut targets =
        functions.as_ref().map(|row| function_targets(row, &entrants)).unwrap_or_default();
    targets.extend(large_graph_targets(&large));
    let (place, multiple) = report::worst(real.map(|row| row.multiple_of(LT)));
    targets.push(Target::at_most(1.0, format!("Real graphs: time over LT's, {place}"), multiple));
    let growth = huge.outcomes[GD].multiple_of(&random.outcomes[GD]);
    targets.push(Target::at_most(25.0, "Random graphs: time at ten times the size", growth));
    let single: Vec<_> = networks.iter().chain([&random, &huge]).collect();
    targets.push(memory_target(single.iter().map(|row| {
        (row.workload.name.as_str(), share_of_allowance(&row.outcomes[GD], row.workload))
    })));

    let tables =
        vec![time_table(&all, &entrants), ratio_table(&all), memory_table(&single, &entrants)];
    Ok(Findings { tables, charts: vec![chart], targets, notes: Vec::new() })
}

/// The peers need a minute each here, so only a long run has them.
fn race_huge<'a>(session: &Session, workload: &'a Workload, all: &[Entrant]) -> Result<Row<'a>> {
    let runs =
        |place: usize| session.options.long || place < PEERS.start || all[place].only_searches;
    let places: Vec<_> = (0..all.len()).filter(|&place| runs(place)).collect();
    let entrants: Vec<_> = places.iter().map(|&place| all[place].clone()).collect();
    let mut outcomes = vec![Outcome::NotRun; all.len()];
    for (place, outcome) in places.into_iter().zip(session.race(workload, &entrants, 120)?) {
        outcomes[place] = outcome;
    }
    Ok(Row { workload, outcomes })
}

fn function_targets(row: &Row, entrants: &[Entrant]) -> Vec<Target> {
    let against = |(bound, peer): (f64, usize)| {
        let speedup = row.outcomes[GD].speedup_over(&row.outcomes[peer]);
        Target::at_least(
            bound,
            format!("Functions: speed over {}'s", entrants[peer].label),
            speedup,
        )
    };
    let mut targets = [(2.5, CRANELIFT), (5.0, LLVM), (5.0, PETGRAPH)].map(against).to_vec();
    targets.push(Target::at_most(1.1, "Functions: time over SEMI-NCA's", row.multiple_of(SNCA).1));
    targets
}

fn large_graph_targets(rows: &[&Row]) -> Vec<Target> {
    let speedups: Vec<_> = rows.iter().map(|row| row.speedup_over_fastest_peer()).collect();
    let what = "speed over the fastest peer's";
    let mean = report::geometric_mean(&speedups);
    let mut targets =
        vec![Target::at_least(2.5, format!("Large graphs: {what}, geometric mean"), mean)];
    for (row, speedup) in rows.iter().zip(speedups) {
        targets.push(Target::at_least(1.5, format!("{}: {what}", row.workload.name), speedup));
    }
    let (place, multiple) = report::worst(rows.iter().map(|row| row.multiple_of(SNCA)));
    targets.push(Target::at_most(
        1.3,
        format!("Large graphs: time over SEMI-NCA's, {place}"),
        multiple,
    ));
    targets
}

fn time_table(rows: &[&Row], entrants: &[Entrant]) -> Table {
    let labels = entrants.iter().map(|entrant| &entrant.label);
    let mut table = Table::new("Nanoseconds per arc:", "Workload", labels);
    for Row { workload, outcomes } in rows {
        table
            .row(&workload.name, outcomes.iter().map(|outcome| per(outcome, workload.arc_count())));
    }
    table
}

fn ratio_table(rows: &[&Row]) -> Table {
    let columns = ["Graphs", "Vertices", "Arcs", "LT", "SEMI-NCA", "Fastest peer"];
    let mut table =
        Table::new("Sizes, and how many times as fast GD is as the others:", "Workload", columns);
    for row @ Row { workload, outcomes } in rows {
        let sizes = [workload.cases.len(), workload.vertex_count(), workload.arc_count()];
        let baselines = [LT, SNCA].map(|baseline| outcomes[GD].speedup_over(&outcomes[baseline]));
        let speedups = baselines.into_iter().chain([row.speedup_over_fastest_peer()]);
        table.row(&workload.name, sizes.map(count).into_iter().chain(speedups.map(ratio)));
    }
    table
}

fn memory_table(rows: &[&Row], entrants: &[Entrant]) -> Table {
    let caption = "Peak memory beyond the graph, result included, as bytes per vertex / per arc:";
    let labels = entrants[..PEERS.end].iter().map(|entrant| &entrant.label);
    let mut table = Table::new(caption, "Workload", labels);
    // The resident set is too coarse a measure for the smaller graphs.
    for Row { workload, outcomes } in &rows[rows.len().saturating_sub(5)..] {
        let shares = |bytes: f64| {
            let counts = [workload.vertex_count(), workload.arc_count()];
            counts.map(|count| figure(bytes / count as f64)).join(" / ")
        };
        let cell = |outcome: &Outcome| outcome.peak_bytes().map_or("–".into(), shares);
        table.row(&workload.name, outcomes[..PEERS.end].iter().map(cell));
    }
    table
}
