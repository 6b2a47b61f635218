//! What takes the memory, by class and by object.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;

use crate::Heap;
use crate::rules::classes::ClassKey;
use crate::store::{NodeType, Snapshot, decode};

impl Heap {
    /// A row for each class, as in DevTools' Summary view; the largest retained size first.
    ///
    /// Nodes of size 0 are not counted. Rows overlap, since objects of one class retain objects of
    /// others, so their retained sizes do not add up to the total.
    pub fn summary(&self) -> Vec<ClassSummary> {
        // The tree comes first, so that its scratch memory is free again for the classes.
        let tree = self.tree();
        let classes = self.classes();
        let mut rows: Vec<_> = ClassLabel::all(&self.snapshot, &classes.keys)
            .map(|label| ClassSummary {
                label,
                count: 0,
                self_size: 0,
                retained_size: 0,
                largest: 0,
            })
            .collect();
        // For each class, where in preorder the subtree of its latest outermost member ends.
        let mut covered = vec![0; rows.len()];
        for (index, &vertex) in tree.preorder().iter().enumerate() {
            let size = self.self_size(vertex);
            if size == 0 {
                continue;
            }
            let class = classes.of[vertex as usize] as usize;
            let row = &mut rows[class];
            if index >= covered[class] {
                covered[class] = index + tree.descendants(vertex).len();
                let retained = self.retained_size(vertex);
                row.retained_size += retained;
                if row.count == 0 || retained > self.retained_size(row.largest) {
                    row.largest = vertex;
                }
            }
            row.count += 1;
            row.self_size += size;
        }
        rows.retain(|row| row.count > 0);
        let sizes = |row: &ClassSummary| Reverse((row.retained_size, row.self_size, row.count));
        rows.sort_by(|a, b| (sizes(a), a.name()).cmp(&(sizes(b), b.name())));
        rows
    }

    /// The retained size of the vertices that `is_member` accepts, taken as one class: a member
    /// that another one dominates is not counted twice. Nodes of size 0 are never members.
    pub fn retained_size_where(&self, mut is_member: impl FnMut(u32) -> bool) -> u64 {
        let tree = self.tree();
        let (mut total, mut index) = (0, 0);
        while let Some(&vertex) = tree.preorder().get(index) {
            if self.self_size(vertex) > 0 && is_member(vertex) {
                total += self.retained_size(vertex);
                index += tree.descendants(vertex).len();
            } else {
                index += 1;
            }
        }
        total
    }

    /// Up to `count` objects that retain most, the largest first.
    ///
    /// Left out are the engine's roots, backing stores that count as part of their owner, and the
    /// further links of a list, which would repeat its head.
    pub fn largest(&self, count: usize) -> Vec<u32> {
        const LINK_SPAN: usize = 8;
        let (tree, classes) = (self.tree(), &self.classes().of);
        let is_further_link = |vertex: u32| {
            let above = tree.dominators(vertex).skip(1).take(LINK_SPAN);
            let size = self.retained_size(vertex);
            above
                .take_while(|&above| self.retained_size(above) - size <= size / 4)
                .any(|above| classes[above as usize] == classes[vertex as usize])
        };
        // Nothing retains more than its dominator, so the tree is already a priority queue.
        let mut pending = BinaryHeap::from([(0, Reverse(tree.root()))]);
        let mut largest = Vec::new();
        while largest.len() < count
            && let Some((_, Reverse(vertex))) = pending.pop()
        {
            pending.extend(tree.children(vertex).map(|v| (self.retained_size(v), Reverse(v))));
            if self.self_size(vertex) > 0
                && self.snapshot.node_type(vertex) != NodeType::SYNTHETIC
                && !is_further_link(vertex)
            {
                largest.push(vertex);
            }
        }
        largest
    }
}

/// A row of [`Heap::summary`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassSummary {
    label: ClassLabel,
    count: usize,
    self_size: u64,
    retained_size: u64,
    largest: u32,
}

impl ClassSummary {
    /// The [class name](Heap::class_name). Constructors of one name have a row each.
    pub fn name(&self) -> &str {
        &self.label.name
    }

    /// Where the constructor is defined.
    pub fn location(&self) -> Option<&Location> {
        self.label.location.as_ref()
    }

    /// The number of members.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The sum of the members' self sizes.
    pub fn self_size(&self) -> u64 {
        self.self_size
    }

    /// The sum of the retained sizes of those members that no other member dominates.
    pub fn retained_size(&self) -> u64 {
        self.retained_size
    }

    /// The member that retains most.
    pub fn largest(&self) -> u32 {
        self.largest
    }
}

/// A place in a script. It displays as `script:line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    script: String,
    line: u64,
    column: u64,
}

impl Location {
    /// The script's path or URL, or `script` and its id if the snapshot does not name it.
    pub fn script(&self) -> &str {
        &self.script
    }

    /// The line, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The column, counted from 1.
    pub fn column(&self) -> u64 {
        self.column
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.script, self.line, self.column)
    }
}

/// A class as people see it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ClassLabel {
    pub name: String,
    pub location: Option<Location>,
}

impl ClassLabel {
    pub fn all(snapshot: &Snapshot, keys: &[ClassKey]) -> impl Iterator<Item = Self> {
        let scripts = snapshot.script_names();
        keys.iter().map(move |key| Self {
            name: decode(&key.name).into_owned(),
            location: key.position.map(|position| Location {
                script: match scripts.get(&position.script_id) {
                    Some(name) if !name.is_empty() => name.to_string(),
                    _ => format!("script {}", position.script_id),
                },
                line: position.line.saturating_add(1),
                column: position.column.saturating_add(1),
            }),
        })
    }
}
