//! Runs the `rust` blocks of the README and the manual as doc tests.
//!
//! It is a crate apart so that the published ones refer to no file outside their folders.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../../", $path))]
            mod $name {}
        )*

        #[cfg(test)]
        const PAGES: &[&str] = &[$($path),*];
    };
}

pages! {
    readme: "README.md",
    algorithms: "docs/algorithms.md",
    compilers: "docs/compilers.md",
    library: "docs/library.md",
}

#[test]
fn every_page_with_rust_is_listed() {
    let docs = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs");
    for entry in std::fs::read_dir(docs).unwrap().map(Result::unwrap) {
        let page = format!("docs/{}", entry.file_name().display());
        if page.ends_with(".md") {
            let has_rust = std::fs::read_to_string(entry.path()).unwrap().contains("```rust");
            assert_eq!(PAGES.contains(&page.as_str()), has_rust, "{page}");
        }
    }
}
