//! The output formats, and which of them a command offers.

use std::path::Path;

use clap::ValueEnum;

/// A set of formats, joined with `|`: the parameter of [`OutputArgs`](super::OutputArgs).
pub type Offer = u8;

/// `text`, `tsv`, `csv` and `json`.
pub const TABLES: Offer =
    Format::Text.bit() | Format::Tsv.bit() | Format::Csv.bit() | Format::Json.bit();
pub const TEXT: Offer = Format::Text.bit();
pub const DOT: Offer = Format::Dot.bit();
pub const SVG: Offer = Format::Svg.bit();
pub const FOLDED: Offer = Format::Folded.bit();

/// Files of these kinds would be broken if they held text.
const FOREIGN_EXTENSIONS: &str = "gz zst zip bz2 xz png jpg jpeg gif pdf html htm xls xlsx ods \
    parquet xml yaml yml toml jsonl ndjson graphml gexf gml net paj mtx gr ll";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Tsv,
    Csv,
    Json,
    Dot,
    Svg,
    Folded,
}

impl Format {
    pub fn offered(offer: Offer) -> impl Iterator<Item = Format> {
        let all = Format::value_variants().iter().copied();
        all.filter(move |format| offer & format.bit() != 0)
    }

    pub fn name(self) -> &'static str {
        match self {
            Format::Text => "text",
            Format::Tsv => "tsv",
            Format::Csv => "csv",
            Format::Json => "json",
            Format::Dot => "dot",
            Format::Svg => "svg",
            Format::Folded => "folded",
        }
    }

    /// The format that a file of this name should hold: text, unless its extension promises
    /// something else. The error is an extension whose promise `offer` cannot keep.
    pub fn for_file(path: &Path, offer: Offer) -> Result<Format, String> {
        let extension = path.extension().unwrap_or_default();
        let extension = extension.to_string_lossy().to_lowercase();
        let format = match extension.as_str() {
            "gv" => Format::Dot,
            "tab" => Format::Tsv,
            name if FOREIGN_EXTENSIONS.split(' ').any(|foreign| foreign == name) => {
                return Err(extension);
            }
            name => Format::from_str(name, false).unwrap_or(Format::Text),
        };
        if offer & format.bit() == 0 {
            return Err(extension);
        }
        Ok(format)
    }

    const fn bit(self) -> Offer {
        1 << self as u8
    }
}
