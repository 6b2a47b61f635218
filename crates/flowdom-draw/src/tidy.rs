//! Draws the tidy tree.

use crate::outline::{Outline, Part};
use crate::svg::{self, Canvas, Paint, Rect, Words, rounded};
use crate::text::{self, TOOLTIP_COLUMNS, grouped};
use crate::{Picture, layout};

const DEFAULT_LIMIT: usize = 120;
const LABEL_COLUMNS: usize = 44;
const BOX_HEIGHT: f64 = 22.0;
const INSET: f64 = 8.0;
const SIBLING_GAP: f64 = 6.0;
const LEVEL_GAP: f64 = 28.0;
const PARENT_REACH: f64 = 112.0;
/// After this many siblings, the hidden ones get a box; else they are a remark on their parent.
const LONG_ROW: usize = 4;
/// Up to this width a tree grows to the right, which reads best.
const PAGE_WIDTH: f64 = 1200.0;

pub(crate) fn draw(picture: &Picture<'_>) -> String {
    let tree = picture.tree;
    let size = |vertex| tree.descendants(vertex).len() as f64;
    let limit = picture.limit.unwrap_or(DEFAULT_LIMIT);
    let outline = Outline::new(tree, size, limit);
    let nodes = nodes(picture, &outline);

    let mut placement = Placement::rightwards(&nodes);
    if placement.width() > PAGE_WIDTH {
        let downwards = Placement::downwards(&nodes);
        if downwards.width() < placement.width() {
            placement = downwards;
        }
    }

    let mut canvas = Canvas::default();
    let connectors = nodes
        .iter()
        .enumerate()
        .filter_map(|(child, node)| node.parent.map(|parent| placement.connector(parent, child)));
    canvas.path(&connectors.collect::<String>());
    for (node, &rect) in nodes.iter().zip(&placement.rects) {
        canvas.labelled_box(rect, node.paint, &node.words, INSET);
    }
    let caption = caption(&outline, limit);
    canvas.finish(placement.width(), placement.height(), &picture.title, &caption)
}

struct Node {
    parent: Option<usize>,
    depth: usize,
    words: Words,
    paint: Paint,
}

impl Node {
    fn width(&self) -> f64 {
        let Words { label, remark, .. } = &self.words;
        let space = if remark.is_empty() { 0.0 } else { text::COLUMN };
        (text::width(label) + space + text::width(remark) + 2.0 * INSET).ceil()
    }
}

fn nodes(picture: &Picture<'_>, outline: &Outline) -> Vec<Node> {
    let items = outline.items();
    let mut nodes: Vec<Node> = Vec::new();
    let mut node_of = Vec::new();
    let mut child_counts = vec![0; items.len()];
    for (index, item) in items.iter().enumerate() {
        node_of.push(nodes.len());
        let parent = item.parent.map(|parent| node_of[parent]);
        let above = parent.unwrap_or_default();
        let count = grouped(item.vertex_count);
        let folded =
            |label, tooltip| (Words { label, remark: String::new(), tooltip }, svg::FOLDED);
        let (words, paint) = match item.part {
            Part::Vertex(vertex) => {
                let (label, note) = ((picture.label)(vertex), (picture.note)(vertex));
                let paint = match (&note, item.vertex_count) {
                    (Some(_), _) => svg::NOTED,
                    (None, 1) => svg::PLAIN,
                    (None, _) => svg::STRONG,
                };
                let words = Words {
                    label: text::fit(&label, LABEL_COLUMNS),
                    remark: text::fit(&note.unwrap_or_default(), LABEL_COLUMNS),
                    tooltip: text::fit(&label, TOOLTIP_COLUMNS),
                };
                (words, paint)
            }
            Part::Chain(length) => {
                let hidden = grouped(item.vertex_count - items[index + 1].vertex_count);
                let length = grouped(length);
                let tooltip = format!("{hidden} vertices along a chain of {length}");
                folded(format!("{hidden} along a chain"), tooltip)
            }
            Part::Rest(_) if child_counts[above] < LONG_ROW || item.vertex_count == 1 => {
                let remark = &mut nodes[above].words.remark;
                *remark = format!("{remark} +{count}").trim_start().into();
                continue;
            }
            Part::Rest(subtrees) => {
                let tooltip = format!("Vertices: {count}. Subtrees: {}.", grouped(subtrees));
                folded(format!("+{count} more"), tooltip)
            }
        };
        child_counts[above] += usize::from(parent.is_some());
        nodes.push(Node { parent, depth: item.depth, words, paint });
    }
    nodes
}

fn caption(outline: &Outline, limit: usize) -> Vec<String> {
    let items = outline.items();
    let (total, shown) = (items[0].vertex_count, outline.shown_count());
    if shown == total {
        return Vec::new();
    }
    let in_rests = items.iter().filter(|item| matches!(item.part, Part::Rest(_)));
    let in_rests: usize = in_rests.map(|item| item.vertex_count).sum();
    let folds =
        [(in_rests, "in smaller subtrees (+N)"), (total - shown - in_rests, "along chains")];
    let folds = folds.iter().filter(|(count, _)| *count > 0);
    let folds: Vec<_> =
        folds.map(|(count, place)| format!("{} {place}", grouped(*count))).collect();
    vec![
        format!("At most {} vertices are drawn.", grouped(limit.max(1))),
        format!("Folded: {}.", folds.join(", ")),
    ]
}

struct Placement {
    rects: Vec<Rect>,
    is_downwards: bool,
}

impl Placement {
    fn rightwards(nodes: &[Node]) -> Self {
        // Each level starts after the widest box of the one before.
        let mut starts = vec![0.0_f64; nodes.len() + 1];
        for node in nodes {
            starts[node.depth + 1] = starts[node.depth + 1].max(node.width() + LEVEL_GAP);
        }
        for depth in 1..starts.len() {
            starts[depth] += starts[depth - 1];
        }
        let rects = nodes.iter().zip(offsets(nodes, |_| BOX_HEIGHT));
        let rects = rects.map(|(node, y)| Rect {
            x: starts[node.depth],
            y,
            width: node.width(),
            height: BOX_HEIGHT,
        });
        Self { rects: rects.collect(), is_downwards: false }
    }

    fn downwards(nodes: &[Node]) -> Self {
        let rects = nodes.iter().zip(offsets(nodes, Node::width));
        let rects = rects.map(|(node, x)| Rect {
            x,
            y: node.depth as f64 * (BOX_HEIGHT + LEVEL_GAP),
            width: node.width(),
            height: BOX_HEIGHT,
        });
        Self { rects: rects.collect(), is_downwards: true }
    }

    fn width(&self) -> f64 {
        self.rects.iter().map(|rect| rect.x + rect.width).fold(0.0, f64::max)
    }

    fn height(&self) -> f64 {
        self.rects.iter().map(|rect| rect.y + rect.height).fold(0.0, f64::max)
    }

    /// The steps of a path with two bends, in the gap before the child's level.
    fn connector(&self, parent: usize, child: usize) -> String {
        let (from, to) = (self.rects[parent], self.rects[child]);
        let middle = |rect: Rect| (rect.x + rect.width / 2.0, rect.y + rect.height / 2.0);
        if self.is_downwards {
            let [x, y, bend, across, end] =
                [middle(from).0, from.y + from.height, to.y - LEVEL_GAP / 2.0, middle(to).0, to.y]
                    .map(rounded);
            format!("M{x} {y}V{bend}H{across}V{end}")
        } else {
            let [x, y, bend, across, end] =
                [from.x + from.width, middle(from).1, to.x - LEVEL_GAP / 2.0, middle(to).1, to.x]
                    .map(rounded);
            format!("M{x} {y}H{bend}V{across}H{end}")
        }
    }
}

/// Where each box starts along its level.
fn offsets(nodes: &[Node], extent: impl Fn(&Node) -> f64) -> Vec<f64> {
    let parents: Vec<_> = nodes.iter().map(|node| node.parent).collect();
    let breadths: Vec<_> = nodes.iter().map(|node| extent(node) + SIBLING_GAP).collect();
    let centres = layout::centres(&parents, &breadths, PARENT_REACH);
    centres.iter().zip(breadths).map(|(centre, breadth)| centre - breadth / 2.0).collect()
}
