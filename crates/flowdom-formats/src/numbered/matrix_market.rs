//! Matrix Market: the entry in row *i* and column *j* is the arc from *i* to *j*.

use super::{Fields, Line, check_count, each_line};
use crate::error::{counted, quote};
use crate::{Builder, Error, Job, NamedGraph, Result, Source};

pub(crate) fn recognises(head: &str) -> bool {
    let start = head.trim_start();
    start.starts_with('%')
        && start
            .trim_start_matches('%')
            .get(..12)
            .is_some_and(|word| word.eq_ignore_ascii_case("matrixmarket"))
}

pub(crate) fn read(source: &mut Source, job: &mut Job) -> Result<Vec<NamedGraph>> {
    let mut builder = job.builder();
    let mut matrix: Option<Matrix> = None;
    each_line(source, job, |line| match &mut matrix {
        None => {
            matrix = Some(Matrix::from_banner(line)?);
            Ok(Line::Read)
        }
        Some(_) if line.starts_with('%') => Ok(Line::Read),
        Some(matrix @ Matrix { announced: None, .. }) => {
            matrix.read_size(line, &mut builder).map(|()| Line::Read)
        }
        Some(matrix) => matrix.read_entry(line, &mut builder),
    })?;
    let Some(Matrix { announced: Some(announced), found, stored_zeros, .. }) = matrix else {
        return Err(Error::cut_off("before the matrix's size").at(source.last_line()));
    };
    check_count(found, announced, "entries", source)?;
    if stored_zeros > 0 {
        job.note(format!(
            "took {} as arcs, like any stored entry",
            counted(stored_zeros, "stored zero")
        ));
    }
    Ok(vec![builder.finish()?])
}

#[derive(Default)]
struct Matrix {
    /// Every entry is listed, column by column, without its place.
    is_dense: bool,
    /// Only the lower triangle is listed.
    is_symmetric: bool,
    /// The diagonal is not listed either.
    is_skew: bool,
    numbers_per_entry: usize,
    size: u64,
    announced: Option<u64>,
    found: u64,
    stored_zeros: u64,
    /// The row and column, from 0, of the next entry of a dense matrix.
    place: (u64, u64),
}

impl Matrix {
    fn from_banner(line: &str) -> Result<Self> {
        let banner = line.to_ascii_lowercase();
        let words: Vec<_> = banner.split_ascii_whitespace().take(6).collect();
        match words[..] {
            [
                _,
                "matrix",
                layout @ ("coordinate" | "array"),
                field
                @ ("real" | "double" | "integer" | "unsigned-integer" | "complex" | "pattern"),
                symmetry @ ("general" | "symmetric" | "skew-symmetric" | "hermitian"),
                ..,
            ] if recognises(line) && (layout, field) != ("array", "pattern") => Ok(Self {
                is_dense: layout == "array",
                is_symmetric: symmetry != "general",
                is_skew: symmetry == "skew-symmetric",
                numbers_per_entry: usize::from(field != "pattern")
                    + usize::from(field == "complex"),
                ..Self::default()
            }),
            _ => Err(Error::new(format!("{} is not the banner of a matrix", quote(line))).advise(
                "start with a line like `%%MatrixMarket matrix coordinate pattern general`",
            )),
        }
    }

    fn read_size(&mut self, line: &str, builder: &mut Builder) -> Result<()> {
        let mut fields = Fields::of(line);
        let (rows, columns) =
            (fields.number("the number of rows")?, fields.number("the number of columns")?);
        if rows != columns {
            return Err(Error::new(format!("the matrix has {rows} rows and {columns} columns"))
                .advise("only a square matrix is a directed graph"));
        }
        builder.declare_vertices(rows)?;
        self.size = rows;
        self.place = (u64::from(self.is_skew), 0);
        self.announced = Some(match (self.is_dense, self.is_symmetric) {
            (false, _) => fields.number("the number of entries")?,
            (true, false) => rows * rows,
            (true, true) => rows * (rows + 1) / 2 - if self.is_skew { rows } else { 0 },
        });
        Ok(())
    }

    #[inline]
    fn read_entry(&mut self, line: &str, builder: &mut Builder) -> Result<Line> {
        let mut fields = Fields::of(line);
        self.found += 1;
        let place = if self.is_dense { Some(self.next_place()?) } else { fields.numbers()? };
        let Some((row, column)) = place else { return Ok(Line::LacksAnEnd) };
        let (tail, head) = (builder.numbered(row)?, builder.numbered(column)?);
        let mut is_zero = self.numbers_per_entry > 0;
        for _ in 0..self.numbers_per_entry {
            let value = fields.word("the entry's value")?;
            let mantissa = value.split(['e', 'E', 'd', 'D']).next().unwrap_or(value);
            is_zero &= mantissa.bytes().all(|byte| b"+-.0".contains(&byte));
        }
        if is_zero && self.is_dense {
            return Ok(Line::Read);
        }
        self.stored_zeros += u64::from(is_zero);
        if self.is_symmetric { builder.add_edge(tail, head) } else { builder.add_arc(tail, head) }?;
        Ok(Line::Read)
    }

    /// The row and column, from 1, of a dense matrix's next entry.
    fn next_place(&mut self) -> Result<(u64, u64)> {
        let (row, column) = self.place;
        let top = if self.is_symmetric { column + 1 + u64::from(self.is_skew) } else { 0 };
        self.place = if row + 1 < self.size { (row + 1, column) } else { (top, column + 1) };
        if row.max(column) < self.size {
            return Ok((row + 1, column + 1));
        }
        Err(Error::new("the matrix has more entries than its size allows")
            .advise("mend the header"))
    }
}
