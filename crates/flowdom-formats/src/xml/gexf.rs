//! GEXF 1.0 to 1.3. Nodes inside nodes are vertices like any other; a hierarchy adds no arcs.

use super::draft::{Draft, parse_direction};
use super::walk::{Element, Vocabulary, walk};
use crate::{Error, Job, NamedGraph, Result, Source};

pub(crate) fn read(source: &mut Source, job: &mut Job) -> Result<Vec<NamedGraph>> {
    let mut gexf = Gexf { draft: Draft::new(job), is_directed: false };
    walk(source, job, &mut gexf)?;
    Ok(gexf.draft.finished)
}

pub(crate) fn recognises(head: &str) -> bool {
    super::root_name(head).is_some_and(|name| name == Gexf::ROOT.0)
}

struct Gexf {
    draft: Draft,
    is_directed: bool,
}

#[derive(Clone, Copy)]
enum Place {
    Root,
    Graph,
    NodeAttributes,
    Attribute(usize),
    Default(usize),
    /// `<nodes>` or `<edges>`.
    List,
    Node(u32),
    Values(u32),
    Ignored,
}

impl Vocabulary for Gexf {
    type Place = Place;
    const ROOT: (&'static str, Place) = ("gexf", Place::Root);

    fn open(&mut self, parent: Place, element: &mut Element, job: &mut Job) -> Result<Place> {
        let tag = element.tag;
        Ok(match (parent, tag.name()) {
            (Place::List | Place::Graph, "edge") => {
                self.draft.add_edge(element, "type", self.is_directed)?;
                Place::Ignored
            }
            (Place::List | Place::Graph, "node") => {
                let [id, label] = tag.attributes(["id", "label"])?;
                let vertex = self.draft.add_node(tag.required("id", &id)?, job)?;
                if let Some(label) = label.filter(|label| Some(label) != id.as_ref()) {
                    self.draft.builder.set_label(vertex, &label)?;
                }
                Place::Node(vertex)
            }
            (_, name @ ("node" | "edge")) => {
                return Err(Error::new(format!(
                    "`<{name}>` is not directly inside the graph's `<{name}s>`"
                ))
                .advise("move it there"));
            }
            (Place::Node(vertex), "attvalues") => Place::Values(vertex),
            (Place::Values(vertex), "attvalue") => {
                // Version 1.0 has `id` for `for`.
                let [key, old_key, value] = tag.attributes(["for", "id", "value"])?;
                let key = self.draft.key(tag.required("for", &key.or(old_key))?, None, None)?;
                self.draft.set_value(vertex, key, value.as_deref().unwrap_or(""))?;
                Place::Ignored
            }
            (Place::Node(vertex), "size") => {
                let [value] = tag.attributes(["value"])?;
                if let Some(size) = value.and_then(|size| size.parse().ok()) {
                    self.draft.builder.set_attribute(vertex, "viz:size", size)?;
                }
                Place::Ignored
            }
            (Place::Graph | Place::Node(_), "nodes" | "edges") => Place::List,
            (Place::Root, "graph") => {
                let [direction, mode, name] =
                    tag.attributes(["defaultedgetype", "mode", "name"])?;
                self.is_directed = direction.map_or(Ok(false), |kind| parse_direction(&kind))?;
                self.draft.builder.set_name(name.as_deref().unwrap_or(""));
                if mode.as_deref() == Some("dynamic") {
                    job.note(
                        "the graph changes over time; took every node and edge that it ever has",
                    );
                }
                Place::Graph
            }
            (Place::Graph, "attributes") => match tag.attributes(["class"])? {
                [Some(class)] if class != "node" => Place::Ignored,
                _ => Place::NodeAttributes,
            },
            (Place::NodeAttributes, "attribute") => {
                let [id, title, kind] = tag.attributes(["id", "title", "type"])?;
                Place::Attribute(self.draft.key(
                    tag.required("id", &id)?,
                    title.as_deref(),
                    kind.as_deref(),
                )?)
            }
            (Place::Attribute(key), "default") => Place::Default(key),
            (Place::Graph | Place::List, name) if name != "spells" => {
                tag.note_unknown(job);
                Place::Ignored
            }
            _ => Place::Ignored,
        })
    }

    fn wants_text(place: Place) -> bool {
        matches!(place, Place::Default(_))
    }

    fn close(&mut self, place: Place, text: &str, job: &mut Job) -> Result<()> {
        match place {
            Place::Default(key) => self.draft.set_default(key, text),
            Place::Graph => self.draft.finish_graph(job),
            _ => Ok(()),
        }
    }
}
