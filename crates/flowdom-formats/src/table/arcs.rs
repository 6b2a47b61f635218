//! Reads a table with an arc in each row.

use std::ops::Range;

use super::header::heads_hierarchy;
use super::layout::Layout;
use super::plain::Pattern;
use super::{Row, Rows, Table, is_number};
use crate::error::{quote, quote_all};
use crate::graph::{Names, push};
use crate::{Builder, Error, Job, Limit, NamedGraph, Result};

pub(super) fn read(table: &mut Table, layout: &Layout, job: &mut Job) -> Result<Vec<NamedGraph>> {
    layout.report(job);
    let rows = &table.sample[layout.start..];
    if let (Some(header), []) = (&layout.header, rows) {
        return Err(Error::new("there are no arcs below the header")
            .at(header.line)
            .advise("if that line is an arc, give --no-header"));
    }

    let Layout { kind, function, .. } = *layout;
    let mut batches = (kind.is_none() && function.is_none()).then(|| Batches::new(layout, job));
    let mut checker = Checker {
        layout,
        is_told: job.options.takes_cells_as_they_are()
            || (job.options.format.is_some() && layout.header.is_none()),
        has_told_width: false,
    };

    let is_hierarchy = heads_hierarchy(layout.title(layout.tail), layout.title(layout.head));
    let counts = possible_counts(rows)
        .filter(|_| layout.start == 0 && layout.is_guessed && job.options.header.is_none());

    let mut builders = Vec::from_iter(function.is_none().then(|| job.builder()));
    let mut functions = Names::default();
    table.start_at(layout.start);
    loop {
        if let (Some(batches), Some(rows)) = (&mut batches, table.rest()) {
            while batches.add_next(rows, &mut builders[0])? {}
        }
        let Some(row) = table.next_row()? else { break };
        if is_hierarchy && row.cell(layout.tail).is_empty() && !row.cell(layout.head).is_empty() {
            job.note(format!("took rows with no {} as tops", quote(layout.title(layout.tail))));
            builders[0].vertex(row.cell(layout.head)).map_err(|error| error.at(row.line))?;
            continue;
        }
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
    if let Some((line, _)) =
        counts.filter(|&(_, arcs)| builders[0].arc_count().checked_sub(1) == Some(arcs))
    {
        job.note(format!(
            "took line {line} as an arc, but it could count the vertices and arcs; --header skips it"
        ));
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

/// The line and the number of arcs, if the first row could be the `n m` of a programming contest.
fn possible_counts(rows: &[Row]) -> Option<(u64, usize)> {
    let [first, rest @ ..] = rows else { return None };
    let (vertices, arcs): (u64, _) = (first.cell(0).parse().ok()?, first.cell(1).parse().ok()?);
    let mut ends = rest.iter().flat_map(|row| [row.cell(0), row.cell(1)]);
    let is_in_range = |end: &str| end.parse().is_ok_and(|end: u64| end <= vertices);
    (arcs > 1 && ends.all(is_in_range)).then_some((first.line, arcs))
}

/// Takes rows by the fast paths, many at a time.
struct Batches<'a> {
    pattern: Pattern<'a>,
    numbers: Vec<u64>,
    places: Vec<Range<usize>>,
}

impl<'a> Batches<'a> {
    fn new(layout: &'a Layout, job: &Job) -> Self {
        let pattern = Pattern {
            width: layout.width,
            ends: [layout.tail, layout.head],
            tail_title: layout.title(layout.tail),
            longest_name: job
                .options
                .limits
                .get(Limit::NameLength)
                .try_into()
                .unwrap_or(usize::MAX),
        };
        Self { pattern, numbers: Vec::new(), places: Vec::new() }
    }

    /// Returns `false` if the next row is one for the general path.
    fn add_next(&mut self, rows: &mut dyn Rows, builder: &mut Builder) -> Result<bool> {
        self.numbers.clear();
        if self.pattern.ends == [0, 1] {
            rows.read_numbers(self.pattern.width, &mut self.numbers);
        }
        if !self.numbers.is_empty() {
            return builder.add_numeric_arcs(&self.numbers).map(|()| true);
        }
        self.places.clear();
        let text = rows.read_names(&self.pattern, &mut self.places);
        let names: Vec<_> = self.places.iter().map(|place| &text[place.clone()]).collect();
        if names.is_empty() { Ok(false) } else { builder.add_named_arcs(&names).map(|()| true) }
    }
}

/// Holds each row against the layout.
struct Checker<'a> {
    layout: &'a Layout,
    /// The options say that cells beyond the ends are of no concern.
    is_told: bool,
    has_told_width: bool,
}

impl Checker<'_> {
    /// Whether the row is an arc. If not, it is an error or has been accounted for.
    #[inline]
    fn passes(&mut self, row: &Row, job: &mut Job) -> Result<bool> {
        let Layout { tail, head, width, ref header, .. } = *self.layout;
        if row.cell(tail).is_empty() || row.cell(head).is_empty() {
            if header.is_some() && row.is_noted_as_total(job) {
                return Ok(false);
            }
            let end = if row.cell(tail).is_empty() { "tail" } else { "head" };
            let cause = format!("the row {} has no {end}", quote_all(row.filled()));
            return job.bad_row(row.line, cause).map(|()| false).map_err(|error| match (header, row.width()) {
                (None, 1) => error.advise("mend the row, skip such rows with --skip-bad-rows, or give --from adjlist if it is a lone vertex"),
                (Some(_), _) if !row.cell(tail).is_empty() => error.advise("mend the row, skip such rows with --skip-bad-rows, or give --from adjlist if an empty cell means no successors"),
                _ => error,
            });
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
                error.advise("put a name that holds a separator in double quotes, or give --columns the numbers of two cells")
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
