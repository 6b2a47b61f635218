//! Questions about the ids of vertices: were they declared, and do they mean anything?

use crate::graph::push;
use crate::{Builder, Result, Source};

/// Follows which vertices a file declares, where arcs may come before the declarations.
///
/// Every vertex of the builder must be made through it.
#[derive(Default)]
pub(crate) struct Declarations {
    is_declared: Vec<bool>,
    /// The vertices that were first met in an arc, each with that line.
    used_early: Vec<(u32, u64)>,
}

impl Declarations {
    /// The vertex that a declaration names, and whether this is its first.
    pub fn declare(&mut self, builder: &mut Builder, id: &str) -> Result<(u32, bool)> {
        let vertex = builder.vertex(id)?;
        if vertex as usize == self.is_declared.len() {
            push(&mut self.is_declared, false)?;
        }
        let was_declared = std::mem::replace(&mut self.is_declared[vertex as usize], true);
        Ok((vertex, !was_declared))
    }

    /// The vertex that an arc names at the present place in `source`.
    #[inline]
    pub fn refer(&mut self, builder: &mut Builder, id: &str, source: &mut Source) -> Result<u32> {
        let vertex = builder.vertex(id)?;
        if vertex as usize == self.is_declared.len() {
            push(&mut self.is_declared, false)?;
            push(&mut self.used_early, (vertex, source.line()))?;
        }
        Ok(vertex)
    }

    /// The first vertex that only arcs name, and the line of the first such arc.
    pub fn first_missing(&self) -> Option<(u32, u64)> {
        let mut used = self.used_early.iter().copied();
        used.find(|&(vertex, _)| !self.is_declared[vertex as usize])
    }
}

/// Whether most ids are a letter or two, serial numbers (`n1`, `n2`), addresses or hashes.
pub(crate) fn are_opaque(builder: &Builder) -> bool {
    const SAMPLE: usize = 1000;
    const HASH_DIGITS: usize = 7;
    let sample_size = builder.vertex_count().min(SAMPLE);
    let mut previous_stem = None;
    let opaque = (0..sample_size as u32).filter(|&vertex| {
        let id = builder.vertex_name(vertex);
        let stem = id.find(|c: char| c.is_ascii_digit()).map(|end| &id[..end]);
        let is_serial = stem == Some("") || stem == std::mem::replace(&mut previous_stem, stem);
        let mut hex_runs = id.split(|c: char| !c.is_ascii_hexdigit());
        id.len() <= 2
            || (stem.is_some() && (is_serial || hex_runs.any(|run| run.len() >= HASH_DIGITS)))
    });
    2 * opaque.count() >= sample_size
}
