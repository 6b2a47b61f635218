//! Graphs in Graphviz's DOT.

use std::io::{self, Write};

use anstyle::Style;
use flowdom_formats::NamedGraph;

use super::{Output, in_batches};
use crate::text::safe;

/// Writes one `digraph` of these vertices and arcs of `named`.
pub fn digraph(
    output: &mut Output,
    named: &NamedGraph,
    vertices: impl Iterator<Item = u32>,
    arcs: impl Iterator<Item = (u32, u32)>,
) -> io::Result<()> {
    let id = |vertex| id(named.vertex_name(vertex), vertex);
    match named.name() {
        "" => writeln!(output, "digraph {{")?,
        name => writeln!(output, "digraph {} {{", self::id(name, 0))?,
    }
    writeln!(output, "  node [shape=box, style=rounded];")?;
    for vertex in vertices {
        let (id, label) = (id(vertex), label(named.vertex_display_name(vertex)));
        if id == label {
            output.paint(Style::new(), &["  ", &id, ";\n"])?;
        } else {
            writeln!(output, "  {id} [label={label}];")?;
        }
    }
    let name = |vertex| (named.vertex_name(vertex), vertex);
    in_batches(arcs.map(|(tail, head)| [name(tail), name(head)]), |ends| {
        let [tail, head] = ends.map(|(name, vertex)| self::id(name, vertex));
        output.paint(Style::new(), &["  ", &tail, " -> ", &head, ";\n"])
    })?;
    writeln!(output, "}}")
}

/// A quoted id that reads back as `name`.
///
/// DOT cannot spell a NUL, nor a backslash before a quote, a line end or the end. Such a name is
/// escaped as a label would be, and kept apart from others by `number`.
pub fn id(name: &str, number: u32) -> String {
    if !name.contains(['\0', '\\', '"']) {
        return ["\"", name, "\""].concat();
    }
    let unspellable = ["\0", "\\\"", "\\\n", "\\\r"];
    if name.ends_with('\\') || unspellable.iter().any(|part| name.contains(part)) {
        return label(&format!("{name} #{number}"));
    }
    format!("\"{}\"", name.replace('"', "\\\""))
}

/// A quoted label that Graphviz shows as `text`.
pub fn label(text: &str) -> String {
    let text = safe(text);
    if !text.contains(['\\', '"', '&']) {
        return ["\"", &text, "\""].concat();
    }
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
