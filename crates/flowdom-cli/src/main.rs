//! The `flowdom` binary. It translates arguments and results, and holds no algorithm.
//!
//! Results go to standard output or `-o`, everything else to standard error. The exit status is 0
//! when done, 1 when a check said no, and 2 for bad usage or input.

mod cli;
mod commands;
mod error;
mod heap;
mod input;
mod memory;
mod messages;
mod output;
mod pictures;
mod report;
mod text;

use std::process::ExitCode;

fn main() -> ExitCode {
    error::exit_code(cli::Cli::from_command_line().and_then(cli::Cli::run))
}
