//! The Graph Modelling Language: lists of keys and values, where a value may be a list.
//!
//! Only `graph`, `node` and `edge` lists are entered. Others are passed over by counting brackets,
//! so nothing recurses.

use crate::error::quote;
use crate::grammar::{Declarations, decode_entities, skip_line_comments};
use crate::graph::push;
use crate::{Builder, Error, Job, Limit, Limits, NamedGraph, Result, Source};

/// The keys that give a graph its shape, and whose loss would raise no error.
const STRUCTURE: [&str; 4] = ["graph", "node", "edge", "directed"];

pub(crate) fn read(source: &mut Source, job: &mut Job) -> Result<Vec<NamedGraph>> {
    let limits = job.options.limits;
    let mut pairs = Pairs {
        source,
        limits,
        key: String::new(),
        value: String::new(),
        is_quoted: false,
        depth: 0,
    };
    read_graphs(&mut pairs, job).map_err(|error| error.at(pairs.source.line()))
}

/// Looks for `graph [`, perhaps after lines such as `Creator "igraph"` and `Version 1`.
pub(crate) fn recognises(mut head: &str) -> bool {
    loop {
        head = skip_line_comments(head, &["#"]);
        let (key, rest) = head.split_at(head.bytes().take_while(u8::is_ascii_alphabetic).count());
        let value = rest.trim_start();
        if key.eq_ignore_ascii_case("graph") {
            return value.starts_with('[');
        }
        let after_value = match value.strip_prefix('"') {
            Some(string) => string.split_once('"').map_or("", |(_, rest)| rest),
            None => value.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.'),
        };
        if key.is_empty() || after_value.len() == value.len() {
            return false;
        }
        head = after_value;
    }
}

fn read_graphs(pairs: &mut Pairs, job: &mut Job) -> Result<Vec<NamedGraph>> {
    let mut graphs = Vec::new();
    while let Some(value) = pairs.next()? {
        match value {
            Value::List if pairs.key == "graph" => {
                let graph = Graph { builder: job.builder(), ..Graph::default() };
                push(&mut graphs, graph.read(pairs, job)?)?;
            }
            Value::List if matches!(&*pairs.key, "node" | "edge") => {
                return Err(Error::new(format!("this `{}` is outside any `graph`", pairs.key))
                    .advise("look for a `]` too many before it"));
            }
            Value::List => pairs.skip_list()?,
            Value::Plain => {}
        }
    }
    Ok(graphs)
}

#[derive(Default)]
struct Graph {
    builder: Builder,
    declarations: Declarations,
    /// Edges that say for themselves whether they are directed, as Gephi's do in a mixed graph.
    own_direction: Vec<(u32, u32, bool)>,
    /// The parts of a node, which may come before its id.
    id: String,
    label: String,
    numbers: Vec<(String, f64)>,
}

impl Graph {
    fn read(mut self, pairs: &mut Pairs, job: &mut Job) -> Result<NamedGraph> {
        let mut is_directed = false;
        while let Some(value) = pairs.next()? {
            match (value, &*pairs.key) {
                (Value::List, "edge") => self.read_edge(pairs)?,
                (Value::List, "node") => self.read_node(pairs)?,
                (Value::List, _) => pairs.skip_list()?,
                (Value::Plain, "directed") => is_directed = pairs.flag()?,
                (Value::Plain, "name" | "label") => self.builder.set_name(&pairs.value),
                (Value::Plain, _) => {}
            }
        }
        if let Some((vertex, line)) = self.declarations.first_missing() {
            let id = quote(self.builder.vertex_name(vertex));
            let error = Error::new(format!("an edge names {id}, but no node has that id"));
            return Err(error.advise("add the node or mend the edge").at(line));
        }
        if !is_directed {
            self.builder.make_undirected()?;
        }
        for (tail, head, is_directed) in self.own_direction {
            if is_directed {
                self.builder.add_arc(tail, head)?
            } else {
                self.builder.add_edge(tail, head)?
            }
        }
        self.builder.finish_by_labels(job)
    }

    fn read_node(&mut self, pairs: &mut Pairs) -> Result<()> {
        let (mut has_id, mut has_label) = (false, false);
        self.label.clear();
        while let Some(value) = pairs.next()? {
            match (value, &*pairs.key) {
                (Value::List, _) => pairs.skip_list()?,
                (_, "id") if has_id => return Err(pairs.repeated()),
                (_, "id") => {
                    has_id = true;
                    self.id.clone_from(&pairs.value);
                }
                (_, "label") if !pairs.value.is_empty() => {
                    has_label = true;
                    self.label.clone_from(&pairs.value);
                }
                // igraph writes its vertices' names so.
                (_, "name") if !has_label => self.label.clone_from(&pairs.value),
                (_, "name") => {}
                (_, key) if !pairs.is_quoted => {
                    if let Ok(number) = pairs.value.parse() {
                        push(&mut self.numbers, (key.to_owned(), number))?;
                    }
                }
                _ => {}
            }
        }
        if !has_id {
            return Err(Error::new("the node that ends here has no `id`").advise("give it one"));
        }
        let (vertex, is_first) = self.declarations.declare(&mut self.builder, &self.id)?;
        if !is_first {
            return Err(Error::new(format!("a second node has the id {}", quote(&self.id)))
                .advise("give each node an id of its own"));
        }
        if !self.label.is_empty() {
            self.builder.set_label(vertex, &self.label)?;
        }
        self.numbers
            .drain(..)
            .try_for_each(|(key, number)| self.builder.set_attribute(vertex, &key, number))
    }

    fn read_edge(&mut self, pairs: &mut Pairs) -> Result<()> {
        let (mut ends, mut is_directed) = ([None; 2], None);
        while let Some(value) = pairs.next()? {
            match (value, &*pairs.key) {
                (Value::List, _) => pairs.skip_list()?,
                (_, key @ ("source" | "target")) => {
                    let vertex =
                        self.declarations.refer(&mut self.builder, &pairs.value, pairs.source)?;
                    if ends[usize::from(key == "target")].replace(vertex).is_some() {
                        return Err(pairs.repeated());
                    }
                }
                (_, "directed") => is_directed = Some(pairs.flag()?),
                _ => {}
            }
        }
        match (ends, is_directed) {
            ([Some(tail), Some(head)], None) => self.builder.add_arc(tail, head),
            ([Some(tail), Some(head)], Some(is_directed)) => {
                push(&mut self.own_direction, (tail, head, is_directed))
            }
            _ => Err(Error::new("the edge that ends here lacks its `source` or `target`")
                .advise("add it, or remove the edge")),
        }
    }
}

/// Reads a key and its value at a time.
struct Pairs<'s, 'a> {
    source: &'s mut Source<'a>,
    limits: Limits,
    key: String,
    /// If it is no list.
    value: String,
    is_quoted: bool,
    depth: usize,
}

#[derive(Clone, Copy)]
enum Value {
    Plain,
    /// The list has been entered.
    List,
}

impl Pairs<'_, '_> {
    /// `None` at the end of the list, or at the top level that of the file.
    #[inline]
    fn next(&mut self) -> Result<Option<Value>> {
        match self.source.skip_blanks()? {
            None if self.depth == 0 => return Ok(None),
            None => return Err(Error::cut_off("inside a list")),
            Some(b']') if self.depth > 0 => {
                self.source.advance(1);
                self.depth -= 1;
                return Ok(None);
            }
            Some(byte) if byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii() => {}
            Some(_) => return Err(self.unexpected("a key")),
        }
        let length = self.word_length()?;
        self.source.take_text(length).clone_into(&mut self.key);
        // GML tells cases apart, but to pass over `Edge` or `Directed` would be a misreading.
        if self.depth <= 1 && STRUCTURE.iter().any(|key| key.eq_ignore_ascii_case(&self.key)) {
            self.key.make_ascii_lowercase();
        }

        let next = self.source.skip_blanks()?;
        self.is_quoted = next == Some(b'"');
        match next {
            None => {
                return Err(Error::cut_off(format_args!(
                    "before the value of {}",
                    quote(&self.key)
                )));
            }
            Some(b']') => {
                return Err(self.unexpected(&format!("the value of {}", quote(&self.key))));
            }
            Some(b'[') => {
                self.source.advance(1);
                self.depth += 1;
                self.limits.check(Limit::Nesting, self.depth)?;
                return Ok(Some(Value::List));
            }
            Some(b'"') => {
                let end = self.source.find(b'"', 1)?;
                let end =
                    end.ok_or_else(|| Error::cut_off("inside the string that starts here"))?;
                decode_entities(&self.source.take_text(end + 1)[1..end])
                    .as_ref()
                    .clone_into(&mut self.value);
            }
            Some(_) => {
                let length = self.word_length()?;
                self.source.take_text(length).clone_into(&mut self.value);
            }
        }
        Ok(Some(Value::Plain))
    }

    #[inline]
    fn word_length(&mut self) -> Result<usize> {
        self.source.span(1, |byte| byte > b' ' && !matches!(byte, b'[' | b']' | b'"'))
    }

    fn skip_list(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.next()?;
        }
        Ok(())
    }

    fn flag(&self) -> Result<bool> {
        match &*self.value {
            "1" | "true" | "True" => Ok(true),
            "0" | "false" | "False" => Ok(false),
            other => {
                Err(Error::new(format!("`{}` is {}", self.key, quote(other)))
                    .advise("write 1 or 0"))
            }
        }
    }

    fn repeated(&self) -> Error {
        Error::new(format!("a second `{}` in one list", self.key)).advise("remove one")
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found = quote(self.source.text().lines().next().unwrap_or(""));
        Error::new(format!("expected {expected}, but found {found}"))
            .advise("mend the line; text needs double quotes, and a quote inside it is `&quot;`")
    }
}
