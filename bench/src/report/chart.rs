//! Small bar charts side by side, in SVG that follows the reader's light or dark theme.
//!
//! Each panel has its own linear scale from zero. A bar that would flatten the others is cut off
//! with a visible break, and every bar carries its figure.

use super::figure;
use crate::measure::Outcome;

pub struct Chart {
    name: &'static str,
    title: String,
    /// The first is highlighted, and the others of flowdom's own share its hue.
    labels: Vec<String>,
    own_count: usize,
    panels: Vec<Panel>,
}

struct Panel {
    title: String,
    bars: Vec<Option<Bar>>,
}

struct Bar {
    value: f64,
    stopped: bool,
}

const COLUMNS: usize = 3;
const MARGIN: usize = 20;
const PANEL_WIDTH: usize = 284;
const LABEL_WIDTH: usize = 88;
const BAR_WIDTH: f64 = 116.0;
const ROW_HEIGHT: usize = 19;
const HEADING_HEIGHT: usize = 58;
/// A bar more than this many times the median of its panel is cut off.
const OUTLIER: f64 = 8.0;

const STYLE: &str = "\
text{font:12px system-ui,sans-serif;fill:#1f2328}.title{font-size:16px}.bold{font-weight:600}\
.quiet{fill:#59636e}.paper{fill:#fff}.first{fill:#0969da}.own{fill:#8ec2f8}.peer{fill:#9aa4af}\
@media(prefers-color-scheme:dark){text{fill:#f0f6fc}.quiet{fill:#9198a1}.paper{fill:#0d1117}\
.first{fill:#58a6ff}.own{fill:#24548f}.peer{fill:#656c76}}";

impl Chart {
    pub fn new(name: &'static str, title: String, labels: Vec<String>, own_count: usize) -> Self {
        Self { name, title, labels, own_count, panels: Vec::new() }
    }

    pub fn panel(&mut self, title: &str, outcomes: &[Outcome], arc_count: usize) {
        let bar = |outcome: &Outcome| {
            Some(Bar {
                value: outcome.least_seconds()? * 1e9 / arc_count as f64,
                stopped: outcome.seconds().is_none(),
            })
        };
        self.panels.push(Panel {
            title: title.into(),
            bars: outcomes.iter().take(self.labels.len()).map(bar).collect(),
        });
    }

    pub fn path(&self) -> String {
        format!("images/{}.svg", self.name)
    }

    pub fn markdown(&self) -> String {
        format!("![{}]({})", self.title, self.path())
    }

    pub fn svg(&self) -> String {
        let panel_height = (self.labels.len() + 2) * ROW_HEIGHT;
        let width = 2 * MARGIN + COLUMNS * PANEL_WIDTH;
        let height = HEADING_HEIGHT + self.panels.len().div_ceil(COLUMNS) * panel_height + 8;
        let title = escape(&self.title);
        let mut svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
<title>{title}</title>
<style>{STYLE}</style>
<rect class="paper" width="{width}" height="{height}" rx="6"/>
<text class="title bold" x="{MARGIN}" y="28">{title}</text>
<text class="quiet" x="{MARGIN}" y="46">Nanoseconds per arc: shorter is better. Blue is flowdom. Each panel has its own scale, and a broken bar runs off it.</text>
"#
        );
        for (index, panel) in self.panels.iter().enumerate() {
            let x = MARGIN + index % COLUMNS * PANEL_WIDTH;
            let y = HEADING_HEIGHT + index / COLUMNS * panel_height + ROW_HEIGHT;
            svg += &format!("<g transform=\"translate({x} {y})\">\n{}</g>\n", self.draw(panel));
        }
        svg + "</svg>\n"
    }

    fn draw(&self, panel: &Panel) -> String {
        let finished = panel.bars.iter().flatten().filter(|bar| !bar.stopped);
        let mut values: Vec<_> = finished.map(|bar| bar.value).collect();
        values.sort_by(f64::total_cmp);
        let in_scale = |&&value: &&f64| value <= OUTLIER * values[values.len() / 2];
        let largest = values.iter().rfind(in_scale).copied().unwrap_or(1.0);
        let runs_off = |bar: &Bar| bar.stopped || bar.value > largest;
        let headroom = if panel.bars.iter().flatten().any(runs_off) { 1.3 } else { 1.0 };

        let mut svg = format!("<text class=\"bold\">{}</text>\n", escape(&panel.title));
        for (index, (label, bar)) in self.labels.iter().zip(&panel.bars).enumerate() {
            let (y, label) = ((index + 1) * ROW_HEIGHT, escape(label));
            let (fill, font) = match index {
                0 => ("first", "bold"),
                _ if index < self.own_count => ("own", "plain"),
                _ => ("peer", "plain"),
            };
            let text = |x: f64, text: &str| {
                format!("<text class=\"{font}\" x=\"{x:.0}\" y=\"{y}\">{text}</text>\n")
            };
            let left = LABEL_WIDTH as f64;
            svg += &text(0.0, &label);
            let Some(bar) = bar else {
                svg += &text(left, "not run");
                continue;
            };
            let share = if runs_off(bar) { 1.0 } else { bar.value / largest / headroom };
            let (length, top) = ((share * BAR_WIDTH).max(1.0), y - 11);
            svg += &format!(
                "<rect class=\"{fill}\" x=\"{left}\" y=\"{top}\" width=\"{length:.1}\" height=\"13\"/>\n"
            );
            if runs_off(bar) {
                let (x, top) = (left + length - 14.0, top - 1);
                svg += &format!("<path class=\"paper\" d=\"M{x} {top}h4l-5 15h-4z\"/>\n");
            }
            let over = if bar.stopped { "&gt; " } else { "" };
            svg += &text(left + length + 5.0, &format!("{over}{}", figure(bar.value)));
        }
        svg
    }
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
