//! `flowdom man`.

use std::path::{Path, PathBuf};

use clap::{Command, CommandFactory};
use clap_mangen::Man;

use crate::cli::Cli;
use crate::error::{Error, Result, Verdict, in_words};
use crate::output::Output;

/// Print the manual page, or write one for every command
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  flowdom man tree | man -l -
  flowdom man --directory ~/.local/share/man/man1")]
pub struct Args {
    /// The command whose page to print, such as `tree` or `heap top`
    command: Vec<String>,

    /// Write all pages into this directory
    #[arg(long, value_name = "DIR", conflicts_with = "command")]
    directory: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<Verdict> {
    let mut top = Cli::command().disable_help_subcommand(true);
    top.build();
    if let Some(directory) = &args.directory {
        return write_all_pages(&top, directory);
    }
    let mut command = &top;
    for name in &args.command {
        command = command.find_subcommand(name).ok_or_else(|| {
            Error::new(format!("there is no command `{name}`")).help("`flowdom --help` lists them")
        })?;
    }
    write_page(&page(command), None)
}

fn write_all_pages(top: &Command, directory: &Path) -> Result<Verdict> {
    std::fs::create_dir_all(directory).map_err(|cause| {
        Error::new(format!("cannot create {}: {}", directory.display(), in_words(&cause)))
    })?;
    let mut commands = vec![top];
    while let Some(command) = commands.pop() {
        let page = page(command);
        write_page(&page, Some(&directory.join(page.get_filename())))?;
        commands.extend(command.get_subcommands());
    }
    Ok(Verdict::Done)
}

fn page(command: &Command) -> Man {
    Man::new(command.clone()).source(concat!("flowdom ", env!("CARGO_PKG_VERSION")))
}

fn write_page(page: &Man, path: Option<&Path>) -> Result<Verdict> {
    let mut output = Output::plain(path, &[])?;
    page.render(&mut output)?;
    output.finish()
}
