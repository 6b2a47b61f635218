//! Warns of two names in a table that were probably meant as one.

use hashbrown::HashMap;

use crate::error::quote;
use crate::{Format, Job, NamedGraph};

/// Enough for any table that a person typed, and nothing beside the reading of a large one.
const MOST_NAMES: usize = 5000;

/// pandas writes `2.0` for `2` in a column that once held a gap, and people type `Auth` for `auth`.
pub(crate) fn note(graph: &NamedGraph, job: &mut Job) {
    let is_typed = match job.format {
        Format::Csv | Format::Tsv | Format::Xlsx => true,
        Format::EdgeList | Format::AdjacencyList | Format::Json | Format::JsonLines => false,
        _ => return,
    };
    let mut spellings = HashMap::new();
    for vertex in 0..graph.graph().vertex_count().min(MOST_NAMES) {
        let name = graph.vertex_name(vertex as u32);
        let gist = match name.strip_suffix(".0") {
            Some(whole) if whole.bytes().all(|byte| byte.is_ascii_digit()) => whole.to_owned(),
            _ if is_typed && name.len() > 2 => name.trim().to_lowercase(),
            _ => name.trim().to_owned(),
        };
        if let Some(twin) = spellings.insert(gist, name) {
            let (twin, name) = (quote(twin), quote(name));
            return job.note(format!("names are text, so {twin} and {name} are two vertices"));
        }
    }
}
