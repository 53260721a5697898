//! Inside HEAD, and inside a NOSCRIPT in it.

use crate::tag::Tag::*;
use crate::token::TextClass::Blank;
use crate::tree::input::Case::*;
use crate::tree::verdict::{DONE, IGNORED, Ruling};
use crate::tree::{self, Builder, Mode, Sink, Stop};

impl Builder {
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inhead>
    #[inline(never)]
    pub(super) fn in_head(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Text(Blank) | Comment => self.add_leaf(input.node, sink),
            Doctype | Start(Head) => IGNORED,
            Start(Html) => self.as_in_body(input, sink),
            Start(Base | Basefont | Bgsound | Link) => self.add_void(input.node, sink),
            Start(Meta) => {
                self.add_void(input.node, sink)?;
                if self.encoding_is_tentative && declares_encoding(input) {
                    return Err(Stop::EncodingDeclaration.into());
                }
                DONE
            }
            Start(Title | Noframes | Style | Script) => self.open_raw_text(input, sink),
            Start(Noscript) => self.open_in(Mode::InHeadNoscript, input.node, sink),
            Start(Template) => self.open_template(input, sink),
            End(Template) => self.close_template(sink),
            End(tag) if !matches!(tag, Head | Body | Html | Br) => IGNORED,
            case => self.leave(Mode::AfterHead, case == End(Head), sink),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inheadnoscript>
    pub(super) fn in_head_noscript(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        match input.case {
            Doctype | Start(Head | Noscript) => IGNORED,
            Start(Html) => self.as_in_body(input, sink),
            Text(Blank) | Comment | Start(Basefont | Bgsound | Link | Meta | Noframes | Style) => {
                self.in_head(input, sink)
            }
            End(tag) if !matches!(tag, Noscript | Br) => IGNORED,
            case => self.leave(Mode::InHead, case == End(Noscript), sink),
        }
    }
}

fn declares_encoding(meta: &tree::Input) -> bool {
    meta.attribute("charset").is_some()
        || (meta.attribute_is("http-equiv", "content-type") && meta.attribute("content").is_some())
}
