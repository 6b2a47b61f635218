//! The path that every file takes: unpack, decode, recognise, parse.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::counted;
use crate::input::Content;
use crate::recognise::recognise;
use crate::{Document, Error, ErrorKind, Format, Job, NamedGraph, Options, Result, Source};

/// Reads the graphs in the file at `path`.
///
/// # Errors
///
/// As for [`read`], and if the file cannot be opened.
pub fn read_path(path: impl AsRef<Path>, options: &Options) -> Result<Document> {
    let name = path.as_ref().display().to_string();
    let file = File::open(path).map_err(|error| Error::from(error).in_file(&name))?;
    read(file, &name, options)
}

/// Reads the graphs in `input`, which need not be buffered. `name` stands in errors, and its
/// extension helps where the content leaves the format open.
///
/// # Errors
///
/// If the input is empty, malformed, cut off, ambiguous, past a limit or too big for memory.
pub fn read(mut input: impl Read + Send, name: &str, options: &Options) -> Result<Document> {
    read_document(&mut input, name, options).map_err(|error| error.in_file(name))
}

fn read_document(input: &mut (dyn Read + Send), name: &str, options: &Options) -> Result<Document> {
    let mut job = Job::new(options);
    let (content, compression) = Content::open(input, options)?;
    let (format, encoding, mut graphs) = match content {
        Content::Zip(_) => return Err(Error::new("this format has no reader yet")),
        Content::Text(mut source) => {
            let format = options.format.map_or_else(|| recognise(source.head(), name), Ok)?;
            let graphs =
                parse(format, &mut source, &mut job).map_err(|error| match error.kind() {
                    ErrorKind::Limit => error.at(source.line()),
                    _ => error,
                })?;
            (format, source.finish(&mut job)?, graphs)
        }
    };
    graphs.retain(|graph| graph.graph().vertex_count() > 0);
    if graphs.is_empty() {
        return Err(Error::new(format!("read as {format}, the file has no vertices"))
            .advise("check that it is the right file, or name its format with --from"));
    }
    if graphs.len() > 1 {
        NamedGraph::name_apart(&mut graphs)?;
    }
    let edges = graphs.iter().map(NamedGraph::undirected_edge_count).sum();
    if edges > 0 {
        job.note(format!("took {} as arcs both ways", counted(edges, "undirected edge")));
    }
    let columns = job.columns.take();
    Ok(Document { format, compression, encoding, columns, notes: job.into_notes(), graphs })
}

fn parse(format: Format, source: &mut Source, job: &mut Job) -> Result<Vec<NamedGraph>> {
    let _ = (&source, &job);
    #[allow(clippy::match_single_binding)]
    match format {
        // Formats with a grammar of their own.
        Format::Dot => crate::dot::read(source, job),
        Format::Llvm => crate::llvm::read(source, job),
        Format::GraphMl => crate::xml::graphml::read(source, job),
        Format::Gexf => crate::xml::gexf::read(source, job),
        Format::Gml => crate::gml::read(source, job),
        Format::Pajek => crate::pajek::read(source, job),
        _ => Err(Error::new("this format has no reader yet")),
    }
}
