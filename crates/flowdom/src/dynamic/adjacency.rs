//! An editable graph that knows successors and predecessors.
//!
//! # Invariant
//!
//! Each arc is once in its tail's row of `outgoing` and once in its head's row of `incoming`. A row
//! that outgrows its place moves to the end of the array with twice the room, so the places that
//! it left behind add up to less than its present one.

use super::error::{EditError, Kind};
use crate::{Digraph, Graph, GraphError};
use alloc::vec::Vec;

#[derive(Clone, Debug, Default)]
pub(super) struct Arcs {
    outgoing: Adjacency,
    incoming: Adjacency,
    count: usize,
}

/// Which end of its arcs a row belongs to.
#[derive(Clone, Copy, Debug)]
pub(super) enum End {
    Tail,
    Head,
}

impl Arcs {
    pub fn copy_from(&mut self, graph: &Digraph) {
        let vertex_count = graph.vertex_count();
        self.outgoing.reset(vertex_count);
        self.incoming.reset(vertex_count);
        for (tail, row) in (0..).zip(&mut self.outgoing.rows) {
            row.start = self.outgoing.ends.len();
            self.outgoing.ends.extend_from_slice(graph.heads(tail));
            row.len = (self.outgoing.ends.len() - row.start) as u32;
            row.room = row.len;
        }
        self.count = self.outgoing.ends.len();

        for &head in &self.outgoing.ends {
            self.incoming.rows[head as usize].room += 1;
        }
        let mut start = 0;
        for row in &mut self.incoming.rows {
            row.start = start;
            start += row.room as usize;
        }
        self.incoming.ends.resize(self.count, 0);
        for tail in 0..vertex_count as u32 {
            for &head in self.outgoing.row(tail) {
                self.incoming.push(head, tail);
            }
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn heads(&self, vertex: u32) -> &[u32] {
        self.outgoing.row(vertex)
    }

    #[inline]
    pub fn tails(&self, vertex: u32) -> &[u32] {
        self.incoming.row(vertex)
    }

    pub fn check_ends(&self, tail: u32, head: u32) -> Result<(), EditError> {
        let vertex_count = self.vertex_count();
        match [tail, head].into_iter().find(|&vertex| vertex as usize >= vertex_count) {
            Some(vertex) => Err(Kind::MissingVertex { vertex, vertex_count }.error()),
            None => Ok(()),
        }
    }

    pub fn check_room(&self, vertices: usize, arcs: usize) -> Result<(), EditError> {
        GraphError::check_size(self.vertex_count() + vertices, self.count.saturating_add(arcs))
            .map_err(|cause| Kind::TooLarge(cause).error())
    }

    pub fn add_vertex(&mut self) -> u32 {
        self.outgoing.rows.push(Row::default());
        self.incoming.rows.push(Row::default());
        self.vertex_count() as u32 - 1
    }

    pub fn insert(&mut self, tail: u32, head: u32) {
        self.outgoing.push(tail, head);
        self.incoming.push(head, tail);
        self.count += 1;
    }

    pub fn remove(&mut self, tail: u32, head: u32) -> Result<(), EditError> {
        let (outgoing, incoming) = self.find(tail, head)?;
        self.outgoing.remove(tail, outgoing);
        self.incoming.remove(head, incoming);
        self.count -= 1;
        Ok(())
    }

    /// Returns the new vertex in the middle of the arc.
    pub fn split(&mut self, tail: u32, head: u32) -> Result<u32, EditError> {
        let (outgoing, incoming) = self.find(tail, head)?;
        let middle = self.add_vertex();
        self.outgoing.row_mut(tail)[outgoing] = middle;
        self.incoming.row_mut(head)[incoming] = middle;
        self.outgoing.push(middle, head);
        self.incoming.push(middle, tail);
        self.count += 1;
        Ok(middle)
    }

    /// Keeps the arcs at this `end` of which `vertex` lies and whose other end `keep` accepts. The
    /// caller must drop the same arcs from their other ends' rows.
    pub fn retain(&mut self, end: End, vertex: u32, keep: impl FnMut(u32) -> bool) {
        match end {
            End::Tail => self.count -= self.outgoing.retain(vertex, keep),
            End::Head => _ = self.incoming.retain(vertex, keep),
        }
    }

    /// The positions of an arc in its tail's row and in its head's.
    fn find(&self, tail: u32, head: u32) -> Result<(usize, usize), EditError> {
        let position = |row: &[u32], end| row.iter().position(|&other| other == end);
        position(self.heads(tail), head)
            .and_then(|outgoing| Some((outgoing, position(self.tails(head), tail)?)))
            .ok_or(Kind::MissingArc { tail, head }.error())
    }
}

impl Graph for Arcs {
    fn vertex_count(&self) -> usize {
        self.outgoing.rows.len()
    }

    fn successors(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.heads(vertex).iter().copied()
    }
}

#[derive(Clone, Debug, Default)]
struct Adjacency {
    rows: Vec<Row>,
    ends: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Row {
    start: usize,
    len: u32,
    room: u32,
}

impl Adjacency {
    fn reset(&mut self, vertex_count: usize) {
        self.rows.clear();
        self.rows.resize(vertex_count, Row::default());
        self.ends.clear();
    }

    #[inline]
    fn row(&self, vertex: u32) -> &[u32] {
        let Row { start, len, .. } = self.rows[vertex as usize];
        &self.ends[start..start + len as usize]
    }

    fn row_mut(&mut self, vertex: u32) -> &mut [u32] {
        let Row { start, len, .. } = self.rows[vertex as usize];
        &mut self.ends[start..start + len as usize]
    }

    #[inline]
    fn push(&mut self, vertex: u32, end: u32) {
        let row = &mut self.rows[vertex as usize];
        if row.len == row.room {
            let start = self.ends.len();
            self.ends.extend_from_within(row.start..row.start + row.len as usize);
            row.start = start;
            row.room = row.room.saturating_mul(2).max(2);
            self.ends.resize(start + row.room as usize, 0);
        }
        self.ends[row.start + row.len as usize] = end;
        row.len += 1;
    }

    fn remove(&mut self, vertex: u32, position: usize) {
        self.row_mut(vertex).copy_within(position + 1.., position);
        self.rows[vertex as usize].len -= 1;
    }

    /// Returns how many ends were dropped.
    fn retain(&mut self, vertex: u32, mut keep: impl FnMut(u32) -> bool) -> usize {
        let row = self.row_mut(vertex);
        let mut kept = 0;
        for position in 0..row.len() {
            row[kept] = row[position];
            kept += usize::from(keep(row[position]));
        }
        let dropped = row.len() - kept;
        self.rows[vertex as usize].len = kept as u32;
        dropped
    }
}
