//! Finds the DOM nodes that are no longer in a document.
//!
//! The browser marks a few native nodes. Their state spreads to the unmarked native nodes that
//! they hold, and "attached" spreads first, so it wins where both arrive.

use std::mem::take;

use crate::ReferenceKind::{Hidden, Weak};
use crate::store::{Bits, NodeType, Snapshot};

pub(crate) fn mark(snapshot: &mut Snapshot) {
    let attached_marks = take(&mut snapshot.marked_attached);
    let detached_marks = take(&mut snapshot.marked_detached);
    if detached_marks.is_empty() {
        return;
    }
    let spreads = |arc| {
        snapshot.node_type(snapshot.head(arc)) == NodeType::NATIVE
            && !matches!(snapshot.kind(arc), Hidden | Weak)
    };
    let mut detached = Bits::new(snapshot.vertex_count());
    let mut attached = detached.clone();
    for &vertex in &detached_marks {
        detached.insert(vertex);
    }
    snapshot.flood(&mut attached, attached_marks, |arc| {
        spreads(arc) && !detached.contains(snapshot.head(arc))
    });
    detached = Bits::new(snapshot.vertex_count());
    snapshot.flood(&mut detached, detached_marks, |arc| {
        spreads(arc) && !attached.contains(snapshot.head(arc))
    });
    snapshot.detached = detached;
}
