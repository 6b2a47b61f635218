//! The one error type: where, why, and the way out.

use std::collections::TryReserveError;
use std::{fmt, io};

/// Why a file could not be read, or a name not found.
///
/// It displays as `file:line: cause; way out`, without the parts that it lacks. Text quoted from
/// the file is shortened, and its control characters are escaped.
///
/// ```
/// use flowdom_formats::{Options, read};
///
/// let error = read("from,to\n,b\n".as_bytes(), "calls.csv", &Options::default()).unwrap_err();
/// assert_eq!((error.file(), error.line()), (Some("calls.csv"), Some(2)));
/// assert_eq!(error.message(), "the row `b` has no tail");
/// ```
#[derive(Debug, Clone)]
pub struct Error(Box<Details>);

/// The broad class of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system could not open or read the file.
    Io(io::ErrorKind),
    /// The file or an option is malformed, cut off or ambiguous.
    Invalid,
    /// The file goes past one of the [`Limits`](crate::Limits).
    Limit,
    /// The graph does not fit in memory.
    OutOfMemory,
    /// No vertex, function or attribute has the given name, or several do.
    UnknownName,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, Clone)]
struct Details {
    kind: ErrorKind,
    file: Option<String>,
    line: Option<u64>,
    cause: String,
    way_out: Option<String>,
}

impl Error {
    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The name of the file at fault.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line at fault (in a workbook, the row), counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.cause
    }

    /// What to do about it. Options go by their command-line names.
    pub fn way_out(&self) -> Option<&str> {
        self.0.way_out.as_deref()
    }

    /// Bad input. The file's name is added once, where reading starts.
    #[cold]
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self::of_kind(ErrorKind::Invalid, cause)
    }

    #[cold]
    pub(crate) fn of_kind(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, file: None, line: None, cause: cause.into(), way_out: None }))
    }

    /// The file ends where it must not; `place` is such as "inside a quoted name".
    pub(crate) fn cut_off(place: impl fmt::Display) -> Self {
        Self::new(format!("the file ends {place}"))
            .advise("it may be cut off: copy or export it again")
    }

    pub(crate) fn out_of_memory() -> Self {
        Self::of_kind(ErrorKind::OutOfMemory, "out of memory while reading the graph")
            .advise("free some memory or use a machine with more")
    }

    /// Sets the line, unless one is known already.
    pub(crate) fn at(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Sets the way out.
    pub(crate) fn advise(mut self, way_out: impl Into<String>) -> Self {
        self.0.way_out = Some(way_out.into());
        self
    }

    pub(crate) fn in_file(mut self, file: &str) -> Self {
        self.0.file.get_or_insert_with(|| file.to_owned());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file(), self.line()) {
            (Some(file), Some(line)) => write!(f, "{file}:{line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(self.message())?;
        self.way_out().map_or(Ok(()), |way_out| write!(f, "; {way_out}"))
    }
}

impl std::error::Error for Error {}

/// Recovers an [`Error`] that travelled through an [`io::Read`].
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::from_io(&error)
    }
}

impl Error {
    /// For libraries that hand back the source's error behind a reference.
    pub(crate) fn from_io(error: &io::Error) -> Self {
        match error.get_ref().and_then(|inner| inner.downcast_ref::<Self>()) {
            Some(ours) => ours.clone(),
            None if error.kind() == io::ErrorKind::OutOfMemory => Self::out_of_memory(),
            None => Self::of_kind(ErrorKind::Io(error.kind()), format!("cannot read it: {error}")),
        }
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::out_of_memory()
    }
}

/// Text from a file, made safe and short enough for a message, in backquotes.
pub(crate) fn quote(text: &str) -> String {
    const LONGEST: usize = 80;
    let mut quoted = String::from("`");
    for (index, character) in text.chars().enumerate() {
        if index == LONGEST {
            quoted.push('…');
            break;
        } else if character.is_control() {
            quoted.extend(character.escape_debug());
        } else {
            quoted.push(character);
        }
    }
    quoted + "`"
}

/// The first few of `texts`, quoted and joined by commas.
pub(crate) fn quote_all(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const MOST: usize = 8;
    let mut texts = texts.into_iter();
    let mut quoted: Vec<_> = texts.by_ref().take(MOST).map(|text| quote(text.as_ref())).collect();
    quoted.extend(texts.next().map(|_| "…".to_owned()));
    quoted.join(", ")
}

/// "1 row", "2 rows".
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
