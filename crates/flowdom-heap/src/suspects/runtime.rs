//! Tells the runtime's own piles from the program's.
//!
//! An idle process has piles too: built-in modules, error codes, style sheets. In a small heap they
//! would crowd out a young leak. This is guesswork, so it only changes the order of small suspects.

use super::Suspect;
use crate::Heap;
use crate::store::{NodeType, Snapshot};

/// No pile of an idle Node.js process or blank page comes near this size.
const BASELINE_LIMIT: u64 = 2_000_000;

pub(super) fn mark_baseline(heap: &Heap, suspects: &mut [Suspect]) {
    let (scripts, classes) = (heap.snapshot.script_names(), heap.classes());
    for suspect in suspects.iter_mut().filter(|suspect| suspect.size < BASELINE_LIMIT) {
        let position = classes.keys[classes.of[suspect.example as usize] as usize].position;
        let script = position.and_then(|position| scripts.get(&position.script_id));
        let has_own_class = script.is_some_and(|script| !is_runtime_script(script.as_bytes()));
        suspect.is_baseline = !has_own_class && is_runtimes(heap, suspect.example);
    }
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
                if let Some(script) = snapshot.script_of(vertex) {
                    return is_runtime_script(&snapshot.name(script));
                }
            }
            NodeType::SYNTHETIC => return !is_below_object,
            NodeType::OBJECT => is_below_object = true,
            _ => {}
        }
        let Some(step) = heap.nearest_retainer(vertex) else {
            return false;
        };
        if is_native_context(snapshot, step.tail()) {
            let name = step.name();
            return !name.starts_with("global_") && name != "script_context_table";
        }
        if step.name().starts_with("<symbol node:") {
            return true;
        }
        vertex = step.tail();
    }
}

fn is_runtime_script(name: &[u8]) -> bool {
    name.starts_with(b"node:") || name.starts_with(b"internal/")
}

fn is_native_context(snapshot: &Snapshot, vertex: u32) -> bool {
    snapshot.name(vertex).starts_with(b"system / NativeContext")
}
