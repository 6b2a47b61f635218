//! Standard error: notes, errors and progress bars.
//!
//! Messages quote names from the input, so every one is made safe for a terminal here.

use std::fmt::Display;
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::text::{Palette, safe};

/// Says what was assumed or left out.
pub fn note(message: impl Display) {
    if !QUIET.load(Ordering::Relaxed) {
        say("note", Palette::COLOURED.dim, &message.to_string());
    }
}

/// Says that the result may mislead, even when notes are off.
pub fn warning(message: impl Display) {
    say("warning", Palette::COLOURED.bad, &message.to_string());
}

/// Says why the command stopped, and the way out.
pub fn error(cause: &str, help: Option<&str>) {
    say("error", Palette::COLOURED.bad, cause);
    if let Some(help) = help {
        say(" help", Palette::COLOURED.accent, help);
    }
}

/// Turns notes and progress bars off.
pub fn silence() {
    QUIET.store(true, Ordering::Relaxed);
}

/// A progress bar. It shows only on a terminal and only once the work has lasted a moment, and it
/// is wiped when dropped. Drop it before printing anything else.
#[derive(Clone, Debug)]
pub struct Progress {
    bar: ProgressBar,
    started: Instant,
}

impl Progress {
    /// A bar over bytes, or a running count of them if the total is unknown.
    pub fn bytes(doing: &str, total: Option<u64>) -> Self {
        let template = match total {
            Some(_) => "{msg} {wide_bar} {decimal_bytes} of {decimal_total_bytes}, {eta} left",
            None => "{msg} {decimal_bytes}",
        };
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden())
            .with_style(ProgressStyle::with_template(template).expect("the template is valid"))
            .with_message(safe(doing).into_owned())
            .with_finish(ProgressFinish::AndClear);
        Progress { bar, started: Instant::now() }
    }

    /// A spinner for one step on `size` items. Small work gets none.
    pub fn busy(doing: &str, size: usize) -> Option<Self> {
        const LARGE: usize = 2_000_000;
        (size >= LARGE && !QUIET.load(Ordering::Relaxed)).then(|| {
            let bar = ProgressBar::new_spinner()
                .with_message(doing.to_owned())
                .with_finish(ProgressFinish::AndClear);
            if !bar.is_hidden() {
                bar.enable_steady_tick(Duration::from_millis(100));
            }
            Progress { bar, started: Instant::now() }
        })
    }

    /// Records how much is done in all. It reads the clock: call it for each block, not each item.
    pub fn set(&self, done: u64) {
        let due = self.started.elapsed() > PATIENCE && !QUIET.load(Ordering::Relaxed);
        if due && self.bar.is_hidden() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.set_position(done);
    }
}

/// Work that ends sooner than this shows no bar, so that quick commands do not flicker.
const PATIENCE: Duration = Duration::from_millis(250);

static QUIET: AtomicBool = AtomicBool::new(false);

fn say(kind: &str, style: anstyle::Style, message: &str) {
    let lines: Vec<_> = message.split('\n').map(safe).collect();
    let text = format!("{style}{kind}:{style:#} {}\n", lines.join("\n       "));
    // If standard error is gone, there is nowhere left to complain.
    let _ = anstream::stderr().write_all(text.as_bytes());
}
