//! A tree as indented lines.
//!
//! # Invariant
//!
//! No line is indented more than [`DEEPEST`] levels, so the text is linear in the size of the tree.
//! A chain of only children runs straight down, a long one loses its middle, and a subtree that
//! still lies too deep is continued further down the page.

use std::collections::VecDeque;
use std::io::{self, Write};

use flowdom::{Digraph, DominatorTree};

use super::count;
use crate::output::Output;

/// Writes `tree`, with each vertex as `describe` writes it. Siblings go by `rank`, then by number.
pub fn outline<K: Ord>(
    output: &mut Output,
    tree: &DominatorTree,
    rank: impl Fn(u32) -> K,
    mut describe: impl FnMut(&mut Output, u32) -> io::Result<()>,
) -> io::Result<()> {
    let dim = output.palette().dim;
    let children = child_lists(tree);
    let mut tops = VecDeque::from([tree.root()]);
    let mut stack = Vec::new();
    let mut margin = Margin::default();
    let mut line = |output: &mut Output, margin: &str, joint: &str, vertex, remark: &str| {
        output.paint(dim, &[margin, joint])?;
        describe(output, vertex)?;
        output.paint(dim, &[remark])?;
        output.write_all(b"\n")
    };

    while let Some(top) = tops.pop_front() {
        stack.push(Entry { vertex: top, level: 0, is_last: true });
        while let Some(Entry { mut vertex, level, is_last }) = stack.pop() {
            let is_leaf = children.heads(vertex).is_empty();
            let is_cut = level == DEEPEST && !is_leaf;
            let remark = if is_cut {
                " … continued below"
            } else if level == 0 && vertex != tree.root() {
                writeln!(output)?;
                " … continued"
            } else {
                ""
            };
            let (joint, rail) = match (level, is_last) {
                (0, _) => ("", ""),
                (_, false) => ("├─ ", "│  "),
                (_, true) => ("└─ ", "   "),
            };
            line(output, margin.at(level.into()), joint, vertex, remark)?;
            if is_cut {
                tops.push_back(vertex);
            }
            if is_cut || is_leaf {
                continue;
            }
            let margin = margin.extend(rail);

            let chain = chain_below(tree, vertex);
            if chain.len() >= SHORTEST_CHAIN {
                let folded = chain.len().saturating_sub(2 * CHAIN_ENDS);
                let folded = if folded < CHAIN_ENDS { 0 } else { folded };
                for (index, &link) in chain.iter().enumerate() {
                    if !(CHAIN_ENDS..CHAIN_ENDS + folded).contains(&index) {
                        line(output, margin, "↓ ", link, "")?;
                    } else if index == CHAIN_ENDS {
                        writeln!(
                            output,
                            "{dim}{margin}⋮ {} more in a chain{dim:#}",
                            count(folded)
                        )?;
                    }
                    vertex = link;
                }
            }

            let first = stack.len();
            let entry = |vertex| Entry { vertex, level: level + 1, is_last: false };
            stack.extend(children.heads(vertex).iter().copied().map(entry));
            let siblings = &mut stack[first..];
            siblings.sort_by_cached_key(|child| rank(child.vertex));
            siblings.reverse();
            if let Some(last) = siblings.first_mut() {
                last.is_last = true;
            }
        }
    }
    Ok(())
}

const DEEPEST: u8 = 20;
/// A shorter run of only children is indented like any other.
const SHORTEST_CHAIN: usize = 4;
/// How many vertices stay at either end of a folded chain.
const CHAIN_ENDS: usize = 20;

struct Entry {
    vertex: u32,
    level: u8,
    is_last: bool,
}

/// The rails of the levels above the current line.
#[derive(Default)]
struct Margin {
    text: String,
    /// Where each level's rail starts in `text`.
    starts: Vec<usize>,
}

impl Margin {
    fn at(&mut self, level: usize) -> &str {
        if let Some(&start) = self.starts.get(level) {
            self.text.truncate(start);
            self.starts.truncate(level);
        }
        &self.text
    }

    fn extend(&mut self, rail: &str) -> &str {
        self.starts.push(self.text.len());
        self.text.push_str(rail);
        &self.text
    }
}

/// Children by number are in the file's order, which also reads their names from memory in a sweep.
fn child_lists(tree: &DominatorTree) -> Digraph {
    let vertices = 0..tree.vertex_count() as u32;
    let arcs = vertices.filter_map(|vertex| Some((tree.idom(vertex)?, vertex)));
    Digraph::from_arcs(tree.vertex_count(), arcs).expect("a tree's arcs join its vertices")
}

/// The only child of `vertex`, its only child, and so on. They follow it in preorder.
fn chain_below(tree: &DominatorTree, vertex: u32) -> &[u32] {
    let subtree = tree.descendants(vertex);
    let holds_the_rest =
        |&index: &usize| tree.descendants(subtree[index]).len() == subtree.len() - index;
    &subtree[1..=(1..subtree.len()).take_while(holds_the_rest).count()]
}
