//! Joins the files of `web/` and the data into one HTML page.

const TEMPLATE: &str = include_str!("../../web/index.html");

const STYLES: [&str; 2] = [include_str!("../../web/page.css"), include_str!("../../web/views.css")];

/// Each module comes after those that it imports. They end up in one scope, so their top-level
/// names must differ, and imports cannot rename.
const MODULES: [&str; 18] = [
    include_str!("../../web/dom.js"),
    include_str!("../../web/report.js"),
    include_str!("../../web/words.js"),
    include_str!("../../web/item.js"),
    include_str!("../../web/groups.js"),
    include_str!("../../web/model.js"),
    include_str!("../../web/state.js"),
    include_str!("../../web/names.js"),
    include_str!("../../web/headline.js"),
    include_str!("../../web/icicle.js"),
    include_str!("../../web/grid.js"),
    include_str!("../../web/tables.js"),
    include_str!("../../web/details.js"),
    include_str!("../../web/layers.js"),
    include_str!("../../web/columns.js"),
    include_str!("../../web/drawing.js"),
    include_str!("../../web/flow.js"),
    include_str!("../../web/main.js"),
];

/// The page for `data`, which has the shape of `ReportData` in `web/data.d.ts`.
pub fn assemble(data: &serde_json::Value) -> String {
    // JSON has `<` only inside strings, and without it nothing can end the script element.
    let data = data.to_string().replace('<', r"\u003c");
    // The data goes in last, so that no name is taken for a placeholder.
    TEMPLATE
        .replacen("/* STYLE */", &STYLES.concat(), 1)
        .replacen("/* SCRIPT */", &script(), 1)
        .replacen("/* DATA */", &data, 1)
}

fn script() -> String {
    let mut script = String::new();
    let mut is_import = false;
    for line in MODULES.iter().flat_map(|module| module.lines()) {
        is_import |= line.starts_with("import ");
        if !is_import {
            script.extend([line, "\n"]);
        }
        is_import &= !line.ends_with(';');
    }
    script
}
