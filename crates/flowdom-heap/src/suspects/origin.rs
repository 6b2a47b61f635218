//! Whose a pile is: which code of the program made it, or whether it is the runtime's own.
//!
//! An idle process has piles too: built-in modules, error codes, style sheets. In a small heap they
//! would crowd out a young leak. This is guesswork, so only small piles are put down to the runtime.

use super::Suspect;
use crate::store::{NodeType, Snapshot};
use crate::{Heap, Location, ReferenceKind};

/// No pile of an idle Node.js process or blank page comes near this size.
const BASELINE_LIMIT: u64 = 2_000_000;
/// How many objects in and around an example are asked for their script.
const OBJECTS_ASKED: usize = 64;

pub(super) fn locate(heap: &Heap, suspect: &Suspect) -> Option<Location> {
    if suspect.is_baseline {
        return None;
    }
    heap.location(own_code_in(heap, suspect.example).or_else(|| own_code_above(heap, suspect))?)
}

/// The function or class nearest above a pile of plain data, if it is the program's.
fn own_code_above(heap: &Heap, suspect: &Suspect) -> Option<u32> {
    let upward = |&vertex: &u32| Some(heap.nearest_retainer(vertex)?.tail());
    let mut above = std::iter::successors(Some(suspect.holder), upward).take(OBJECTS_ASKED);
    let (vertex, script) = above.find_map(|vertex| Some((vertex, heap.script(vertex)?)))?;
    (!script.is_runtime).then_some(vertex)
}

/// The program's function or class that `example` is, or else the nearest that it holds: the
/// callback of a timer, say.
fn own_code_in(heap: &Heap, example: u32) -> Option<u32> {
    let (snapshot, paths) = (&heap.snapshot, heap.paths());
    let is_data = |vertex| {
        let node_type = snapshot.node_type(vertex);
        !matches!(node_type, NodeType::CODE | NodeType::OBJECT_SHAPE | NodeType::SYNTHETIC)
    };
    if !is_data(example) {
        return None;
    }
    // All timers may share one callback, so the first step also leaves the tree of paths.
    let strong = snapshot.arcs(example).filter(|&arc| snapshot.kind(arc) != ReferenceKind::Weak);
    let mut queue = vec![example];
    queue.extend(strong.map(|arc| snapshot.head(arc)).filter(|&v| is_data(v)).take(OBJECTS_ASKED));
    for index in 0..OBJECTS_ASKED {
        let vertex = *queue.get(index)?;
        if heap.script(vertex).is_some_and(|script| !script.is_runtime) {
            return Some(vertex);
        }
        // What merely is pointed to, such as a prototype or a shared context, is not searched.
        let parent = heap.nearest_retainer(vertex).map(|step| step.tail());
        if parent.is_some_and(|parent| queue[..index].contains(&parent)) {
            let children = paths.child_arcs(snapshot, vertex).map(|arc| snapshot.head(arc));
            queue.extend(children.filter(|&child| is_data(child)).take(OBJECTS_ASKED));
        }
    }
    None
}

pub(super) fn is_baseline(heap: &Heap, suspect: &Suspect) -> bool {
    suspect.size < BASELINE_LIMIT
        && own_code_in(heap, suspect.example).is_none()
        && is_runtimes(heap, suspect.example)
}

/// Goes up the retaining path to the first thing that tells whose `vertex` is.
fn is_runtimes(heap: &Heap, mut vertex: u32) -> bool {
    let snapshot = &heap.snapshot;
    let mut is_below_object = false;
    loop {
        if heap.is_detached(vertex) {
            return false;
        }
        match snapshot.node_type(vertex) {
            _ if *snapshot.name(vertex) == *b"system / PropertyCell" => return true,
            NodeType::CODE | NodeType::OBJECT_SHAPE => return true,
            NodeType::CLOSURE => {
                // A bound or built-in function has no script, and tells nothing.
                if let Some(script) = heap.script(vertex) {
                    return script.is_runtime;
                }
            }
            NodeType::SYNTHETIC => return !is_below_object,
            NodeType::OBJECT => is_below_object = true,
            _ => {}
        }
        let Some(step) = heap.nearest_retainer(vertex) else {
            return false;
        };
        let name = step.name();
        if is_native_context(snapshot, step.tail()) {
            return !name.starts_with("global_") && name != "script_context_table";
        }
        if name.starts_with("<symbol node:") || name == "primordials" || name == "console" {
            return true;
        }
        vertex = step.tail();
    }
}

fn is_native_context(snapshot: &Snapshot, vertex: u32) -> bool {
    snapshot.name(vertex).starts_with(b"system / NativeContext")
}
