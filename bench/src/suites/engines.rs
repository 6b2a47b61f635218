//! Every algorithm with every set structure: the paper's open questions.

use crate::measure::Outcome;
use crate::report::{Findings, Table, geometric_mean, per, ratio};
use crate::session::Session;
use crate::workload::Workload;
use anyhow::Result;
use flowdom::{Algorithm, Digraph, LoopForest, Sets};

type Engine = (Algorithm, Sets);

/// The versions 1 refuse larger graphs.
const MOST_ARCS: usize = 10_000;

pub fn run(session: &Session) -> Result<Findings> {
    let with_sets = |&algorithm: &Algorithm| {
        let count = if algorithm.uses_sets() { Sets::ALL.len() } else { 1 };
        Sets::ALL[..count].iter().map(move |&sets| (algorithm, sets))
    };
    let engines: Vec<Engine> = Algorithm::ALL.iter().flat_map(with_sets).collect();
    let entrant = |&(algorithm, sets): &Engine| {
        session.tools.ours(&label((algorithm, sets)), &format!("{algorithm}/{sets}"))
    };
    let entrants: Vec<_> = engines.iter().map(entrant).collect();

    let suits_all = |graph: &&Digraph| {
        graph.arc_count() <= MOST_ARCS && LoopForest::new(*graph, 0).is_reducible()
    };
    let functions = session.corpus.functions.graphs().filter(suits_all).cloned();
    let functions = Workload::new("reducible functions", functions);
    let random = Workload::random(session.scaled(100_000))?;
    let workloads = [&functions].into_iter().chain(session.corpus.largest_networks(3));
    let workloads: Vec<_> = workloads.chain([&random]).filter(|w| w.arc_count() > 0).collect();
    let race = |workload: &&Workload| session.race(workload, &entrants, 30);
    let columns = workloads.iter().map(race).collect::<Result<Vec<_>>>()?;

    let names = || workloads.iter().map(|workload| workload.name.as_str());
    let mut times = Table::new("Nanoseconds per arc:", "Engine", names());
    for (row, entrant) in entrants.iter().enumerate() {
        let cells = columns.iter().zip(&workloads);
        times.row(&entrant.label, cells.map(|(column, w)| per(&column[row], w.arc_count())));
    }

    let caption = "The first engine's time as a multiple of the second's:";
    let mut questions = Table::new(caption, "Engines", names().chain(["Geometric mean"]));
    for (first, second) in comparisons() {
        let multiple = |column: &Vec<Outcome>| {
            let outcome = |engine| Some(&column[engines.iter().position(|&e| e == engine)?]);
            outcome(first)?.multiple_of(outcome(second)?)
        };
        let mut multiples: Vec<_> = columns.iter().map(multiple).collect();
        multiples.push(geometric_mean(&multiples));
        let name = format!("{} against {}", label(first), label(second));
        questions.row(&name, multiples.into_iter().map(ratio));
    }
    Ok(Findings { tables: vec![questions, times], ..Findings::default() })
}

fn comparisons() -> [(Engine, Engine); 9] {
    use Algorithm::*;
    let plain = |algorithm| (algorithm, Sets::default());
    [
        (plain(Gd), plain(Lt)),
        (plain(Gd), plain(LtBalanced)),
        (plain(Gd), plain(Snca)),
        (plain(Gd3), plain(Gd)),
        (plain(Gd2), plain(Gd3)),
        (plain(Hd), plain(Gd3)),
        (plain(HdFolded), plain(Hd)),
        ((Gd, Sets::Ranked), plain(Gd)),
        ((Gd, Sets::Linear), plain(Gd)),
    ]
}

fn label((algorithm, sets): Engine) -> String {
    match sets == Sets::default() {
        true => format!("`{algorithm}`"),
        false => format!("`{algorithm}` with `{sets}`"),
    }
}
