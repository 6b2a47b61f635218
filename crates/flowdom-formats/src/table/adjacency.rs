//! Reads rows that hold a vertex and then its successors.

use std::collections::BTreeSet;
use std::ops::Range;

use super::header::{heads_lists, is_column_word};
use super::layout::Layout;
use super::{Row, Separator, Table, is_number, is_whole_number, known_ends, lists};
use crate::error::{quote, quote_all};
use crate::{Error, Format, Job, NamedGraph, Result};

/// Where the rows have their vertex and its successors.
struct Places {
    /// The first row in the sample.
    start: usize,
    vertex: usize,
    successors: Vec<Range<usize>>,
    /// What separates names inside a cell, if it may hold several.
    signs: Option<Vec<char>>,
}

/// Reads rows whose every cell is a name, or a table with a column of lists.
pub(super) fn read(table: &mut Table, job: &mut Job) -> Result<NamedGraph> {
    job.format = Format::AdjacencyList;
    if table.is_spaced() && is_multiline(&table.sample) {
        return read_multiline(table, job);
    }
    let is_marked =
        table.dialect.is_some_and(|dialect| matches!(dialect.separator, Separator::Marker { .. }));
    if !is_marked && !table.sample.is_empty() {
        let layout = Layout::find(table, job)?;
        let skips_columns = layout.header.is_some() && [layout.tail, layout.head] != [0, 1];
        if !layout.is_guessed || skips_columns || heads_lists(layout.title(layout.head)) {
            return read_column(table, &layout, job);
        }
    }
    let has_header =
        job.options.header.unwrap_or_else(|| !is_marked && starts_with_header(&table.sample, job));
    let rows = table.sample.get(usize::from(has_header)..).unwrap_or_default();
    refuse_weights(rows)?;
    let signs = (!is_marked && !table.is_spaced() && rows.iter().all(|row| row.width() <= 2))
        .then(|| signs(rows, 0, 1));
    let start = usize::from(has_header);
    let successors = Vec::from_iter(Some(1..usize::MAX));
    read_rows(table, &Places { start, vertex: 0, successors, signs }, job)
}

/// Reads a table whose head column holds any number of names.
pub(super) fn read_column(table: &mut Table, layout: &Layout, job: &mut Job) -> Result<NamedGraph> {
    layout.report(job);
    let Layout { start, tail, head, .. } = *layout;
    // A list runs on through the columns that have no header of their own.
    let span = |head: usize| match &layout.header {
        Some(header) if layout.has_numbered_heads() || header.width() == head + 1 => {
            head..usize::MAX
        }
        _ => head..head + 1,
    };
    let successors = [head].iter().chain(&layout.more_heads).copied().map(span).collect();
    let signs = Some(signs(&table.sample[start..], tail, head));
    read_rows(table, &Places { start, vertex: tail, successors, signs }, job)
}

fn signs(rows: &[Row], vertex: usize, list: usize) -> Vec<char> {
    lists::shown_signs(rows, vertex, list).unwrap_or_else(|| lists::possible_signs(rows, vertex))
}

fn read_rows(table: &mut Table, places: &Places, job: &mut Job) -> Result<NamedGraph> {
    // What people write for an empty list, unless a row is about a vertex of that name.
    let mut nothing = vec!["-", "--", "–", "—", "none", "(none)", "nothing", "n/a"];
    nothing.retain(|word| {
        table.sample.iter().all(|row| !row.cell(places.vertex).eq_ignore_ascii_case(word))
    });
    let mut blanks = BTreeSet::new();
    table.start_at(places.start);
    let mut builder = job.builder();
    while let Some(row) = table.next_row()? {
        let spans = places.successors.iter();
        let cells = spans.flat_map(|span| row.cells.iter().take(span.end).skip(span.start));
        let mut cells = cells.filter(|cell| !cell.is_empty());
        let has_no_arc = row.cell(places.vertex).is_empty() || cells.clone().next().is_none();
        if has_no_arc && row.is_noted_as_total(job) {
            continue;
        }
        if row.cell(places.vertex).is_empty() {
            job.bad_row(row.line, "the row has no vertex")?;
            continue;
        }
        let tail = builder.vertex(row.cell(places.vertex)).map_err(|error| error.at(row.line))?;
        let add = |name| builder.vertex(name).and_then(|head| builder.add_arc(tail, head));
        let is_name = |cell: &&str| {
            let is_blank = nothing.iter().any(|word| cell.eq_ignore_ascii_case(word));
            if is_blank && !blanks.contains(*cell) {
                blanks.insert((*cell).to_owned());
            }
            !is_blank
        };
        match &places.signs {
            Some(signs) => {
                cells.filter(is_name).flat_map(|list| lists::split(list, signs)).try_for_each(add)
            }
            None => cells.try_for_each(add),
        }
        .map_err(|error| error.at(row.line))?;
    }
    if !blanks.is_empty() {
        let blanks = quote_all(blanks);
        job.note(format!(
            "took {blanks} as an empty list; a row of its own makes such a name a vertex"
        ));
    }
    builder.finish()
}

/// NetworkX stamps its adjacency lists, and not its edge lists, with the time on the second line.
pub(super) fn is_from_networkx(head: &str) -> bool {
    head.starts_with('#') && head.lines().nth(1).is_some_and(|line| line.starts_with("# GMT "))
}

fn starts_with_header(sample: &[Row], job: &mut Job) -> bool {
    let [first, rows @ ..] = sample else { return false };
    let has_words = first.filled().take(2).all(is_column_word)
        || known_ends(first.cells.iter()).is_some_and(|ends| ends.is_sure)
        || heads_lists(first.cell(1));
    let recurs = || {
        rows.iter()
            .flat_map(Row::filled)
            .any(|cell| first.filled().take(20).any(|word| word == cell))
    };
    if first.width() < 2 || rows.is_empty() || first.filled().any(is_number) || recurs() {
        return false;
    }
    job.note(if has_words {
        format!("took line {} as a header; --no-header changes that", first.line)
    } else {
        format!("took line {} as a vertex; --header makes it a header", first.line)
    });
    has_words
}

/// Fractions and attributes among the successors show a weighted edge list under the wrong name.
fn refuse_weights(rows: &[Row]) -> Result<()> {
    let is_fraction =
        |cell: &str| is_number(cell) && !is_whole_number(cell.trim_start_matches('-'));
    let names_are_fractions = rows.iter().any(|row| is_fraction(row.cell(0)));
    let is_weight =
        |cell: &&str| cell.starts_with('{') || (is_fraction(cell) && !names_are_fractions);
    match rows.iter().find_map(|row| Some((row.line, row.filled().skip(2).find(is_weight)?))) {
        Some((line, weight)) => {
            Err(Error::new(format!("{} looks like a weight, not a successor", quote(weight)))
                .at(line)
                .advise("give --from edgelist if each line is one arc"))
        }
        None => Ok(()),
    }
}

/// NetworkX's multiline form has `vertex count`, and then a line `successor {attributes}` for each.
fn is_multiline(sample: &[Row]) -> bool {
    let is_successor = |row: &Row| row.cell(1).starts_with('{');
    sample.iter().all(|row| row.width() == 2 && (is_successor(row) || is_whole_number(row.cell(1))))
        && sample.iter().any(is_successor)
}

fn read_multiline(table: &mut Table, job: &mut Job) -> Result<NamedGraph> {
    let mut builder = job.builder();
    while let Some(row) = table.next_row()? {
        let line = row.line;
        let count: u64 = row
            .cell(1)
            .parse()
            .map_err(|_| Error::new("expected a vertex and its number of successors").at(line))?;
        let tail = builder.vertex(row.cell(0))?;
        for _ in 0..count {
            let row = table
                .next_row()?
                .ok_or_else(|| Error::cut_off("inside this vertex's successors").at(line))?;
            let head = builder.vertex(row.cell(0))?;
            builder.add_arc(tail, head)?;
        }
    }
    builder.finish()
}
