//! What the readers of DOT, LLVM IR, GraphML, GEXF, GML and Pajek have in common.

mod entities;
mod ids;
mod scan;

pub(crate) use entities::{decode_entities, decode_numeric_entities};
pub(crate) use ids::{Declarations, are_opaque};
pub(crate) use scan::skip_line_comments;

use crate::{Builder, Job, Result};

/// Gives a new vertex the numbers that its file declares as defaults.
pub(crate) fn set_defaults(
    builder: &mut Builder,
    vertex: u32,
    defaults: &[(String, f64)],
    job: &mut Job,
) -> Result<()> {
    // Many defaults times many vertices is an expansion like `{…} -> {…}`, under the same limit.
    const FREE_DEFAULTS: usize = 16;
    job.expand(defaults.len().saturating_sub(FREE_DEFAULTS) as u64)?;
    defaults.iter().try_for_each(|(name, value)| builder.set_attribute(vertex, name, *value))
}
