//! Cranelift's SEMI-NCA on real `Function`s, with their predecessors already computed.

use super::{Pass, over_each};
use crate::workload::Workload;
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::dominator_tree::DominatorTree;
use cranelift_codegen::flowgraph::ControlFlowGraph;
use cranelift_codegen::ir::{Block, Function, InstBuilder, JumpTableData, types};
use flowdom::Digraph;
use std::hint::black_box;

pub fn dominator_tree(workload: &Workload) -> Pass<'_> {
    let mut tree = DominatorTree::new();
    over_each(workload.graphs().map(build), move |(function, cfg), answer| {
        tree.compute(function, cfg);
        let tree = black_box(&tree);
        let idom = |vertex| tree.idom(Block::from_u32(vertex)).map(Block::as_u32);
        answer.record_idoms(function.dfg.num_blocks(), idom);
        Ok(())
    })
}

fn build(graph: &Digraph) -> (Function, ControlFlowGraph) {
    let mut function = Function::new();
    let mut cursor = FuncCursor::new(&mut function);
    for _ in 0..graph.vertex_count() {
        let block = cursor.func.dfg.make_block();
        cursor.func.layout.append_block(block);
    }
    let block = Block::from_u32;
    cursor.goto_bottom(block(0));
    let condition = cursor.ins().iconst(types::I32, 0);
    for vertex in 0..graph.vertex_count() as u32 {
        cursor.goto_bottom(block(vertex));
        match *graph.heads(vertex) {
            [] => cursor.ins().return_(&[]),
            [only] => cursor.ins().jump(block(only), &[]),
            [yes, no] => cursor.ins().brif(condition, block(yes), &[], block(no), &[]),
            ref heads => {
                let call = |&head| cursor.func.dfg.block_call(block(head), &[]);
                let calls: Vec<_> = heads.iter().map(call).collect();
                let table = JumpTableData::new(calls[0], &calls[1..]);
                let table = cursor.func.create_jump_table(table);
                cursor.ins().br_table(condition, table)
            }
        };
    }
    let cfg = ControlFlowGraph::with_function(&function);
    (function, cfg)
}
