//! What is built on the tree: certificates and post-dominators.

use super::worst::growth;
use crate::report::{Findings, Table, Target, count, per, ratio};
use crate::session::Session;
use crate::workload::Workload;
use anyhow::Result;
use flowdom::Family;

pub fn certificates(session: &Session) -> Result<Findings> {
    let entrants = [("Tree", "default"), ("Certified tree", "certify")];
    let entrants = entrants.map(|(label, task)| session.tools.ours(label, task));
    let columns = ["Tree", "Tree, certificate and check", "Certificate and check, in trees"];
    let mut table = Table::new("Nanoseconds per arc:", "Workload", columns);
    // Returns the certified tree's outcome, and how many plain trees more it costs.
    let mut measure = |workload: &Workload| {
        let mut outcomes = session.race(workload, &entrants, 30)?;
        let extra = outcomes[1].multiple_of(&outcomes[0]).map(|multiple| multiple - 1.0);
        let cells = outcomes.iter().map(|outcome| per(outcome, workload.arc_count()));
        table.row(&workload.name, cells.chain([ratio(extra)]));
        anyhow::Ok((outcomes.remove(1), extra))
    };

    let mut targets = Vec::new();
    if let Some(functions) = session.corpus.functions() {
        let what = "Functions: certificate and check over a plain tree";
        targets.push(Target::at_most(6.0, what, measure(functions)?.1));
    }
    for network in session.corpus.largest_networks(1) {
        measure(network)?;
    }
    for family in [Family::Star, Family::NestedLoops, Family::TwoWayChain] {
        let member = |size| {
            let name = format!("{family} {}", count(size));
            family.graph(size, 0).map(|graph| Workload::new(name, [graph]))
        };
        let (small, large) = (member(session.scaled(100_000))?, member(session.scaled(1_000_000))?);
        let growth = growth((&small, &measure(&small)?.0), (&large, &measure(&large)?.0));
        let what = format!("Certified {family}: time at ten times the size");
        targets.push(Target::at_most(25.0, what, growth));
    }
    Ok(Findings { tables: vec![table], targets, ..Findings::default() })
}

pub fn post_dominators(session: &Session) -> Result<Findings> {
    let Some(functions) = session.corpus.functions() else {
        return Ok(Findings::lacking("functions"));
    };
    let entrants = [session.tools.ours("flowdom", "post"), session.tools.llvm("post")];
    let outcomes = session.race(functions, &entrants, 30)?;
    let mut table = Table::new("Nanoseconds per arc:", "Workload", ["flowdom", "LLVM"]);
    table.row(&functions.name, outcomes.iter().map(|outcome| per(outcome, functions.arc_count())));
    let speedup = outcomes[0].speedup_over(&outcomes[1]);
    let target = Target::at_least(3.0, "Post-dominators: speed over LLVM's", speedup);
    Ok(Findings { tables: vec![table], targets: vec![target], ..Findings::default() })
}
