//! The rule that says where a graph starts.

use super::{NamedGraph, filled, push};
use crate::Result;

/// Where an analysis starts. Several vertices are meant to hang under a [`flowdom::VirtualRoot`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Roots {
    vertices: Vec<u32>,
    rule: RootRule,
}

/// Why [`Roots`] are what they are. The first rule that applies is taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum RootRule {
    /// The caller named them.
    Given,
    /// The format defines them: see [`NamedGraph::entries`].
    Entry,
    /// They are the vertices without in-arcs.
    NoInArcs,
    /// Every vertex has an in-arc, so it is the first in the file.
    First,
}

impl Roots {
    /// At least one vertex, each once.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    /// The rule that chose them.
    pub fn rule(&self) -> RootRule {
        self.rule
    }
}

impl NamedGraph {
    /// Applies the [`RootRule`]s; `given` holds names or labels. With `reversed`, they are the roots
    /// of the graph with its arcs turned round, for which the format's entry is no start.
    ///
    /// # Errors
    ///
    /// As for [`find`](Self::find).
    ///
    /// ```
    /// use flowdom_formats::{Options, RootRule, read};
    ///
    /// let document = read("b c\na b\n".as_bytes(), "graph.txt", &Options::default())?;
    /// let graph = &document.graphs()[0];
    /// let roots = graph.roots(&[] as &[&str], false)?;
    /// assert_eq!((roots.vertices(), roots.rule()), (&[graph.find("a")?][..], RootRule::NoInArcs));
    /// # Ok::<(), flowdom_formats::Error>(())
    /// ```
    pub fn roots(&self, given: &[impl AsRef<str>], reversed: bool) -> Result<Roots> {
        let (mut vertices, mut rule) = if !given.is_empty() {
            (
                given.iter().map(|name| self.find(name.as_ref())).collect::<Result<_>>()?,
                RootRule::Given,
            )
        } else if !self.entries.is_empty() && !reversed {
            (self.entries.clone(), RootRule::Entry)
        } else {
            (self.without_in_arcs(reversed)?, RootRule::NoInArcs)
        };
        if vertices.is_empty() {
            (vertices, rule) = (vec![0], RootRule::First);
        } else if rule != RootRule::NoInArcs {
            let mut seen = std::collections::HashSet::new();
            vertices.retain(|&vertex| seen.insert(vertex));
        }
        Ok(Roots { vertices, rule })
    }

    fn without_in_arcs(&self, reversed: bool) -> Result<Vec<u32>> {
        // A bit for each vertex stays in cache where a byte would not.
        let mut entered = filled(0_u64, self.names.len().div_ceil(64))?;
        let vertices = 0..self.names.len() as u32;
        for tail in vertices.clone() {
            for &head in self.graph.heads(tail) {
                let vertex = if reversed { tail } else { head };
                entered[vertex as usize / 64] |= 1 << (vertex % 64);
            }
        }
        let mut sources = Vec::new();
        for vertex in
            vertices.filter(|&vertex| entered[vertex as usize / 64] >> (vertex % 64) & 1 == 0)
        {
            push(&mut sources, vertex)?;
        }
        Ok(sources)
    }
}
