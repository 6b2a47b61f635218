//! The loop nesting forest.

use pyo3::prelude::*;

use crate::graph::Arcs;
use crate::memory;

/// See [`flowdom::LoopForest`].
#[pyclass(frozen, module = "flowdom._native")]
pub struct LoopForest {
    pub forest: flowdom::LoopForest,
    pub virtual_root: Option<u32>,
}

#[pymethods]
impl LoopForest {
    fn headers(&self) -> PyResult<Vec<u32>> {
        memory::list(self.forest.headers().collect())
    }

    fn innermost(&self, vertex: u32) -> Option<u32> {
        self.forest.innermost(vertex)
    }

    fn parent(&self, header: u32) -> Option<u32> {
        self.forest.parent(header)
    }

    fn depth(&self, vertex: u32) -> u32 {
        self.forest.depth(vertex)
    }

    fn contains(&self, header: u32, vertex: u32) -> bool {
        self.forest.contains(header, vertex)
    }

    fn members(&self, header: u32) -> PyResult<&[u32]> {
        memory::list(self.forest.members(header))
    }

    fn entries(&self, header: u32) -> PyResult<Arcs> {
        let entries = self.forest.entries(header);
        memory::arc_list(entries.filter(|&(tail, _)| Some(tail) != self.virtual_root).collect())
    }

    fn exits(&self, header: u32) -> PyResult<Arcs> {
        memory::arc_list(self.forest.exits(header).collect())
    }

    fn is_loop_reducible(&self, header: u32) -> bool {
        self.forest.is_loop_reducible(header)
    }

    fn is_reducible(&self) -> bool {
        self.forest.is_reducible()
    }
}
