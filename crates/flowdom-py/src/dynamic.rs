//! A tree that stays current while its graph is edited.

use flowdom::{Digraph, Edit, EditError};
use pyo3::prelude::*;

use crate::error;
use crate::graph::Graph;
use crate::memory::{self, Cost};
use crate::tree::Tree;

/// See [`flowdom::Dynamic`]. In the edits, `show` words a vertex for a message.
#[pyclass(module = "flowdom._native")]
pub struct Dynamic(flowdom::Dynamic);

#[pymethods]
impl Dynamic {
    #[new]
    fn new(py: Python<'_>, graph: &Graph, root: u32) -> PyResult<Self> {
        graph.analyse(py, |digraph| Self(flowdom::Dynamic::new(digraph, root)))
    }

    fn add_vertex(&mut self) -> PyResult<u32> {
        self.0.add_vertex().map_err(error::invalid)
    }

    fn insert_arc(&mut self, tail: u32, head: u32, show: &Bound<'_, PyAny>) -> PyResult<()> {
        self.edit(show, |dynamic| dynamic.insert_arc(tail, head))
    }

    fn remove_arc(&mut self, tail: u32, head: u32, show: &Bound<'_, PyAny>) -> PyResult<()> {
        self.edit(show, |dynamic| dynamic.remove_arc(tail, head))
    }

    fn split_arc(&mut self, tail: u32, head: u32, show: &Bound<'_, PyAny>) -> PyResult<u32> {
        self.edit(show, |dynamic| dynamic.split_arc(tail, head))
    }

    /// Each edit is `(inserts, tail, head)`.
    fn apply(&mut self, edits: Vec<(bool, u32, u32)>, show: &Bound<'_, PyAny>) -> PyResult<()> {
        let edit = |(inserts, tail, head)| {
            if inserts { Edit::Insert(tail, head) } else { Edit::Remove(tail, head) }
        };
        self.edit(show, |dynamic| dynamic.apply(&edits.into_iter().map(edit).collect::<Vec<_>>()))
    }

    fn changed(&self) -> PyResult<&[u32]> {
        memory::list(self.0.changed())
    }

    #[getter]
    fn arc_count(&self) -> usize {
        self.0.arc_count()
    }

    fn heads(&self, vertex: u32) -> &[u32] {
        self.0.heads(vertex)
    }

    fn tails(&self, vertex: u32) -> &[u32] {
        self.0.tails(vertex)
    }

    fn idom(&self, vertex: u32) -> Option<u32> {
        self.0.idom(vertex)
    }

    fn is_reachable(&self, vertex: u32) -> bool {
        self.0.is_reachable(vertex)
    }

    fn dominates(&self, dominator: u32, vertex: u32) -> bool {
        self.0.dominates(dominator, vertex)
    }

    fn depth(&self, vertex: u32) -> Option<u32> {
        self.0.depth(vertex)
    }

    fn nearest_common_dominator(&self, first: u32, second: u32) -> Option<u32> {
        self.0.nearest_common_dominator(first, second)
    }

    fn to_tree(&self, py: Python<'_>) -> PyResult<Tree> {
        Cost::TREE.check(self.0.vertex_count(), self.0.arc_count())?;
        Ok(py.detach(|| Tree::new(self.0.to_tree(), false)))
    }

    fn to_graph(&self, py: Python<'_>) -> PyResult<Graph> {
        Cost::TREE.check(self.0.vertex_count(), self.0.arc_count())?;
        Ok(py.detach(|| Digraph::from_graph(&self.0).into()))
    }
}

impl Dynamic {
    fn edit<T: Send>(
        &mut self,
        show: &Bound<'_, PyAny>,
        edit: impl FnOnce(&mut flowdom::Dynamic) -> Result<T, EditError> + Send,
    ) -> PyResult<T> {
        let refusal = match show.py().detach(|| edit(&mut self.0)) {
            Ok(done) => return Ok(done),
            Err(refusal) => refusal,
        };
        let Some((tail, head)) = refusal.missing_arc() else {
            return Err(error::invalid(refusal));
        };
        let (tail, head) = (show.call1((tail,))?, show.call1((head,))?);
        let place = refusal.index().map(|index| format!("edit {index} of the batch: "));
        let place = place.unwrap_or_default();
        Err(error::invalid(format_args!("{place}there is no arc from {tail} to {head}")))
    }
}
