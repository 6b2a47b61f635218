//! `flowdom cuts`.

use std::io::{self, Write};

use flowdom::Cuts;
use flowdom_formats::NamedGraph;

use super::layout;
use crate::error::{Result, Verdict};
use crate::input::{Input, InputArgs, each};
use crate::output::{Cell, Format, Output, OutputArgs, TABLES};
use crate::text::{counted, safe};

/// Find the single points of failure of a network
///
/// These are the vertices (strong articulation points) and arcs (strong bridges) without which two
/// vertices that could reach each other no longer can. No root is needed. Tables have the columns
/// `kind` (vertex or arc), `vertex` and `head`.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  flowdom cuts roads.gr.gz
  flowdom cuts flights.csv -o cuts.csv")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    output: OutputArgs<TABLES>,
}

pub fn run(args: &Args) -> Result<Verdict> {
    let mut output = args.output.open(&[args.input.path()])?;
    let input = args.input.load()?;
    let progress = input.busy("finding cuts");
    let all_cuts = each(&input.graphs(), |named| Ok(Cuts::new(&*input.oriented(named))))?;
    drop(progress);
    match output.format() {
        Format::Text => write_text(&mut output, &input, &all_cuts)?,
        _ => {
            let columns = ["kind", "vertex", "head"];
            layout::table(&mut output, &input, &columns, &all_cuts, |table, named, cuts| {
                let name = |vertex| Cell::Text(named.vertex_name(vertex));
                for &vertex in cuts.vertices() {
                    table.row(&["vertex".into(), name(vertex), Cell::Empty])?;
                }
                for &(tail, head) in cuts.arcs() {
                    table.row(&["arc".into(), name(tail), name(head)])?;
                }
                Ok(())
            })?;
        }
    }
    output.finish()
}

fn write_text(output: &mut Output, input: &Input, all_cuts: &[Cuts]) -> io::Result<()> {
    let has_any = |cuts: &&Cuts| !(cuts.vertices().is_empty() && cuts.arcs().is_empty());
    let answers = all_cuts.iter().map(|cuts| Some(cuts).filter(has_any));
    layout::sections(output, input, answers, write_lists)?;

    let vertex_count: usize = all_cuts.iter().map(|cuts| cuts.vertices().len()).sum();
    let arc_count: usize = all_cuts.iter().map(|cuts| cuts.arcs().len()).sum();
    if vertex_count + arc_count == 0 {
        return writeln!(
            output,
            "No cuts: no one vertex or arc parts two vertices that reach each other.\n\
             For what is cut off from a root, see `flowdom tree`."
        );
    }
    writeln!(
        output,
        "\n{} and {}: without any one, two vertices no longer reach each other.",
        counted(vertex_count, "vertex", "vertices"),
        counted(arc_count, "arc", "arcs"),
    )
}

fn write_lists(output: &mut Output, named: &NamedGraph, cuts: &Cuts) -> io::Result<()> {
    let heading = output.palette().heading;
    let label = |vertex| safe(named.vertex_display_name(vertex));
    if !cuts.vertices().is_empty() {
        writeln!(output, "{heading}Strong articulation points{heading:#}")?;
    }
    for &vertex in cuts.vertices() {
        writeln!(output, "  {}", label(vertex))?;
    }
    if !cuts.arcs().is_empty() {
        writeln!(output, "{heading}Strong bridges{heading:#}")?;
    }
    for &(tail, head) in cuts.arcs() {
        writeln!(output, "  {} → {}", label(tail), label(head))?;
    }
    Ok(())
}
