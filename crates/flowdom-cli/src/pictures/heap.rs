//! A heap's dominator tree as an icicle chart or as folded stacks.
//!
//! Millions of objects make no picture, so siblings of one class are merged into a group, as a
//! flame graph merges calls of one function. Only large objects stay apart. Every object is in
//! exactly one group, so the sizes still add up.

use std::collections::HashMap;
use std::io::Write;
use std::iter::successors;
use std::num::NonZeroU64;
use std::path::Path;

use flowdom::DominatorTree;
use flowdom_heap::Heap;

use super::folded::{self, Extent};
use super::{PictureArgs, file_title};
use crate::error::{Result, Verdict};
use crate::heap::{names, size::bytes};
use crate::output::{Format, Output};
use crate::text::count;

impl PictureArgs {
    /// Writes the heap that was read from `path`, as SVG or folded stacks.
    pub fn heap(&self, mut output: Output, path: &Path, heap: &Heap) -> Result<Verdict> {
        let groups = merge(heap);
        let parents: Vec<_> = groups.iter().map(|group| group.parent).collect();
        let tree = DominatorTree::from_idoms(0, &parents).expect("a group comes after its parent");
        let group = |index: u32| &groups[index as usize];
        let label = |index| group(index).label(heap);
        let sizes: Vec<_> = groups.iter().map(|group| group.size).collect();
        let retained = flowdom::retained(&tree, &sizes)?;

        if output.format() == Format::Folded {
            let size = |index: u32, extent| match extent {
                Extent::Vertex => NonZeroU64::new(sizes[index as usize]),
                Extent::Subtree => NonZeroU64::new(retained[index as usize]),
            };
            folded::write(&mut output, None, &tree, label, size)?;
        } else {
            let svg = self
                .picture(&tree, label)
                .note(|index| {
                    (group(index).count > 1).then(|| format!("×{}", count(group(index).count)))
                })
                .title(format!("What retains the memory in {}", file_title(path)))
                .icicle(|index| retained[index as usize] as f64, |size| bytes(size as u64));
            output.write_all(svg.as_bytes())?;
        }
        output.finish()
    }
}

/// An object that retains one part in this many of the heap has a group of its own.
const LARGE: u64 = 100;
/// A class that occurs twice among so many groups above is a linked structure, and is not nested
/// any deeper. Large objects must also go by the same reference, or `a.b.c` would lose its `c`.
const RECURSION_WINDOW: usize = 8;

struct Group {
    parent: Option<u32>,
    /// The first member.
    example: u32,
    is_large: bool,
    count: usize,
    /// The members' self sizes.
    size: u64,
}

impl Group {
    fn label(&self, heap: &Heap) -> String {
        if !self.is_large {
            return heap.class_name(self.example).into();
        }
        let description = names::description(heap, self.example);
        match names::reference(heap, self.example) {
            Some(reference) => format!("{reference}: {description}"),
            None => description,
        }
    }
}

fn merge(heap: &Heap) -> Vec<Group> {
    let tree = heap.tree();
    let large = (heap.retained_size(tree.root()) / LARGE).max(1);
    let mut groups: Vec<Group> = Vec::new();
    let mut crowds = HashMap::new();
    // The groups of the current vertex's dominators.
    let mut path: Vec<u32> = Vec::new();
    for &vertex in tree.preorder() {
        path.truncate(tree.depth(vertex).map_or(0, |depth| depth as usize));
        let (parent, class) = (path.last().copied(), heap.class_name(vertex));
        let is_large = heap.retained_size(vertex) >= large;
        let mut find_or_add = || {
            let above =
                successors(parent, |&index| groups[index as usize].parent).take(RECURSION_WINDOW);
            let reference = |vertex| heap.nearest_retainer(vertex).map(|step| step.name());
            let mut alike = above.filter(|&index| {
                let other = groups[index as usize].example;
                heap.class_name(other) == class
                    && (!is_large || reference(other) == reference(vertex))
            });
            if let (Some(nearest), Some(_)) = (alike.next(), alike.next()) {
                return nearest;
            }
            groups.push(Group { parent, example: vertex, is_large, count: 0, size: 0 });
            groups.len() as u32 - 1
        };
        let index = if is_large {
            find_or_add()
        } else {
            *crowds.entry((parent, class.clone())).or_insert_with(find_or_add)
        };
        groups[index as usize].count += 1;
        groups[index as usize].size += heap.self_size(vertex);
        path.push(index);
    }
    groups
}
