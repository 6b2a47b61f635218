//! JSON as the rows of a table about vertices.

use super::parse::Parser;
use super::tape::{Kind, Tape, Value};
use crate::table::{MOST_COLUMNS, Row, Rows};
use crate::{Job, Result, Source};

/// Calls `read` with the rows of an array of arrays, of an array of objects under a header of their
/// keys, or of a map under `map_header`.
pub(crate) fn with_rows<T>(
    source: &mut Source,
    map_header: [&str; 2],
    job: &mut Job,
    read: impl FnOnce(&mut dyn Rows, &mut Job) -> Result<T>,
) -> Result<T> {
    let (mut parser, mut tape) = (Parser::new(source, job.options.limits), Tape::default());
    parser.value(&mut tape)?;
    if parser.next_sign()?.is_some() {
        return Err(parser.expected("the end of the file"));
    }
    let root = tape.root();
    let header: Vec<_> = match root.items().next() {
        Some(first) => first.members().take(MOST_COLUMNS).map(|(key, _)| key).collect(),
        None => map_header.into(),
    };
    let records = root.items().map(|item| match item.kind() {
        Kind::Object => row(item, header.iter().map(|key| item.get(key).map_or(Ok(""), cell))),
        Kind::Array => row(item, item.items().map(cell)),
        _ => Err(item.error("expected an object or an array for each vertex")),
    });
    let members = root.members().map(|(key, value)| row(value, [Ok(key), cell(value)]));
    let first = row(root, header.iter().map(|&key| Ok(key)));
    read(&mut Listed([first].into_iter().chain(records).chain(members)), job)
}

fn cell(value: Value<'_>) -> Result<&str> {
    match value.kind() {
        Kind::Array | Kind::Object => Err(value
            .error("expected a name or a number, but found a list or an object")
            .advise("write a flat table, as in {\"a\": 1} or [{\"vertex\": \"a\", …}]")),
        Kind::Null => Ok(""),
        _ => Ok(value.text()),
    }
}

fn row<'a>(place: Value, cells: impl IntoIterator<Item = Result<&'a str>>) -> Result<Row> {
    let mut row = Row { line: place.line(), ..Row::default() };
    cells.into_iter().try_for_each(|cell| row.cells.push(cell?))?;
    Ok(row)
}

struct Listed<I>(I);

impl<I: Iterator<Item = Result<Row>>> Rows for Listed<I> {
    fn read(&mut self, row: &mut Row) -> Result<bool> {
        Ok(self.0.next().transpose()?.map(|next| *row = next).is_some())
    }
}
