//! A list of nodes and a list of links, as NetworkX, d3, Cytoscape, graphology and the JSON Graph
//! Format write them.

use std::borrow::Cow;

use super::records::{Records, has_plain_ends, known_keys};
use super::tape::{Kind, Value};
use crate::error::{counted, quote};
use crate::{Builder, Job, NamedGraph, Result};

pub(super) struct Parts<'a> {
    /// The object that says whether the graph is directed.
    graph: Value<'a>,
    nodes: Option<Value<'a>>,
    links: Value<'a>,
    /// NetworkX's `adjacency`: `links` has a list of successors for each node.
    is_adjacency: bool,
}

/// The lists in `object` or in its `graph` or `elements`, if it has them.
pub(super) fn parts(object: Value) -> Option<Parts> {
    [Some(object), object.get("graph"), object.get("elements")].into_iter().flatten().find_map(
        |holder| {
            let nodes = ["nodes", "vertices"]
                .iter()
                .find_map(|key| holder.get(key))
                .filter(|nodes| nodes.is_container());
            // In `{"nodes": ["edges"], "edges": ["a"]}` those are two vertices.
            let is_list = |links: &Value| {
                links.kind() == Kind::Array
                    && links.items().next().map_or(nodes.is_some(), Value::is_container)
            };
            let (key, links) = ["links", "edges", "arcs", "adjacency"]
                .iter()
                .find_map(|&key| Some((key, holder.get(key).filter(is_list)?)))
                .or_else(|| only_list_of_arcs(holder))?;
            let graph = if holder.get("directed").is_some() { holder } else { object };
            Some(Parts { graph, nodes, links, is_adjacency: key == "adjacency" })
        },
    )
}

/// The one member of `{"calls": [{"from": "a", "to": "b"}]}` that holds arcs, whatever its key.
fn only_list_of_arcs<'a>(object: Value<'a>) -> Option<(&'a str, Value<'a>)> {
    let is_arc = |item| known_keys(item).is_some_and(|keys| has_plain_ends(item, &keys));
    let mut lists = object.members().filter(|(_, list)| list.items().next().is_some_and(is_arc));
    lists.next().filter(|_| lists.next().is_none())
}

pub(super) fn read(parts: &Parts, job: &mut Job) -> Result<NamedGraph> {
    let nodes: Vec<_> = parts
        .nodes
        .into_iter()
        .flat_map(|nodes| {
            nodes
                .items()
                .map(|node| (None, data(node)))
                .chain(nodes.members().map(|(id, node)| (Some(id), node)))
        })
        .collect();
    let mut builder = job.builder();
    let id_key = ["id", "key", "name", "label"]
        .into_iter()
        .find(|key| nodes.iter().any(|(_, node)| node.get(key).is_some()));
    let ids: Vec<_> = nodes
        .iter()
        .map(|&(id, node)| {
            id.map(Cow::Borrowed).or_else(|| {
                if node.kind() == Kind::Object { node.get(id_key?)?.name() } else { node.name() }
            })
        })
        .collect();
    let links = links(parts, &nodes, id_key, job)?;

    let has_ids = matches!(id_key, Some("id" | "key"))
        || nodes.iter().all(|(id, node)| id.is_some() || node.kind() != Kind::Object);
    let by_position = !parts.is_adjacency && goes_by_position(&ids, has_ids, &links, job)?;
    for (position, (&(_, node), id)) in nodes.iter().zip(&ids).enumerate() {
        let vertex = match id {
            _ if by_position => builder.vertex(&position.to_string())?,
            Some(id) => builder.vertex(id).map_err(|error| error.at(node.line()))?,
            None => return Err(node.error("the node has no id").advise("give every node an `id`")),
        };
        if vertex as usize != position {
            return Err(node
                .error(format!("two nodes have the id {}", quote(builder.vertex_name(vertex))))
                .advise("give each its own"));
        }
        let label = if by_position {
            id.as_deref()
        } else {
            ["label", "name"]
                .iter()
                .filter(|&&key| Some(key) != id_key)
                .find_map(|key| node.text_of(key))
        };
        label.map_or(Ok(()), |label| builder.set_label(vertex, label))?;
        add_attributes(vertex, node, id_key, &mut builder)?;
    }

    let says = |key, word: &str| {
        parts.graph.get(key).is_some_and(|value| {
            value.get("type").unwrap_or(value).text().eq_ignore_ascii_case(word)
        })
    };
    // NetworkX's adjacency lists hold an undirected edge at both its ends.
    let is_undirected =
        !parts.is_adjacency && (says("directed", "false") || says("options", "undirected"));
    for &(link, ends) in &links {
        let [tail, head] = ends.map(|end| {
            builder.vertex(&end.name().unwrap_or_default()).map_err(|error| error.at(link.line()))
        });
        let is_edge =
            link.get("directed").map_or(is_undirected || link.is_true("undirected"), |directed| {
                directed.text() == "false"
            });
        if is_edge { builder.add_edge(tail?, head?) } else { builder.add_arc(tail?, head?) }?;
    }
    if !nodes.is_empty() && builder.vertex_count() > nodes.len() {
        let first = quote(builder.vertex_name(nodes.len() as u32));
        job.note(format!(
            "added {} that only links name, such as {first}",
            counted((builder.vertex_count() - nodes.len()) as u64, "node")
        ));
    }
    if let Some(name) = parts.graph.get("graph").and_then(|graph| graph.text_of("name")) {
        builder.set_name(name);
    }
    if by_position { builder.finish_by_labels(job) } else { builder.finish() }
}

/// A link, and its ends, which have names.
type Link<'a> = (Value<'a>, [Value<'a>; 2]);

/// Cytoscape wraps every element in `data`.
fn data(element: Value) -> Value {
    let is_wrapped = ["id", "source", "key"].iter().all(|key| element.get(key).is_none());
    element.get("data").filter(|data| is_wrapped && data.kind() == Kind::Object).unwrap_or(element)
}

fn links<'a>(
    parts: &Parts<'a>,
    nodes: &[(Option<&str>, Value<'a>)],
    id_key: Option<&str>,
    job: &mut Job,
) -> Result<Vec<Link<'a>>> {
    // After a simulation, d3's links hold their nodes whole.
    let named = |end: Option<Value<'a>>| {
        end.and_then(|end| {
            if end.kind() == Kind::Object { end.get(id_key.unwrap_or("id")) } else { Some(end) }
        })
        .filter(|end| end.name().is_some())
    };
    let mut links = Vec::new();
    let mut add = |link: Value<'a>, [tail, head]: [Option<Value<'a>>; 2], job: &mut Job| match (
        named(tail),
        named(head),
    ) {
        (Some(tail), Some(head)) => crate::graph::push(&mut links, (link, [tail, head])),
        (tail, _) => job.bad_row(
            link.line(),
            format!("the link has no {}", if tail.is_none() { "source" } else { "target" }),
        ),
    };
    if parts.is_adjacency {
        if parts.links.items().count() != nodes.len() {
            return Err(parts
                .links
                .error("`adjacency` and `nodes` differ in length")
                .advise("give each node one list"));
        }
        for (list, &(_, node)) in parts.links.items().zip(nodes) {
            list.items().try_for_each(|link| add(link, [Some(node), Some(link)], job))?;
        }
    } else {
        let first = parts.links.items().next().map(data).filter(|link| link.kind() == Kind::Object);
        let records = first.map(|first| Records::like(first, job)).transpose()?;
        for link in parts.links.items().map(data) {
            add(
                link,
                records.as_ref().map_or_else(
                    || [link.items().next(), link.items().nth(1)],
                    |records| records.ends(link),
                ),
                job,
            )?;
        }
    }
    Ok(links)
}

/// Whether links hold positions in the list of nodes, as in d3 and early NetworkX, and not ids.
fn goes_by_position(
    ids: &[Option<Cow<str>>],
    has_ids: bool,
    links: &[Link],
    job: &mut Job,
) -> Result<bool> {
    let ends = || links.iter().flat_map(|(_, ends)| *ends);
    if ids.is_empty()
        || !ends().all(|end| end.kind() == Kind::Number)
        || (has_ids && links.is_empty())
    {
        return Ok(false);
    }
    let known: hashbrown::HashSet<_> = ids.iter().flatten().map(|id| &**id).collect();
    let unknown = ends().find(|end| !known.contains(end.text()));
    let outside =
        ends().find(|end| !end.text().parse().is_ok_and(|position: usize| position < ids.len()));
    match (unknown, outside) {
        (None, _) if has_ids || outside.is_some() => Ok(false),
        (_, None) => {
            if has_ids || (unknown.is_none() && !links.is_empty()) {
                job.note("took the numbers in links as positions in `nodes`, from 0");
            }
            Ok(true)
        }
        (unknown, Some(outside)) => {
            let end = unknown.filter(|_| has_ids).unwrap_or(outside);
            Err(end
                .error(format!(
                    "no node has the id {}, and not all links are positions among the {} nodes",
                    quote(end.text()),
                    ids.len()
                ))
                .advise("list the node, or mend the link"))
        }
    }
}

fn add_attributes(
    vertex: u32,
    node: Value,
    id_key: Option<&str>,
    builder: &mut Builder,
) -> Result<()> {
    let nested = ["attributes", "metadata"]
        .into_iter()
        .filter_map(|key| node.get(key))
        .flat_map(Value::members);
    for (key, value) in node
        .members()
        .chain(nested)
        .filter(|&(key, value)| value.kind() == Kind::Number && Some(key) != id_key)
    {
        value.text().parse().map_or(Ok(()), |number| builder.set_attribute(vertex, key, number))?;
    }
    Ok(())
}
