//! Targets and their verdicts. One that lacks a figure is never met.

use super::{Table, figure};

#[derive(Clone)]
pub struct Target {
    what: String,
    bound: f64,
    higher_is_better: bool,
    unit: &'static str,
    measured: Option<f64>,
}

impl Target {
    pub fn at_least(bound: f64, what: impl Into<String>, measured: Option<f64>) -> Self {
        Self { what: what.into(), bound, higher_is_better: true, unit: "×", measured }
    }

    pub fn at_most(bound: f64, what: impl Into<String>, measured: Option<f64>) -> Self {
        Self { higher_is_better: false, ..Self::at_least(bound, what, measured) }
    }

    /// Counts in `unit` instead of as a ratio.
    pub fn of(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    fn verdict(&self) -> &'static str {
        match self.measured {
            None => "not measured",
            Some(value) if self.higher_is_better && value >= self.bound => "met",
            Some(value) if !self.higher_is_better && value <= self.bound => "met",
            Some(_) => "**missed**",
        }
    }
}

pub fn target_table(targets: &[Target]) -> String {
    let mut table = Table::new("", "Target", ["Goal", "Measured", "Verdict"]);
    for target in targets {
        let (sign, unit) = (if target.higher_is_better { '≥' } else { '≤' }, target.unit);
        let goal = format!("{sign} {}{unit}", (target.bound * 100.0).round() / 100.0);
        let measured = target.measured.map_or("–".into(), |value| figure(value) + unit);
        table.row(&target.what, [goal, measured, target.verdict().into()]);
    }
    table.markdown().unwrap_or_default()
}

/// The largest of some named figures, as a suffix for a target's text and the figure. One that is
/// missing counts as the largest.
pub fn worst<'a>(
    figures: impl IntoIterator<Item = (&'a str, Option<f64>)>,
) -> (String, Option<f64>) {
    let rank = |figure: Option<f64>| figure.unwrap_or(f64::INFINITY);
    match figures.into_iter().max_by(|a, b| rank(a.1).total_cmp(&rank(b.1))) {
        Some((name, figure)) => (format!("at worst ({name})"), figure),
        None => ("at worst".into(), None),
    }
}

pub fn geometric_mean(ratios: &[Option<f64>]) -> Option<f64> {
    let logarithms: Option<f64> = ratios.iter().map(|ratio| ratio.map(f64::ln)).sum();
    Some((logarithms? / ratios.len() as f64).exp()).filter(|_| !ratios.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn verdicts_follow_the_direction_of_the_goal() {
        let verdicts = |measured| {
            [Target::at_least, Target::at_most].map(|goal| goal(2.0, "", measured).verdict())
        };
        assert_eq!(verdicts(Some(2.1)), ["met", "**missed**"]);
        assert_eq!(verdicts(Some(1.9)), ["**missed**", "met"]);
        assert_eq!(verdicts(None), ["not measured"; 2]);
    }

    #[test]
    fn a_missing_figure_spoils_a_summary() {
        assert_eq!(worst([("a", Some(3.0)), ("b", Some(1.0))]).1, Some(3.0));
        assert_eq!(worst([("a", Some(3.0)), ("b", None)]).1, None);
        assert!((geometric_mean(&[Some(2.0), Some(8.0)]).unwrap() - 4.0).abs() < 1e-9);
        assert_eq!(geometric_mean(&[Some(2.0), None]), None);
        assert_eq!(geometric_mean(&[]), None);
    }
}
