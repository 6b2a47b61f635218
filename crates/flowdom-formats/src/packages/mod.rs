//! Dependency graphs: an arc runs from a package to one that it needs, and the project is the entry.

pub(crate) mod cargo;
pub(crate) mod go;
pub(crate) mod npm;

use hashbrown::HashMap;

use crate::{Builder, Error, Result};

/// One entry of a lock file.
struct Package<'a> {
    name: &'a str,
    version: &'a str,
    /// What tells apart two entries of one name and version: a source, or a folder.
    place: &'a str,
}

/// Makes `packages[i]` vertex `i`, under the shortest of `name`, `name@version` and
/// `name@version (place)` that is unique. `name@version` is the label, so that it is found too.
fn add_packages(packages: &[Package], builder: &mut Builder) -> Result<()> {
    let mut counts: HashMap<_, u32> = HashMap::new();
    for package in packages {
        *counts.entry((package.name, None)).or_default() += 1;
        *counts.entry((package.name, Some(package.version))).or_default() += 1;
    }
    for (index, &Package { name, version, place }) in packages.iter().enumerate() {
        let versioned =
            if version.is_empty() { name.to_owned() } else { format!("{name}@{version}") };
        let vertex = match (counts[&(name, None)], counts[&(name, Some(version))]) {
            (1, _) => builder.vertex(name),
            (_, 1) => builder.vertex(&versioned),
            _ => builder.vertex(&format!("{versioned} ({place})")),
        }?;
        if vertex as usize != index {
            return Err(Error::new(format!(
                "the package {} is listed twice",
                crate::error::quote(&versioned)
            ))
            .advise("make the lock file again"));
        }
        builder.set_label(vertex, &versioned)?;
    }
    Ok(())
}
