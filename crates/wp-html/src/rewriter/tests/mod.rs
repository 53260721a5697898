mod everyday;
mod growth;
mod keeping;
mod model;
mod script;
mod selectors;
mod streaming;
mod text;

use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, parse_document};
use markup5ever_rcdom::{Handle, NodeData, RcDom};

use crate::rewriter::{self, Element, Options, Pass, ReadError, Visit, Visitors};

/// Feeds the input in chunks, and calls `visitor` at each visit.
fn run(
    html: &[u8],
    (visitors, options): (&Visitors, &Options),
    chunk_len: usize,
    mut visitor: impl FnMut(&mut Pass, Visit),
) -> Result<Vec<u8>, ReadError> {
    let (mut pass, mut output) = (Pass::new(visitors.clone().into(), options), Vec::new());
    for chunk in html.chunks(chunk_len).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => pass.write(chunk),
            None => pass.end(),
        }
        while let Some(visit) = pass.next_visit()? {
            visitor(&mut pass, visit);
        }
        pass.take_output(|ready| output.extend_from_slice(ready));
    }
    Ok(output)
}

/// What a browser makes of a document, according to html5ever.
#[derive(Debug, Default)]
struct Parsed {
    /// Each element's name and attributes.
    elements: Vec<(String, Vec<(String, String)>)>,
    text: String,
}

fn parse(html: &[u8], scripting: bool) -> Parsed {
    fn collect(node: &Handle, parsed: &mut Parsed) {
        match &node.data {
            NodeData::Text { contents } => parsed.text += &contents.borrow(),
            NodeData::Element { name, attrs, template_contents, .. } => {
                let attrs = attrs.borrow();
                let attrs =
                    attrs.iter().map(|it| (it.name.local.to_string(), it.value.to_string()));
                parsed.elements.push((name.local.to_string(), attrs.collect()));
                template_contents.borrow().iter().for_each(|contents| collect(contents, parsed));
            }
            _ => {}
        }
        node.children.borrow().iter().for_each(|child| collect(child, parsed));
    }
    let (mut options, mut parsed) = (ParseOpts::default(), Parsed::default());
    options.tree_builder.scripting_enabled = scripting;
    let dom = parse_document(RcDom::default(), options).from_utf8().one(html);
    collect(&dom.document, &mut parsed);
    parsed
}

fn visitors(selector: &str) -> Visitors {
    let mut visitors = Visitors::default();
    visitors.elements(selector).unwrap();
    visitors
}

fn pick<'a>(random: &mut fastrand::Rng, pieces: &[&'a str]) -> &'a str {
    pieces[random.usize(..pieces.len())]
}

/// Up to that many pieces, joined.
fn picks(random: &mut fastrand::Rng, pieces: &[&str], most: usize) -> String {
    (0..random.usize(..=most)).map(|_| pick(random, pieces)).collect()
}

/// Rewrites a whole input with one visitor, which is also told whether it is at the element's end.
fn rewrite(
    html: &str,
    options: &Options,
    selector: &str,
    mut visitor: impl FnMut(Element, bool),
) -> String {
    let setup = (&visitors(selector), options);
    let output = run(html.as_bytes(), setup, usize::MAX, |pass, visit| {
        visitor(pass.element().unwrap(), matches!(visit, Visit::End(_)));
    });
    String::from_utf8(output.unwrap()).unwrap()
}
