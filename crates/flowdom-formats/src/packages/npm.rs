//! npm's `package-lock.json`, versions 2 and 3, where `packages` maps folders to what is in them.

use hashbrown::{HashMap, HashSet};

use super::{Package, add_packages};
use crate::error::{counted, quote};
use crate::json::Value;
use crate::{Format, Job, Limit, NamedGraph, Result};

pub(crate) fn read(lock: Value, job: &mut Job) -> Result<NamedGraph> {
    job.format = Format::PackageLock;
    let Some(folders) = lock.get("packages").filter(|packages| packages.get("").is_some()) else {
        return Err(lock
            .error("the file is no package-lock.json of version 2 or 3")
            .advise("make one with npm install --package-lock-only --lockfile-version 3"));
    };
    let (links, installed): (Vec<_>, Vec<_>) =
        folders.members().partition(|(_, package)| package.is_true("link"));
    let packages: Vec<_> = installed
        .iter()
        .map(|&(folder, package)| {
            let name = match folder.rsplit_once("node_modules/") {
                Some((_, name)) => name,
                None if folder.is_empty() => {
                    package.text_of("name").or(lock.text_of("name")).unwrap_or(".")
                }
                None => package
                    .text_of("name")
                    .unwrap_or_else(|| folder.rsplit('/').next().unwrap_or(folder)),
            };
            Package { name, version: package.text_of("version").unwrap_or(""), place: folder }
        })
        .collect();
    let mut builder = job.builder();
    add_packages(&packages, &mut builder)?;

    let mut by_folder: HashMap<_, _> =
        installed.iter().map(|&(folder, _)| folder).zip(0..).collect();
    let mut workspaces = Vec::new();
    for (folder, link) in links {
        if let Some(&vertex) = link.text_of("resolved").and_then(|target| by_folder.get(target)) {
            by_folder.insert(folder, vertex);
            workspaces.push(vertex);
        }
    }
    let mut missing = Vec::new();
    for (tail, &(folder, package)) in (0..).zip(&installed) {
        // Each dependency is sought at every level.
        job.check(Limit::Nesting, folder.matches('/').count())
            .map_err(|error| error.at(package.line()))?;
        let mut heads = Vec::new();
        for kind in ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"]
        {
            for (name, _) in package.get(kind).into_iter().flat_map(Value::members) {
                match resolve(folder, name, &by_folder) {
                    Some(head) => heads.push(head),
                    None if kind == "dependencies" => missing.push(name),
                    None => {}
                }
            }
        }
        if folder.is_empty() {
            builder.add_entry(tail)?;
            let patterns =
                package.get("workspaces").map(|listed| listed.get("packages").unwrap_or(listed));
            let is_workspace = |&vertex: &u32| {
                patterns
                    .into_iter()
                    .flat_map(Value::items)
                    .any(|pattern| covers(pattern.text(), installed[vertex as usize].0))
            };
            heads.extend(workspaces.iter().copied().filter(is_workspace));
        }
        let mut seen = HashSet::new();
        heads
            .into_iter()
            .filter(|&head| seen.insert(head))
            .try_for_each(|head| builder.add_arc(tail, head))?;
    }
    if let Some(first) = missing.first() {
        job.note(format!(
            "left out {} that the lock file does not list, such as {}",
            counted(missing.len() as u64, "required package"),
            quote(first)
        ));
    }
    builder.finish()
}

/// Node's rule: the nearest `node_modules` that has the package, from `folder` upwards.
fn resolve(mut folder: &str, name: &str, by_folder: &HashMap<&str, u32>) -> Option<u32> {
    loop {
        let slash = if folder.is_empty() { "" } else { "/" };
        let found = by_folder.get(format!("{folder}{slash}node_modules/{name}").as_str());
        if found.is_some() || folder.is_empty() {
            return found.copied();
        }
        folder = folder.rsplit_once('/').map_or("", |(parent, _)| parent);
    }
}

/// Whether `folder` is under the part of a workspace pattern that has no wildcard.
fn covers(pattern: &str, folder: &str) -> bool {
    let pattern = pattern.trim_start_matches("./").trim_end_matches('/');
    match pattern.split_once(['*', '{', '?', '[']) {
        Some((start, _)) => folder.starts_with(start),
        None => folder == pattern,
    }
}
