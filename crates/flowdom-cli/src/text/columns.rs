//! Aligned columns for people.

use std::io::{self, Write};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::safe;
use crate::output::Output;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
    /// To the left, in the accent colour.
    Bar,
}

/// Rows that are collected, then written with their columns lined up. Cells are made
/// [`safe`](super::safe) here. If every title is empty there is no title line, and a column
/// that is wholly empty takes no room.
#[derive(Debug)]
pub struct Columns<const N: usize> {
    aligns: [Align; N],
    /// The titles come first.
    rows: Vec<[String; N]>,
}

impl<const N: usize> Columns<N> {
    pub fn new(columns: [(&str, Align); N]) -> Self {
        Columns {
            aligns: columns.map(|(_, align)| align),
            rows: vec![columns.map(|(title, _)| title.to_owned())],
        }
    }

    pub fn row(&mut self, cells: [&str; N]) {
        self.rows.push(cells.map(|cell| safe(cell).into_owned()));
    }

    /// Writes the rows, each after `indent` spaces.
    pub fn write(&self, output: &mut Output, indent: usize) -> io::Result<()> {
        let palette = output.palette();
        let widths: [usize; N] = std::array::from_fn(|column| {
            let widths = self.rows.iter().map(|row| row[column].width());
            widths.filter(|&width| width <= WIDEST).max().unwrap_or(0)
        });
        for (index, row) in self.rows.iter().enumerate() {
            if index == 0 && row.iter().all(String::is_empty) {
                continue;
            }
            // Spaces are owed until a cell follows them, so that no line ends in any.
            let mut owed = indent;
            for ((cell, width), align) in row.iter().zip(widths).zip(self.aligns) {
                if width == 0 && cell.is_empty() {
                    continue;
                }
                let padding = width.saturating_sub(cell.width());
                let before = if align == Align::Right { padding } else { 0 };
                let style = match align {
                    _ if index == 0 => palette.dim,
                    Align::Bar => palette.accent,
                    _ => Style::new(),
                };
                owed += before;
                if !cell.is_empty() {
                    write!(output, "{:owed$}{style}{cell}{style:#}", "")?;
                    owed = 0;
                }
                owed += padding - before + GAP;
            }
            writeln!(output)?;
        }
        Ok(())
    }
}

const GAP: usize = 2;

/// A wider cell sticks out of its column, so that one huge name does not pad every row.
const WIDEST: usize = 64;
