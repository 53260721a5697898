//! In BODY: text and start tags.

use super::head_content;
use crate::tag::Tag::{self, *};
use crate::token::{Namespace, TextClass};
use crate::tree::category::HEADINGS;
use crate::tree::input::Case::*;
use crate::tree::verdict::{IGNORED, Ruling};
use crate::tree::{self, Builder, Mode, Node, Sink, Stop};

/// Containers whose start tag closes a P, and whose end tag closes everything inside them.
#[rustfmt::skip]
macro_rules! block {
    () => {
        Address | Article | Aside | Blockquote | Center | Details | Dialog | Dir | Div | Dl
            | Fieldset | Figcaption | Figure | Footer | Header | Hgroup | Main | Menu | Nav | Ol
            | Search | Section | Summary | Ul
    };
}
pub(super) use block;

/// The formatting elements, except A and NOBR, whose start tags have rules of their own.
macro_rules! formatting {
    () => {
        B | Big | Code | Em | Font | I | S | Small | Strike | Strong | Tt | U
    };
}
pub(super) use formatting;

impl Builder {
    /// The rules of BODY, for the modes that borrow them.
    #[inline(never)]
    pub(super) fn as_in_body(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        self.in_body(input, sink)
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody>
    #[inline]
    pub(in crate::tree) fn in_body(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Start(tag) => self.start_tag_in_body(tag, input, sink),
            End(tag) => self.end_tag_in_body(tag, input, sink),
            Text(TextClass::Nul) | Doctype => IGNORED,
            Text(_) | Cdata => {
                self.reopen_formatting(sink)?;
                self.frameset_ok &= input.case != Text(TextClass::Generic);
                self.add_leaf(input.node, sink)
            }
            Comment => self.add_leaf(input.node, sink),
        }
    }

    #[inline]
    fn start_tag_in_body(&mut self, tag: Tag, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        let node = input.node;
        match tag {
            block!() => self.close_paragraph(sink),
            P => {
                self.close_paragraph(sink);
                self.paragraph_forgotten = false;
            }
            H1 | H2 | H3 | H4 | H5 | H6 => {
                self.close_paragraph(sink);
                if HEADINGS.contains(&self.current_tag()) {
                    self.pop_element(sink);
                }
            }
            Pre | Listing => {
                self.close_paragraph(sink);
                (self.frameset_ok, self.drops_newline) = (false, true);
            }
            Li | Dd | Dt => self.close_list_item(tag, sink),
            A | Nobr | formatting!() => {
                match tag {
                    A => self.end_link(input, sink)?,
                    Nobr => self.end_nobr(input, sink)?,
                    _ => {}
                }
                self.reopen_formatting(sink)?;
                return self.open_formatting(input, sink);
            }
            Applet | Marquee | Object => {
                self.reopen_formatting(sink)?;
                self.formatting.push_marker();
                self.frameset_ok = false;
            }
            Table => {
                if !self.quirks {
                    self.close_paragraph(sink);
                }
                (self.frameset_ok, self.mode) = (false, Mode::InTable);
            }
            Area | Br | Embed | Img | Keygen | Wbr => return self.add_visible_void(node, sink),
            Param | Source | Track => return self.add_void(node, sink),
            Image => {
                // WordPress has renamed it already, unless it stood in SVG or MathML.
                if self.policy.is_wordpress {
                    return Err(Stop::ImageTag.into());
                }
                return self.add_visible_void(Node::html(node.id, Img), sink);
            }
            Hr => return self.add_rule(node, sink),
            Rb | Rtc | Rp | Rt => {
                if self.stack.has_in_scope(Ruby) {
                    self.generate_implied_end_tags(matches!(tag, Rp | Rt).then_some(Rtc), sink);
                }
            }
            Math => return self.open_foreign_root(Namespace::MathMl, input, sink),
            Svg => return self.open_foreign_root(Namespace::Svg, input, sink),
            Form => return self.open_form(node, sink),
            Button => self.prepare_button(sink)?,
            Input => return self.add_input(input, sink),
            Select => return self.open_select(node, sink),
            Option | Optgroup => self.prepare_option(tag, sink)?,
            Textarea | Xmp | Iframe | Noembed | Plaintext => return self.open_text(input, sink),
            head_content!() => return self.in_head(input, sink),
            Html | Body | Frameset => return self.repeat_document_part(input, sink),
            Caption | Col | Colgroup | Frame | Head | Tbody | Td | Tfoot | Th | Thead | Tr => {
                return IGNORED;
            }
            Noscript if self.scripting => {}
            _ => self.reopen_formatting(sink)?,
        }
        self.open(node, sink)
    }

    /// Closes the item that a new LI, DD or DT follows.
    #[inline]
    fn close_list_item(&mut self, new_item: Tag, sink: &mut impl Sink) {
        self.frameset_ok = false;
        if matches!((new_item, self.nearest_list_part()), (Li, Li) | (Dd | Dt, Dd | Dt)) {
            self.close(self.stack.nearest().list_item_boundary, sink);
        }
        self.close_paragraph(sink);
    }

    /// The element at which a new item's search for an earlier one ends.
    #[inline]
    pub(super) fn nearest_list_part(&self) -> Tag {
        self.stack.at(self.stack.nearest().list_item_boundary).map_or(Other, |node| node.tag)
    }

    fn end_nobr(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling<()> {
        self.reopen_formatting(sink)?;
        if self.stack.has_in_scope(Nobr) {
            self.run_adoption_agency(input, sink)?;
        }
        Ok(())
    }

    fn add_visible_void(&mut self, node: Node, sink: &mut impl Sink) -> Ruling {
        self.reopen_formatting(sink)?;
        self.frameset_ok = false;
        self.add_void(node, sink)
    }

    fn add_rule(&mut self, hr: Node, sink: &mut impl Sink) -> Ruling {
        self.close_paragraph(sink);
        if self.is_in_select() {
            self.generate_implied_end_tags(None, sink);
        }
        self.frameset_ok = false;
        self.add_void(hr, sink)
    }

    /// The elements in BODY whose content is not markup.
    fn open_text(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        let tag = input.node.tag;
        match tag {
            Plaintext => {
                self.close_paragraph(sink);
                if self.policy.is_wordpress {
                    return Err(Stop::Plaintext.into());
                }
                return self.open(input.node, sink);
            }
            Xmp => {
                self.close_paragraph(sink);
                self.reopen_formatting(sink)?;
            }
            _ => self.drops_newline = tag == Textarea,
        }
        self.frameset_ok &= tag == Noembed;
        self.open_raw_text(input, sink)
    }

    /// `<html>`, `<body>` or `<frameset>` when the body has begun.
    #[cold]
    fn repeat_document_part(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        let body = self.stack.at(2).filter(|node| node.tag == Body);
        let repeated = match (input.node.tag, body) {
            (Frameset, Some(body)) if self.frameset_ok => {
                self.rearrange_or(Stop::FramesetReplacesBody)?;
                self.close(2, sink);
                sink.detach(body);
                return self.open_in(Mode::InFrameset, input.node, sink);
            }
            _ if self.has_open_template() => None,
            (Html, _) => self.stack.at(1),
            (Body, Some(_)) => {
                self.frameset_ok = false;
                body
            }
            _ => None,
        };
        // WordPress drops the attributes of the second tag.
        if let Some(repeated) = repeated.filter(|_| !self.policy.is_wordpress) {
            sink.merge_attributes(repeated);
        }
        IGNORED
    }
}
