//! Snapshots of each command: its notes, its result and its exit status.

use crate::support::{Run, Sandbox, check};
use snapbox::str;

/// A diamond, then a loop with two entries around a self-loop; `old` is unreachable from `s`.
const GRAPH: &str = "s a\ns b\na c\nb c\nc x\nc y\nx y\ny z\nz z\nz x\ny t\nold old\nold c\n";

const MODULE: &str = "\
define void @_Z4spinb(i1 %c) {
entry:
  br i1 %c, label %left, label %right
left:
  br label %right
right:
  br i1 %c, label %left, label %done
done:
  ret void
}

define void @main() {
entry:
  br label %exit
exit:
  ret void
dead:
  br label %exit
}
";

fn run(arguments: &str) -> Run {
    let sandbox = Sandbox::new()
        .with("g.txt", GRAPH)
        .with("m.ll", MODULE)
        .with("two.txt", "a c\nb c\nc d\n")
        .with("ring.txt", "a b\nb c\nc a\nc d\nd c\n")
        .with("costs.csv", "name;cost\nc;0,1\nd;0,2\na;1000\n")
        .with("sized.gml", "graph [ directed 1 node [ id 1 size 5 ] node [ id 2 size 7 ] edge [ source 1 target 2 ] ]");
    sandbox.run(arguments)
}

#[test]
fn tree() {
    check(
        run("tree g.txt"),
        str![[r#"
note: the root is s, the only vertex without in-arcs; 1 of 9 vertices is unreachable; --root chooses another
s (7)
├─ c (4)
│  ├─ y (2)
│  │  ├─ z
│  │  └─ t
│  └─ x
├─ a
└─ b

What dominates most, of 8 reachable vertices
  vertex  dominates  share
  c               4  50.0%  ████████████████████
  y               2  25.0%  ██████████

"#]],
    );
    check(
        run("tree g.txt --post -q --format tsv"),
        str![[r#"
vertex	idom
s	c
a	c
b	c
c	y
x	y
y	t
z	x
t	
old	c

"#]],
    );
    check(
        run("tree g.txt --certify --format csv"),
        str![[r#"
note: the root is s, the only vertex without in-arcs; 1 of 9 vertices is unreachable; --root chooses another
note: certified: the checker accepts this low-high order
vertex,idom
b,s
c,s
x,c
y,c
z,y
t,y
a,s

"#]],
    );
    check(
        run("tree two.txt -q --format dot"),
        str![[r#"
digraph {
  node [shape=box, style=rounded];
  "a";
  "c";
  "d";
  "b";
  "c" -> "d";
}

"#]],
    );
    check(
        run("tree g.txt --algorithm ad2"),
        str![[r#"
error: g.txt: algorithm ad2 needs a reducible graph, but the loop of x has two entries, c -> x and c -> y; the default, gd, takes any graph
exit 2

"#]],
    );
}

#[test]
fn a_long_chain_is_folded() {
    let sandbox = Sandbox::new();
    sandbox.run("generate path 1000 -o path.txt").success();
    let text = sandbox.run("tree path.txt").success();
    assert!(text.contains("↓ 20 (979)\n⋮ 959 more in a chain\n↓ 980 (19)\n"), "{text}");
}

#[test]
fn a_deep_subtree_is_continued_and_loses_nothing() {
    let arcs: String = (0..50).map(|at| format!("s{at} s{}\ns{at} leaf{at}\n", at + 1)).collect();
    let text = Sandbox::new().with("g.txt", arcs).run("tree g.txt").success();
    assert!(
        text.contains("├─ s20 (60) … continued below\n")
            && text.contains("\n\ns20 (60) … continued\n")
    );
    for at in 0..50 {
        assert_eq!(text.matches(&format!("└─ leaf{at}\n")).count(), 1, "{text}");
    }
}

#[test]
fn roots() {
    check(
        run("tree two.txt --format tsv"),
        str![[r#"
note: the root is virtual, over the 2 vertices without in-arcs (a and b); all 4 vertices are reachable
vertex	idom
a	
c	
b	
d	c

"#]],
    );
    check(
        run("tree two.txt --reverse --format tsv"),
        str![[r#"
note: the root is d, the only vertex without out-arcs; all 4 vertices are reachable
vertex	idom
a	c
c	d
b	c

"#]],
    );
    check(
        run("tree g.txt --root x --root y --format json"),
        str![[r#"
note: the root is virtual, over x and y; 5 of 9 vertices are unreachable
[
{"vertex":"x","idom":null},
{"vertex":"y","idom":null},
{"vertex":"z","idom":"y"},
{"vertex":"t","idom":"y"}
]

"#]],
    );
    check(
        run("tree ring.txt --format tsv"),
        str![[r#"
note: the root is a, the first vertex, as none is without in-arcs; all 4 vertices are reachable
vertex	idom
b	a
c	b
d	c

"#]],
    );
    check(
        run("tree two.txt --post --root c --format tsv"),
        str![[r#"
note: the root is c, given as the exit; 1 of 4 vertices is unreachable
vertex	idom
a	c
b	c

"#]],
    );
    check(
        run("tree g.txt --root odl"),
        str![[r#"
error: g.txt: no vertex is named `odl`
 help: did you mean `old`?
exit 2

"#]],
    );
}

#[test]
fn functions() {
    check(
        run("tree m.ll"),
        str![[r#"
note: each of 2 functions is rooted at its entry; 1 of 7 vertices is unreachable
function spin(bool)
entry (3)
├─ right (1)
│  └─ done
└─ left

function main
entry (1)
└─ exit

What dominates most, of 6 reachable vertices
  vertex               dominates  share
  right in spin(bool)          1  16.7%  ████████████████████

"#]],
    );
    check(
        run("tree m.ll --function spin --format tsv"),
        str![[r#"
note: the root is entry, the first block; all 4 vertices are reachable
function	vertex	idom
_Z4spinb	left	entry
_Z4spinb	right	entry
_Z4spinb	done	right

"#]],
    );
    check(
        run("tree m.ll --function mian"),
        str![[r#"
error: m.ll: no function is named `mian`
 help: did you mean `main`?
exit 2

"#]],
    );
    check(
        run("why m.ll exit --format tsv"),
        str![[r#"
note: left out 1 function of 2 without `exit`
note: the root is entry, the first block; 1 of 3 vertices is unreachable
function	kind	step	vertex
main	dominator	0	entry
main	dominator	1	exit
main	route1	0	entry
main	route1	1	exit

"#]],
    );
    check(
        run("why m.ll nowhere"),
        str![[r#"
error: m.ll: no function has `nowhere`
 help: choose one with --function to see its closest names
exit 2

"#]],
    );
}

#[test]
fn why() {
    check(
        run("why g.txt t -q"),
        str![[r#"
Dominators of t
  s › c › y › t

Two routes that share nothing else
  1. s → a → c → y → t
  2. s → b → c → x → y → t

Every path from the root to t passes y.

"#]],
    );
    check(
        run("why g.txt c -q --avoid a"),
        str![[r#"
Dominators of c
  s › c

A route without a
  s → b → c

"#]],
    );
    check(
        run("why g.txt t -q --avoid y"),
        str![[r#"
Dominators of t
  s › c › y › t

There is no route without y: every path from the root to t passes it.
exit 1

"#]],
    );
    check(
        run("why g.txt old -q"),
        str![[r#"
There is no path from the root to old: it is unreachable.
exit 1

"#]],
    );
    check(
        run("why two.txt c -q"),
        str![[r#"
Dominators of c
  c

Two routes that share nothing else
  1. a → c
  2. b → c

No other vertex is on every path from the root to c.

"#]],
    );
    check(
        run("why g.txt a -q --post"),
        str![[r#"
Post-dominators of a
  a ‹ c ‹ y ‹ t

Two routes that share nothing else
  1. a → c → y → t
  2. a → c → x → y → t

Every path from a to an exit passes c.

"#]],
    );
}

#[test]
fn loops() {
    check(
        run("loops g.txt -q"),
        str![[r#"
2 loops
└─ x (3 vertices, irreducible) with y
   └─ z (1 vertex)

2 loops, nested 2 deep; 1 is irreducible. The largest, at x, has 3 vertices.

"#]],
    );
    check(
        run("loops g.txt -q --format tsv"),
        str![[r#"
vertex	loop	parent	depth	reducible
x	x		1	false
y	x		1	false
z	z	x	2	true

"#]],
    );
    check(
        run("loops two.txt -q"),
        str![[r#"
No loops: nothing that the root reaches is on a cycle.

"#]],
    );
    // A search from first to last would make `left` the header.
    check(
        run("loops m.ll -q --format tsv"),
        str![[r#"
function	vertex	loop	parent	depth	reducible
_Z4spinb	left	right		1	false
_Z4spinb	right	right		1	false

"#]],
    );
}

#[test]
fn frontiers() {
    check(
        run("frontiers g.txt -q"),
        str![[r#"
a: c
b: c
x: y
y: x
z: x, z

6 pairs. A vertex that is not listed has an empty frontier.

"#]],
    );
    check(
        run("frontiers g.txt -q --post"),
        str![[r#"
a depends on s → a
b depends on s → b
x depends on c → x, y → z
y depends on y → z
z depends on y → z, z → z
old depends on old → old

8 dependences. A vertex that is not listed depends on no branch.

"#]],
    );
    check(
        run("frontiers m.ll -q --post --format tsv"),
        str![[r#"
function	vertex	frontier
_Z4spinb	left	entry
_Z4spinb	left	right
_Z4spinb	right	right

"#]],
    );
    check(
        run("frontiers g.txt -q --iterated a z"),
        str![[r#"
The iterated frontier has 4 vertices:
  c, x, y, z

"#]],
    );
    check(
        run("frontiers g.txt -q --iterated a z a --format tsv"),
        str![[r#"
vertex	frontier
a	c
z	x
z	y
z	z

"#]],
    );
}

#[test]
fn retained() {
    check(
        run("retained g.txt -q --top 4"),
        str![[r#"
vertex  idom  retained  share
s                    8   100%  ████████████████████
c       s            5  62.5%  ████████████▌
y       c            3  37.5%  ███████▌
a       s            1  12.5%  ██▌

8 reachable vertices, weighing 1 each. --top shows more than these 4.

"#]],
    );
    check(
        run("retained two.txt --weights costs.csv"),
        str![[r#"
note: the root is virtual, over the 2 vertices without in-arcs (a and b); all 4 vertices are reachable
note: costs.csv: took 0 for 1 vertex without a weight: b
vertex  idom     self  retained   share
a             1,000.0   1,000.0  >99.9%  ████████████████████
c                 0.1       0.3   <0.1%  ▏
d       c         0.2       0.2   <0.1%  ▏
b                 0.0       0.0      0%

4 reachable vertices, weighing 1,000.3 in all.

"#]],
    );
    assert_eq!(
        run("retained two.txt --weights costs.csv --format TSV").rows()[1],
        ["c", "", "0.1", "0.3"]
    );
    check(
        run("retained two.txt -q --format tsv"),
        str![[r#"
vertex	idom	self	retained
c		1	2
a		1	1
d	c	1	1
b		1	1

"#]],
    );
    check(
        run("retained sized.gml -q --weights size --format tsv"),
        str![[r#"
vertex	idom	self	retained
1		5	12
2	1	7	7

"#]],
    );
    check(
        run("retained sized.gml -q --weights mass"),
        str![[r#"
error: --weights mass: there is no such file or attribute
 help: the vertices have numbers for size
exit 2

"#]],
    );
}

#[test]
fn cuts() {
    check(
        run("cuts ring.txt"),
        str![[r#"
Strong articulation points
  a
  b
  c
Strong bridges
  a → b
  b → c
  c → a
  c → d
  d → c

3 vertices and 5 arcs: without any one, two vertices no longer reach each other.

"#]],
    );
    check(
        run("cuts ring.txt --format tsv"),
        str![[r#"
kind	vertex	head
vertex	a	
vertex	b	
vertex	c	
arc	a	b
arc	b	c
arc	c	a
arc	c	d
arc	d	c

"#]],
    );
    check(
        run("cuts two.txt"),
        str![[r#"
No cuts: no one vertex or arc parts two vertices that reach each other.
For what is cut off from a root, see `flowdom tree`.

"#]],
    );
}

#[test]
fn info_and_arcs() {
    check(
        run("info g.txt -q"),
        str![[r#"
file         g.txt
format       edgelist
encoding     UTF-8
columns      1 → 2
vertices     9
arcs         13
root         s, the only vertex without in-arcs
unreachable  1 (old)
self-loops   2
duplicates   0

"#]],
    );
    check(
        run("info m.ll -q"),
        str![[r#"
vertices  arcs  unreachable  root   function
       4     5            0  entry  spin(bool)
       3     2            1  entry  main

file         m.ll
format       llvm
encoding     UTF-8
functions    2
vertices     7
arcs         7
unreachable  1
self-loops   0
duplicates   0

"#]],
    );
    check(
        run("info m.ll -q --format csv"),
        str![[r#"
function,format,compression,encoding,tail_column,head_column,vertices,arcs,root,unreachable,self_loops,duplicates
_Z4spinb,llvm,,UTF-8,,,4,5,entry,0,0,0
main,llvm,,UTF-8,,,3,2,entry,1,0,0

"#]],
    );
    check(
        run("arcs two.txt --reverse"),
        str![[r#"
note: 3 arcs among 4 vertices
c → a
c → b
d → c

"#]],
    );
}

#[test]
fn arcs_keeps_what_a_root_reaches() {
    assert_eq!(run("arcs two.txt --root b --format tsv").rows(), [["c", "d"], ["b", "c"]]);
    assert_eq!(
        run("arcs two.txt --root c --reverse --format tsv").rows(),
        [["c", "a"], ["c", "b"]]
    );
    assert_eq!(run("arcs two.txt --root a --root b").success(), run("arcs two.txt").success());
    assert!(!run("arcs two.txt --root b --format dot").success().contains("\"a\""));
}

#[test]
fn arcs_reads_back_in_every_format() {
    let sandbox = Sandbox::new().with("g.txt", GRAPH);
    let sorted = |name: &str| {
        let mut rows = sandbox.run(&format!("arcs {name} --format tsv")).rows();
        rows.sort();
        rows
    };
    for name in ["arcs.txt", "arcs.tsv", "arcs.csv", "arcs.json", "arcs.dot"] {
        sandbox.run(&format!("arcs g.txt -o {name}")).success();
        assert_eq!(sorted(name), sorted("g.txt"), "{name}");
    }
}

#[test]
fn a_column_of_weights_is_chosen_by_name_or_number() {
    let sandbox =
        Sandbox::new().with("g.txt", "a b\n").with("w.csv", "ram,host,cpu\n1,a,20\n3,b,40\n");
    for (columns, total) in [("host,ram", "4"), ("Host,CPU", "60"), ("2,3", "60")] {
        let arguments = format!("retained g.txt --weights w.csv --weight-columns {columns}");
        assert_eq!(sandbox.run(&format!("{arguments} --format tsv")).rows()[0][3], total);
    }
    sandbox.run("retained g.txt --weights w.csv --weight-columns host,disk").error();
}

#[test]
fn generate() {
    check(
        run("generate sncaworst 2"),
        str![[r#"
# flowdom generate sncaworst 2 --seed 1
# 5 vertices, 6 arcs, root 0
0 1
0 3
0 4
1 2
2 3
2 4

"#]],
    );
    check(
        run("generate path 3 --format csv"),
        str![[r#"
tail,head
0,1
1,2

"#]],
    );
    assert_eq!(run("generate random 50").success(), run("generate random 50").success());
    assert_ne!(
        run("generate random 50 --format tsv").rows(),
        run("generate random 50 --seed 2 --format tsv").rows()
    );
}
