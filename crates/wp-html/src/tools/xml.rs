//! HTML as well-formed XML, after the standard's "Coercing an HTML DOM into an infoset".

use std::fmt::Write;

use super::Error;
use super::encoding::as_utf8;
use crate::dom::{Attribute, Dom, DomNode, Edge, Id, ROOT};
use crate::foreign::namespaced_attribute;
use crate::token::Namespace;
use crate::tree::{Name, Shape, is_void};

/// A fragment as XML. Its HTML elements take the namespace of the place where it is put.
pub fn to_xml(html: &[u8]) -> Result<String, Error> {
    let html = as_utf8(html)?;
    let dom =
        Dom::parse(html.as_bytes(), Shape::of(html.as_bytes()).context().or(Some(b"<body>")))?;
    let mut out = String::with_capacity(html.len());
    for edge in dom.traverse(ROOT) {
        let (Edge::Enter(id) | Edge::Leave(id)) = edge;
        let node = dom.node(id);
        match (edge, node.name) {
            (_, Name::TEXT) => write_text(&dom.data(node), in_content, &mut out),
            (_, Name::COMMENT) => write_comment(&dom.data(node), &mut out),
            (Edge::Enter(_), _) => write_start_tag(&dom, id, &mut out),
            (Edge::Leave(_), _) if closes_itself(node) => {}
            (Edge::Leave(_), _) => {
                out.push_str("</");
                write_name(&dom.local_name(node), &mut out);
                out.push('>');
            }
        }
        if out.len() > dom.result_limit() {
            return Err(Error::ResultTooLong(dom.result_limit()));
        }
    }
    Ok(out)
}

/// An empty P keeps its end tag, for the feed readers that parse the result as HTML.
fn closes_itself(node: &DomNode) -> bool {
    if node.namespace == Namespace::Html { is_void(node.tag) } else { !node.has_children() }
}

fn write_start_tag(dom: &Dom, id: Id, out: &mut String) {
    let node = dom.node(id);
    out.push('<');
    write_name(&dom.local_name(node), out);
    if node.namespace != dom.parent(node).namespace {
        out.push_str(match node.namespace {
            Namespace::Html => r#" xmlns="http://www.w3.org/1999/xhtml""#,
            Namespace::MathMl => r#" xmlns="http://www.w3.org/1998/Math/MathML""#,
            Namespace::Svg => r#" xmlns="http://www.w3.org/2000/svg""#,
        });
    }
    let mut xlink_declaration = Some(r#" xmlns:xlink="http://www.w3.org/1999/xlink""#);
    for Attribute { name, value, .. } in dom.attributes(id) {
        let keeps_prefix = match &*name {
            // HTML gives these no meaning, and XML would.
            _ if *name == *b"xmlns" || name.starts_with(b"xmlns:") => continue,
            b"xml:lang" => true,
            b"xml:space" => matches!(&*value, b"default" | b"preserve"),
            name if name.starts_with(b"xlink:")
                && namespaced_attribute(name, node.namespace).is_some() =>
            {
                out.extend(xlink_declaration.take());
                true
            }
            _ => false,
        };
        out.push(' ');
        if keeps_prefix {
            write_text(&name, |_| None, out)
        } else {
            write_name(&name, out)
        }
        out.push_str("=\"");
        write_text(&value, in_attribute, out);
        out.push('"');
    }
    out.push_str(if closes_itself(node) { " />" } else { ">" });
}

/// Writes each character that some XML parser would refuse in a name as `U` and six hex digits.
fn write_name(name: &[u8], out: &mut String) {
    for (at, character) in String::from_utf8_lossy(name).char_indices() {
        match character {
            'a'..='z' | 'A'..='Z' | '_' => out.push(character),
            '0'..='9' | '-' | '.' if at > 0 => out.push(character),
            _ => write!(out, "U{:06X}", u32::from(character)).unwrap_or_default(),
        }
    }
}

fn write_comment(data: &[u8], out: &mut String) {
    out.push_str("<!--");
    for (at, part) in data.split_inclusive(|&byte| byte == b'-').enumerate() {
        if at > 0 && part == b"-" {
            out.push(' ');
        }
        write_text(part, |_| None, out);
    }
    out.push_str(if data.ends_with(b"-") { " -->" } else { "-->" });
}

/// Replaces the characters that XML cannot hold, and those for which `escape` gives something.
fn write_text(text: &[u8], escape: impl Fn(char) -> Option<&'static str>, out: &mut String) {
    for character in String::from_utf8_lossy(text).chars() {
        match (escape(character), character) {
            (Some(reference), _) => out.push_str(reference),
            (_, '\x0C') => out.push(' '),
            (_, '\0'..='\x08' | '\x0B' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}') => {
                out.push(char::REPLACEMENT_CHARACTER);
            }
            _ => out.push(character),
        }
    }
}

fn in_content(character: char) -> Option<&'static str> {
    Some(match character {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '\r' => "&#13;",
        _ => return None,
    })
}

fn in_attribute(character: char) -> Option<&'static str> {
    match character {
        '"' => Some("&quot;"),
        '\t' => Some("&#9;"),
        '\n' => Some("&#10;"),
        _ => in_content(character),
    }
}
