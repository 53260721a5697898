//! TEMPLATE, whose first element decides how the rest of it is parsed.

use super::head_content;
use crate::tag::Tag::*;
use crate::tree::input::Case::*;
use crate::tree::verdict::{DONE, IGNORED, Ruling};
use crate::tree::{self, Builder, Mode, Sink};

impl Builder {
    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intemplate>
    pub(super) fn in_template(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        let mode = match input.case {
            Text(_) | Comment | Doctype => return self.as_in_body(input, sink),
            Start(head_content!()) | End(Template) => return self.in_head(input, sink),
            End(_) => return IGNORED,
            Start(Caption | Colgroup | Tbody | Tfoot | Thead) => Mode::InTable,
            Start(Col) => Mode::InColumnGroup,
            Start(Tr) => Mode::InTableBody,
            Start(Td | Th) => Mode::InRow,
            Start(_) | Cdata => Mode::InBody,
        };
        self.template_modes.pop();
        self.template_modes.push(mode);
        self.reprocess_in(mode)
    }

    pub(super) fn open_template(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        self.formatting.push_marker();
        self.frameset_ok = false;
        self.template_modes.push(Mode::InTemplate);
        self.open_in(Mode::InTemplate, input.node, sink)
    }

    pub(in crate::tree) fn close_template(&mut self, sink: &mut impl Sink) -> Ruling {
        if !self.has_open_template() {
            return IGNORED;
        }
        self.close_tag(Template, sink);
        self.formatting.clear_to_last_marker();
        self.template_modes.pop();
        self.reset_mode();
        DONE
    }
}
