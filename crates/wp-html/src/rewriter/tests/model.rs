//! Edits on markup that leaves out optional tags give the tree that the same edits on a tree give.

use fastrand::Rng;

use super::rewrite;
use crate::rewriter::{Content, Element, Options};
use crate::tools::tree;

/// An element, or text if it has no name.
struct Node {
    name: &'static str,
    id: usize,
    children: Vec<Node>,
}

#[derive(Clone, Copy, PartialEq)]
enum Edit {
    Nothing,
    Attribute,
    Before,
    After,
    Prepend,
    Append,
    Replace,
    Remove,
    Unwrap,
    SetContent,
}

/// It may stand anywhere, also between table rows.
const NEW: &str = "<script>new</script>";

fn children_of(name: &str) -> &'static [&'static str] {
    match name {
        "body" | "div" | "li" | "td" | "dd" => {
            &["", "p", "p", "div", "ul", "dl", "table", "span", "br"]
        }
        "p" | "span" | "dt" => &["", "span", "br"],
        "ul" => &["li"],
        "dl" => &["dt", "dd"],
        "table" => &["tbody"],
        "tbody" => &["tr"],
        "tr" => &["td"],
        _ => &[],
    }
}

impl Node {
    fn random(name: &'static str, depth: usize, count: &mut usize, random: &mut Rng) -> Node {
        let (id, names) = (*count, children_of(name));
        *count += 1;
        let len = if depth == 0 || names.is_empty() { 0 } else { random.usize(..4) };
        let children = (0..len)
            .map(|_| Node::random(names[random.usize(..names.len())], depth - 1, count, random));
        Node { name, id, children: children.collect() }
    }

    /// Writes it with as few end tags as give the same tree.
    fn tersely(&self, next: Option<&str>) -> String {
        let content = self
            .children
            .iter()
            .enumerate()
            .map(|(at, child)| child.tersely(self.children.get(at + 1).map(|next| next.name)));
        let is_implied = match self.name {
            "" => return "text".into(),
            "p" => next.is_none_or(|next| !["", "span", "br"].contains(&next)),
            name => ["li", "dt", "dd", "tbody", "tr", "td", "br", "body"].contains(&name),
        };
        let end_tag = if is_implied { String::new() } else { format!("</{}>", self.name) };
        format!("<{} id={}>{}{end_tag}", self.name, self.id, content.collect::<String>())
    }

    /// Writes it with all tags, and with the edits made.
    fn edited(&self, edits: &[Edit]) -> String {
        if self.name.is_empty() {
            return "text".into();
        }
        let edit = edits[self.id];
        let new_if = |wanted| if edit == wanted { NEW } else { "" };
        let content: String = match edit {
            Edit::SetContent => NEW.into(),
            _ => self.children.iter().map(|child| child.edited(edits)).collect(),
        };
        let attribute = if edit == Edit::Attribute { " new" } else { "" };
        let element = match self.name {
            "br" => format!("<br id={}{attribute}>", self.id),
            name => {
                let (first, last) = (new_if(Edit::Prepend), new_if(Edit::Append));
                format!("<{name} id={}{attribute}>{first}{content}{last}</{name}>", self.id)
            }
        };
        match edit {
            Edit::Replace => NEW.into(),
            Edit::Remove => String::new(),
            Edit::Unwrap if self.name == "br" => String::new(),
            Edit::Unwrap if ["div", "p", "span"].contains(&self.name) => content,
            _ => [new_if(Edit::Before), &element, new_if(Edit::After)].concat(),
        }
    }
}

fn apply(edit: Edit, mut element: Element) {
    let new = Content::Html(NEW.as_bytes());
    let name = String::from_utf8(element.name().to_ascii_lowercase()).unwrap();
    match edit {
        Edit::Attribute => _ = element.set_attribute(b"new", None),
        Edit::Before => _ = element.before(new),
        Edit::After => _ = element.after(new),
        Edit::Prepend => _ = element.prepend(new),
        Edit::Append => _ = element.append(new),
        Edit::Replace => _ = element.replace(new),
        Edit::Remove => _ = element.remove(),
        Edit::Unwrap if ["div", "p", "span", "br"].contains(&name.as_str()) => _ = element.unwrap(),
        Edit::SetContent => _ = element.set_content(new),
        Edit::Unwrap | Edit::Nothing => {}
    }
}

#[test]
fn edits_respect_implied_end_tags() {
    use Edit::*;
    let mut random = Rng::with_seed(9);
    for _ in 0..5_000 {
        let mut count = 0;
        let body = Node::random("body", 5, &mut count, &mut random);
        let all = [Attribute, Before, After, Prepend, Append, Replace, Remove, Unwrap, SetContent];
        let mut edits: Vec<_> =
            (0..count).map(|_| *all.get(random.usize(..24)).unwrap_or(&Nothing)).collect();
        edits[0] = [Nothing, Attribute, Prepend, Append][random.usize(..4)];

        let html = format!(
            "<!doctype html>{}{}",
            body.tersely(None),
            ["", "</body>", "</html>"][random.usize(..3)]
        );
        let output = rewrite(&html, &Options::default(), "[id]", |mut element, is_at_end| {
            let id: usize =
                str::from_utf8(element.attribute(b"id").unwrap().text()).unwrap().parse().unwrap();
            if !is_at_end && random.bool() { element.on_end(0) } else { apply(edits[id], element) }
        });
        let expected = format!("<!doctype html>{}", body.edited(&edits));
        assert!(
            tree(output.as_bytes(), None) == tree(expected.as_bytes(), None),
            "\n{html}\n{output}\n{expected}"
        );
    }
}
