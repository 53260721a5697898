mod model;
mod script;
mod streaming;

use crate::rewriter::{self, Element, Options, Pass, Visit, Visitors};

/// Rewrites a whole input with one visitor, which is also told whether it is at the element's end.
fn rewrite(
    html: &str,
    options: &Options,
    selector: &str,
    mut visitor: impl FnMut(Element, bool),
) -> String {
    let mut visitors = Visitors::default();
    visitors.elements(selector).unwrap();
    let mut pass = Pass::new(visitors.into(), options);
    pass.write(html.as_bytes());
    pass.end();
    while let Some(visit) = pass.next_visit().unwrap() {
        visitor(pass.element().unwrap(), matches!(visit, Visit::End(_)));
    }
    pass.take_output(|output| String::from_utf8(output.to_vec()).unwrap())
}
