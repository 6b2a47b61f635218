//! The graphs that one measurement runs on, and the file that hands them to a worker.
//!
//! # Invariant
//!
//! Every graph is rooted at vertex 0. The file is 32-bit words in the machine's byte order: the
//! number of graphs, and for each its numbers of vertices, arcs and edits, `check_every`, its row
//! starts, its heads, and three words for each edit.

use anyhow::{Context, Result};
use flowdom::{Digraph, Family};
use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::Path;

/// Stands for the idom of the root or of an unreachable vertex in an answer.
pub const NO_IDOM: u32 = u32::MAX;

pub struct Workload {
    pub name: String,
    pub cases: Vec<Case>,
}

pub struct Case {
    pub graph: Digraph,
    pub edits: Vec<Edit>,
    /// The tree is compared after each run of this many edits.
    pub check_every: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edit {
    pub insert: bool,
    pub tail: u32,
    pub head: u32,
}

impl Workload {
    pub fn new(name: impl Into<String>, graphs: impl IntoIterator<Item = Digraph>) -> Self {
        let case = |graph| Case { graph, edits: Vec::new(), check_every: 1 };
        Self { name: name.into(), cases: graphs.into_iter().map(case).collect() }
    }

    pub fn random(vertex_count: usize) -> Result<Self> {
        let short = |count: usize| match count {
            1_000_000.. => format!("{}M", count / 1_000_000),
            _ => format!("{}k", count / 1000),
        };
        let name = format!("random {}/{}", short(vertex_count), short(5 * vertex_count));
        Ok(Self::new(name, [Family::Random.graph(vertex_count, 1)?]))
    }

    /// The member of `family` with about `arc_count` arcs.
    pub fn family(family: Family, arc_count: usize) -> Result<Self> {
        let size = match family {
            Family::ItWorst => arc_count.isqrt(),
            _ => arc_count * 1000 / family.graph(1000, 1)?.arc_count(),
        };
        Ok(Self::new(family.name(), [family.graph(size, 1)?]))
    }

    pub fn graphs(&self) -> impl Iterator<Item = &Digraph> {
        self.cases.iter().map(|case| &case.graph)
    }

    pub fn vertex_count(&self) -> usize {
        self.graphs().map(Digraph::vertex_count).sum()
    }

    pub fn arc_count(&self) -> usize {
        self.graphs().map(Digraph::arc_count).sum()
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        let context = || format!("cannot write {}", path.display());
        let mut file = BufWriter::new(File::create(path).with_context(context)?);
        write_words(&mut file, [self.cases.len() as u32])?;
        for case in &self.cases {
            let (graph, edits) = (&case.graph, &case.edits);
            let counts = [graph.vertex_count(), graph.arc_count(), edits.len(), case.check_every];
            write_words(&mut file, counts.map(|count| count as u32).into_iter().chain([0]))?;
            let ends = (0..graph.vertex_count() as u32).scan(0, |end, vertex| {
                *end += graph.heads(vertex).len() as u32;
                Some(*end)
            });
            write_words(&mut file, ends.chain(graph.arcs().map(|(_, head)| head)))?;
            let words = |edit: &Edit| [edit.insert.into(), edit.tail, edit.head];
            write_words(&mut file, edits.iter().flat_map(words))?;
        }
        file.flush().with_context(context)
    }

    pub fn read(path: &Path) -> Result<Self> {
        let mut file = BufReader::new(File::open(path)?);
        let mut read = |count: usize| read_words(&mut file, count);
        let mut cases = Vec::new();
        for _ in 0..read(1)?[0] {
            let counts: Vec<_> = read(4)?.iter().map(|&count| count as usize).collect();
            let graph = Digraph::from_rows(read(counts[0] + 1)?, read(counts[1])?)?;
            let edit =
                |words: &[u32]| Edit { insert: words[0] == 1, tail: words[1], head: words[2] };
            cases.push(Case {
                graph,
                edits: read(3 * counts[2])?.chunks(3).map(edit).collect(),
                check_every: counts[3],
            });
        }
        let name = path.display().to_string();
        Ok(Self { name, cases })
    }
}

pub fn write_words(to: &mut impl Write, words: impl IntoIterator<Item = u32>) -> io::Result<()> {
    let mut words = words.into_iter();
    words.try_for_each(|word| to.write_all(&word.to_ne_bytes()))
}

pub fn read_words(from: &mut impl Read, count: usize) -> io::Result<Vec<u32>> {
    let mut words = Vec::with_capacity(count);
    let mut bytes = [0; 4];
    for _ in 0..count {
        from.read_exact(&mut bytes)?;
        words.push(u32::from_ne_bytes(bytes));
    }
    Ok(words)
}
