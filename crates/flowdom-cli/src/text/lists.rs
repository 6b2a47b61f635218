//! Several names in a row.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{count, safe, shorten};
use crate::output::Output;

/// At most `most` names for use in a sentence: `a, b and 12 more`.
pub fn listed<'a>(mut names: impl Iterator<Item = &'a str>, most: usize) -> String {
    let mut parts: Vec<_> = names.by_ref().take(most).map(|name| shorten(name, 60)).collect();
    match (names.next(), names.count()) {
        (None, _) => {}
        (Some(last), 0) => parts.push(shorten(last, 60)),
        (Some(_), rest) => parts.push(format!("{} more", count(rest + 1)).into()),
    }
    match parts.split_last() {
        Some((last, [])) => last.to_string(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
        None => String::new(),
    }
}

/// Writes all `names` after `lead`, with `separator` between them, on as many lines as they need.
pub fn wrapped(
    output: &mut Output,
    lead: &str,
    separator: &str,
    names: impl Iterator<Item = impl AsRef<str>>,
) -> io::Result<()> {
    const WIDTH: usize = 100;
    let dim = output.palette().dim;
    let indent = lead.width().min(WIDTH / 3);
    let mut used = lead.width();
    output.write_all(lead.as_bytes())?;
    for (index, name) in names.enumerate() {
        let name = safe(name.as_ref());
        let width = name.width() + separator.width();
        if index > 0 && used + width > WIDTH {
            write!(output, "{dim}{}{dim:#}\n{:indent$}", separator.trim_end(), "")?;
            used = indent;
        } else if index > 0 {
            output.paint(dim, &[separator])?;
        }
        output.write_all(name.as_bytes())?;
        used += width;
    }
    writeln!(output)
}
