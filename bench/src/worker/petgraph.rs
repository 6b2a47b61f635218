//! petgraph's iterative algorithm, on its `Graph`: `Csr` and `adj::List` are no faster.

use super::{Pass, over_each};
use crate::workload::Workload;
use flowdom::Digraph;
use petgraph::algo::dominators;
use petgraph::graph::DiGraph;
use std::hint::black_box;

pub fn simple_fast(workload: &Workload) -> Pass<'_> {
    over_each(workload.graphs().map(build), |graph, answer| {
        let tree = black_box(dominators::simple_fast(graph, 0.into()));
        let idom = |vertex: u32| Some(tree.immediate_dominator(vertex.into())?.index() as u32);
        answer.record_idoms(graph.node_count(), idom);
        Ok(())
    })
}

fn build(graph: &Digraph) -> DiGraph<(), ()> {
    let mut built = DiGraph::with_capacity(graph.vertex_count(), graph.arc_count());
    for _ in 0..graph.vertex_count() {
        built.add_node(());
    }
    built.extend_with_edges(graph.arcs());
    built
}
