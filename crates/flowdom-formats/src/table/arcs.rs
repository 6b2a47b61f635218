//! Reads a table with an arc in each row.

use super::layout::Layout;
use super::{Row, Table, is_number, is_whole_number, squash};
use crate::error::{quote, quote_all};
use crate::graph::{Names, push};
use crate::{Builder, Error, Job, NamedGraph, Result};

pub(super) fn read(table: &mut Table, layout: &Layout, job: &mut Job) -> Result<Vec<NamedGraph>> {
    layout.notes.iter().for_each(|note| job.note(note));
    job.columns = Some(layout.column_names());
    let rows = &table.sample[layout.start..];
    if let (Some(header), []) = (&layout.header, rows) {
        return Err(Error::new("there are no arcs below the header")
            .at(header.line)
            .advise("if that line is an arc, give --no-header"));
    }
    note_respelled_numbers(rows, layout, job);
    let column = |name| layout.header.as_ref()?.cells.iter().position(|cell| squash(cell) == name);
    // Gephi marks undirected edges in a column, and flowdom names the graph that an arc is in.
    let kind = column("type");
    let function =
        column("function").filter(|_| table.dialect.is_some_and(|dialect| dialect.is_own));
    let takes_numbers =
        [layout.tail, layout.head] == [0, 1] && kind.is_none() && function.is_none();
    let mut checker = Checker {
        layout,
        is_told: job.options.columns.is_some() || job.options.format.is_some(),
        has_told_width: false,
    };

    let mut builders = Vec::from_iter(function.is_none().then(|| job.builder()));
    let mut functions = Names::default();
    let mut numbers = Vec::new();
    table.start_at(layout.start);
    loop {
        if takes_numbers {
            table.read_numbers(layout.width, &mut numbers);
            if !numbers.is_empty() {
                builders[0].add_numeric_arcs(&numbers)?;
                numbers.clear();
                continue;
            }
        }
        let Some(row) = table.next_row()? else { break };
        if !checker.passes(row, job)? {
            continue;
        }
        let index = function.map_or(Ok(0), |column| functions.intern(row.cell(column)))? as usize;
        if index == builders.len() {
            push(&mut builders, job.builder())?;
            builders[index].set_name(functions.get(index as u32));
        }
        let is_undirected =
            kind.is_some_and(|column| row.cell(column).eq_ignore_ascii_case("undirected"));
        add(&mut builders[index], row.cell(layout.tail), row.cell(layout.head), is_undirected)
            .map_err(|error| error.at(row.line))?;
    }
    if table.undirected {
        builders.iter_mut().try_for_each(Builder::make_undirected)?;
    }
    builders.into_iter().map(Builder::finish).collect()
}

#[inline]
fn add(builder: &mut Builder, tail: &str, head: &str, is_undirected: bool) -> Result<()> {
    let (tail, head) = (builder.vertex(tail)?, builder.vertex(head)?);
    if is_undirected { builder.add_edge(tail, head) } else { builder.add_arc(tail, head) }
}

/// pandas writes `2.0` for `2` in a column that once held a gap.
fn note_respelled_numbers(rows: &[Row], layout: &Layout, job: &mut Job) {
    let ends = || rows.iter().flat_map(|row| [row.cell(layout.tail), row.cell(layout.head)]);
    let mut whole = ends()
        .filter_map(|end| end.strip_suffix(".0"))
        .filter(|number| is_whole_number(number))
        .take(20);
    if let Some(number) = whole.find(|&number| ends().any(|end| end == number)) {
        job.note(format!(
            "names are text, so {} and {} are two vertices",
            quote(number),
            quote(&format!("{number}.0"))
        ));
    }
}

/// Holds each row against the layout.
struct Checker<'a> {
    layout: &'a Layout,
    /// The options name the format or the columns, so cells beyond the ends are of no concern.
    is_told: bool,
    has_told_width: bool,
}

impl Checker<'_> {
    /// Whether the row is an arc. If not, it is an error or has been accounted for.
    #[inline]
    fn passes(&mut self, row: &Row, job: &mut Job) -> Result<bool> {
        let Layout { tail, head, width, ref header, .. } = *self.layout;
        if row.cell(tail).is_empty() || row.cell(head).is_empty() {
            let end = if row.cell(tail).is_empty() { "tail" } else { "head" };
            let cause = format!("the row {} has no {end}", quote_all(row.filled()));
            return job.bad_row(row.line, cause).map(|()| false).map_err(|error| match (header, row.width()) {
                (None, 1) => error.advise("mend the row, skip such rows with --skip-bad-rows, or give --from adjlist if it is a lone vertex"),
                _ => error,
            });
        }
        if header.as_ref().is_some_and(|header| {
            header.cell(tail) == row.cell(tail) && header.cells.iter().eq(row.cells.iter())
        }) {
            job.note("skipped rows that repeat the header; --no-header keeps them");
            return Ok(false);
        }
        if self.is_told || row.cells.len() == width {
            return Ok(true);
        }
        let is_harmless = |cell: &str| {
            cell.is_empty() || cell.starts_with('{') || (header.is_none() && is_number(cell))
        };
        if !row.cells.iter().skip(width).all(is_harmless) {
            let cause = format!("the row has {} cells where the table has {width}", row.width());
            return job.bad_row(row.line, cause).map(|()| false).map_err(|error| {
                error.advise("put a name that holds a separator in double quotes, or choose two cells with --columns")
            });
        }
        if row.width() != width
            && header.is_none()
            && !std::mem::replace(&mut self.has_told_width, true)
        {
            job.note(format!("rows differ in length, as on line {}, and each was taken as one arc; --from adjlist reads lists of successors", row.line));
        }
        Ok(true)
    }
}
