//! Tells a file's format from its first text and its name. Content counts before the name.

use crate::{Format, Result};

type Recogniser = fn(&str) -> bool;

/// Formats whose content is unmistakable, in the order in which they are tried.
const BY_CONTENT: &[(Format, Recogniser)] = &[
    // Formats with a grammar of their own.
    (Format::Dot, crate::dot::recognises),
    (Format::Llvm, crate::llvm::recognises),
    (Format::GraphMl, crate::xml::graphml::recognises),
    (Format::Gexf, crate::xml::gexf::recognises),
    (Format::Gml, crate::gml::recognises),
    (Format::Pajek, crate::pajek::recognises),
];

/// `head` is the start of the file, perhaps ending in the middle of a line.
pub(crate) fn recognise(head: &str, file_name: &str) -> Result<Format> {
    if let Some(&(format, _)) = BY_CONTENT.iter().find(|(_, recognises)| recognises(head)) {
        return Ok(format);
    }
    Ok(by_name(file_name).unwrap_or(Format::EdgeList))
}

fn by_name(file_name: &str) -> Option<Format> {
    let name = file_name.rsplit(['/', '\\']).next()?.to_ascii_lowercase();
    let name = [".gz", ".zst", ".zstd"]
        .iter()
        .find_map(|packed| name.strip_suffix(packed))
        .unwrap_or(&name);
    Some(match name.rsplit_once('.')?.1 {
        "dot" | "gv" => Format::Dot,
        "ll" => Format::Llvm,
        "graphml" => Format::GraphMl,
        "gexf" => Format::Gexf,
        "gml" => Format::Gml,
        "paj" => Format::Pajek,
        _ => return None,
    })
}
