//! docs/performance.md, of which the benchmark owns what stands between `<!-- bench:NAME -->` and
//! `<!-- /bench -->`.

use super::Findings;
use crate::tools::repository;
use anyhow::{Context, Result};
use std::fs;
use std::path::{Path, PathBuf};

pub struct Page {
    folder: PathBuf,
}

impl Page {
    /// A folder that has no page yet starts from a copy of the repository's.
    pub fn open(folder: &Path) -> Result<Self> {
        let images = folder.join("images");
        fs::create_dir_all(&images).with_context(|| format!("cannot make {}", images.display()))?;
        let page = Self { folder: folder.into() };
        if !page.path().exists() {
            fs::copy(repository().join("docs/performance.md"), page.path())?;
        }
        Ok(page)
    }

    pub fn path(&self) -> PathBuf {
        self.folder.join("performance.md")
    }

    pub fn publish(&self, name: &str, findings: &Findings) -> Result<()> {
        for chart in &findings.charts {
            fs::write(self.folder.join(chart.path()), chart.svg())?;
        }
        self.replace(name, &findings.markdown())
    }

    pub fn replace(&self, name: &str, markdown: &str) -> Result<()> {
        let path = self.path();
        let text = replaced(&fs::read_to_string(&path)?, name, markdown)
            .with_context(|| format!("{} has no place marked bench:{name}", path.display()))?;
        Ok(fs::write(path, text)?)
    }
}

fn replaced(text: &str, name: &str, markdown: &str) -> Option<String> {
    let (open, close) = (format!("<!-- bench:{name} -->"), "<!-- /bench -->");
    let (before, rest) = text.split_once(&open)?;
    let (old, after) = rest.split_once(close)?;
    // Without its own end, this place would swallow the prose up to the end of the next.
    (!old.contains("<!-- bench:"))
        .then(|| format!("{before}{open}\n\n{markdown}\n\n{close}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_marked_place_changes() {
        let text = "a<!-- bench:x -->1<!-- /bench -->b<!-- bench:y -->2<!-- /bench -->c";
        let expected = text.replace('2', "\n\nnew\n\n");
        assert_eq!(replaced(text, "y", "new"), Some(expected));
        assert_eq!(replaced(text, "z", "new"), None);
        assert_eq!(replaced(&text.replacen("<!-- /bench -->", "", 1), "x", ""), None);
    }
}
