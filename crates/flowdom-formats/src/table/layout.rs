//! Finds the header of a table of arcs, and the columns of their ends.

use hashbrown::HashSet;

use super::dialect::MOST_TITLE_ROWS;
use super::header::{
    heads_further_needs, heads_hierarchy, heads_lists, heads_needs, heads_one_of_many,
    heads_row_numbers, is_column_word,
};
use super::lists::{mention_count, possible_names, referred_column};
use super::{Ends, MOST_COLUMNS, Row, Table, is_number, is_whole_number, known_ends, squash};
use crate::error::{counted, quote, quote_all};
use crate::{Error, Job, Result};

pub(super) struct Layout {
    /// The place in the sample of the first row of arcs.
    pub start: usize,
    pub header: Option<Row>,
    pub tail: usize,
    pub head: usize,
    /// Further columns of heads, such as `Also depends on`.
    pub more_heads: Vec<usize>,
    /// The column in which Gephi marks undirected edges.
    pub kind: Option<usize>,
    /// The column in which flowdom names the graph that an arc is in.
    pub function: Option<usize>,
    /// The cells that a row should have at most.
    pub width: usize,
    /// Neither the header nor the options said which columns to take.
    pub is_guessed: bool,
    /// What to tell the user if the table is indeed one of arcs.
    pub notes: Vec<String>,
}

impl Layout {
    pub fn find(table: &mut Table, job: &Job) -> Result<Self> {
        let mut notes = Vec::new();
        let place = header_place(table, job, &mut notes);
        let start = place.map_or(0, |place| place + 1);
        if let Some(place) = place {
            table.skip_repeats_of(place);
        }
        if let Some(place @ 1..) = place {
            notes.push(format!(
                "skipped {} above the header on line {}",
                counted(place as u64, "row"),
                table.sample[place].line
            ));
        }
        let rows = &table.sample[start..];
        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        let header = match place {
            Some(place) => Some(with_row_names(&table.sample[place], rows, &mut notes)?),
            None => table.commented_header.clone().filter(|comment| {
                let names_ends = known_ends(comment.cells.iter()).is_some_and(|ends| ends.is_sure)
                    || holds_asked_columns(comment, job);
                job.options.header != Some(false) && comment.width() == width && names_ends
            }),
        };
        let width = header.as_ref().map_or(width, |header| header.cells.len());

        let known = header.as_ref().and_then(|header| known_ends(header.cells.iter()));
        let [tail, head] = match (&job.options.columns, known) {
            (Some([tail, head]), _) => {
                let column = |asked| asked_column(asked, header.as_ref(), &table.sample[0], width);
                [column(tail)?, column(head)?]
            }
            (None, Some(Ends { tail, head, .. })) => {
                // In `ID, Name, Depends on`, only the rows show which column is referred to.
                let word = |column| header.as_ref().map_or("", |header| header.cell(column));
                if heads_lists(word(head)) {
                    [referred_column(rows, head, tail), head]
                } else if heads_hierarchy(word(tail), word(head)) {
                    [tail, referred_column(rows, tail, head)]
                } else {
                    [tail, head]
                }
            }
            (None, None) => guess_columns(header.as_ref(), rows, width),
        };
        if tail == head {
            return Err(Error::new("--columns names one column twice")
                .advise("give the tail's column, then the head's"));
        }
        let is_guessed = job.options.columns.is_none() && known.is_none();
        let column = |name| header.as_ref()?.cells.iter().position(|cell| squash(cell) == name);
        let kind = column("type").filter(|&column| {
            rows.iter().any(|row| row.cell(column).to_ascii_lowercase().ends_with("directed"))
        });
        let function =
            column("function").filter(|_| table.dialect.is_some_and(|dialect| dialect.is_own));
        let more_heads = Vec::new();
        let mut layout = Self {
            start,
            header,
            tail,
            head,
            more_heads,
            kind,
            function,
            width,
            is_guessed,
            notes,
        };
        let used = layout.header.as_ref().map_or(width, |header| header.filled().count());
        if job.options.columns.is_none()
            && (used > 2 || [tail, head] != [0, 1])
            && !layout.has_numbered_heads()
        {
            if !job.options.takes_cells_as_they_are() {
                layout.more_heads = layout.find_more_heads(rows);
            }
            layout.notes.push(layout.columns_in_words());
        }
        Ok(layout)
    }

    /// The other columns whose titles and cells both look like dependencies.
    fn find_more_heads(&self, rows: &[Row]) -> Vec<usize> {
        let first = self.title(self.head);
        let holds_heads = |&column: &usize| {
            let title = self.title(column);
            let is_mentioned = || mention_count(rows, self.tail, column) > 0;
            if heads_further_needs(title) || title == first {
                is_mentioned() || !is_measure(rows, column)
            } else {
                heads_needs(title) && is_mentioned() && !is_measure(rows, column)
            }
        };
        self.other_columns().filter(|_| heads_needs(first)).filter(holds_heads).collect()
    }

    /// The columns that have a title and are not read.
    fn other_columns(&self) -> impl Iterator<Item = usize> {
        let taken = [Some(self.tail), Some(self.head), self.kind, self.function];
        (0..self.width.min(MOST_COLUMNS)).filter(move |column| {
            !self.title(*column).is_empty()
                && !taken.contains(&Some(*column))
                && !self.more_heads.contains(column)
        })
    }

    fn columns_in_words(&self) -> String {
        let [tail, head] =
            self.column_names().map(|name| if self.header.is_some() { quote(&name) } else { name });
        let mut words = format!("took arcs from column {tail} to column {head}");
        for &column in &self.more_heads {
            words += &format!(" and {}", quote(self.title(column)));
        }
        let left_out = quote_all(self.other_columns().map(|column| self.title(column)));
        if !left_out.is_empty() {
            words += &format!(", and left out {left_out}");
        }
        words += "; --columns changes that";
        if self.header.is_none() {
            words += ", and --from adjlist reads lists of successors";
        }
        words
    }

    /// Tells the user what was taken.
    pub fn report(&self, job: &mut Job) {
        self.notes.iter().for_each(|note| job.note(note));
        job.columns = Some(self.column_names());
    }

    /// The header's cell above `column`, if there is one.
    pub fn title(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.cell(column))
    }

    /// Whether the header is like `Package, Needs 1, Needs 2`.
    pub fn has_numbered_heads(&self) -> bool {
        let width = self.header.as_ref().map_or(0, Row::width);
        let stem = |column| squash(self.title(column)).replace(char::is_numeric, "");
        self.is_guessed
            && [self.tail, self.head] == [0, 1]
            && width > 2
            && stem(0) != stem(1)
            && (2..width).all(|column| stem(column) == stem(1))
    }

    /// The names of the tail's and the head's column, or else their numbers.
    pub fn column_names(&self) -> [String; 2] {
        [self.tail, self.head].map(|column| match self.title(column) {
            "" => (column + 1).to_string(),
            title => title.to_owned(),
        })
    }
}

fn header_place(table: &Table, job: &Job, notes: &mut Vec<String>) -> Option<usize> {
    if job.options.header == Some(false) {
        return None;
    }
    let sample = &table.sample[..];
    let mut top = sample.iter().take(MOST_TITLE_ROWS);
    if let Some(place) = top.position(|row| holds_asked_columns(row, job)) {
        return Some(place);
    }
    if let Some(place) = (0..sample.len().min(MOST_TITLE_ROWS))
        .find(|&place| is_known_header(table, place, job, notes))
    {
        return Some(place);
    }
    if let Some(place) = list_header_below_title(table) {
        return Some(place);
    }
    // A title has one cell, and a line such as `Exported:,today` fewer than the table.
    let usual = sample[sample.len() / 2..].iter().map(|row| row.filled().count()).min()?.max(2);
    let place = sample
        .iter()
        .take(MOST_TITLE_ROWS)
        .position(|row| row.filled().count() + usize::from(row.cell(0).is_empty()) >= usual)?;
    let place = if table.is_bare()
        || recurs(sample[..place].iter().flat_map(Row::filled), &sample[place..])
    {
        0
    } else {
        place
    };
    if job.options.header == Some(true) {
        return Some(place);
    }
    let first = &sample[place];
    let rows = &without_repeats(first, &sample[place + 1..]);
    let cells = quote_all(first.filled());
    let verdict = looks_like_header(first, rows, table.is_bare());
    match verdict {
        Some(true) => notes.push(format!(
            "took line {} ({cells}) as a header; --no-header makes it an arc",
            first.line
        )),
        None => notes.push(format!(
            "took line {} ({cells}) as an arc; --header makes it a header",
            first.line
        )),
        Some(false) => {}
    }
    verdict?.then_some(place)
}

/// The place of a header like `Program,Needs` below a title, which may be as wide as the table.
fn list_header_below_title(table: &Table) -> Option<usize> {
    let list = |row: &Row| row.cells.iter().take(MOST_COLUMNS).skip(1).position(heads_lists);
    let mut top = table.sample.iter().take(MOST_TITLE_ROWS).enumerate();
    let (place, list) = top.find_map(|(place, row)| Some((place, list(row)? + 1)))?;
    let (title, [header, below @ ..]) = table.sample.split_at(place) else { return None };
    let rows = without_repeats(header, below);
    let as_arcs = || title.iter().flat_map(|row| [row.cell(0), row.cell(list)]);
    let is_header = place > 0
        && !table.is_bare()
        && !rows.is_empty()
        && !header.filled().any(is_number)
        && !recurs(header.filled(), title)
        && !recurs(header.filled().chain(as_arcs()), &rows)
        // Rows that name each other are arcs, not a title.
        && (1..place).all(|row| !recurs(title[row].filled(), &title[..row]));
    is_header.then_some(place)
}

fn without_repeats(header: &Row, rows: &[Row]) -> Vec<Row> {
    rows.iter().filter(|row| !row.repeats(header)).cloned().collect()
}

fn holds_asked_columns(row: &Row, job: &Job) -> bool {
    let mut names =
        job.options.columns.iter().flatten().filter(|name| !is_whole_number(name)).peekable();
    names.peek().is_some() && names.all(|name| named_column(name, row).is_some())
}

fn is_known_header(table: &Table, place: usize, job: &Job, notes: &mut Vec<String>) -> bool {
    let (above, [row, below @ ..]) = table.sample.split_at(place) else { return false };
    let Some(ends) = known_ends(row.cells.iter()).filter(|ends| ends.is_sure) else { return false };
    // A title such as `Calls from main to exit` has more words than the rows below it.
    if table.is_spaced()
        && below
            .first()
            .is_some_and(|_| below.iter().take(3).all(|next| next.width() < row.width()))
    {
        return false;
    }
    let others = || below.iter().filter(|other| !other.repeats(row));
    let words = [row.cell(ends.tail), row.cell(ends.head)];
    let are_vertices = above
        .iter()
        .chain(others())
        .any(|other| [ends.tail, ends.head].iter().any(|&end| words.contains(&other.cell(end))));
    if place > 0 {
        let above_as_arcs = above.iter().filter(|other| other.width() == row.width());
        return !are_vertices
            && !recurs(
                above_as_arcs.flat_map(|other| [other.cell(ends.tail), other.cell(ends.head)]),
                below,
            );
    }
    // `source` is a usual name for a vertex.
    let is_header = !are_vertices || !table.is_bare() || job.options.header == Some(true);
    if are_vertices && job.options.header.is_none() {
        let (what, flag) =
            if is_header { ("a header", "--no-header") } else { ("an arc", "--header") };
        notes.push(format!(
            "took line {} ({}) as {what}; {flag} changes that",
            row.line,
            quote_all(words)
        ));
    }
    is_header
}

/// Whether a first row without known words is a header, or `None` if it may be but is kept.
fn looks_like_header(first: &Row, rows: &[Row], is_bare: bool) -> Option<bool> {
    let is_text = |column| !rows.is_empty() && rows.iter().all(|row| !is_number(row.cell(column)));
    // pandas numbers the columns of a frame that has no names for them.
    if !is_bare && first.filled().zip(0..).all(|(cell, number)| cell == number.to_string()) {
        return Some((first.cell(0).is_empty() && counts_rows(rows)) || (is_text(0) && is_text(1)));
    }
    if rows.is_empty() || first.filled().count() < 2 || first.filled().any(is_number) {
        return Some(false);
    }
    let holds_numbers = |column| {
        let mut cells =
            rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).peekable();
        !first.cell(column).is_empty() && cells.peek().is_some() && cells.all(is_number)
    };
    let is_unknown =
        |cell| matches!(squash(cell).as_str(), "" | "na" | "nan" | "null" | "none" | "inf");
    if recurs(first.filled().take(2), rows) {
        Some(false)
    } else if (0..first.width().min(MOST_COLUMNS))
        .any(|column| holds_numbers(column) && !is_unknown(first.cell(column)))
        || (first.cell(0).is_empty() && counts_rows(rows))
        || first.filled().filter(|cell| is_column_word(cell)).count() >= 2
        // `main calls parse` is an arc if `parse` comes again.
        || (first.filled().skip(1).any(heads_lists) && !recurs(first.filled(), rows))
        || first.filled().skip(1).all(heads_one_of_many)
        || (!is_bare
            && known_ends(first.cells.iter()).is_some_and(|ends| first.cell(ends.tail).len() > 2))
    {
        Some(true)
    } else if !first.filled().take(2).all(|cell| {
        cell.chars().count() >= 3 && !cell.contains(|character: char| character.is_ascii_digit())
    }) {
        known_ends(first.cells.iter()).map_or(if is_bare { Some(false) } else { None }, |_| None)
    } else {
        // Two words that touch nothing, above arcs that all touch each other.
        let columns = guess_columns(Some(first), rows, first.width());
        let ends = |index: usize| {
            columns.into_iter().flat_map(move |column| possible_names(rows[index].cell(column)))
        };
        let touches = |index: usize| {
            let own: HashSet<_> = ends(index).collect();
            let others = (0..rows.len()).filter(|&other| other != index);
            others.flat_map(ends).any(|name| own.contains(name))
        };
        let is_apart = || !recurs(columns.into_iter().map(|column| first.cell(column)), rows);
        (!is_bare && rows.len() >= 2 && is_apart() && (0..rows.len().min(50)).all(touches))
            .then_some(true)
    }
}

/// Whether any of `cells` stands in `rows`.
fn recurs<'a>(cells: impl Iterator<Item = &'a str>, rows: &[Row]) -> bool {
    let cells: HashSet<_> = cells.filter(|cell| !cell.is_empty()).collect();
    rows.iter().flat_map(Row::filled).any(|cell| cells.contains(cell))
}

fn values(rows: &[Row], column: usize) -> HashSet<&str> {
    rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect()
}

/// Whether a column holds only numbers, or only answers of yes and no.
fn is_measure(rows: &[Row], column: usize) -> bool {
    let is_answer = |cell| matches!(squash(cell).as_str(), "yes" | "no" | "true" | "false");
    let cells = values(rows, column);
    !cells.is_empty() && cells.iter().all(|cell| is_number(cell) || is_answer(cell))
}

/// The number of names that stand in both columns.
pub(super) fn shared_count(rows: &[Row], one: usize, other: usize) -> usize {
    values(rows, one).intersection(&values(rows, other)).count()
}

/// Whether the first column holds rising numbers, as row numbers do even after filtering.
fn counts_rows(rows: &[Row]) -> bool {
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| row.cell(0).parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.is_sorted_by(|one, next| one < next))
}

/// R and pandas put no header cell above the row numbers where spaces separate: this adds one.
fn with_row_names(header: &Row, rows: &[Row], notes: &mut Vec<String>) -> Result<Row> {
    // Lists of successors, and arcs along a path with untitled weights, start with rising numbers too.
    let could_be_tails = || shared_count(rows, 0, 1) > 0;
    let is_shifted = rows.len() > 1
        && rows.iter().all(|row| row.width() == header.cells.len() + 1)
        && counts_rows(rows)
        && (!could_be_tails()
            || shared_count(rows, 1, 2) > 0 && !header.cells.iter().any(heads_lists));
    if is_shifted && could_be_tails() {
        notes.push("the header is one cell short, so took each row's first cell as its number; a title for every column changes that".into());
    }
    let mut shifted = Row { line: header.line, ..Row::default() };
    let added = is_shifted.then_some("");
    added.into_iter().chain(header.cells.iter()).try_for_each(|cell| shifted.cells.push(cell))?;
    Ok(shifted)
}

fn named_column(name: &str, header: &Row) -> Option<usize> {
    let squashed = squash(name);
    let mut cells = header.cells.iter();
    cells
        .clone()
        .position(|cell| cell == name)
        .or_else(|| cells.position(|cell| !squashed.is_empty() && squash(cell) == squashed))
}

fn asked_column(asked: &str, header: Option<&Row>, first: &Row, width: usize) -> Result<usize> {
    let column = match asked.parse::<usize>() {
        Ok(number) if (1..=width).contains(&number) => Some(number - 1),
        _ => header.and_then(|header| named_column(asked, header)),
    };
    column.ok_or_else(|| {
        let row = header.unwrap_or(first);
        Error::new(format!("there is no column {} among {}", quote(asked), quote_all(row.filled())))
            .at(row.line)
            .advise(format!(
                "give --columns two names from the header, or numbers from 1 to {width}"
            ))
    })
}

/// The first two columns in use, unless the first numbers the rows or the second names a relation.
fn guess_columns(header: Option<&Row>, rows: &[Row], width: usize) -> [usize; 2] {
    let is_used =
        |&column: &usize| header.into_iter().chain(rows).any(|row| !row.cell(column).is_empty());
    let columns: Vec<_> = (0..width.min(MOST_COLUMNS)).filter(is_used).take(4).collect();
    let [first, second, third, ..] = columns[..] else {
        return if let [tail, head] = columns[..] { [tail, head] } else { [0, 1] };
    };
    let shared = |one, other| shared_count(rows, one, other);
    let is_numeric = |column| values(rows, column).iter().all(|cell| is_number(cell));
    let title = header.map(|header| header.cell(first));
    let is_index = first == 0
        && match title {
            Some(title) if heads_row_numbers(title) => is_numeric(0),
            Some(title) if squash(title) == "id" => {
                counts_rows(rows) && shared(second, third) >= shared(first, second)
            }
            _ => counts_rows(rows) && !is_numeric(second) && !is_numeric(third),
        };
    let (tail, next) = if is_index { (second, third) } else { (first, second) };
    if let Some(head) = header.and_then(|header| likelier_heads(header, rows, tail, next)) {
        return [tail, head];
    }
    if is_index {
        return [second, third];
    }
    // `main calls parse`, or `2024-01-01,a,b`: the ends are the columns that share names.
    let others = [[first, third], [second, third]]
        .into_iter()
        .chain(columns.get(3).map(|&fourth| [third, fourth]));
    let is_filled = |column| rows.iter().all(|row| !row.cell(column).is_empty());
    let mut sharing = others.filter(|&[tail, head]| {
        !is_numeric(head) && is_filled(head) && mention_count(rows, tail, head) > 0
    });
    if shared(first, second) > 0 { None } else { sharing.next() }.unwrap_or([first, second])
}

/// The column of heads, if its title or its names speak for it more than for the one `next` to the tails.
fn likelier_heads(header: &Row, rows: &[Row], tail: usize, next: usize) -> Option<usize> {
    let is_titled = |column| heads_lists(header.cell(column)) || heads_needs(header.cell(column));
    if is_titled(next) && !is_measure(rows, next) {
        return Some(next);
    }
    let mentions = |column| mention_count(rows, tail, column);
    let least = 2 * mentions(next);
    let later = next + 1..header.width().min(MOST_COLUMNS);
    let later = later.filter(|&column| !is_measure(rows, column));
    let titled = later.clone().find(|&column| is_titled(column) && mentions(column) >= least);
    // In `date,who,whom`, the tails are not in the first column.
    let is_for_next = |column| mention_count(rows, next, column) > mentions(column);
    titled.filter(|&column| !is_for_next(column)).or_else(|| {
        let most = later.rev().max_by_key(|&column| mentions(column));
        most.filter(|&column| mentions(column) > least && !is_for_next(column))
    })
}
