//! Shortest paths that avoid a vertex: the witness that it is no dominator.

use alloc::{collections::VecDeque, vec, vec::Vec};
use core::iter;

use crate::Graph;

/// Finds a path with the fewest arcs from `from` to `to` that does not touch `avoid`.
///
/// The path lists its vertices, both ends included. When `from` is the root and reaches `to`,
/// `None` means that `avoid` dominates `to`. Takes O(n + m) time.
///
/// # Panics
///
/// If `from`, `to` or a successor that `graph` yields is not one of its vertices.
///
/// ```
/// let graph = flowdom::Digraph::from_arcs(5, [(0, 1), (0, 2), (1, 3), (2, 3), (3, 4)])?;
/// assert_eq!(flowdom::route(&graph, 0, 4, Some(1)), Some(vec![0, 2, 3, 4]));
/// assert_eq!(flowdom::route(&graph, 0, 4, Some(3)), None);
/// # Ok::<(), flowdom::GraphError>(())
/// ```
pub fn route(
    graph: &(impl Graph + ?Sized),
    from: u32,
    to: u32,
    avoid: Option<u32>,
) -> Option<Vec<u32>> {
    const UNSEEN: u32 = u32::MAX;

    let vertex_count = graph.vertex_count();
    assert!(
        (from.max(to) as usize) < vertex_count,
        "no route from {from} to {to} in a graph of {vertex_count} vertices"
    );
    if avoid == Some(from) {
        return None;
    }

    let mut previous = vec![UNSEEN; vertex_count];
    previous[from as usize] = from;
    let mut queue = VecDeque::from([from]);
    while previous[to as usize] == UNSEEN {
        let tail = queue.pop_front()?;
        for head in graph.successors(tail) {
            if previous[head as usize] == UNSEEN && Some(head) != avoid {
                previous[head as usize] = tail;
                queue.push_back(head);
            }
        }
    }

    let step_back = |&vertex: &u32| (vertex != from).then(|| previous[vertex as usize]);
    let mut path: Vec<u32> = iter::successors(Some(to), step_back).collect();
    path.reverse();
    Some(path)
}
