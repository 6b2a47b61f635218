//! Draws the icicle chart.
//!
//! Colour only tells branches apart: the vertices that hold over half of the total are the trunk,
//! and each subtree off the trunk has one colour throughout, if it is wide enough for a label.

use crate::Picture;
use crate::outline::{ChainRules, Item, Outline, Part, Rules};
use crate::svg::{self, Canvas, Rect, Words};
use crate::text::{self, TOOLTIP_COLUMNS, grouped};

const DEFAULT_LIMIT: usize = 2000;
const WIDTH: f64 = 1160.0;
const ROW: f64 = 24.0;
const GAP: f64 = 1.0;
const INSET: f64 = 4.0;
/// Narrower subtrees are summed up.
const NARROWEST: f64 = 4.0;
/// Colours on narrower branches would be confetti, and dashes round narrower sums would be noise.
const NARROWEST_COLOURED: f64 = 36.0;
const NARROWEST_DASHED: f64 = 14.0;
/// Depth costs height whatever the limit is, so chains are always folded.
const CHAINS: ChainRules = ChainRules { lead: 4, shortest: 6, fork_share: 0.02 };

pub(crate) fn draw(
    picture: &Picture<'_>,
    retained: &dyn Fn(u32) -> f64,
    amount: &dyn Fn(f64) -> String,
) -> String {
    let mut canvas = Canvas::default();
    let total = retained(picture.tree.root());
    if !(total > 0.0 && total.is_finite()) {
        let caption = format!("Nothing to draw: the total is {}.", amount(total));
        return canvas.finish(0.0, 0.0, &picture.title, &[text::fit(&caption, 100)]);
    }
    let rules = Rules {
        limit: picture.limit.unwrap_or(DEFAULT_LIMIT),
        floor: total / WIDTH * NARROWEST,
        chains: Some(CHAINS),
    };
    let outline = Outline::with_rules(picture.tree, retained, rules);

    // For each item: the span that its children have not used yet, and its colour.
    let mut placed: Vec<((f64, f64), svg::Paint)> = Vec::new();
    let (mut branch_count, mut height, mut has_folds) = (0, 0.0_f64, false);
    for item in outline.items() {
        let ((x, end), inherited) =
            item.parent.map_or(((0.0, WIDTH), svg::TRUNK), |parent| placed[parent]);
        // Negative weights can make a child outweigh its parent.
        let width = (item.retained / total * WIDTH).min(end - x).max(0.0);
        if let Some(parent) = item.parent {
            placed[parent].0.0 += width;
        }
        let mut paint = inherited;
        if inherited == svg::TRUNK && (NARROWEST_COLOURED..=WIDTH / 2.0).contains(&width) {
            paint = svg::BRANCHES[branch_count % svg::BRANCHES.len()];
            branch_count += 1;
        }
        placed.push(((x, x + width), paint));

        let is_folded = !matches!(item.part, Part::Vertex(_));
        has_folds |= is_folded;
        if width >= NARROWEST * 0.99 {
            let y = item.depth as f64 * ROW;
            height = height.max(y + ROW);
            // An outline is drawn astride the edge, so it needs more room.
            let (paint, edge) = match is_folded {
                true if width >= NARROWEST_DASHED => (svg::FOLDED, 0.5),
                true => (svg::SLIVER, 0.0),
                false => (paint, 0.0),
            };
            let rect = Rect {
                x: x + edge,
                y: y + edge,
                width: width - GAP - 2.0 * edge,
                height: ROW - GAP - 2.0 * edge,
            };
            let words = words(picture, item, &amount(item.retained), total, rect.width);
            canvas.labelled_box(rect, paint, &words, INSET);
        }
    }

    let mut caption = vec![
        "Each bar is as wide as what it retains: itself and all the bars below it.".to_owned(),
    ];
    if has_folds {
        caption
            .push("Pale and dashed bars sum up long chains and subtrees too small to draw.".into());
    }
    canvas.finish(WIDTH, height, &picture.title, &caption)
}

fn words(picture: &Picture<'_>, item: &Item, amount: &str, total: f64, width: f64) -> Words {
    let name = match item.part {
        Part::Vertex(vertex) => match (picture.note)(vertex) {
            Some(note) => format!("{} {note}", (picture.label)(vertex)),
            None => (picture.label)(vertex),
        },
        Part::Chain(length) => format!("chain of {}", grouped(length)),
        Part::Rest(subtrees) => format!("{} smaller", grouped(subtrees)),
    };
    let name = text::fit(&name, TOOLTIP_COLUMNS);
    let amount = text::fit(amount, 40);
    let room = ((width - 2.0 * INSET) / text::COLUMN) as usize;
    // The amount is worth cutting a long name for, and a stub of a name is worth nothing.
    let name_room = room.saturating_sub(text::columns(&amount) + 3);
    let (label, remark) = if name_room >= text::columns(&name).clamp(1, 24) {
        (text::fit(&name, name_room), format!("· {amount}"))
    } else if room >= text::columns(&name).min(4) {
        (text::fit(&name, room), String::new())
    } else {
        Default::default()
    };
    let tooltip = format!("{name}: {amount} ({:.1}%)", item.retained / total * 100.0);
    Words { label, remark, tooltip }
}
