//! Writes a path on one line, much as JavaScript would follow it.

use std::fmt;

use super::{Reference, ReferenceKind, RetainingPath};
use crate::Heap;
use crate::store::{NodeType, ROOT};

const SHOWN_AT_EACH_END: usize = 12;
const GLOBAL_FIELDS: [&str; 2] = ["global_object", "global_proxy_object"];

impl fmt::Display for RetainingPath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The engine's roots have numbers for references, so their names say more.
        let (roots, mut steps) = self.references.split_at(self.engine_steps());
        let Some(start) = roots.last() else {
            return f.write_str("(root)");
        };
        let heap = start.heap;
        if let Some((script, variable)) = runtime_variable(steps) {
            write!(f, "{script} → {}", steps[variable].name())?;
            steps = &steps[variable + 1..];
        } else if let [step, rest @ ..] = steps
            && heap.snapshot.is_field(step.arc, &GLOBAL_FIELDS)
        {
            // A global object is a root to the programmer, whatever leads to it.
            f.write_str(&short_name(heap, step.head()))?;
            steps = rest;
        } else if start.tail == ROOT {
            f.write_str(&short_name(heap, start.head()))?;
        } else {
            write!(f, "{} → {}", heap.name(start.tail), short_name(heap, start.head()))?;
        }
        let steps: Vec<_> = steps.iter().map(ToString::to_string).collect();
        let mut pieces = fold_repeats(&steps);
        if pieces.len() > 2 * SHOWN_AT_EACH_END + 1 {
            pieces.splice(SHOWN_AT_EACH_END..pieces.len() - SHOWN_AT_EACH_END, [" … ".to_owned()]);
        }
        pieces.iter().try_for_each(|piece| f.write_str(piece))
    }
}

impl fmt::Display for Reference<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ReferenceKind::{Context, Element, Property, Shortcut};
        let name = self.name();
        let is_number = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit());
        let is_word =
            !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_$#".contains(c));
        let leaves_native = self.heap.snapshot.node_type(self.tail) == NodeType::NATIVE;
        match self.kind() {
            // A browser merely counts the fields of its own objects.
            Element if leaves_native => write!(f, " → {}", short_name(self.heap, self.head())),
            _ if is_number => write!(f, "[{name}]"),
            Context | Property | Shortcut if is_word => write!(f, ".{name}"),
            Property if name.starts_with("<symbol") => write!(f, "[{name}]"),
            Context | Property | Shortcut => write!(f, "[{}]", serde_json::Value::from(name)),
            _ if name.contains(" pair in WeakMap ") => f.write_str(".<WeakMap value>"),
            _ if name.ends_with(" pair in ephemeron table") => f.write_str(".<weak table value>"),
            _ => write!(f, ".<{name}>"),
        }
    }
}

/// If the path starts among Node.js's own functions: the last variable of theirs, and its script.
///
/// Which of them happens to be nearest to that variable tells nothing, so it is left out.
fn runtime_variable(steps: &[Reference<'_>]) -> Option<(String, usize)> {
    let (mut script, mut found) = (None, None);
    for (index, step) in steps.iter().enumerate() {
        let (heap, head) = (step.heap, step.head());
        if step.kind() == ReferenceKind::Context {
            found = script.clone().zip(Some(index));
        }
        if heap.snapshot.node_type(head) == NodeType::CLOSURE {
            match heap.script(head) {
                Some(own) if !own.is_runtime => break,
                other => script = other.map(|script| script.name),
            }
        } else if !heap.snapshot.is_field(step.arc, &["context", "previous"])
            && !heap.snapshot.is_field(step.arc, &GLOBAL_FIELDS)
        {
            break;
        }
    }
    found
}

/// The name without what engines add: `Window [JSGlobalObject] / https://example.com` is `Window`.
fn short_name(heap: &Heap, vertex: u32) -> String {
    let class = heap.class_name(vertex);
    let name = match heap.snapshot.node_type(vertex) {
        NodeType::SYNTHETIC => return heap.name(vertex).into_owned(),
        NodeType::HIDDEN => heap.name(vertex),
        _ if class.starts_with(['{', '(']) => return class.into_owned(),
        _ => class,
    };
    let name = name.strip_prefix("system / ").or(name.strip_prefix("Node / ")).unwrap_or(&name);
    let additions = [" /", " [", " ("].into_iter().filter_map(|mark| name.find(mark));
    let template_arguments = name.find('<').filter(|&at| name[..at].contains("::"));
    name[..additions.chain(template_arguments).min().unwrap_or(name.len())].to_owned()
}

/// Writes each run of a short sequence of steps once, with its count.
fn fold_repeats(mut steps: &[String]) -> Vec<String> {
    const LONGEST_PERIOD: usize = 8;
    const FEWEST_REPEATS: usize = 4;
    let mut pieces = Vec::new();
    while !steps.is_empty() {
        let run = (1..=LONGEST_PERIOD.min(steps.len())).find_map(|period| {
            let repeats = steps.chunks(period).take_while(|&next| *next == steps[..period]).count();
            (repeats >= FEWEST_REPEATS).then_some((period, repeats))
        });
        let (period, repeats) = run.unwrap_or((1, 1));
        let text = steps[..period].concat();
        pieces.push(if repeats > 1 { format!("({text})×{repeats}") } else { text });
        steps = &steps[period * repeats..];
    }
    pieces
}
