//! A graph or a function as the subject of a report.

use std::borrow::Cow;

use flowdom::{Digraph, DominatorTree};
use serde_json::{Value, json};

use super::items::{Description, Items, Subject, index_or_none};
use super::steps::steps;
use super::strings::{Strings, clipped};
use crate::input::{Flow, Sizes};

const UNREACHABLE_NAMES: usize = 200;
/// With more arcs than this for each vertex of the limit, the page does without them.
const ARCS_PER_VERTEX: usize = 6;

pub struct Weighed<'a> {
    flow: &'a Flow<'a>,
    sizes: &'a Sizes,
    vias: Vec<Option<u32>>,
}

impl<'a> Weighed<'a> {
    pub fn new(flow: &'a Flow<'a>, sizes: &'a Sizes) -> Self {
        Weighed { flow, sizes, vias: breadth_first_parents(flow.graph(), flow.root()) }
    }

    /// `GraphData` of `web/data.d.ts`.
    pub fn data(&self, limit: usize, strings: &mut Strings) -> Value {
        let (flow, named) = (self.flow, self.flow.named());
        let items = Items::new(self, limit);
        let unreachable =
            flow.unreached().take(UNREACHABLE_NAMES).map(|vertex| clipped(flow.label(vertex)));
        let mut data = json!({
            "name": clipped(&named.display_name()),
            "key": named.name(),
            "vertexCount": flow.vertex_count(),
            "arcCount": named.graph().arc_count(),
            "hasVirtualRoot": flow.is_virtual(flow.root()),
            "unreachableCount": flow.vertex_count() - flow.reached_count(),
            "unreachable": Vec::from_iter(unreachable),
        });
        data["items"] = items.to_json();
        data["steps"] = steps(self, &items, strings);
        if flow.tree().reachable_count() <= limit
            && flow.graph().arc_count() <= limit.saturating_mul(ARCS_PER_VERTEX)
        {
            data["flow"] = self.flow_data(&items);
        }
        data
    }

    /// `FlowData`, when `items` are all the reachable vertices.
    fn flow_data(&self, items: &Items<'_>) -> Value {
        let row =
            |vertex: Option<u32>| index_or_none(vertex.and_then(|vertex| items.row_of(vertex)));
        let arcs = self.flow.graph().arcs().filter(|&(tail, _)| self.tree().is_reachable(tail));
        let forest = self.flow.loops();
        let loops = forest.headers().map(|header| {
            json!({
                "header": row(Some(header)),
                "parent": row(forest.parent(header)),
                "isReducible": forest.is_loop_reducible(header),
            })
        });
        Value::from_iter([
            (
                "arcs",
                Value::from_iter(arcs.flat_map(|(tail, head)| [row(Some(tail)), row(Some(head))])),
            ),
            (
                "innermost",
                items.vertices().map(|(_, vertex)| row(forest.innermost(vertex))).collect(),
            ),
            ("loops", loops.collect()),
        ])
    }
}

impl Subject for Weighed<'_> {
    fn tree(&self) -> &DominatorTree {
        self.flow.tree()
    }

    fn weight(&self, vertex: u32) -> f64 {
        self.sizes.own(vertex).to_f64()
    }

    fn retained(&self, vertex: u32) -> f64 {
        self.sizes.retained(vertex).to_f64()
    }

    fn via(&self, vertex: u32) -> Option<u32> {
        self.vias[vertex as usize]
    }

    fn describe(&self, vertex: u32) -> Description {
        let label = self.flow.label(vertex);
        let key = self.flow.name(vertex).filter(|&name| name != label);
        Description {
            label: label.into(),
            key: key.unwrap_or_default().into(),
            reference: String::new(),
        }
    }

    fn class(&self, _: u32) -> Cow<'_, str> {
        "".into()
    }
}

fn breadth_first_parents(graph: &Digraph, root: u32) -> Vec<Option<u32>> {
    let mut parents = vec![None; graph.vertex_count()];
    let mut queue = std::collections::VecDeque::from([root]);
    while let Some(tail) = queue.pop_front() {
        for &head in graph.heads(tail) {
            if head != root && parents[head as usize].is_none() {
                parents[head as usize] = Some(tail);
                queue.push_back(head);
            }
        }
    }
    parents
}
