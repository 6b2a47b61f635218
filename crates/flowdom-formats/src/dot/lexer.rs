//! Splits DOT into tokens, holding one at a time.

use crate::error::quote;
use crate::{Error, Result, Source};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// A name, number, quoted string or HTML string.
    Id,
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
    /// `->`
    Arrow,
    /// `--`
    Line,
    /// Any other character.
    Sign(u8),
    End,
}

pub(super) struct Lexer<'s, 'a> {
    source: &'s mut Source<'a>,
    pub token: Token,
    /// The token's text, without quotes.
    pub text: String,
    pub is_html: bool,
    /// The first id such as `2nd` or `1.0.3`, which Graphviz would split in two.
    pub run_on_number: Option<String>,
    /// The first text such as `web-1` or `v1.2`, which is a name and then a number.
    pub split_name: Option<String>,
    /// Where the token starts, if it is a string: those span lines and are read past.
    string_line: Option<u64>,
    has_literal_operators: bool,
}

const KEYWORDS: [(&str, Token); 6] = [
    ("node", Token::Node),
    ("edge", Token::Edge),
    ("graph", Token::Graph),
    ("digraph", Token::Digraph),
    ("subgraph", Token::Subgraph),
    ("strict", Token::Strict),
];

#[inline]
pub(super) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

impl<'s, 'a> Lexer<'s, 'a> {
    pub fn new(source: &'s mut Source<'a>) -> Result<Self> {
        let mut lexer = Self {
            source,
            token: Token::End,
            text: String::new(),
            is_html: false,
            run_on_number: None,
            split_name: None,
            string_line: None,
            has_literal_operators: false,
        };
        lexer.advance()?;
        Ok(lexer)
    }

    /// Moves to the next token.
    pub fn advance(&mut self) -> Result<()> {
        self.text.clear();
        (self.is_html, self.string_line) = (false, None);
        self.token = match self.skip_comments()? {
            None => Token::End,
            Some(b'"' | b'<') => self.strings()?,
            Some(b'0'..=b'9') => self.number()?,
            Some(byte) if is_word_byte(byte) => self.word()?,
            Some(byte) => match (byte, self.source.peek_at(1)?) {
                (b'-', Some(b'>')) => self.take(2, Token::Arrow)?,
                (b'-', Some(b'-')) => self.take(2, Token::Line)?,
                (b'-', Some(b'.')) | (b'-' | b'.', Some(b'0'..=b'9')) => self.number()?,
                _ => self.take(1, Token::Sign(byte))?,
            },
        };
        Ok(())
    }

    /// Moves past the token if it is `token`.
    #[inline]
    pub fn accept(&mut self, token: Token) -> Result<bool> {
        let is_next = self.token == token;
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    /// Fails unless the token is `token`, which a person would call `expected`.
    #[inline]
    pub fn require(&mut self, token: Token, expected: &str) -> Result<()> {
        if self.token == token { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    pub fn expect(&mut self, token: Token, expected: &str) -> Result<()> {
        self.require(token, expected)?;
        self.advance()
    }

    pub fn line(&mut self) -> u64 {
        self.string_line.unwrap_or_else(|| self.source.line())
    }

    #[cold]
    pub fn unexpected(&mut self, expected: &str) -> Error {
        let error = match self.token {
            Token::End => Error::cut_off(format_args!("where DOT needs {expected}")),
            _ => Error::new(format!("expected {expected}, but found {}", quote(&self.text)))
                .advise(
                    "mend the statement; a keyword or a name with punctuation needs double quotes",
                ),
        };
        error.at(self.line())
    }

    fn skip_comments(&mut self) -> Result<Option<u8>> {
        loop {
            let next = self.source.skip_blanks()?;
            if next != Some(b'/') {
                return Ok(next);
            }
            match self.source.peek_at(1)? {
                Some(b'/') => drop(self.source.next_line()?),
                Some(b'*') => self.skip_block_comment()?,
                _ => return Ok(next),
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<()> {
        let line = self.source.line();
        self.source.advance(2);
        while let Some(star) = self.source.find(b'*', 0)? {
            self.source.advance(star + 1);
            if self.source.peek()? == Some(b'/') {
                self.source.advance(1);
                return Ok(());
            }
        }
        Err(Error::cut_off("inside the comment that starts here").at(line))
    }

    #[inline]
    fn take(&mut self, length: usize, token: Token) -> Result<Token> {
        self.text.try_reserve(length)?;
        self.text.push_str(self.source.take_text(length));
        Ok(token)
    }

    /// Takes an id without quotes, and notices a number that touches it.
    #[inline]
    fn take_bare(&mut self, length: usize) -> Result<()> {
        if matches!(self.source.peek_at(length)?, Some(b'-' | b'.'))
            && self.source.peek_at(length + 1)?.is_some_and(|byte| byte.is_ascii_digit())
            && self.split_name.is_none()
        {
            let end = self.source.span(length + 1, is_word_byte)?;
            self.split_name = Some(quote(&String::from_utf8_lossy(&self.source.at_hand()[..end])));
        }
        self.take(length, Token::Id).map(drop)
    }

    fn word(&mut self) -> Result<Token> {
        let length = self.source.span(1, is_word_byte)?;
        self.take_bare(length)?;
        let keyword = KEYWORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(&self.text));
        Ok(keyword.map_or(Token::Id, |&(_, token)| token))
    }

    fn number(&mut self) -> Result<Token> {
        let length = self.source.span(1, |byte| is_word_byte(byte) || byte == b'.')?;
        self.take_bare(length)?;
        let mut others = self.text.bytes().filter(|byte| !matches!(byte, b'0'..=b'9' | b'-'));
        if !matches!((others.next(), others.next()), (None | Some(b'.'), None)) {
            self.run_on_number.get_or_insert_with(|| quote(&self.text));
        }
        Ok(Token::Id)
    }

    /// One string, or several joined by `+`.
    fn strings(&mut self) -> Result<Token> {
        let line = self.source.line();
        self.string_line = Some(line);
        loop {
            let is_closed = match self.skip_comments()? {
                Some(b'"') => self.quoted()?,
                Some(b'<') => self.html()?,
                _ => {
                    let error = self.source.error("`+` is not followed by a quoted string");
                    return Err(error.advise("put both parts in double quotes"));
                }
            };
            if !is_closed {
                return Err(Error::cut_off("inside the string that starts here").at(line));
            }
            if self.is_inside_literal_operator()? {
                self.text.push_str("\"\"");
                continue;
            }
            if self.skip_comments()? != Some(b'+') {
                return Ok(Token::Id);
            }
            self.source.advance(1);
        }
    }

    /// GCC does not escape the quotes of C++'s `operator""_km` in a cluster's name and its label.
    fn is_inside_literal_operator(&mut self) -> Result<bool> {
        if !self.text.ends_with("operator") || self.source.peek()? != Some(b'"') {
            return Ok(false);
        }
        self.has_literal_operators |= self.text.starts_with("cluster_");
        Ok(self.has_literal_operators)
    }

    /// `\"` is a quote, and a backslash joins two lines. Other backslashes stay.
    fn quoted(&mut self) -> Result<bool> {
        let mut end = 1;
        loop {
            end = self.source.span(end, |byte| byte != b'"' && byte != b'\\')?;
            match self.source.peek_at(end)? {
                Some(b'"') => break,
                Some(_) if self.source.peek_at(end + 1)?.is_some() => end += 2,
                _ => return Ok(false),
            }
        }
        self.text.try_reserve(end)?;
        let mut rest = &self.source.take_text(end + 1)[1..end];
        while let Some((before, escaped)) = rest.split_once('\\') {
            let (meaning, length) = match escaped.as_bytes().first() {
                Some(b'"') => ("\"", 1),
                Some(b'\n') => ("", 1),
                Some(b'\\') => (r"\\", 1),
                _ => (r"\", 0),
            };
            self.text.extend([before, meaning]);
            rest = &escaped[length..];
        }
        self.text.push_str(rest);
        Ok(true)
    }

    fn html(&mut self) -> Result<bool> {
        let (mut length, mut depth) = (1, 1_usize);
        while depth > 0 {
            length = self.source.span(length, |byte| byte != b'<' && byte != b'>')?;
            match self.source.peek_at(length)? {
                Some(b'<') => depth += 1,
                Some(_) => depth -= 1,
                None => return Ok(false),
            }
            length += 1;
        }
        self.text.try_reserve(length)?;
        self.text.push_str(&self.source.take_text(length)[1..length - 1]);
        self.is_html = true;
        Ok(true)
    }
}
