//! Times workers, which keep their graphs in memory and run their own clocks.
//!
//! # Invariant
//!
//! One worker runs at a time, and none has a time unless its answer equals that of the first.

use super::{Budget, Outcome, Program, Timing};
use crate::workload::{NO_IDOM, Workload, read_words};
use anyhow::{Result, bail};
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

#[derive(Clone)]
pub struct Entrant {
    pub label: String,
    pub program: Program,
    /// Whether the answer says only which vertices are reachable.
    pub only_searches: bool,
}

impl Entrant {
    pub fn new(label: impl Into<String>, program: Program) -> Self {
        Self { label: label.into(), program, only_searches: false }
    }
}

/// Workers take turns, so that a drift in the machine's speed hits all alike, as long as their
/// graphs together have no more arcs than this.
const ARCS_IN_MEMORY: usize = 30_000_000;
/// A sample has enough passes to last this long.
const SAMPLE: Duration = Duration::from_millis(20);
/// A checked pass this slow is too dear to throw away, and cold caches are little of it.
const SLOW_PASS: Duration = Duration::from_secs(1);
const BUILD_LIMIT: Duration = Duration::from_secs(600);

/// Returns an outcome for each entrant, or an error if two disagree.
pub fn race(
    workload: &Workload,
    entrants: &[Entrant],
    budget: Budget,
    scratch: &Path,
) -> Result<Vec<Outcome>> {
    let (input, output) = (scratch.join("workload"), scratch.join("answer"));
    workload.write(&input)?;
    let mut reference = None;
    let mut outcomes = Vec::new();
    for heat in entrants.chunks((ARCS_IN_MEMORY / workload.arc_count().max(1)).max(1)) {
        let mut lanes = Vec::new();
        for entrant in heat {
            File::create(&output)?;
            let lane = Lane::start(&entrant.program.args([&input, &output]), budget.limit);
            if lane.is_ok() {
                let count = fs::metadata(&output)?.len() as usize / 4;
                let answer = read_words(&mut BufReader::new(File::open(&output)?), count)?;
                let (first, expected) = reference.get_or_insert_with(|| (entrant, answer.clone()));
                if let Some(word) = difference(expected, &answer, entrant.only_searches) {
                    let (name, first, other) = (&workload.name, &first.label, &entrant.label);
                    bail!("on {name}, {first} and {other} disagree at word {word} of the answer");
                }
            }
            lanes.push(lane);
        }
        for _ in 0..Budget::MOST_SAMPLES {
            let turn = |lane: Result<Lane, _>| lane.and_then(|lane| lane.take_turn(budget));
            lanes = lanes.into_iter().map(turn).collect();
        }
        let finish = |lane: Lane| Outcome::Timed(lane.timing);
        outcomes.extend(lanes.into_iter().map(|lane| lane.map_or_else(|end| end, finish)));
    }
    Ok(outcomes)
}

fn difference(expected: &[u32], answer: &[u32], only_searches: bool) -> Option<usize> {
    let view = |word: &u32| match only_searches {
        true => u32::from(*word == NO_IDOM),
        false => *word,
    };
    (0..expected.len().max(answer.len()))
        .find(|&index| expected.get(index).map(view) != answer.get(index).map(view))
}

/// A worker that has given its answer, and its samples so far.
struct Lane {
    worker: Worker,
    timing: Timing,
    passes_per_sample: u32,
    spent: Duration,
}

impl Lane {
    fn start(program: &Program, limit: Duration) -> Result<Self, Outcome> {
        let mut worker = Worker::spawn(program)?;
        worker.reply(BUILD_LIMIT)?;
        let resident_before = worker.reset_resident_peak();
        let start = Instant::now();
        let (elapsed, allocated) = worker.run(1, limit)?;
        let spent = start.elapsed();
        let growth = || Some(worker.resident_peak()?.saturating_sub(resident_before?));
        let timing = Timing {
            samples: Vec::from_iter((elapsed >= SLOW_PASS).then_some(elapsed.as_secs_f64())),
            peak_bytes: allocated.or_else(growth),
        };
        Ok(Self {
            worker,
            timing,
            passes_per_sample: SAMPLE.div_duration_f64(spent).ceil() as u32,
            spent,
        })
    }

    fn take_turn(mut self, budget: Budget) -> Result<Self, Outcome> {
        if budget.wants_more(&self.timing, self.spent) {
            let start = Instant::now();
            // It has met the limit once: this one only ends a hang.
            let (elapsed, _) = self.worker.run(self.passes_per_sample, 10 * budget.limit)?;
            self.spent += start.elapsed();
            let pass = elapsed.as_secs_f64() / f64::from(self.passes_per_sample);
            self.timing.samples.push(pass);
        }
        Ok(self)
    }
}

/// The driver's side of the protocol that [`crate::worker`] describes.
struct Worker {
    child: Child,
    replies: Receiver<String>,
}

impl Worker {
    fn spawn(program: &Program) -> Result<Self, Outcome> {
        let mut command = program.command()?;
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().map_err(failed)?;
        let lines = BufReader::new(child.stdout.take().expect("it is piped")).lines();
        let (sender, replies) = mpsc::channel();
        std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|l| sender.send(l)));
        Ok(Self { child, replies })
    }

    /// Returns the time, and the peak memory if the worker knows it.
    fn run(&mut self, passes: u32, limit: Duration) -> Result<(Duration, Option<u64>), Outcome> {
        let requests = self.child.stdin.as_mut().expect("it is piped");
        writeln!(requests, "{passes}").map_err(failed)?;
        let reply = self.reply(limit)?;
        if reply.starts_with("refused") {
            return Err(Outcome::Refused);
        }
        let mut numbers = reply.split(' ').map_while(|word| word.parse().ok());
        let nanos = numbers.next().ok_or_else(|| failed(format!("it said {reply:?}")))?;
        Ok((Duration::from_nanos(nanos), numbers.next()))
    }

    fn reply(&mut self, limit: Duration) -> Result<String, Outcome> {
        let reply = self.replies.recv_timeout(limit);
        reply.map_err(|error| match error {
            RecvTimeoutError::Timeout => Outcome::OverLimit(limit),
            RecvTimeoutError::Disconnected => self.child.wait().map_or_else(failed, failed),
        })
    }

    /// Lowers the peak to the present resident set, and returns it. Only Linux can.
    fn reset_resident_peak(&self) -> Option<u64> {
        fs::write(format!("/proc/{}/clear_refs", self.child.id()), "5").ok()?;
        self.resident_peak()
    }

    fn resident_peak(&self) -> Option<u64> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.child.id())).ok()?;
        let kilobytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
        Some(kilobytes.parse::<u64>().ok()? * 1024)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Either fails only if the worker has already ended.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn failed(cause: impl ToString) -> Outcome {
    Outcome::Failed(cause.to_string())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use flowdom::Family;

    /// Races shell scripts, each of which gets the answer file as `$2`.
    fn race_scripts(scripts: &[&str]) -> Result<Vec<Outcome>> {
        let entrant = |script: &&str| {
            let script =
                format!("echo ready; read _; {script}; while read n; do echo ${{n}}000; done");
            Entrant::new("script", Program::new("sh").args(["-c", &script, "sh"]))
        };
        let budget = Budget {
            limit: Duration::from_secs(2),
            enough: Duration::ZERO,
            patience: Duration::from_secs(60),
        };
        let entrants: Vec<_> = scripts.iter().map(entrant).collect();
        let scratch = tempfile::tempdir()?;
        race(&Workload::family(Family::Path, 2)?, &entrants, budget, scratch.path())
    }

    const RIGHT: &str = "printf aaaabbbb > $2; echo 7 99";

    #[test]
    fn a_wrong_short_or_absent_answer_earns_no_time() {
        for wrong in ["printf aaaabbbc > $2", "printf aaaa > $2", "true"] {
            let error = race_scripts(&[RIGHT, &format!("{wrong}; echo 7")]).unwrap_err();
            assert!(error.to_string().contains("disagree"), "{wrong}: {error}");
        }
    }

    #[test]
    fn each_way_to_end_is_told_apart() {
        let scripts = [RIGHT, "read never", "exit 3", "echo refused too large"];
        let outcomes = race_scripts(&scripts).unwrap();
        assert!((outcomes[0].seconds().unwrap() - 1e-6).abs() < 1e-12);
        assert_eq!(outcomes[0].peak_bytes(), Some(99.0));
        assert!(matches!(outcomes[1], Outcome::OverLimit(_)));
        assert!(matches!(&outcomes[2], Outcome::Failed(cause) if cause.contains('3')));
        assert!(matches!(outcomes[3], Outcome::Refused));
    }

    #[test]
    fn a_search_must_reach_the_same_vertices() {
        assert_eq!(difference(&[NO_IDOM, 0, 0], &[NO_IDOM, 0, 1], true), None);
        assert_eq!(difference(&[NO_IDOM, 0], &[NO_IDOM, NO_IDOM], true), Some(1));
    }
}
