//! petgraph's iterative algorithm.

use super::{Pass, over_each};
use crate::workload::Workload;
use flowdom::Digraph;
use petgraph::adj::List;
use petgraph::algo::dominators;
use std::hint::black_box;

pub fn simple_fast(workload: &Workload) -> Pass<'_> {
    over_each(workload.graphs().map(build), |graph, answer| {
        let tree = black_box(dominators::simple_fast(graph, 0));
        let vertex_count = graph.node_indices().len();
        answer.record_idoms(vertex_count, |vertex| tree.immediate_dominator(vertex));
        Ok(())
    })
}

/// Rows of heads, which petgraph walks faster than the linked arcs of its `Graph`.
fn build(graph: &Digraph) -> List<()> {
    let mut list = List::with_capacity(graph.vertex_count());
    for vertex in 0..graph.vertex_count() as u32 {
        // Its search takes the last successor first, and everyone should search alike.
        list.add_node_from_edges(graph.heads(vertex).iter().rev().map(|&head| (head, ())));
    }
    list
}
