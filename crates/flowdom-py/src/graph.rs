//! A graph, and the analyses that need no root.

use std::sync::Arc;

use flowdom::{ControlDependence, Cuts, Digraph, PostDominators, VirtualRoot};
use pyo3::prelude::*;

use crate::error;
use crate::file::FileGraph;
use crate::flow_graph::FlowGraph;
use crate::memory::{self, Cost};
use crate::tree::Tree;

/// Arcs as `(tail, head)`.
pub type Arcs = Vec<(u32, u32)>;

/// An immutable graph. Clones share it.
#[pyclass(frozen, module = "flowdom._native")]
#[derive(Clone)]
pub struct Graph(Storage);

#[derive(Clone)]
enum Storage {
    Own(Arc<Digraph>),
    File(FileGraph),
}

#[pymethods]
impl Graph {
    #[getter]
    fn arc_count(&self) -> usize {
        self.digraph().arc_count()
    }

    fn arcs(&self) -> PyResult<Arcs> {
        memory::check_objects(3 * self.arc_count())?;
        Ok(self.digraph().arcs().collect())
    }

    /// Each arc's tail and head as little-endian 32-bit words. Pickles hold this.
    fn to_bytes(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        self.run(py, Cost::TREE, |digraph| {
            digraph.arcs().flat_map(<[u32; 2]>::from).flat_map(u32::to_le_bytes).collect()
        })
    }

    fn reversed(&self, py: Python<'_>) -> PyResult<Self> {
        self.run(py, Cost::TREE, |digraph| digraph.reversed().into())
    }

    /// Any number of roots but one hang under a virtual root.
    fn rooted(&self, py: Python<'_>, roots: Vec<u32>) -> PyResult<FlowGraph> {
        let format = match &self.0 {
            Storage::Own(_) => None,
            Storage::File(file) => Some(file.format()),
        };
        if let [root] = roots[..] {
            return Ok(FlowGraph { graph: self.clone(), root, has_virtual_root: false, format });
        }
        self.run(py, Cost::TREE, |digraph| {
            let joined = VirtualRoot::new(digraph, &roots);
            let graph = Digraph::from_graph(&joined).into();
            FlowGraph { graph, root: joined.root(), has_virtual_root: true, format }
        })
    }

    /// The tree and the exits.
    fn post_dominators(
        &self,
        py: Python<'_>,
        exits: Option<Vec<u32>>,
    ) -> PyResult<(Tree, Vec<u32>)> {
        self.analyse(py, |digraph| {
            let post = post_dominators(digraph, exits);
            (Tree::new(post.tree().clone(), true), post.exits().to_vec())
        })
    }

    /// For each vertex, the arcs on which it depends.
    fn control_dependence(
        &self,
        py: Python<'_>,
        exits: Option<Vec<u32>>,
        limit: usize,
    ) -> PyResult<Vec<Arcs>> {
        self.analyse(py, |digraph| {
            let post = post_dominators(digraph, exits);
            let dependence =
                ControlDependence::with_limit(digraph, &post, limit).map_err(error::from_limit)?;
            memory::check_objects(2 * digraph.vertex_count() + 3 * dependence.pair_count())?;
            Ok((0..post.virtual_exit()).map(|vertex| dependence.of(vertex).to_vec()).collect())
        })?
    }

    fn cuts(&self, py: Python<'_>) -> PyResult<(Vec<u32>, Arcs)> {
        self.analyse(py, |digraph| {
            let cuts = Cuts::new(digraph);
            memory::check_objects(cuts.vertices().len() + 3 * cuts.arcs().len())?;
            Ok((cuts.vertices().to_vec(), cuts.arcs().to_vec()))
        })?
    }

    fn route(
        &self,
        py: Python<'_>,
        start: u32,
        end: u32,
        avoid: Option<u32>,
    ) -> PyResult<Option<Vec<u32>>> {
        self.analyse(py, |digraph| flowdom::route(digraph, start, end, avoid))
    }

    fn disjoint_routes(
        &self,
        py: Python<'_>,
        start: u32,
        end: u32,
    ) -> PyResult<Option<[Vec<u32>; 2]>> {
        self.analyse(py, |digraph| flowdom::disjoint_routes(digraph, start, end))
    }
}

impl Graph {
    pub fn analyse<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Digraph) -> T + Send,
    ) -> PyResult<T> {
        self.run(py, Cost::ANALYSIS, work)
    }

    /// Runs `work` without the GIL, unless the memory for it is not to be had.
    pub fn run<T: Send>(
        &self,
        py: Python<'_>,
        cost: Cost,
        work: impl FnOnce(&Digraph) -> T + Send,
    ) -> PyResult<T> {
        let digraph = self.digraph();
        cost.check(digraph.vertex_count(), digraph.arc_count())?;
        Ok(py.detach(|| work(digraph)))
    }

    fn digraph(&self) -> &Digraph {
        match &self.0 {
            Storage::Own(digraph) => digraph,
            Storage::File(file) => file.named().graph(),
        }
    }
}

impl From<Digraph> for Graph {
    fn from(digraph: Digraph) -> Self {
        Self(Storage::Own(Arc::new(digraph)))
    }
}

impl From<FileGraph> for Graph {
    fn from(file: FileGraph) -> Self {
        Self(Storage::File(file))
    }
}

fn post_dominators(digraph: &Digraph, exits: Option<Vec<u32>>) -> PostDominators {
    match exits {
        Some(exits) => PostDominators::with_exits(digraph, &exits),
        None => PostDominators::new(digraph),
    }
}
