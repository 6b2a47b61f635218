//! Graphviz's DOT language, all of its grammar.
//!
//! The [`lexer`] feeds the [`parser`], which keeps its own stack of open [`subgraphs`] and fills a
//! [`draft`] for each graph. [`compilers`] finds the functions and entries in compilers' dumps.

mod attributes;
mod compilers;
mod draft;
mod label;
mod lexer;
mod parser;
mod subgraphs;

use crate::grammar::skip_line_comments;
use crate::{Job, NamedGraph, Result, Source};

pub(crate) fn read(source: &mut Source, job: &mut Job) -> Result<Vec<NamedGraph>> {
    parser::parse(lexer::Lexer::new(source)?, job)
}

/// Looks for `[strict] graph|digraph [name] {`.
pub(crate) fn recognises(head: &str) -> bool {
    let (mut keyword, mut rest) = split_word(head);
    if keyword.eq_ignore_ascii_case("strict") {
        (keyword, rest) = split_word(rest);
    }
    let is_digraph = keyword.eq_ignore_ascii_case("digraph");
    if !is_digraph && !keyword.eq_ignore_ascii_case("graph") {
        return false;
    }
    let rest = skip_comments(rest);
    if rest.starts_with(['"', '<']) {
        return is_digraph || rest.lines().take(2).any(|line| line.contains('{'));
    }
    let rest = skip_comments(split_word(rest).1);
    // A header that is malformed or cut off must not pass as an edge list.
    let is_damaged = rest.is_empty() || rest.lines().take(1).any(|line| line.ends_with('{'));
    rest.starts_with('{') || (is_digraph && is_damaged)
}

fn split_word(text: &str) -> (&str, &str) {
    let text = skip_comments(text);
    let is_inside = |&byte: &u8| lexer::is_word_byte(byte) || byte == b'.' || byte == b'-';
    text.split_at(text.bytes().take_while(is_inside).count())
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = skip_line_comments(text, &["//", "#"]);
        match text.strip_prefix("/*") {
            Some(comment) => text = comment.split_once("*/").map_or("", |(_, rest)| rest),
            None => return text,
        }
    }
}
