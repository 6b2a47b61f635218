//! Everything that comes as rows of cells: edge lists, CSV, sheets, adjacency lists and matrices.
//!
//! A [`Rows`] splits its input into cells and knows nothing of graphs. A [`Table`] holds its first
//! rows back as a sample, from which `shape` tells what kind of table it is, and `layout` where the
//! header and the ends are. The rest streams, and a row that breaks the sample's pattern is
//! reported.

mod adjacency;
mod arcs;
mod dialect;
mod digits;
mod header;
mod layout;
mod lists;
mod matrix;
mod plain;
mod shape;
mod sheet;
mod snap;
mod text;

pub(crate) use dialect::{Dialect, MOST_TITLE_ROWS, Separator, unescape, unguard};
pub use header::arc_columns;
pub(crate) use header::{Ends, known_ends, squash};
pub(crate) use matrix::is_set;
pub(crate) use sheet::Sheet;
pub(crate) use text::TextRows;

use std::ops::Range;

use plain::Pattern;
use shape::Shape;

use crate::error::quote;
use crate::graph::Strings;
use crate::{Format, Job, NamedGraph, Result, Source};

/// Reads text that has no mark of another format. `job.format` is what was asked for, or what the name hints at.
pub(crate) fn read_text(source: &mut Source, job: &mut Job) -> Result<Vec<NamedGraph>> {
    let format = job.format;
    let dialect = Dialect::sniff(format, source.head(), job);
    let claims = snap::Claims::in_comments(source.head());
    let commented_header = dialect.commented_header(source.head());
    job.format = match (format, dialect.separator) {
        (Format::AdjacencyList | Format::AdjacencyMatrix, _) => format,
        (_, Separator::Marker { .. }) => Format::AdjacencyList,
        (_, Separator::Spaces)
            if job.options.format.is_none() && adjacency::is_from_networkx(source.head()) =>
        {
            Format::AdjacencyList
        }
        (_, Separator::Spaces) => Format::EdgeList,
        (_, Separator::Sign(b'\t')) => Format::Tsv,
        (_, Separator::Sign(_)) => Format::Csv,
    };
    let mut rows = TextRows::new(source, dialect, job);
    let mut table = Table::new(&mut rows)?;
    table.dialect = Some(dialect);
    table.commented_header = commented_header;
    table.undirected = claims.undirected;
    let graphs = read(table, job)?;
    rows.tell_doubts(job);
    claims.check(&graphs, source.ends_in_mid_line(), job)?;
    Ok(graphs)
}

/// Reads a sheet of a workbook.
pub(crate) fn read_workbook(archive: &[u8], job: &mut Job) -> Result<Vec<NamedGraph>> {
    Sheet::with_rows(archive, "--sheet chooses another", job, |rows, job| {
        read(Table::new(rows)?, job)
    })
}

/// Reads a table of the kind that `job.format` names, or else that its sample shows.
pub(crate) fn read(mut table: Table, job: &mut Job) -> Result<Vec<NamedGraph>> {
    let graphs = match job.format {
        Format::AdjacencyList => vec![adjacency::read(&mut table, job)?],
        Format::AdjacencyMatrix => vec![matrix::read(&mut table, job)?],
        _ if table.sample.is_empty() => Vec::new(),
        _ => match shape::tell(&mut table, job)? {
            Shape::Arcs(layout) => arcs::read(&mut table, &layout, job)?,
            Shape::Lists(layout) => vec![adjacency::read_column(&mut table, &layout, job)?],
            Shape::AdjacencyList => vec![adjacency::read(&mut table, job)?],
            Shape::Matrix => vec![matrix::read(&mut table, job)?],
        },
    };
    if let Some(line) = table.first_repeat {
        job.note(format!(
            "skipped rows that repeat the header, as on line {line}; --no-header keeps them"
        ));
    }
    Ok(graphs)
}

/// A source of rows.
pub(crate) trait Rows {
    /// Fills the cleared `row` with the next one, or returns `false` at the end.
    fn read(&mut self, row: &mut Row) -> Result<bool>;

    /// A fast path: consumes rows of `width` cells that start with two plain numbers, and appends
    /// those to `ends`. It may stop at any row.
    fn read_numbers(&mut self, _width: usize, _ends: &mut Vec<u64>) {}

    /// Another: consumes and returns rows that fit `pattern`, and appends the places of their ends.
    fn read_names(&mut self, _pattern: &Pattern, _ends: &mut Vec<Range<usize>>) -> &str {
        ""
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Row {
    pub line: u64,
    pub cells: Strings,
}

impl Row {
    /// Cells past the end are empty.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        if column < self.cells.len() { self.cells.get(column) } else { "" }
    }

    /// The number of cells, without the empty ones at the end.
    #[inline]
    pub fn width(&self) -> usize {
        (0..self.cells.len())
            .rfind(|&column| !self.cell(column).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// The cells that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }

    /// Whether the row starts with the first two titles of `header`, in any case.
    fn repeats(&self, header: &Row) -> bool {
        // Files that were joined keep their byte-order marks, and a quote after one stays too.
        let mut cells = self.filled().map(|cell| cell.trim_matches(['\u{FEFF}', '"']));
        header.filled().take(2).all(|title| {
            cells.next().is_some_and(|cell| cell.eq_ignore_ascii_case(title)) && !is_number(title)
        })
    }

    /// Whether the row is a word like `Total` and then only numbers. If so, a note says that it is left out.
    pub fn is_noted_as_total(&self, job: &mut Job) -> bool {
        const WORDS: [&str; 7] =
            ["total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt"];
        let mut cells = self.filled().peekable();
        let word = cells.next().unwrap_or("");
        let is_amount =
            |cell: &str| cell.contains(char::is_numeric) && !cell.contains(char::is_alphabetic);
        let is_total = cells.peek().is_some()
            && word.len() < 16
            && cells.all(is_amount)
            && WORDS.contains(&squash(word).as_str());
        if is_total {
            job.note(format!("left out the row {} on line {} as a sum", quote(word), self.line));
        }
        is_total
    }
}

/// Rows that are not blank, the first of which can be looked at before they are taken.
pub(crate) struct Table<'a> {
    pub sample: Vec<Row>,
    /// Whether the sample is the whole table.
    pub is_whole: bool,
    rows: &'a mut dyn Rows,
    taken: usize,
    row: Row,
    dialect: Option<Dialect>,
    /// The last comment above the rows, split like them.
    commented_header: Option<Row>,
    /// The header, which comes again where tables were pasted together.
    header: Option<Row>,
    /// The first line that was skipped as a repeat of the header.
    pub first_repeat: Option<u64>,
    undirected: bool,
    /// The rows are JSON arrays.
    pub is_json: bool,
}

/// The columns that a guess looks at.
pub(crate) const MOST_COLUMNS: usize = 200;
const SAMPLE_ROWS: usize = 1000;
const SAMPLE_CELLS: usize = 100_000;

impl<'a> Table<'a> {
    pub fn new(rows: &'a mut dyn Rows) -> Result<Self> {
        let (mut sample, mut cells, mut is_whole) = (Vec::new(), 0, false);
        while !is_whole && sample.len() < SAMPLE_ROWS && (cells < SAMPLE_CELLS || sample.len() < 3)
        {
            let mut row = Row::default();
            is_whole = !read_filled(rows, &mut row)?;
            cells += row.cells.len();
            // The rule under the header of a Markdown or SQL table.
            let is_rule =
                |cell: &str| cell.len() >= 3 && cell.bytes().all(|byte| b"-=:+".contains(&byte));
            if !is_whole && !row.filled().all(is_rule) {
                sample.push(row);
            }
        }
        Ok(Self {
            sample,
            is_whole,
            rows,
            taken: 0,
            row: Row::default(),
            dialect: None,
            commented_header: None,
            header: None,
            first_repeat: None,
            undirected: false,
            is_json: false,
        })
    }

    /// Leaves out all later rows that repeat the header at `place` in the sample.
    pub fn skip_repeats_of(&mut self, place: usize) {
        let header = self.sample[place].clone();
        if header.filled().count() < 2 {
            return;
        }
        let first = self.sample.extract_if(place + 1.., |row| row.repeats(&header));
        self.first_repeat = first.map(|row| row.line).chain(self.first_repeat).min();
        self.header = Some(header);
    }

    /// Passes over the first `count` rows of the sample.
    pub fn start_at(&mut self, count: usize) {
        self.taken = count;
    }

    #[inline]
    pub fn next_row(&mut self) -> Result<Option<&Row>> {
        if self.taken < self.sample.len() {
            self.taken += 1;
            return Ok(Some(&self.sample[self.taken - 1]));
        }
        while !self.is_whole && read_filled(self.rows, &mut self.row)? {
            if !self.header.as_ref().is_some_and(|header| self.row.repeats(header)) {
                return Ok(Some(&self.row));
            }
            self.first_repeat.get_or_insert(self.row.line);
        }
        Ok(None)
    }

    /// The rows past the sample, once that is used up, for their fast paths.
    #[inline]
    fn rest(&mut self) -> Option<&mut (dyn Rows + 'a)> {
        (self.taken >= self.sample.len()).then_some(self.rows)
    }

    /// Whether tables of this kind seldom have a header.
    fn is_bare(&self) -> bool {
        self.is_json || self.is_spaced()
    }

    fn is_spaced(&self) -> bool {
        self.dialect.is_some_and(|dialect| dialect.separator == Separator::Spaces)
    }
}

#[inline]
fn read_filled(rows: &mut dyn Rows, row: &mut Row) -> Result<bool> {
    loop {
        row.cells.clear();
        if !rows.read(row)? {
            return Ok(false);
        } else if row.width() > 0 {
            return Ok(true);
        }
    }
}

/// Whether a cell is a number in any usual spelling, a decimal comma included.
pub(crate) fn is_number(cell: &str) -> bool {
    let digits = cell.strip_prefix(['-', '+']).unwrap_or(cell);
    digits.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && digits.replacen(',', ".", 1).parse::<f64>().is_ok()
}

fn is_whole_number(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_zero(cell: &str) -> bool {
    is_number(cell) && cell.replacen(',', ".", 1).parse() == Ok(0.0)
}
