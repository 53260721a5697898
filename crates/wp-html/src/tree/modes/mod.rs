//! The insertion modes. Each is a function with one arm for each of its rules.

mod after_body;
mod before_body;
mod body;
mod body_end_tags;
mod end_of_input;
mod everyday;
mod foreign;
mod forms;
mod frameset;
mod head;
mod select;
mod table;
mod table_parts;
mod template;

use super::input::Case;
use super::stack::NOWHERE;
use super::verdict::{DONE, REPROCESS, Ruling};
use super::{Builder, Input, Mode, Sink, Stop};
use crate::tag::Tag;

/// The start tags that take the rules of HEAD wherever they stand.
macro_rules! head_content {
    () => {
        Base | Basefont | Bgsound | Link | Meta | Noframes | Script | Style | Template | Title
    };
}
use head_content;

impl Builder {
    #[inline(never)]
    pub(super) fn in_current_mode(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        match self.mode {
            Mode::Initial => self.initial(input, sink),
            Mode::BeforeHtml => self.before_html(input, sink),
            Mode::BeforeHead => self.before_head(input, sink),
            Mode::InHead => self.in_head(input, sink),
            Mode::InHeadNoscript => self.in_head_noscript(input, sink),
            Mode::AfterHead => self.after_head(input, sink),
            Mode::InBody => self.as_in_body(input, sink),
            Mode::Text => self.in_text(input, sink),
            Mode::InTable => self.in_table(input, sink),
            Mode::InCaption => self.in_caption(input, sink),
            Mode::InColumnGroup => self.in_column_group(input, sink),
            Mode::InTableBody => self.in_table_body(input, sink),
            Mode::InRow => self.in_row(input, sink),
            Mode::InCell => self.in_cell(input, sink),
            Mode::InSelect => self.in_select(input, sink),
            Mode::InSelectInTable => self.in_select_in_table(input, sink),
            Mode::InTemplate => self.in_template(input, sink),
            Mode::AfterBody => self.after_body(input, sink),
            Mode::InFrameset => self.in_frameset(input, sink),
            Mode::AfterFrameset => self.after_frameset(input, sink),
            Mode::AfterAfterBody => self.after_after_body(input, sink),
            Mode::AfterAfterFrameset => self.after_after_frameset(input, sink),
            Mode::Lost => Err(Stop::LostContext.into()),
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-incdata>
    fn in_text(&mut self, input: &Input, sink: &mut impl Sink) -> Ruling {
        if let Case::Text(_) = input.case {
            return self.add_leaf(input.node, sink);
        }
        self.pop_element(sink);
        self.mode = self.mode_after_text;
        DONE
    }

    fn reprocess_in(&mut self, mode: Mode) -> Ruling {
        self.mode = mode;
        REPROCESS
    }

    /// Pops the current element and goes on in `mode`, with the same token unless it is the
    /// element's own end tag.
    fn leave(&mut self, mode: Mode, is_own_end_tag: bool, sink: &mut impl Sink) -> Ruling {
        self.pop_element(sink);
        self.mode = mode;
        if is_own_end_tag { DONE } else { REPROCESS }
    }

    /// The standard's "reset the insertion mode appropriately".
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#reset-the-insertion-mode-appropriately>
    pub(super) fn reset_mode(&mut self) {
        use Tag::*;
        const DECISIVE: &[Tag] = &[
            Td, Th, Tr, Tbody, Thead, Tfoot, Caption, Colgroup, Table, Template, Head, Body,
            Frameset, Html,
        ];
        let has_select_modes = !self.policy.dialect.select_parsed_in_body;
        let select = if has_select_modes { self.stack.find(Select) } else { NOWHERE };
        let level = self.stack.find_any(DECISIVE).max(select);
        let is_outermost = level <= 1;
        let node = match self.context() {
            Some(context) if is_outermost && self.stack.top() != NOWHERE => Some(context),
            _ => self.stack.at(level),
        };
        self.mode = match node.filter(|node| node.is_html()).map_or(Other, |node| node.tag) {
            Select if has_select_modes && self.stack.find(Table) > self.stack.find(Template) => {
                Mode::InSelectInTable
            }
            Select if has_select_modes => Mode::InSelect,
            Td | Th if !is_outermost => Mode::InCell,
            Tr => Mode::InRow,
            Tbody | Thead | Tfoot => Mode::InTableBody,
            Caption => Mode::InCaption,
            Colgroup => Mode::InColumnGroup,
            Table => Mode::InTable,
            Template => self.template_modes.last().copied().unwrap_or(Mode::Lost),
            Head if !is_outermost => Mode::InHead,
            Frameset => Mode::InFrameset,
            Html if self.head.is_some() => Mode::AfterHead,
            Html => Mode::BeforeHead,
            _ => Mode::InBody,
        };
    }
}
