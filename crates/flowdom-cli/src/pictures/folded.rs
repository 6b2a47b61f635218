//! Folded stacks, the text that speedscope and flame-graph tools read: `root;child;vertex weight`.
//!
//! Each vertex with a weight has one line, so the lines add up to the root's retained weight. Depth
//! and names are bounded, which keeps the output linear in the size of the tree.

use std::fmt::Display;
use std::io::{self, Write};

use flowdom::DominatorTree;

use crate::text::shorten;

/// Deeper vertices all hang under one frame, [`DEEPER`].
const DEEPEST: usize = 100;
const DEEPER: &str = "(deeper)";
const NAME_COLUMNS: usize = 120;

/// `weight` is a vertex's own, as a whole number; `None` if it has none. `base` is a frame to put
/// above the root.
pub fn write<W: Display>(
    output: &mut impl Write,
    base: Option<&str>,
    tree: &DominatorTree,
    label: impl Fn(u32) -> String,
    weight: impl Fn(u32) -> Option<W>,
) -> io::Result<()> {
    let mut stack = base.map(frame).unwrap_or_default();
    // Where the frame of each depth ends in `stack`.
    let mut ends = vec![stack.len()];
    for &vertex in tree.preorder() {
        let depth = tree.depth(vertex).map_or(0, |depth| depth as usize);
        ends.truncate(depth.min(DEEPEST) + 1);
        stack.truncate(ends[ends.len() - 1]);
        if depth >= DEEPEST {
            stack.extend([";", DEEPER]);
        }
        if !stack.is_empty() {
            stack.push(';');
        }
        stack.push_str(&frame(&label(vertex)));
        ends.push(stack.len());
        if let Some(weight) = weight(vertex) {
            writeln!(output, "{stack} {weight}")?;
        }
    }
    Ok(())
}

/// The least power of ten that makes all `weights` whole, or else leaves their sum nine digits.
/// Speedscope skips a line with a fraction.
pub fn scale_to_whole<I: Iterator<Item = f64>>(weights: impl Fn() -> I) -> f64 {
    let total: f64 = weights().map(f64::abs).sum();
    let is_whole = |scaled: f64| (scaled - scaled.round()).abs() <= scaled.abs() * 1e-9;
    let mut scales = (0..f64::MAX_10_EXP).map(|power| 10_f64.powi(power));
    let is_enough =
        |&scale: &f64| total * scale >= 1e9 || weights().all(|weight| is_whole(weight * scale));
    scales.find(is_enough).unwrap_or(1.0)
}

/// The format has no escapes, so a semicolon becomes a colon, as in the flame-graph scripts.
fn frame(label: &str) -> String {
    match shorten(label, NAME_COLUMNS).trim() {
        "" => "(no name)".into(),
        name => name.replace(';', ":"),
    }
}
