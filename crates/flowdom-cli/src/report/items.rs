//! Cuts a dominator tree down to the items of a page.
//!
//! # Invariant
//!
//! An item's retained size is its self size plus its children's retained sizes, and the root's is
//! that of the whole tree: what is left out is in the self size of a chain or a rest.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap, HashSet};

use flowdom::DominatorTree;
use flowdom_draw::{Outline, Part};
use serde_json::{Value, json};

/// A weighted dominator tree to report on.
pub trait Subject {
    fn tree(&self) -> &DominatorTree;
    fn weight(&self, vertex: u32) -> f64;
    fn retained(&self, vertex: u32) -> f64;
    /// The vertex before this one on a shortest route from the root.
    fn via(&self, vertex: u32) -> Option<u32>;
    fn describe(&self, vertex: u32) -> Description;
    /// What sums are grouped by; empty where vertices have no classes.
    fn class(&self, vertex: u32) -> Cow<'_, str>;
}

/// The words for a vertex.
#[derive(Default)]
pub struct Description {
    pub label: String,
    /// What the command line calls it, unless that is its label.
    pub key: String,
    /// The name of the arc from [`Subject::via`].
    pub reference: String,
}

/// The kept vertices, and the sums that stand for the others, in preorder.
pub struct Items<'a> {
    pub rows: Vec<Row<'a>>,
    row_of: HashMap<u32, usize>,
}

pub struct Row<'a> {
    pub part: Part,
    pub parent: Option<usize>,
    /// For a rest, the class of all the children that it sums up, if they have one.
    pub class: Cow<'a, str>,
    weight: f64,
    retained: f64,
    vertex_count: usize,
}

/// A rest is split by class if it has this share of the whole, or its parent has enough children
/// for the page to group them (`web/groups.js`).
const LARGE_REST: f64 = 0.0005;
const CROWD: usize = 20;
/// The smallest classes of a rest share the last of this many parts.
const REST_PARTS: usize = 24;

impl<'a> Items<'a> {
    pub fn new(subject: &'a impl Subject, limit: usize) -> Self {
        let tree = subject.tree();
        let outline = Outline::new(tree, |vertex| subject.retained(vertex), limit);
        let outlined = outline.items();

        let mut items = Items { rows: Vec::new(), row_of: HashMap::new() };
        let mut row_of_item = Vec::new();
        let mut chain_tops = HashSet::new();
        for (index, item) in outlined.iter().enumerate() {
            row_of_item.push(items.rows.len());
            let row = Row {
                part: item.part,
                parent: item.parent.map(|parent| row_of_item[parent]),
                class: "".into(),
                weight: item.retained,
                retained: item.retained,
                vertex_count: item.vertex_count,
            };
            match item.part {
                Part::Vertex(vertex) => {
                    items.row_of.insert(vertex, items.rows.len());
                    items.rows.push(Row { weight: subject.weight(vertex), ..row });
                }
                Part::Chain(length) => {
                    let end = outlined[index + 1];
                    chain_tops
                        .extend(vertex(end.part).and_then(|end| tree.dominators(end).nth(length)));
                    items.rows.push(Row { weight: item.retained - end.retained, ..row });
                }
                // A rest comes after its siblings, so those are known by now.
                Part::Rest(_) => {
                    let parent = item.parent.and_then(|parent| vertex(outlined[parent].part));
                    let children = || tree.children(parent.expect("a rest is below a vertex"));
                    let is_crowded = children().nth(CROWD - 1).is_some();
                    let hidden = children().filter(|child| {
                        !items.row_of.contains_key(child) && !chain_tops.contains(child)
                    });
                    let parts = split_by_class(subject, row, hidden, is_crowded);
                    items.rows.extend(parts);
                }
            }
        }
        items
    }

    pub fn row_of(&self, vertex: u32) -> Option<usize> {
        self.row_of.get(&vertex).copied()
    }

    /// The kept vertices, with their rows.
    pub fn vertices(&self) -> impl Iterator<Item = (usize, u32)> {
        let rows = self.rows.iter().enumerate();
        rows.filter_map(|(index, row)| Some((index, vertex(row.part)?)))
    }

    /// `ItemColumns` of `web/data.d.ts`.
    pub fn to_json(&self) -> Value {
        let column =
            |cell: &dyn Fn(&Row<'_>) -> Value| self.rows.iter().map(cell).collect::<Value>();
        let part_and_span = |row: &Row<'_>| match row.part {
            Part::Vertex(_) => (0, 1),
            Part::Chain(length) => (1, length),
            Part::Rest(children) => (2, children),
        };
        Value::from_iter([
            ("parent", column(&|row| index_or_none(row.parent))),
            ("part", column(&|row| part_and_span(row).0.into())),
            ("span", column(&|row| part_and_span(row).1.into())),
            ("self", column(&|row| number(row.weight))),
            ("retained", column(&|row| number(row.retained))),
            ("count", column(&|row| row.vertex_count.into())),
        ])
    }
}

/// The page writes a missing index as -1.
pub fn index_or_none(index: Option<usize>) -> Value {
    index.map_or(json!(-1), Value::from)
}

fn vertex(part: Part) -> Option<u32> {
    match part {
        Part::Vertex(vertex) => Some(vertex),
        Part::Chain(_) | Part::Rest(_) => None,
    }
}

/// Whole numbers are written without their `.0`.
fn number(value: f64) -> Value {
    let whole = value as i64;
    if whole as f64 == value { whole.into() } else { value.into() }
}

/// "120,000 more sessions" tells a leak hunter what "120,000 more" does not.
fn split_by_class<'a>(
    subject: &'a impl Subject,
    rest: Row<'a>,
    hidden: impl Iterator<Item = u32>,
    is_crowded: bool,
) -> Vec<Row<'a>> {
    #[derive(Clone, Copy, Default)]
    struct Sum {
        children: usize,
        retained: f64,
        vertex_count: usize,
    }
    impl Sum {
        fn add(&mut self, other: Sum) {
            self.children += other.children;
            self.retained += other.retained;
            self.vertex_count += other.vertex_count;
        }
    }

    let tree = subject.tree();
    let mut sums = BTreeMap::<_, Sum>::new();
    for child in hidden {
        sums.entry(subject.class(child)).or_default().add(Sum {
            children: 1,
            retained: subject.retained(child),
            vertex_count: tree.descendants(child).len(),
        });
    }
    if sums.len() > 1 && !is_crowded && rest.retained < LARGE_REST * subject.retained(tree.root()) {
        return vec![rest];
    }
    let mut sums = Vec::from_iter(sums);
    sums.sort_by(|a, b| b.1.retained.total_cmp(&a.1.retained));
    while sums.len() > REST_PARTS {
        let (_, smallest) = sums.pop().expect("there are too many");
        sums[REST_PARTS - 1].0 = "".into();
        sums[REST_PARTS - 1].1.add(smallest);
    }
    let row = |(class, Sum { children, retained, vertex_count })| Row {
        part: Part::Rest(children),
        class,
        weight: retained,
        retained,
        vertex_count,
        parent: rest.parent,
    };
    sums.into_iter().map(row).collect()
}
