//! The formats and their names.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result, suggest};

/// A kind of graph file. `Display` and `FromStr` use the names of `--from`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An arc a line, its ends set apart by white space. SNAP files are such.
    EdgeList,
    /// A table with commas, semicolons or bars between its cells.
    Csv,
    /// A table with tabs between its cells.
    Tsv,
    /// The first sheet of an Excel workbook.
    Xlsx,
    /// A vertex a line, followed by its successors.
    AdjacencyList,
    /// A square table whose cell in row *i* and column *j* is not zero if there is an arc from *i* to *j*.
    AdjacencyMatrix,
    /// Matrix Market.
    MatrixMarket,
    /// The formats of the DIMACS challenges.
    Dimacs,
    /// KONECT's `out.*` files.
    Konect,
    /// JSON: node-link data, a map of successors, or an array of arcs.
    Json,
    /// JSON Lines: an arc a line.
    JsonLines,
    /// Cargo's `Cargo.lock`.
    CargoLock,
    /// npm's `package-lock.json`.
    PackageLock,
    /// The output of `go mod graph`.
    GoMod,
    /// Graphviz's DOT.
    Dot,
    /// LLVM IR as text.
    Llvm,
    /// GraphML.
    GraphMl,
    /// Gephi's GEXF.
    Gexf,
    /// The Graph Modelling Language.
    Gml,
    /// Pajek's `.net` and `.paj`.
    Pajek,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::EdgeList,
        Self::Csv,
        Self::Tsv,
        Self::Xlsx,
        Self::AdjacencyList,
        Self::AdjacencyMatrix,
        Self::MatrixMarket,
        Self::Dimacs,
        Self::Konect,
        Self::Json,
        Self::JsonLines,
        Self::CargoLock,
        Self::PackageLock,
        Self::GoMod,
        Self::Dot,
        Self::Llvm,
        Self::GraphMl,
        Self::Gexf,
        Self::Gml,
        Self::Pajek,
    ];

    /// The name that `--from` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::EdgeList => "edgelist",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Xlsx => "xlsx",
            Self::AdjacencyList => "adjlist",
            Self::AdjacencyMatrix => "matrix",
            Self::MatrixMarket => "mtx",
            Self::Dimacs => "dimacs",
            Self::Konect => "konect",
            Self::Json => "json",
            Self::JsonLines => "jsonl",
            Self::CargoLock => "cargo-lock",
            Self::PackageLock => "package-lock",
            Self::GoMod => "go-mod",
            Self::Dot => "dot",
            Self::Llvm => "llvm",
            Self::GraphMl => "graphml",
            Self::Gexf => "gexf",
            Self::Gml => "gml",
            Self::Pajek => "pajek",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        suggest::choose("format", name, Self::ALL, Self::name)
    }
}
