//! Reads the user's folder: every function into one workload, and each network into its own.

use crate::workload::Workload;
use anyhow::{Context, Result, bail};
use flowdom::{Digraph, VirtualRoot};
use flowdom_formats::{Limits, Options, read_path, unpack};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

pub struct Corpus {
    pub functions: Workload,
    /// From the fewest arcs to the most.
    pub networks: Vec<Workload>,
    pub largest_module: Option<PathBuf>,
}

/// The processor learns every branch of a smaller graph when it is run again and again.
const FEWEST_ARCS: usize = 20_000;
const LARGEST_QUICK_FILE: u64 = 110_000;

impl Corpus {
    pub fn read(folder: &Path, quick: bool) -> Result<Self> {
        let mut files = Vec::new();
        list_files(folder, &mut files)?;
        let size = |path: &Path| fs::metadata(path).map_or(0, |file| file.len());
        files.retain(|(path, _)| !quick || size(path) <= LARGEST_QUICK_FILE);

        let (mut functions, mut networks, mut modules) = (Vec::new(), Vec::new(), Vec::new());
        let mut ignored = Vec::new();
        for (path, root) in files {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let context = || format!("cannot use {}", path.display());
            if name.trim_end_matches(".gz").ends_with(".cfgs") {
                functions.extend(read_shapes(&path).with_context(context)?);
            } else if name.ends_with(".ll") {
                let module = read_path(&path, &Options::default())?;
                functions.extend(module.graphs().iter().map(|named| named.graph().clone()));
                modules.push(path);
            } else {
                let stem = name.trim_start_matches("out.").split('.').next().unwrap_or_default();
                match read_network(&path, root.as_deref()) {
                    Ok(graph) => networks.push(Workload::new(stem, [graph])),
                    Err(error) if root.is_some() => return Err(error.context(context())),
                    Err(_) => ignored.push(path),
                }
            }
        }
        if let Some(first) = ignored.first() {
            let (count, first) = (ignored.len(), first.display());
            eprintln!("files ignored because flowdom cannot read them: {count}, such as {first}");
        }
        networks.retain(|network| quick || network.arc_count() >= FEWEST_ARCS);
        networks.sort_by_key(Workload::arc_count);
        // One network may be there in two formats.
        networks.dedup_by_key(|network| (network.vertex_count(), network.arc_count()));
        if quick {
            networks.drain(..networks.len().saturating_sub(2));
        }
        Ok(Self {
            functions: Workload::new("functions", functions),
            networks,
            largest_module: modules.into_iter().max_by_key(|path| size(path)),
        })
    }

    pub fn functions(&self) -> Option<&Workload> {
        Some(&self.functions).filter(|functions| functions.arc_count() > 0)
    }

    pub fn largest_networks(&self, count: usize) -> &[Workload] {
        &self.networks[self.networks.len().saturating_sub(count)..]
    }
}

/// Adds each file with its root. A folder with an index.tsv has only the files listed there.
fn list_files(folder: &Path, files: &mut Vec<(PathBuf, Option<String>)>) -> Result<()> {
    let index = folder.join("index.tsv");
    if index.exists() {
        let rows = parse_index(&fs::read_to_string(&index)?);
        let rows = rows.with_context(|| format!("cannot use {}", index.display()))?;
        files.extend(rows.into_iter().map(|(file, root)| (folder.join(file), Some(root))));
        return Ok(());
    }
    let entries = fs::read_dir(folder);
    let entries =
        entries.with_context(|| format!("cannot read the folder {}", folder.display()))?;
    let mut entries = entries.collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        if entry.file_type()?.is_dir() {
            list_files(&entry.path(), files)?;
        } else {
            files.push((entry.path(), None));
        }
    }
    Ok(())
}

fn parse_index(text: &str) -> Result<Vec<(String, String)>> {
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty());
    let header = lines.next().unwrap_or_default().1;
    let column = |name| header.split('\t').position(|cell| cell == name);
    let (Some(file), Some(root)) = (column("file"), column("root")) else {
        bail!("its first line must name the columns `file` and `root`, with a tab between");
    };
    let row = |(number, line): (usize, &str)| {
        let cell = |column| line.split('\t').nth(column).map(String::from);
        cell(file).zip(cell(root)).with_context(|| format!("line {number} lacks a cell"))
    };
    lines.map(row).collect()
}

/// Takes the root as `flowdom tree` does, and swaps its number with 0.
fn read_network(path: &Path, root: Option<&str>) -> Result<Digraph> {
    let document = read_path(path, &Options::default())?;
    let named = document.graphs().first().context("it has no graph")?;
    let roots = named.roots(root.filter(|name| !name.is_empty()).as_slice(), false)?;
    let (graph, root) = match roots.vertices() {
        &[root] => (named.graph().clone(), root),
        roots => {
            let rooted = VirtualRoot::new(named.graph(), roots);
            (Digraph::from_graph(&rooted), rooted.root())
        }
    };
    let swap = |vertex| match vertex {
        0 => root,
        _ if vertex == root => 0,
        _ => vertex,
    };
    let arcs = graph.arcs().map(|(tail, head)| (swap(tail), swap(head)));
    Ok(Digraph::from_arcs(graph.vertex_count(), arcs)?)
}

fn read_shapes(path: &Path) -> Result<Vec<Digraph>> {
    let mut text = String::new();
    unpack(File::open(path)?, &Limits::default())?.read_to_string(&mut text)?;
    parse_shapes(&text)
}

/// For each function a line `f NAME BLOCKS ARCS`, then a line `TAIL HEAD` for each arc.
fn parse_shapes(text: &str) -> Result<Vec<Digraph>> {
    let mut lines = (1..).zip(text.lines());
    let mut functions = Vec::new();
    while let Some((number, line)) = lines.find(|(_, line)| line.starts_with("f ")) {
        let pair = |line: &str, skip| {
            let mut numbers = line.split_whitespace().skip(skip).map(|word| word.parse().ok());
            numbers.next().flatten().zip(numbers.next().flatten())
        };
        let function = pair(line, 2).and_then(|(block_count, arc_count): (u32, u32)| {
            let arcs: Option<Vec<_>> = (0..arc_count).map(|_| pair(lines.next()?.1, 0)).collect();
            Digraph::from_arcs(block_count as usize, arcs?).ok().filter(|_| block_count > 0)
        });
        let complaint = || format!("the function at line {number} does not fit its counts");
        functions.push(function.with_context(complaint)?);
    }
    Ok(functions)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes_keep_their_arcs_and_a_cut_off_one_is_an_error() {
        let functions = parse_shapes("f a 3 2\n0 2\n0 1\nidom -1 0 0\nf b 1 0\n").unwrap();
        assert_eq!(functions[0].heads(0), [2, 1]);
        assert_eq!(functions[1].vertex_count(), 1);
        for broken in ["f a 3 2\n0 2\n", "f a 2 1\n0 2\n", "f a 0 0\n"] {
            assert!(parse_shapes(broken).unwrap_err().to_string().contains("line 1"));
        }
    }

    #[test]
    fn the_index_chooses_the_files_and_their_roots() {
        let folder = tempfile::tempdir().unwrap();
        let write = |name, text| fs::write(folder.path().join(name), text).unwrap();
        write("chain.txt", "a b\nb c\nc d\n");
        write("unlisted.txt", "a b\n");
        write("index.tsv", "root\tfile\nc\tchain.txt\n");
        let corpus = Corpus::read(folder.path(), true).unwrap();
        assert_eq!(corpus.networks.len(), 1);
        let graph = &corpus.networks[0].cases[0].graph;
        assert_eq!(flowdom::dominators(graph, 0).reachable_count(), 2);
        write("index.tsv", "root\tfile\nnobody\tchain.txt\n");
        assert!(Corpus::read(folder.path(), true).is_err());
    }
}
