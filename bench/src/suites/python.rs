//! The Python module against igraph and NetworkX, conversions included.

use crate::measure::race::Entrant;
use crate::report::{Findings, Table, Target, duration};
use crate::session::Session;
use crate::tools::Peer;
use anyhow::Result;

pub fn run(session: &Session) -> Result<Findings> {
    let networks = session.corpus.largest_networks(2);
    if networks.is_empty() {
        return Ok(Findings::lacking("networks"));
    }
    let ours = session.tools.python_flowdom();
    let peer = |peer| session.tools.python_peer(peer, "worker.py");
    let entrants = [
        Entrant::new("flowdom from an array", ours.arg("flowdom-array")),
        Entrant::new("igraph from an array", peer(Peer::Igraph).arg("igraph-array")),
        Entrant::new("NetworkX on flowdom", ours.arg("flowdom-networkx")),
        Entrant::new("NetworkX", peer(Peer::Networkx).arg("networkx")),
    ];
    let mut table = Table::new("", "Network", entrants.iter().map(|entrant| &entrant.label));
    let mut targets = Vec::new();
    for network in networks {
        let (name, outcomes) = (&network.name, session.race(network, &entrants, 60)?);
        table.row(name, outcomes.iter().map(|outcome| duration(outcome, 1)));
        let [array, backend] = [0, 2].map(|ours| outcomes[ours].speedup_over(&outcomes[ours + 1]));
        targets.extend([
            Target::at_least(3.0, format!("{name} from an array: speed over igraph's"), array),
            Target::at_least(10.0, format!("{name} as a backend: speed over NetworkX's"), backend),
        ]);
    }
    Ok(Findings { tables: vec![table], targets, ..Findings::default() })
}
