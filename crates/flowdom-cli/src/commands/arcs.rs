//! `flowdom arcs`.

use std::io::Write;

use anstyle::Style;

use super::layout;
use crate::error::{Result, Verdict};
use crate::input::InputArgs;
use crate::output::{DOT, Format, OutputArgs, TABLES, dot};
use crate::text::{counted, safe};

/// List the arcs, as the file was understood
///
/// Tables have the columns `tail` and `head`. With -o this turns any graph file into a table or DOT.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  flowdom arcs build.dot
  flowdom arcs Cargo.lock -o dependencies.csv")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    output: OutputArgs<{ TABLES | DOT }>,
}

pub fn run(args: &Args) -> Result<Verdict> {
    let mut output = args.output.open(&[args.input.path()])?;
    let input = args.input.load()?;
    let graphs = input.graphs();
    let oriented = graphs.iter().map(|named| input.oriented(named));
    match output.format() {
        Format::Text => {
            layout::sections(&mut output, &input, oriented.map(Some), |output, named, graph| {
                let label = |vertex| safe(named.vertex_display_name(vertex));
                for (tail, head) in graph.arcs() {
                    output.paint(Style::new(), &[&label(tail), " → ", &label(head), "\n"])?;
                }
                Ok(())
            })?;
            let arc_count: usize = graphs.iter().map(|named| named.graph().arc_count()).sum();
            let vertex_count: usize = graphs.iter().map(|named| named.graph().vertex_count()).sum();
            let vertices = counted(vertex_count, "vertex", "vertices");
            writeln!(output, "\n{} among {vertices}.", counted(arc_count, "arc", "arcs"))?;
        }
        Format::Dot => {
            for (named, graph) in graphs.iter().zip(oriented) {
                dot::digraph(&mut output, named, 0..graph.vertex_count() as u32, graph.arcs())?;
            }
        }
        _ => layout::table(
            &mut output,
            &input,
            &["tail", "head"],
            oriented,
            |table, named, graph| {
                graph.arcs().try_for_each(|(tail, head)| {
                    table.row(&[named.vertex_name(tail).into(), named.vertex_name(head).into()])
                })
            },
        )?,
    }
    output.finish()
}
