//! `flowdom generate`.

use std::io::{self, Write};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use flowdom::{Digraph, Family};

use crate::error::{Error, Result, Verdict};
use crate::messages::Progress;
use crate::output::{Format, Output, OutputArgs, TABLES, Table};

/// Write a test graph as an edge list
///
/// The vertices are numbers and the root is 0. The same arguments give the same graph everywhere.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  flowdom generate random 1000000 -o random.txt
  flowdom generate sncaworst 100000 | flowdom tree - --root 0 --format tsv")]
pub struct Args {
    /// The kind of graph
    #[arg(value_parser = family_parser())]
    family: Family,

    /// Its size
    #[arg(value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    size: u32,

    /// The seed of the families that are random
    #[arg(long, default_value_t = 1)]
    seed: u64,

    #[command(flatten)]
    output: OutputArgs<TABLES>,
}

pub fn run(args: &Args) -> Result<Verdict> {
    let mut output = args.output.open(&[])?;
    let Args { family, size, seed, .. } = *args;
    let progress = Progress::busy("generating", size as usize);
    let graph = family.graph(size as usize, seed).map_err(|error| {
        Error::new(error).at(format!("{family} {size}")).help("choose a smaller size")
    })?;
    // Lines on their way to the screen show progress by themselves.
    let _progress = progress.filter(|_| !output.is_terminal());
    if output.format() == Format::Text {
        writeln!(output, "# flowdom generate {family} {size} --seed {seed}")?;
        writeln!(
            output,
            "# {} vertices, {} arcs, root 0",
            graph.vertex_count(),
            graph.arc_count()
        )?;
        write_edge_list(&mut output, &graph)?;
    } else {
        let mut table = Table::new(&mut output, &["tail", "head"]);
        graph.arcs().try_for_each(|(tail, head)| table.row(&[tail.into(), head.into()]))?;
        table.finish()?;
    }
    output.finish()
}

fn family_parser() -> impl TypedValueParser<Value = Family> {
    let described = |family: &Family| PossibleValue::new(family.name()).help(family.description());
    PossibleValuesParser::new(Family::ALL.iter().map(described))
        .try_map(|name| name.parse::<Family>())
}

fn write_edge_list(output: &mut Output, graph: &Digraph) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    graph.arcs().try_for_each(|(tail, head)| {
        output.write_all(digits.format(tail).as_bytes())?;
        output.write_all(b" ")?;
        output.write_all(digits.format(head).as_bytes())?;
        output.write_all(b"\n")
    })
}
