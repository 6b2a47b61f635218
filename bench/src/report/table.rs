//! Markdown tables that also read well in a terminal, and the text of their cells.

use crate::measure::Outcome;

pub struct Table {
    caption: String,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(
        caption: impl Into<String>,
        corner: &str,
        columns: impl IntoIterator<Item = impl ToString>,
    ) -> Self {
        let mut table = Self { caption: caption.into(), rows: Vec::new() };
        table.row(corner, columns.into_iter().map(|name| name.to_string()));
        table
    }

    pub fn row(&mut self, name: &str, cells: impl IntoIterator<Item = String>) {
        let row = [name.replace('|', "\\|")].into_iter().chain(cells);
        self.rows.push(row.collect());
    }

    /// Nothing for a table without rows.
    pub fn markdown(&self) -> Option<String> {
        let [header, _, ..] = self.rows.as_slice() else {
            return None;
        };
        let width = |column: usize| {
            let cells = self.rows.iter().map(|row| row[column].chars().count());
            cells.fold(3, usize::max)
        };
        let widths: Vec<_> = (0..header.len()).map(width).collect();
        let line = |cell: &dyn Fn(usize, usize) -> String| {
            let cells: Vec<_> = (0..).zip(&widths).map(|(at, &width)| cell(at, width)).collect();
            format!("| {} |", cells.join(" | "))
        };
        let padded = |row: &Vec<String>| {
            line(&|column, width| match column {
                0 => format!("{:width$}", row[0]),
                _ => format!("{:>width$}", row[column]),
            })
        };
        let mut lines: Vec<_> = self.rows.iter().map(padded).collect();
        let rule = |column, width| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" };
        lines.insert(1, line(&rule));
        let text = format!("{}\n\n{}", self.caption, lines.join("\n"));
        Some(text.trim_start().to_owned())
    }
}

/// Nanoseconds for each of `units`, with the spread.
pub fn per(outcome: &Outcome, units: usize) -> String {
    cell(outcome, |seconds| figure(seconds * 1e9 / units as f64))
}

/// The time for each of `units`, with its unit and the spread.
pub fn duration(outcome: &Outcome, units: usize) -> String {
    cell(outcome, |seconds| match seconds / units as f64 {
        seconds @ 1.0.. => format!("{} s", figure(seconds)),
        seconds @ 1e-3.. => format!("{} ms", figure(seconds * 1e3)),
        seconds => format!("{} µs", figure(seconds * 1e6)),
    })
}

pub fn bytes(bytes: Option<f64>) -> String {
    bytes.map_or("–".into(), |bytes| format!("{} MB", figure(bytes / 1e6)))
}

pub fn ratio(ratio: Option<f64>) -> String {
    ratio.map_or("–".into(), |ratio| format!("{}×", figure(ratio)))
}

/// Three digits, or all that stand before the point.
pub fn figure(value: f64) -> String {
    match value {
        99.95.. => count(value.round() as usize),
        9.995.. => format!("{value:.1}"),
        _ => format!("{value:.2}"),
    }
}

pub fn count(count: usize) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", self::count(count / 1000), count % 1000),
    }
}

fn cell(outcome: &Outcome, show: impl Fn(f64) -> String) -> String {
    let value = outcome.least_seconds().map(show).unwrap_or_default();
    match outcome {
        Outcome::Timed(timing) => match timing.spread() {
            Some(spread) => format!("{value} ±{:.0}%", 100.0 * spread),
            None => format!("{value} †"),
        },
        Outcome::OverLimit(_) => format!("over {value}"),
        Outcome::Refused => "refuses".into(),
        Outcome::Skipped(_) => "skipped".into(),
        Outcome::Failed(_) => "failed".into(),
        Outcome::NotRun => "–".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::Timing;
    use std::time::Duration;

    #[test]
    fn cells_say_how_much_is_known() {
        let timed = |samples: &[f64]| {
            Outcome::Timed(Timing { samples: samples.to_vec(), peak_bytes: None })
        };
        assert_eq!(per(&timed(&[1.8, 2.0, 2.2]), 100_000_000), "20.0 ±5%");
        assert_eq!(duration(&timed(&[0.25]), 1), "250 ms †");
        let stopped = Outcome::OverLimit(Duration::from_secs(2));
        assert_eq!(per(&stopped, 1000), "over 2,000,000");
        assert_eq!([9.999, 99.99, 1004.6].map(figure), ["10.0", "100", "1,005"]);
    }
}
