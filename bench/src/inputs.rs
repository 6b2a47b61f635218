//! Generated files, kept in bench/target/inputs. A file that is there is whole.

use crate::session::Session;
use anyhow::Result;
use flowdom::{Digraph, Family};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// The file of this name, which `make` writes if it is not there yet.
pub fn cached(
    session: &Session,
    name: &str,
    make: impl FnOnce(&Path) -> Result<()>,
) -> Result<PathBuf> {
    let folder = session.tools.cache().join("inputs");
    let path = folder.join(name);
    if !path.exists() {
        eprintln!("  generating {name}");
        let unfinished = session.scratch.path().join(name);
        make(&unfinished)?;
        fs::create_dir_all(folder)?;
        fs::rename(unfinished, &path)?;
    }
    Ok(path)
}

/// A random graph with five arcs a vertex, in the format of `extension`.
pub fn random_graph(session: &Session, vertex_count: usize, extension: &str) -> Result<PathBuf> {
    let write = match extension {
        "graphml" => write_graphml,
        "gml" => write_gml,
        _ => write_edge_list,
    };
    cached(session, &format!("random-{vertex_count}.{extension}"), |path| {
        let mut file = BufWriter::new(File::create(path)?);
        write(&mut file, &Family::Random.graph(vertex_count, 1)?)?;
        Ok(file.flush()?)
    })
}

fn write_edge_list(to: &mut BufWriter<File>, graph: &Digraph) -> io::Result<()> {
    graph.arcs().try_for_each(|(tail, head)| writeln!(to, "{tail} {head}"))
}

fn write_graphml(to: &mut BufWriter<File>, graph: &Digraph) -> io::Result<()> {
    writeln!(
        to,
        r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="size" for="node" attr.name="size" attr.type="double"/>
  <graph edgedefault="directed">"#
    )?;
    for vertex in 0..graph.vertex_count() {
        let size = vertex % 97;
        writeln!(to, r#"    <node id="n{vertex}"><data key="size">{size}</data></node>"#)?;
    }
    for (tail, head) in graph.arcs() {
        writeln!(to, r#"    <edge source="n{tail}" target="n{head}"/>"#)?;
    }
    writeln!(to, "  </graph>\n</graphml>")
}

fn write_gml(to: &mut BufWriter<File>, graph: &Digraph) -> io::Result<()> {
    writeln!(to, "graph [\n  directed 1")?;
    for vertex in 0..graph.vertex_count() {
        let size = vertex % 97;
        writeln!(to, "  node [\n    id {vertex}\n    label \"n{vertex}\"\n    size {size}\n  ]")?;
    }
    for (tail, head) in graph.arcs() {
        writeln!(to, "  edge [\n    source {tail}\n    target {head}\n  ]")?;
    }
    writeln!(to, "]")
}
