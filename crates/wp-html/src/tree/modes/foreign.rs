//! Inside SVG and MathML.

use crate::tag::Tag::*;
use crate::token::{Namespace, TextClass};
use crate::tree::input::Case::*;
use crate::tree::stack::NOWHERE;
use crate::tree::verdict::{DONE, IGNORED, Ruling};
use crate::tree::{self, Builder, Integration, Node, Sink};

impl Builder {
    pub(super) fn open_foreign_root(
        &mut self,
        namespace: Namespace,
        input: &tree::Input,
        sink: &mut impl Sink,
    ) -> Ruling {
        self.reopen_formatting(sink)?;
        self.open_foreign(input.node_in(namespace), sink)
    }

    fn open_foreign(&mut self, node: Node, sink: &mut impl Sink) -> Ruling {
        if node.self_closing { self.open_and_close(node, sink) } else { self.open(node, sink) }
    }

    /// Processes a token when the adjusted current element, `parent`, is not an HTML element.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign>
    #[inline(never)]
    pub(in crate::tree) fn under_foreign_element(
        &mut self,
        parent: Node,
        input: &tree::Input,
        sink: &mut impl Sink,
    ) -> Ruling {
        if is_html_content(parent, input) {
            return self.in_current_mode(input, sink);
        }
        if breaks_out(input) {
            while self.stack.current().is_some_and(|it| it.content_namespace() != Namespace::Html) {
                self.pop_element(sink);
            }
            return self.in_current_mode(input, sink);
        }
        let node = input.node_in(parent.namespace);
        match input.case {
            Start(_) => return self.open_foreign(node, sink),
            End(_) => return self.close_foreign(input, sink),
            Doctype => return IGNORED,
            Text(class) => self.frameset_ok &= class != TextClass::Generic,
            Cdata => {
                let mut data = input.token.text.of(input.html).iter();
                self.frameset_ok &= data.all(|&byte| byte == 0 || byte.is_ascii_whitespace());
            }
            Comment => {}
        }
        self.add_leaf(node, sink)
    }

    fn close_foreign(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        let level = self.stack.find_name(input.node.name, false);
        let nearest_html = self.stack.nearest().html;
        if level > nearest_html.max(1) {
            self.close(level, sink);
        } else if nearest_html != NOWHERE && self.stack.top() > 1 {
            return self.in_current_mode(input, sink);
        }
        DONE
    }
}

impl tree::Input<'_> {
    /// The namespace that this start tag's element has as a child of `parent`.
    pub(in crate::tree) fn namespace_under(&self, parent: Node) -> Namespace {
        match self.node.tag {
            _ if !(parent.is_html() || is_html_content(parent, self) || breaks_out(self)) => {
                parent.namespace
            }
            Svg => Namespace::Svg,
            Math => Namespace::MathMl,
            _ => Namespace::Html,
        }
    }
}

/// Whether the token takes the rules for HTML although its parent is foreign.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#tree-construction-dispatcher>
fn is_html_content(parent: Node, input: &tree::Input) -> bool {
    match (parent.integration, input.case) {
        (Integration::MathText, Start(Mglyph | Malignmark)) => false,
        (Integration::MathText | Integration::Html, Start(_) | Text(_)) => true,
        (_, Start(Svg)) => parent.namespace == Namespace::MathMl && parent.tag == AnnotationXml,
        _ => false,
    }
}

/// Whether the tag is so clearly HTML that it closes the foreign elements around it.
#[rustfmt::skip]
fn breaks_out(input: &tree::Input) -> bool {
    match input.case {
        Start(Font) => ["color", "face", "size"].iter().any(|name| input.has_attribute(name)),
        Start(tag) => matches!(tag, B | Big | Blockquote | Body | Br | Center | Code | Dd | Div | Dl
            | Dt | Em | Embed | H1 | H2 | H3 | H4 | H5 | H6 | Head | Hr | I | Img | Li | Listing
            | Menu | Meta | Nobr | Ol | P | Pre | Ruby | S | Small | Span | Strike | Strong | Sub
            | Sup | Table | Tt | U | Ul | Var),
        case => matches!(case, End(Br | P)),
    }
}
