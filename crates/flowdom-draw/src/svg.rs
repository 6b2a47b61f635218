//! The frame and the colours that all pictures share.
//!
//! Light colours are attributes, which every viewer honours; a style sheet swaps in the dark ones.
//! The background is opaque, so the picture is readable whichever the page around it is.

use crate::text;

/// Space around the drawing.
const MARGIN: f64 = 20.0;
const TITLE_HEIGHT: f64 = 32.0;
const CAPTION_LINE: f64 = 18.0;

/// A fill and an outline, for light and for dark pages.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Paint {
    class: &'static str,
    light: [&'static str; 2],
    dark: [&'static str; 2],
}

const fn paint(class: &'static str, light: [&'static str; 2], dark: [&'static str; 2]) -> Paint {
    Paint { class, light, dark }
}

const PAGE: Paint = paint("page", ["#ffffff", "none"], ["#14181f", "none"]);
pub(crate) const INK: Paint = paint("ink", ["#1b2230", "none"], ["#e8ecf3", "none"]);
pub(crate) const FAINT: Paint = paint("faint", ["#525c6e", "none"], ["#b0b9c9", "none"]);
pub(crate) const LINE: Paint = paint("line", ["none", "#98a2b3"], ["none", "#667085"]);
pub(crate) const PLAIN: Paint = paint("plain", ["#f4f6f9", "#c5ccd8"], ["#202631", "#465063"]);
pub(crate) const STRONG: Paint = paint("strong", ["#dbe8fd", "#6b96dd"], ["#1f3558", "#5585d0"]);
pub(crate) const NOTED: Paint = paint("noted", ["#fdecc8", "#c9952c"], ["#4a3812", "#b98a2c"]);
pub(crate) const FOLDED: Paint = paint("folded", ["#ffffff", "#98a2b3"], ["#14181f", "#667085"]);
pub(crate) const TRUNK: Paint = paint("trunk", ["#d9e0ec", "none"], ["#333d4f", "none"]);
pub(crate) const SLIVER: Paint = paint("sliver", ["#eceff4", "none"], ["#242b37", "none"]);
pub(crate) const BRANCHES: [Paint; 6] = [
    paint("blue", ["#b5d1f8", "none"], ["#274a7c", "none"]),
    paint("amber", ["#f8d9a0", "none"], ["#664a17", "none"]),
    paint("green", ["#b3e2cd", "none"], ["#1f5745", "none"]),
    paint("rose", ["#f6c3cb", "none"], ["#6e3340", "none"]),
    paint("violet", ["#d5c8f5", "none"], ["#4b3d7e", "none"]),
    paint("cyan", ["#b0e0ea", "none"], ["#1c5361", "none"]),
];

#[derive(Clone, Copy)]
pub(crate) struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

/// A drawing in progress. All text handed to it has been through [`text::fit`].
#[derive(Default)]
pub(crate) struct Canvas {
    body: String,
    paints: Vec<Paint>,
}

impl Canvas {
    pub fn path(&mut self, steps: &str) {
        let paint = self.attributes(LINE);
        self.body += &format!("<path {paint} stroke-width=\"1.25\" d=\"{steps}\"/>\n");
    }

    /// Draws a box with a label, a fainter remark after it, and a tooltip.
    pub fn labelled_box(&mut self, rect: Rect, paint: Paint, words: &Words, inset: f64) {
        let [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(rounded);
        let attributes = self.attributes(paint);
        let dashes = if paint == FOLDED { " stroke-dasharray=\"3 2\"" } else { "" };
        self.body += &format!(
            "<g><title>{}</title><rect {attributes}{dashes} x=\"{x}\" y=\"{y}\" \
             width=\"{width}\" height=\"{height}\" rx=\"{}\"/>",
            text::escape(&words.tooltip),
            rounded(inset / 2.0),
        );
        let (x, baseline) = (rect.x + inset, rect.y + rect.height / 2.0 + 4.0);
        self.text(x, baseline, if paint == FOLDED { FAINT } else { INK }, &words.label);
        self.text(x + text::width(&words.label) + text::COLUMN, baseline, FAINT, &words.remark);
        self.body += "</g>\n";
    }

    /// Frames a drawing of the given size, between a title and the lines of a caption.
    pub fn finish(mut self, width: f64, height: f64, title: &str, caption: &[String]) -> String {
        let title = text::fit(title, 100);
        let top = MARGIN + if title.is_empty() { 0.0 } else { TITLE_HEIGHT };
        let mut bottom = height;
        for (index, line) in caption.iter().enumerate() {
            bottom = height + 10.0 + CAPTION_LINE * (index + 1) as f64;
            self.text(0.0, bottom, FAINT, line);
        }
        let widths = caption.iter().map(|line| text::width(line));
        let width = widths.fold(width.max(text::width(&title) * 14.0 / 12.0), f64::max);
        let (width, height) = ((width + 2.0 * MARGIN).ceil(), (top + bottom + MARGIN).ceil());

        let (page, ink) = (self.attributes(PAGE), self.attributes(INK));
        let title = text::escape(&title);
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"flowdom\" role=\"img\" \
             width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-size=\"12\" \
             font-family=\"ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace\">\n\
             <title>{title}</title>\n<style>\n.flowdom text {{ white-space: pre }}\n\
             @media (prefers-color-scheme: dark) {{\n"
        );
        for Paint { class, dark: [fill, stroke], .. } in self.paints {
            svg += &format!(".flowdom .fd-{class} {{ fill: {fill}; stroke: {stroke} }}\n");
        }
        svg += &format!(
            "}}\n</style>\n<rect {page} width=\"{width}\" height=\"{height}\" rx=\"8\"/>\n"
        );
        if !title.is_empty() {
            svg += &format!(
                "<text {ink} x=\"{MARGIN}\" y=\"{}\" font-size=\"14\" font-weight=\"bold\">{title}</text>\n",
                MARGIN + 12.0
            );
        }
        svg + &format!("<g transform=\"translate({MARGIN} {top})\">\n{}</g>\n</svg>\n", self.body)
    }

    fn text(&mut self, x: f64, baseline: f64, paint: Paint, fitted: &str) {
        if !fitted.is_empty() {
            let (paint, x, y) = (self.attributes(paint), rounded(x), rounded(baseline));
            self.body +=
                &format!("<text {paint} x=\"{x}\" y=\"{y}\">{}</text>", text::escape(fitted));
        }
    }

    fn attributes(&mut self, paint: Paint) -> String {
        if !self.paints.contains(&paint) {
            self.paints.push(paint);
        }
        let Paint { class, light: [fill, stroke], .. } = paint;
        format!("class=\"fd-{class}\" fill=\"{fill}\" stroke=\"{stroke}\"")
    }
}

/// What a box says.
pub(crate) struct Words {
    pub label: String,
    pub remark: String,
    pub tooltip: String,
}

/// A tenth of a pixel is all that shows.
pub(crate) fn rounded(length: f64) -> f64 {
    (length * 10.0).round() / 10.0 + 0.0
}
