//! Names the items of a page, and records a shortest route to each.
//!
//! Routes share their beginnings, so each vertex stores only the step before it. A route may pass
//! through vertices that are no items; those get rows of their own, after the items.

use std::collections::HashMap;

use serde_json::Value;

use super::items::{Description, Items, Subject, index_or_none};
use super::strings::{Strings, clipped};

/// After this many vertices that are no items, a route skips to the nearest dominator that is one.
const LONGEST_DETOUR: usize = 12;

/// `StepColumns` of `web/data.d.ts`.
pub fn steps(subject: &impl Subject, items: &Items<'_>, strings: &mut Strings) -> Value {
    let mut vertices = vec![None; items.rows.len()];
    let mut vias = vec![None; items.rows.len()];
    let mut gaps = Vec::new();
    let mut detour_rows = HashMap::new();
    for (item, kept) in items.vertices() {
        vertices[item] = Some(kept);
        let (mut row, mut vertex, mut detour) = (item, kept, 0);
        while let Some(via) = subject.via(vertex) {
            vias[row] = items.row_of(via).or_else(|| detour_rows.get(&via).copied());
            if vias[row].is_some() {
                break;
            }
            if detour == LONGEST_DETOUR {
                let mut above = std::iter::successors(items.rows[item].parent, |&above| {
                    items.rows[above].parent
                });
                vias[row] = above.find(|&above| vertices[above].is_some());
                gaps.push(row);
                break;
            }
            vias[row] = Some(vertices.len());
            (row, vertex, detour) = (vertices.len(), via, detour + 1);
            detour_rows.insert(vertex, row);
            vertices.push(Some(vertex));
            vias.push(None);
        }
    }

    let (mut labels, mut keys, mut classes, mut references) = (vec![], vec![], vec![], vec![]);
    for (row, vertex) in vertices.into_iter().enumerate() {
        let (description, class) = match vertex {
            Some(vertex) => (subject.describe(vertex), subject.class(vertex)),
            None => (Description::default(), items.rows[row].class.clone()),
        };
        labels.push(strings.index(&description.label));
        keys.push(clipped(&description.key));
        classes.push(strings.index(&class));
        references.push(strings.index(&description.reference));
    }
    let mut columns = vec![
        ("label", Value::from(labels)),
        ("key", keys.into()),
        ("via", vias.into_iter().map(index_or_none).collect()),
        ("gaps", gaps.into()),
    ];
    if classes.iter().any(|&class| class != Strings::NONE) {
        columns.extend([("class", classes.into()), ("reference", references.into())]);
    }
    Value::from_iter(columns)
}
