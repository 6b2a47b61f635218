//! `flowdom completions`.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::cli::Cli;
use crate::error::{Result, Verdict};
use crate::output::Output;

/// Print a completion script for a shell
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  flowdom completions bash > ~/.local/share/bash-completion/completions/flowdom
  flowdom completions fish > ~/.config/fish/completions/flowdom.fish")]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(args: &Args) -> Result<Verdict> {
    // `generate` panics if a write fails, so it gets a buffer and not a pipe that may close.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "flowdom", &mut script);
    let mut output = Output::plain(None, &[])?;
    output.write_all(&script)?;
    output.finish()
}
