//! In BODY: forms and their controls.

use crate::tag::Tag::{self, *};
use crate::tree::verdict::{DONE, IGNORED, Ruling};
use crate::tree::{self, Builder, Mode, Node, Sink, Stop};

impl Builder {
    /// <https://html.spec.whatwg.org/multipage/parsing.html#form-element-pointer>
    pub(super) fn open_form(&mut self, form: Node, sink: &mut impl Sink) -> Ruling {
        if !self.has_open_template() {
            if self.form.is_some() {
                return IGNORED;
            }
            self.form = Some(form);
        }
        self.close_paragraph(sink);
        self.open(form, sink)
    }

    pub(super) fn close_form(&mut self, sink: &mut impl Sink) -> Ruling {
        if self.has_open_template() {
            if !self.stack.has_in_scope(Form) {
                return IGNORED;
            }
            self.close_tag(Form, sink);
            return DONE;
        }
        let Some(form) = self.form.take() else { return IGNORED };
        // No FORM opens while the pointer is set, so if this one is open it is the highest.
        let highest = self.stack.find(Form);
        let is_open = self.stack.at(highest).is_some_and(|node| node.id == form.id);
        // WordPress is content with any FORM that is in scope.
        if !self.stack.is_in_scope(highest) || !(is_open || self.policy.is_wordpress) {
            self.form = self.policy.dialect.ignored_form_closer_keeps_pointer.then_some(form);
            return IGNORED;
        }
        self.generate_implied_end_tags(None, sink);
        if !is_open || highest != self.stack.top() {
            self.rearrange_or(Stop::FormClosedEarly)?;
        }
        self.remove(highest, sink);
        DONE
    }

    pub(super) fn prepare_button(&mut self, sink: &mut impl Sink) -> Ruling<()> {
        if self.stack.has_in_scope(Button) {
            self.close_tag(Button, sink);
        }
        self.reopen_formatting(sink)?;
        self.frameset_ok = false;
        Ok(())
    }

    pub(super) fn add_input(&mut self, input: &tree::Input, sink: &mut impl Sink) -> Ruling {
        if self.is_select_fragment() {
            return IGNORED;
        }
        if self.is_in_select() {
            self.close_tag(Select, sink);
        }
        self.reopen_formatting(sink)?;
        self.frameset_ok = self.frameset_ok && input.attribute_is("type", "hidden");
        self.add_void(input.node, sink)
    }

    pub(super) fn open_select(&mut self, select: Node, sink: &mut impl Sink) -> Ruling {
        use Mode::*;
        if self.is_select_fragment() {
            return IGNORED;
        }
        if self.is_in_select() {
            self.close_tag(Select, sink);
            return IGNORED;
        }
        self.reopen_formatting(sink)?;
        self.frameset_ok = false;
        let mode = match self.mode {
            mode if self.policy.dialect.select_parsed_in_body => mode,
            InTable | InCaption | InTableBody | InRow | InCell => InSelectInTable,
            _ => InSelect,
        };
        self.open_in(mode, select, sink)
    }

    /// Closes what a new OPTION or OPTGROUP follows.
    pub(super) fn prepare_option(&mut self, tag: Tag, sink: &mut impl Sink) -> Ruling<()> {
        if self.is_in_select() {
            self.generate_implied_end_tags((tag == Option).then_some(Optgroup), sink);
        } else if self.current_tag() == Option {
            self.pop_element(sink);
        }
        self.reopen_formatting(sink)
    }

    /// Whether a SELECT is in scope, under the rules that parse its content in BODY.
    pub(super) fn is_in_select(&self) -> bool {
        self.policy.dialect.select_parsed_in_body && self.stack.has_in_scope(Select)
    }

    fn is_select_fragment(&self) -> bool {
        self.policy.dialect.select_parsed_in_body && self.context().is_some_and(|it| it.is(Select))
    }
}
