//! Turns outcomes into Markdown tables, verdicts and charts, and puts them into the docs.

mod chart;
mod page;
mod table;
mod target;

pub use chart::Chart;
pub use page::Page;
pub use table::{Table, bytes, count, duration, figure, per, ratio};
pub use target::{Target, geometric_mean, target_table, worst};

/// All that one suite found.
#[derive(Default)]
pub struct Findings {
    pub tables: Vec<Table>,
    pub charts: Vec<Chart>,
    pub targets: Vec<Target>,
    pub notes: Vec<String>,
}

impl Findings {
    /// For a suite that has nothing to run on.
    pub fn lacking(what: &str) -> Self {
        Self { notes: vec![format!("Not measured: the folder has no {what}.")], ..Self::default() }
    }

    pub fn markdown(&self) -> String {
        let charts = self.charts.iter().map(Chart::markdown);
        let tables = self.tables.iter().filter_map(Table::markdown);
        let targets = (!self.targets.is_empty()).then(|| target_table(&self.targets));
        let parts = charts.chain(tables).chain(targets);
        let parts: Vec<_> = parts.chain(self.notes.iter().cloned()).collect();
        parts.join("\n\n")
    }
}
