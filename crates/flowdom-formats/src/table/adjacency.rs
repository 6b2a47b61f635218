//! Reads rows that hold a vertex and then its successors.

use hashbrown::HashSet;

use super::header::is_column_word;
use super::text::unquote;
use super::{Row, Separator, Table, is_number, is_whole_number, known_ends};
use crate::error::quote;
use crate::{Error, Format, Job, NamedGraph, Result};

pub(super) fn read(table: &mut Table, job: &mut Job) -> Result<NamedGraph> {
    job.format = Format::AdjacencyList;
    if table.is_spaced() && is_multiline(&table.sample) {
        return read_multiline(table, job);
    }
    let is_marked =
        table.dialect.is_some_and(|dialect| matches!(dialect.separator, Separator::Marker { .. }));
    let has_header =
        job.options.header.unwrap_or_else(|| !is_marked && starts_with_header(&table.sample, job));
    let rows = table.sample.get(usize::from(has_header)..).unwrap_or_default();
    let sign =
        list_sign(rows, 0, 1).filter(|_| !is_marked && rows.iter().all(|row| row.width() <= 2));
    refuse_weights(rows)?;
    table.start_at(usize::from(has_header));

    let mut builder = job.builder();
    while let Some(row) = table.next_row()? {
        if row.cell(0).is_empty() {
            job.bad_row(row.line, "the row has successors but no vertex")?;
            continue;
        }
        let tail = builder.vertex(row.cell(0)).map_err(|error| error.at(row.line))?;
        let add = |name| builder.vertex(name).and_then(|head| builder.add_arc(tail, head));
        match sign {
            Some(sign) => {
                row.filled().skip(1).flat_map(|list| split_list(list, sign)).try_for_each(add)
            }
            None => row.filled().skip(1).try_for_each(add),
        }
        .map_err(|error| error.at(row.line))?;
    }
    builder.finish()
}

/// NetworkX stamps its adjacency lists, and not its edge lists, with the time on the second line.
pub(super) fn is_from_networkx(head: &str) -> bool {
    head.starts_with('#') && head.lines().nth(1).is_some_and(|line| line.starts_with("# GMT "))
}

/// What separates names inside the cells of column `list`, if those look like `b; c` or `['b', 'c']`.
pub(super) fn list_sign(rows: &[Row], vertex: usize, list: usize) -> Option<char> {
    let tails: HashSet<_> = rows.iter().map(|row| row.cell(vertex)).collect();
    let cells: HashSet<_> = rows.iter().map(|row| row.cell(list)).collect();
    [';', ',', '|', ' '].into_iter().find(|&sign| {
        let is_list = |cell: &&str| {
            let names = || split_list(cell, sign);
            let is_known = |name| name != *cell && (tails.contains(name) || cells.contains(name));
            // Words of a name such as `New York` may be names too, so spaces need more evidence.
            (cell.contains(sign) || cell.starts_with('['))
                && if sign == ' ' { names().all(is_known) } else { names().any(is_known) }
        };
        tails.len() == rows.len()
            && !tails.iter().any(|tail| tail.contains(sign))
            && cells.iter().any(is_list)
    })
}

/// The names in `b c`, `b, c` or `['b', 'c']`.
pub(super) fn split_list(list: &str, sign: char) -> impl Iterator<Item = &str> {
    let list = list.strip_prefix('[').and_then(|list| list.strip_suffix(']')).unwrap_or(list);
    let mut is_quoted = false;
    let is_sign = move |character| {
        is_quoted ^= character == '"';
        !is_quoted && (character == sign || (sign == ' ' && character == '\t'))
    };
    list.split(is_sign).map(|name| unquote(name.trim())).filter(|name| !name.is_empty())
}

fn starts_with_header(sample: &[Row], job: &mut Job) -> bool {
    let [first, rows @ ..] = sample else { return false };
    let has_words = first.filled().take(2).all(is_column_word)
        || known_ends(first.cells.iter()).is_some_and(|ends| ends.is_sure);
    let is_header = has_words
        && first.width() > 1
        && !rows
            .iter()
            .flat_map(Row::filled)
            .any(|cell| cell == first.cell(0) || cell == first.cell(1));
    if is_header {
        job.note(format!("took line {} as a header; --no-header changes that", first.line));
    }
    is_header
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
