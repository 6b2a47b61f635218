//! Tells a list of arcs from an adjacency list and from a matrix, or says that it cannot.

use hashbrown::HashSet;

use super::header::heads_lists;
use super::layout::{Layout, shared_count};
use super::{Row, Table, is_number, is_whole_number, is_zero, lists, matrix};
use crate::error::{quote, quote_all};
use crate::{Error, Format, Job, Result};

pub(super) enum Shape {
    Arcs(Layout),
    /// The column of heads holds any number of names.
    Lists(Layout),
    AdjacencyList,
    Matrix,
}

/// `table` has at least one row. What the options say is not questioned.
pub(super) fn tell(table: &mut Table, job: &mut Job) -> Result<Shape> {
    let is_told = job.options.columns.is_some()
        || matches!(job.options.format, Some(Format::EdgeList | Format::Csv | Format::Tsv));
    if !is_told && matrix::has_labels(table) {
        job.note("took the table as an adjacency matrix, with arcs from rows to columns; --columns changes that");
        return Ok(Shape::Matrix);
    }
    let layout = Layout::find(table, job)?;
    let rows = &table.sample[layout.start..];
    if rows.is_empty() || job.options.takes_cells_as_they_are() {
        return Ok(Shape::Arcs(layout));
    }
    if layout.is_guessed {
        refuse_arrows(rows)?;
    }
    if !table.is_json && holds_lists(rows, &layout, job)? {
        return Ok(Shape::Lists(layout));
    }
    if is_told {
        return Ok(Shape::Arcs(layout));
    }
    let numbering = usize::from(matrix::starts_with_numbering(rows));
    if layout.is_guessed && is_matrix(&rows[numbering..], table.is_whole)? {
        job.note("took the table as an adjacency matrix, with arcs from rows to columns; --columns 1,2 takes each row as an arc");
        return Ok(Shape::Matrix);
    }
    if layout.is_guessed
        && [layout.tail, layout.head] == [0, 1]
        && is_adjacency_list(rows, layout.header.as_ref(), table.is_spaced())?
    {
        job.note(
            "took each line as a vertex and its successors; --columns 1,2 takes it as one arc",
        );
        return Ok(Shape::AdjacencyList);
    }
    if layout.is_guessed && layout.header.is_none() {
        refuse_unlikely_columns(table, &layout)?;
    }
    Ok(Shape::Arcs(layout))
}

/// Without a header, the columns that were guessed need to look like the ends of arcs.
fn refuse_unlikely_columns(table: &Table, layout: &Layout) -> Result<()> {
    let (rows, first) = (&table.sample[..], &table.sample[0]);
    if [layout.tail, layout.head] != [0, 1] || layout.width < 3 {
        return Ok(());
    }
    let number = |row: &Row, column| row.cell(column).parse::<usize>().ok();
    let has_index = rows
        .iter()
        .enumerate()
        .all(|(index, row)| number(row, 0) == Some(index) && number(row, 2).is_some());
    let is_path = rows.windows(2).all(|pair| pair[0].cell(1) == pair[1].cell(0));
    let is_word = |cell: &str| cell.starts_with(char::is_alphabetic);
    let (cause, way_out) = if has_index && !is_path && rows.len() > 2 && !table.is_bare() {
        (
            "cannot tell whether the first column numbers the rows".to_owned(),
            "give --columns 2,3 if it does, and else --columns 1,2",
        )
    } else if table.is_spaced() && is_word(first.cell(2)) && shared_count(rows, 0, 1) == 0 {
        (
            format!("cannot tell an arc's ends among {}", quote_all(first.filled())),
            "give their numbers, as in --columns 1,2, and put names with spaces in double quotes",
        )
    } else {
        return Ok(());
    };
    Err(Error::new(cause).at(first.line).advise(way_out))
}

/// Refuses rows like `a <- b` and `a -- b`.
fn refuse_arrows(rows: &[Row]) -> Result<()> {
    let has_arrow = |row: &Row| {
        row.width() > 2
            && row.cell(1).starts_with(|sign| "<->=←→↔".contains(sign))
            && !row.cell(1).contains(char::is_alphanumeric)
    };
    match rows.first().filter(|_| rows.iter().all(has_arrow)) {
        Some(row) => {
            Err(Error::new(format!("cannot tell which way {} points", quote(row.cell(1))))
                .at(row.line)
                .advise("give the tail's and the head's column, as in --columns 1,3"))
        }
        None => Ok(()),
    }
}

/// Whether the header says that a row has any number of heads, and the rows bear that out.
fn holds_lists(rows: &[Row], layout: &Layout, job: &mut Job) -> Result<bool> {
    let Layout { tail, head, .. } = *layout;
    let as_arcs = format!("--columns {},{}", tail + 1, head + 1);
    if layout.has_numbered_heads() {
        job.note(format!(
            "took each row as a vertex and its successors; {as_arcs} takes it as one arc"
        ));
        return Ok(true);
    }
    let is_titled = heads_lists(layout.title(head)) || !layout.more_heads.is_empty();
    let tails: HashSet<_> = rows.iter().map(|row| row.cell(tail)).collect();
    let has_row_each = tails.len() == rows.len();
    let shown = lists::shown_signs(rows, tail, head).filter(|_| is_titled || has_row_each);
    let signs = shown.clone().or_else(|| is_titled.then(|| lists::possible_signs(rows, tail)));
    let listing =
        signs.and_then(|signs| rows.iter().find(|row| row.cell(head).contains(&signs[..])));
    if let Some(row) = listing.filter(|_| !is_titled || (shown.is_none() && !has_row_each)) {
        let cell = quote(row.cell(head));
        return Err(Error::new(format!(
            "cannot tell whether {cell} is one name or a list of them"
        ))
        .at(row.line)
        .advise(format!("give --from adjlist for a list, or {as_arcs} for one name")));
    }
    if is_titled {
        let title = quote(layout.title(head));
        job.note(format!(
            "took each cell under {title} as any number of names; {as_arcs} takes it as one"
        ));
    }
    Ok(is_titled)
}

fn is_matrix(rows: &[Row], is_whole: bool) -> Result<bool> {
    let width = rows[0].width();
    // Names may stand before the numbers of each row.
    let names = usize::from(
        !is_number(rows[0].cell(0))
            || (is_whole
                && width == rows.len() + 1
                && rows.iter().any(|row| row.cell(0).parse::<u64>().is_ok_and(|name| name > 1))),
    );
    let size = width - names;
    let cells = || rows.iter().flat_map(|row| row.cells.iter().take(width).skip(names));
    if size < 3 || rows.iter().any(|row| row.width() != width) || !cells().all(is_number) {
        return Ok(false);
    }
    let is_square = if is_whole { rows.len() == size } else { rows.len() <= size };
    let zeros = cells().filter(|cell| is_zero(cell)).count();
    let is_binary = cells().all(|cell| is_zero(cell) || cell.parse() == Ok(1.0));
    if is_binary && names == 0 && (is_square || size > 3) {
        return Ok(true);
    }
    let has_empty_diagonal =
        || rows.iter().enumerate().all(|(index, row)| is_zero(row.cell(names + index)));
    let is_sparse = 5 * zeros >= 2 * size * rows.len();
    if (is_square && (size > 4 || is_sparse || has_empty_diagonal())) || (size > 4 && is_sparse) {
        return Err(Error::new(
            "cannot tell whether this is an adjacency matrix or a list of arcs with weights",
        )
        .at(rows[0].line)
        .advise("give --from matrix, or --columns 1,2 for arcs"));
    }
    Ok(false)
}

fn is_adjacency_list(rows: &[Row], header: Option<&Row>, is_spaced: bool) -> Result<bool> {
    let ends: HashSet<_> = rows.iter().flat_map(|row| [row.cell(0), row.cell(1)]).collect();
    let are_numbered = ends.iter().all(|&end| end.is_empty() || is_whole_number(end));
    // What is a weight or NetworkX's attributes is no successor, nor is what the header names.
    let could_be_vertex = |cell: &&str| {
        !cell.is_empty()
            && !cell.starts_with('{')
            && if are_numbered {
                is_whole_number(cell)
            } else {
                !is_number(cell) || ends.contains(cell)
            }
    };
    let named = header.map_or(2, Row::width).max(2);
    let extras = |row| Row::filled(row).skip(named).filter(could_be_vertex);
    let Some(wide) = rows.iter().find(|row| extras(row).next().is_some()) else { return Ok(false) };

    let tails: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    let widths: HashSet<_> = rows.iter().map(Row::width).collect();
    let tails_are_unique = tails.len() == rows.len();
    let extras_are_vertices = rows.iter().flat_map(extras).any(|cell| ends.contains(cell));
    let successors: HashSet<_> = rows.iter().flat_map(|row| row.filled().skip(1)).collect();
    let lists_a_leaf = rows.iter().any(|row| row.width() == 1 && successors.contains(row.cell(0)));
    let all_could_be =
        rows.iter().all(|row| row.filled().skip(2).all(|cell| could_be_vertex(&cell)));
    if header.is_none() && tails_are_unique && all_could_be && widths.len() >= 3 && lists_a_leaf {
        return Ok(true);
    }
    let is_doubtful = match (widths.len() > 1, are_numbered) {
        (true, true) => all_could_be && (tails_are_unique || widths.len() > 2),
        (true, false) => {
            is_spaced
                || extras_are_vertices
                || (tails_are_unique
                    && rows.iter().any(|row| row.cells.len() != rows[0].cells.len()))
        }
        (false, true) => false,
        (false, false) => {
            extras_are_vertices && rows.iter().flat_map(extras).any(|cell| !is_number(cell))
        }
    };
    if !is_doubtful {
        return Ok(false);
    }
    let or_quote =
        if is_spaced && !are_numbered { "; put names with spaces in double quotes" } else { "" };
    Err(Error::new(format!(
        "cannot tell whether {} is a successor of {} or a note on one arc",
        quote(extras(wide).next().unwrap_or("")),
        quote(wide.cell(0))
    ))
    .at(wide.line)
    .advise(format!(
        "give --from adjlist for lists of successors, or --columns 1,2 for an arc a line{or_quote}"
    )))
}
