//! KONECT's `out.*` files: `% asym unweighted`, perhaps `% ARCS VERTICES VERTICES`, then an arc a line.

use super::{Fields, Line, check_count, each_line};
use crate::{Job, Limit, NamedGraph, Result, Source};

pub(crate) fn recognises(head: &str) -> bool {
    let words: Vec<_> =
        head.trim_start().lines().next().unwrap_or("").split_ascii_whitespace().take(4).collect();
    matches!(words[..], ["%", "sym" | "asym" | "bip"] | ["%", "sym" | "asym" | "bip", _])
}

pub(crate) fn read(source: &mut Source, job: &mut Job) -> Result<Vec<NamedGraph>> {
    let mut header = source.head().trim_start().lines().map_while(|line| line.strip_prefix('%'));
    let kind = header.next().and_then(|line| line.split_ascii_whitespace().next());
    let (is_bipartite, is_directed) = (kind == Some("bip"), !matches!(kind, Some("sym" | "bip")));
    let counts: Option<Vec<u64>> = header
        .next()
        .and_then(|line| line.split_ascii_whitespace().map(|word| word.parse().ok()).collect());

    let mut builder = job.builder();
    let (mut arcs, mut largest) = (0, 0);
    each_line(source, job, |line| {
        if line.starts_with(['%', '#']) {
            return Ok(Line::Read);
        }

        arcs += 1;
        let Some((tail, head)) = Fields::of(line).numbers()? else { return Ok(Line::LacksAnEnd) };
        largest = largest.max(tail.max(head)).max(if tail.min(head) == 0 { u64::MAX } else { 0 });
        let (tail, head) = if is_bipartite {
            (builder.vertex(&format!("L{tail}"))?, builder.vertex(&format!("R{head}"))?)
        } else {
            (
                builder.vertex(itoa::Buffer::new().format(tail))?,
                builder.vertex(itoa::Buffer::new().format(head))?,
            )
        };
        if is_directed { builder.add_arc(tail, head) } else { builder.add_edge(tail, head) }?;
        Ok(Line::Read)
    })?;
    if is_bipartite {
        job.note(
            "the two sides number their vertices apart, so named them L1, L2, … and R1, R2, …",
        );
    }
    if let Some(&[announced, vertices, _]) = counts.as_deref() {
        check_count(arcs, announced, "arcs", source)?;
        // Where the ids run from 1 to the count, those in no arc are isolated vertices.
        if !is_bipartite && largest <= vertices {
            job.check(Limit::DeclaredVertices, vertices.saturating_sub(2 * arcs))?;
            (1..=vertices).try_for_each(|number| {
                builder.vertex(itoa::Buffer::new().format(number)).map(drop)
            })?;
        }
    }
    Ok(vec![builder.finish()?])
}
