//! Runs entrants in processes of their own, compares their answers, and only then times them.

pub mod command;
pub mod race;

use std::ffi::{OsStr, OsString};
use std::process::Command;
use std::time::Duration;

/// A command line, or the way to install what it lacks.
#[derive(Clone)]
pub struct Program(Result<Vec<OsString>, String>);

impl Program {
    pub fn new(path: impl AsRef<OsStr>) -> Self {
        Self(Ok(vec![path.as_ref().into()]))
    }

    pub fn missing(advice: impl Into<String>) -> Self {
        Self(Err(advice.into()))
    }

    pub fn arg(&self, argument: impl AsRef<OsStr>) -> Self {
        self.args([argument])
    }

    pub fn args(&self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        let mut longer = self.clone();
        if let Ok(words) = &mut longer.0 {
            words.extend(arguments.into_iter().map(|word| word.as_ref().into()));
        }
        longer
    }

    pub fn words(&self) -> Result<&[OsString], Outcome> {
        let skipped = |advice: &String| Outcome::Skipped(advice.clone());
        self.0.as_deref().map_err(skipped)
    }

    pub fn command(&self) -> Result<Command, Outcome> {
        let words = self.words()?;
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]);
        Ok(command)
    }
}

/// What became of one entrant on one input.
#[derive(Clone, Debug)]
pub enum Outcome {
    Timed(Timing),
    OverLimit(Duration),
    /// The algorithm does not take such graphs.
    Refused,
    /// With the way to install it.
    Skipped(String),
    Failed(String),
    NotRun,
}

impl Outcome {
    pub fn seconds(&self) -> Option<f64> {
        match self {
            Self::Timed(timing) => Some(timing.quantile(0.5)),
            _ => None,
        }
    }

    /// The median, or the limit at which the entrant was stopped.
    pub fn least_seconds(&self) -> Option<f64> {
        match self {
            Self::OverLimit(limit) => Some(limit.as_secs_f64()),
            _ => self.seconds(),
        }
    }

    pub fn peak_bytes(&self) -> Option<f64> {
        match self {
            Self::Timed(timing) => timing.peak_bytes.map(|bytes| bytes as f64),
            _ => None,
        }
    }

    /// How many times as fast as `other` this is, at least.
    pub fn speedup_over(&self, other: &Self) -> Option<f64> {
        Some(other.least_seconds()? / self.seconds()?)
    }

    /// This time as a multiple of `other`'s, if both finished.
    pub fn multiple_of(&self, other: &Self) -> Option<f64> {
        Some(self.seconds()? / other.seconds()?)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Timing {
    /// Seconds for one pass.
    pub samples: Vec<f64>,
    pub peak_bytes: Option<u64>,
}

impl Timing {
    /// Half the distance between the quartiles, as a share of the median.
    pub fn spread(&self) -> Option<f64> {
        let width = self.quantile(0.75) - self.quantile(0.25);
        (self.samples.len() > 1).then(|| width / 2.0 / self.quantile(0.5))
    }

    fn quantile(&self, share: f64) -> f64 {
        let mut sorted = self.samples.clone();
        sorted.sort_by(f64::total_cmp);
        let place = share * (sorted.len() - 1) as f64;
        let (below, above) = (sorted[place as usize], sorted[place.ceil() as usize]);
        below + (above - below) * place.fract()
    }
}

/// How long to go on measuring one entrant.
#[derive(Clone, Copy)]
pub struct Budget {
    /// A pass that takes longer is stopped.
    pub limit: Duration,
    /// Sampling ends after this long if there are three samples.
    pub enough: Duration,
    /// Sampling ends after this long if there is one.
    pub patience: Duration,
}

impl Budget {
    const MOST_SAMPLES: usize = 11;

    fn wants_more(&self, timing: &Timing, spent: Duration) -> bool {
        match timing.samples.len() {
            0 => true,
            1 | 2 => spent < self.patience,
            count => count < Self::MOST_SAMPLES && spent < self.enough,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn timing(samples: &[f64]) -> Timing {
        Timing { samples: samples.to_vec(), peak_bytes: None }
    }

    #[test]
    fn median_and_spread_ignore_an_outlier() {
        let noisy = timing(&[11.0, 900.0, 9.0, 10.0, 8.0]);
        assert_eq!(noisy.spread(), Some(0.1));
        assert_eq!(Outcome::Timed(noisy).seconds(), Some(10.0));
        assert_eq!(Outcome::Timed(timing(&[4.0, 2.0])).seconds(), Some(3.0));
        assert_eq!(timing(&[1.0]).spread(), None);
    }

    #[test]
    fn a_stopped_entrant_bounds_a_speedup_and_never_has_one() {
        let timed = Outcome::Timed(timing(&[0.5]));
        let stopped = Outcome::OverLimit(Duration::from_secs(2));
        assert_eq!(timed.speedup_over(&stopped), Some(4.0));
        assert_eq!(stopped.speedup_over(&timed), None);
        assert_eq!(timed.speedup_over(&Outcome::Skipped(String::new())), None);
    }
}
