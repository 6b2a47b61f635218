//! What text views call heaps, objects and classes.

use std::io::{self, Write};

use flowdom_heap::{Heap, Location, Reference};

use super::size::bytes;
use crate::output::Output;
use crate::text::{counted, shorten};

const NAME_WIDTH: usize = 48;

/// The line that opens a view of the whole heap.
pub fn write_headline(output: &mut Output, heap: &Heap) -> io::Result<()> {
    let nodes = counted(heap.vertex_count(), "node", "nodes");
    writeln!(output, "{} in {nodes}", bytes(heap.total_size()))
}

/// A blank line, and the title of a section.
pub fn write_heading(output: &mut Output, title: &str) -> io::Result<()> {
    let heading = output.palette().heading;
    writeln!(output, "\n{heading}{title}{heading:#}")
}

/// Says how many things a list leaves out, if any, and which flag shows them.
pub fn write_rest(
    output: &mut Output,
    rest: usize,
    [one, many]: [&str; 2],
    flag: &str,
) -> io::Result<()> {
    if rest == 0 {
        return Ok(());
    }
    let dim = output.palette().dim;
    let rest = counted(rest, &format!("more {one}"), &format!("more {many}"));
    writeln!(output, "{dim}… and {rest} ({flag}){dim:#}")
}

/// One object, with the id that `heap why` and DevTools take: `onReload() @4821`.
pub fn object(heap: &Heap, vertex: u32) -> String {
    format!("{} @{}", description(heap, vertex), heap.id(vertex))
}

/// The object's own name where that says more than its class.
pub fn description(heap: &Heap, vertex: u32) -> String {
    let name = heap.name(vertex);
    let short = shorten(&name, NAME_WIDTH);
    match heap.type_name(vertex) {
        _ if vertex == 0 => "(root)".to_owned(),
        "string" => format!("\"{short}\""),
        "closure" if !name.is_empty() => format!("{short}()"),
        "regexp" => format!("/{short}/"),
        // The template arguments of a browser's C++ class fill the line and say little.
        "native" if name.starts_with("blink::") && name.ends_with('>') => {
            shorten(name.split('<').next().unwrap_or(&name), NAME_WIDTH).into_owned()
        }
        _ if name.is_empty() || name == "Object" => class(&heap.class_name(vertex), None),
        _ => short.into_owned(),
    }
}

/// What the object's nearest retainer calls it: `sessions`, `[3]` or `<context>`.
pub fn reference(heap: &Heap, vertex: u32) -> Option<String> {
    step(heap, heap.nearest_retainer(vertex)?)
}

/// The name of a reference, if it has one.
pub fn step(heap: &Heap, step: Reference<'_>) -> Option<String> {
    // The engine's roots and a browser's own objects merely count their references.
    let step = (heap.type_name(step.tail()) != "synthetic").then(|| step.to_string())?;
    let name = step.strip_prefix('.').unwrap_or(&step);
    (!name.starts_with(" →")).then(|| shorten(name, NAME_WIDTH).into_owned())
}

/// A class, with the file and line of its constructor: `Session  server.js:12`.
pub fn class(name: &str, location: Option<&Location>) -> String {
    let name = shorten(name, NAME_WIDTH);
    location.map_or(name.to_string(), |location| format!("{name}  {}", place(location)))
}

/// A file without its directories, and a line: `server.js:12`.
pub fn place(location: &Location) -> String {
    let script = location.script();
    if script.starts_with("node:") {
        return format!("{}:{}", shorten(script, NAME_WIDTH), location.line());
    }
    let file = script.rsplit(['/', '\\']).find(|part| !part.is_empty());
    format!("{}:{}", shorten(file.unwrap_or_default(), NAME_WIDTH / 2), location.line())
}

/// A question that offers the closest of the `known` names that `wanted` may be a slip for.
pub fn did_you_mean<'a>(wanted: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    let fold = |name: &str| shorten(name.trim_end_matches("()"), 4 * NAME_WIDTH).to_lowercase();
    let wanted = fold(wanted.trim_end_matches('*'));
    let mut close = Vec::new();
    for name in known {
        let folded = fold(name);
        let distance = strsim::osa_distance(&wanted, &folded);
        if folded.contains(&wanted) || distance <= wanted.len() / 4 {
            close.push((distance, name));
        }
    }
    close.sort_unstable();
    let quoted: Vec<_> =
        close.iter().take(3).map(|(_, name)| format!("`{}`", class(name, None))).collect();
    (!quoted.is_empty()).then(|| format!("did you mean {}?", quoted.join(", ")))
}
