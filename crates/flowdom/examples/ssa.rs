//! Puts a small function into pruned SSA form: places φ nodes, then renames the variables.
//!
//! Run it with `cargo run -p flowdom --example ssa`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use flowdom::{DominatorTree, Graph, IteratedFrontier};

struct Function {
    blocks: Vec<Block>,
}

struct Block {
    phis: Vec<Phi>,
    statements: Vec<Statement>,
    jumps: Vec<u32>,
}

struct Phi {
    target: Variable,
    /// The value that arrives from each predecessor.
    sources: BTreeMap<u32, Variable>,
}

struct Statement {
    target: Option<Variable>,
    operation: &'static str,
    operands: Vec<Variable>,
}

/// A name and a version. Version 0 is the value on entry to the function.
#[derive(Clone, Copy)]
struct Variable(char, u32);

/// This is all that flowdom needs to know.
impl Graph for Function {
    fn vertex_count(&self) -> usize {
        self.blocks.len()
    }

    fn successors(&self, block: u32) -> impl Iterator<Item = u32> {
        self.blocks[block as usize].jumps.iter().copied()
    }
}

fn main() {
    print!("{}", into_ssa(collatz()));
}

fn into_ssa(mut function: Function) -> Function {
    let tree = flowdom::dominators(&function, 0);
    place_phis(&mut function, &tree);
    rename(&mut function, &tree);
    function
}

/// A variable needs a φ in the iterated frontier of its assignments, where it is live.
fn place_phis(function: &mut Function, tree: &DominatorTree) {
    let mut assignments: BTreeMap<char, Vec<u32>> = BTreeMap::new();
    for (index, block) in (0..).zip(&function.blocks) {
        for Variable(name, _) in block.statements.iter().filter_map(|statement| statement.target) {
            assignments.entry(name).or_default().push(index);
        }
    }
    let live_in = live_in(function);
    let mut frontier = IteratedFrontier::new(function, tree);
    for (name, blocks) in assignments {
        for &block in frontier.of_live(&blocks, |block| live_in[block as usize].contains(&name)) {
            let phi = Phi { target: Variable(name, 0), sources: BTreeMap::new() };
            function.blocks[block as usize].phis.push(phi);
        }
    }
}

/// Each use gets the version of the nearest assignment that dominates it.
fn rename(function: &mut Function, tree: &DominatorTree) {
    type Versions = BTreeMap<char, u32>;
    let mut newest = Versions::new();
    let mut assign = |Variable(name, version): &mut Variable, versions: &mut Versions| {
        *version = *newest.entry(*name).and_modify(|last| *last += 1).or_insert(1);
        versions.insert(*name, *version);
    };
    let read = |Variable(name, _), versions: &Versions| {
        Variable(name, versions.get(&name).copied().unwrap_or(0))
    };

    let mut versions_at_end = vec![Versions::new(); function.blocks.len()];
    for &index in tree.preorder() {
        let inherited = tree.idom(index).map(|idom| versions_at_end[idom as usize].clone());
        let mut versions = inherited.unwrap_or_default();
        let block = &mut function.blocks[index as usize];
        for phi in &mut block.phis {
            assign(&mut phi.target, &mut versions);
        }
        for statement in &mut block.statements {
            for operand in &mut statement.operands {
                *operand = read(*operand, &versions);
            }
            if let Some(target) = &mut statement.target {
                assign(target, &mut versions);
            }
        }
        for successor in block.jumps.clone() {
            for phi in &mut function.blocks[successor as usize].phis {
                phi.sources.insert(index, read(phi.target, &versions));
            }
        }
        versions_at_end[index as usize] = versions;
    }
}

/// The variables that each block may read before they are assigned again.
fn live_in(function: &Function) -> Vec<BTreeSet<char>> {
    let mut live_in = vec![BTreeSet::new(); function.blocks.len()];
    loop {
        let before = live_in.clone();
        for (block, live) in function.blocks.iter().zip(&mut live_in) {
            *live = block.jumps.iter().flat_map(|&next| &before[next as usize]).copied().collect();
            for statement in block.statements.iter().rev() {
                live.retain(|&name| statement.target.is_none_or(|target| target.0 != name));
                live.extend(statement.operands.iter().map(|operand| operand.0));
            }
        }
        if live_in == before {
            return live_in;
        }
    }
}

/// Counts in `s` the steps that take `n` to 1. `t` is a temporary, so it needs no φ.
fn collatz() -> Function {
    let variables = |names: &str| Vec::from_iter(names.chars().map(|name| Variable(name, 0)));
    let block = |statements: &[(&str, &'static str, &str)], jumps: &[u32]| {
        let statements = statements.iter().map(|&(target, operation, operands)| Statement {
            target: variables(target).pop(),
            operation,
            operands: variables(operands),
        });
        Block { phis: Vec::new(), statements: statements.collect(), jumps: jumps.to_vec() }
    };
    let blocks = vec![
        block(&[("s", "zero", "")], &[1]),
        block(&[("", "if_one", "n")], &[6, 2]),
        block(&[("", "if_even", "n")], &[3, 4]),
        block(&[("n", "halve", "n")], &[5]),
        block(&[("t", "triple", "n"), ("n", "increment", "t")], &[5]),
        block(&[("s", "increment", "s")], &[1]),
        block(&[("", "return", "s")], &[]),
    ];
    Function { blocks }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |Variable(name, version): &Variable| format!("{name}{version}");
        for (index, block) in self.blocks.iter().enumerate() {
            writeln!(f, "block {index} -> {:?}", block.jumps)?;
            for Phi { target, sources } in &block.phis {
                let sources =
                    sources.iter().map(|(from, value)| format!("{from}: {}", show(value)));
                writeln!(f, "  {} = φ({})", show(target), Vec::from_iter(sources).join(", "))?;
            }
            for Statement { target, operation, operands } in &block.statements {
                let target = target.map_or(String::new(), |target| show(&target) + " = ");
                let operands = Vec::from_iter(operands.iter().map(show)).join(", ");
                writeln!(f, "  {target}{operation}({operands})")?;
            }
        }
        Ok(())
    }
}

#[test]
fn phis_stand_where_live_values_meet() {
    let expected = "\
block 0 -> [1]
  s1 = zero()
block 1 -> [6, 2]
  n1 = φ(0: n0, 5: n3)
  s2 = φ(0: s1, 5: s3)
  if_one(n1)
block 2 -> [3, 4]
  if_even(n1)
block 3 -> [5]
  n2 = halve(n1)
block 4 -> [5]
  t1 = triple(n1)
  n4 = increment(t1)
block 5 -> [1]
  n3 = φ(3: n2, 4: n4)
  s3 = increment(s2)
block 6 -> []
  return(s2)
";
    assert_eq!(into_ssa(collatz()).to_string(), expected);
}
