//! The formats built on XML: GraphML and GEXF.

mod draft;
pub(crate) mod gexf;
pub(crate) mod graphml;
mod walk;

/// The name of the first element, without its prefix.
fn root_name(head: &str) -> Option<String> {
    use quick_xml::events::Event;

    if !head.trim_start().starts_with('<') {
        return None;
    }
    let mut reader = quick_xml::Reader::from_str(head);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(tag.local_name().into_inner().to_owned());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}
