//! Reads a square table with an arc from each row to each column whose cell is set.

use hashbrown::HashSet;

use super::{Row, Table, is_number, is_zero};
use crate::error::quote;
use crate::graph::filled;
use crate::{Error, Format, Job, NamedGraph, Result};

/// Whether the first row and the first column name the same vertices, with marks between them.
pub(super) fn has_labels(table: &Table) -> bool {
    labelled_start(table).is_some()
}

/// Whether a square follows a row `0,1,2`, with which pandas heads columns that have no names.
pub(super) fn starts_with_numbering(rows: &[Row]) -> bool {
    rows.first().is_some_and(|first| {
        rows.len() == first.width() + 1
            && first.cells.iter().zip(0..).all(|(cell, number)| cell == number.to_string())
    })
}

pub(super) fn read(table: &mut Table, job: &mut Job) -> Result<NamedGraph> {
    job.format = Format::AdjacencyMatrix;
    let mut builder = job.builder();
    let labelled = labelled_start(table);
    table.sample.drain(..labelled.unwrap_or(0));
    let Some(first) = table.sample.first() else { return builder.finish() };
    let second = table.sample.get(1).unwrap_or(first);
    let is_text = |cell| is_set(cell).is_none();
    let has_header = job.options.header.unwrap_or_else(|| {
        labelled.is_some()
            || starts_with_numbering(&table.sample)
            || first.filled().skip(1).any(is_text)
    });
    let has_row_names = labelled.is_some()
        || is_text(second.cell(0))
        || (!has_header && table.is_whole && first.width() == table.sample.len() + 1);
    let skipped = usize::from(has_row_names);

    let size = if has_header {
        let labels =
            if has_row_names { column_labels(first, second) } else { first.filled().collect() };
        for (index, label) in labels.iter().enumerate() {
            if builder.vertex(label)? as usize != index {
                return Err(Error::new(format!("two columns are named {}", quote(label)))
                    .at(first.line)
                    .advise("rename one"));
            }
        }
        labels.len()
    } else {
        first.cells.len() - skipped
    };
    if !has_header && !has_row_names {
        job.note("named the matrix's vertices by their rows, from 1");
        builder.declare_vertices(size as u64)?;
    }

    table.start_at(usize::from(has_header));
    let mut has_row = filled(false, size)?;
    let (mut count, mut line) = (0, 1);
    while let Some(row) = table.next_row()? {
        line = row.line;
        let is_short = row.cells.len() < size + skipped && !has_row_names;
        if row.width() > size + skipped || is_short || count == size {
            return Err(not_square(
                size,
                if count == size {
                    "more rows".into()
                } else {
                    format!("a row of {}", row.width() - skipped)
                },
            )
            .at(line));
        }
        let tail = if has_row_names { builder.vertex(row.cell(0))? } else { count as u32 };
        if has_row.get_mut(tail as usize).is_none_or(|seen| std::mem::replace(seen, true)) {
            return Err(Error::new(format!(
                "the row {} is repeated or has no column",
                quote(row.cell(0))
            ))
            .at(line)
            .advise("give each vertex one row and one column"));
        }
        for (head, cell) in (0..).zip(row.cells.iter().skip(skipped)) {
            let unreadable = || {
                Error::new(format!("the cell {} is not a number", quote(cell)))
                    .at(line)
                    .advise("write 0 or nothing for no arc, and another number for an arc")
            };
            if is_set(cell).ok_or_else(unreadable)? {
                builder.add_arc(tail, head)?;
            }
        }
        count += 1;
    }
    if count < size {
        return Err(not_square(size, format!("only {count} rows")).at(line));
    }
    builder.finish()
}

fn not_square(size: usize, found: String) -> Error {
    Error::new(format!("the adjacency matrix has {size} columns but {found}"))
        .advise("it may be cut off; if each row is an arc, give --columns 1,2")
}

/// Whether a cell stands for an arc, if it is a number or a mark at all.
pub(crate) fn is_set(cell: &str) -> Option<bool> {
    match cell {
        "" | "0" | "-" | "." | "FALSE" | "False" | "false" => Some(false),
        "1" | "x" | "X" | "✓" | "TRUE" | "True" | "true" => Some(true),
        _ => is_number(cell).then(|| !is_zero(cell)),
    }
}

/// The header's cells without the corner, which R and files with spaces leave out.
fn column_labels<'a>(header: &'a Row, row: &Row) -> Vec<&'a str> {
    let has_corner = row.cells.len() <= header.cells.len();
    header.cells.iter().take(header.width()).skip(usize::from(has_corner)).collect()
}

/// The place in the sample of the header of a matrix with labels. A title may stand above it.
fn labelled_start(table: &Table) -> Option<usize> {
    let start = table.sample.iter().position(|row| row.filled().count() > 1)?;
    let [header, rows @ ..] = &table.sample[start..] else { return None };
    let labels = column_labels(header, rows.first()?);
    let known: HashSet<_> = labels.iter().copied().collect();
    let names: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    // The arcs `0 1 2`, `1 2 3` and `2 3 4` would pass but for their corner.
    let could_be_arcs = labels.iter().all(|label| is_number(label))
        && (labels.len() < 3
            || (labels.len() < header.width() && is_number(header.cell(0)))
            || rows.len() < labels.len() && table.is_whole && !header.cell(0).is_empty());
    let holds_marks = || {
        rows.iter().all(|row| {
            row.width() <= labels.len() + 1
                && row.filled().skip(1).all(|cell| is_set(cell).is_some())
        })
    };
    let is_filled = || {
        !table.is_spaced() || rows.iter().rev().skip(1).all(|row| row.width() == labels.len() + 1)
    };
    let is_matrix = labels.len() > 1
        && rows.len() > 1
        && names.len() == rows.len()
        && names.is_subset(&known)
        && !could_be_arcs;
    (is_matrix && holds_marks() && is_filled() && rows.iter().any(|row| row.width() > 1))
        .then_some(start)
}
