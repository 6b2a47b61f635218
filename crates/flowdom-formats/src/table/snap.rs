//! What the comments at the top of a SNAP file say about its graph.

use crate::{Error, Job, NamedGraph, Result};

#[derive(Default)]
pub(super) struct Claims {
    pub undirected: bool,
    edges: Option<u64>,
}

impl Claims {
    pub fn in_comments(head: &str) -> Self {
        let mut claims = Self::default();
        for comment in head.lines().map_while(|line| line.strip_prefix('#')).map(str::trim) {
            claims.undirected |= ["Undirected graph:", "Undirected graph ("]
                .iter()
                .any(|start| comment.starts_with(start))
                || comment == "Undirected graph";
            if let ["Nodes:", _, "Edges:", edges] =
                comment.split_whitespace().take(5).collect::<Vec<_>>()[..]
            {
                claims.edges = edges.parse().ok();
            }
        }
        claims
    }

    /// A comment may be out of date, so too few arcs are an error only if the last line is unfinished too.
    pub fn check(
        &self,
        graphs: &[NamedGraph],
        ends_in_mid_line: bool,
        job: &mut Job,
    ) -> Result<()> {
        let (Some(claimed), [graph]) = (self.edges, graphs) else { return Ok(()) };
        let found = if self.undirected {
            graph.undirected_edge_count()
        } else {
            graph.graph().arc_count() as u64
        };
        if found < claimed && ends_in_mid_line && !job.options.skip_bad_rows {
            return Err(Error::cut_off(format_args!(
                "after {found} of the {claimed} edges that its comment announces"
            )));
        } else if found < claimed {
            job.note(format!("the file has {found} edges where its comment announces {claimed}: it may be cut off"));
        }
        Ok(())
    }
}
