//! `next_tag()` and breadcrumb queries.

use zend::{Array, Class, Outcome, Str, Value, View, literal};

use super::HtmlProcessor;
use crate::html_api::arguments;
use crate::html_api::wordpress::doing_it_wrong;

impl HtmlProcessor<'_> {
    pub(super) fn next_tag(self, query: &Value) -> Outcome<bool> {
        let fields = match query.view() {
            View::Null => return self.next_named(None, None, false),
            View::Str(_) => {
                return self.next_at(&Array::from_iter([query.clone()]).into(), None, 1);
            }
            View::Array(fields) => fields,
            View::Object(object) if !object.class().is_a(Class::named("ArrayAccess")?) => {
                return Err(arguments::not_an_array(query));
            }
            _ => {
                return doing_it_wrong(
                    "WP_HTML_Processor::next_tag",
                    "A query is a tag name or an array.",
                    "6.4.0",
                );
            }
        };
        let field = |name: Str| fields.get(&name).filter(|value| !value.is_null());
        let tag_name = field(literal!("tag_name")).map(|name| upper_case(&name)).transpose()?;
        let class_name = field(literal!("class_name")).filter(|name| name.as_str().is_some());
        match field(literal!("breadcrumbs")).filter(|path| path.as_array().is_some()) {
            Some(path) => {
                let nth = field(literal!("match_offset")).map_or(Ok(1), |nth| nth.cast_to_int())?;
                self.next_at(&path, class_name.as_ref(), nth)
            }
            None => {
                let visits_closers =
                    field(literal!("tag_closers")).is_some_and(|it| it.is_text("visit"));
                self.next_named(tag_name.as_deref(), class_name.as_ref(), visits_closers)
            }
        }
    }

    fn next_named(
        self,
        tag_name: Option<&[u8]>,
        class_name: Option<&Value>,
        visits_closers: bool,
    ) -> Outcome<bool> {
        let this = self.this();
        while this.next_token()? {
            zend::enforce_limits();
            if self.is_on_tag()?
                && (tag_name.is_none() || this.get_token_name()?.as_deref() == tag_name)
                && self.has_wanted_class(class_name)?
                && (!this.is_tag_closer()? || visits_closers)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves to the `nth` start tag at the end of that path.
    fn next_at(self, path: &Value, class_name: Option<&Value>, mut nth: isize) -> Outcome<bool> {
        let this = self.this();
        while nth > 0 && this.next_token()? {
            zend::enforce_limits();
            if self.is_on_tag()?
                && !this.is_tag_closer()?
                && self.has_wanted_class(class_name)?
                && this.matches_breadcrumbs(path)?
            {
                nth -= 1;
                if nth == 0 {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn has_wanted_class(self, name: Option<&Value>) -> Outcome<bool> {
        name.map_or(Ok(true), |name| Ok(self.this().has_class(name)? == Some(true)))
    }

    pub fn matches_breadcrumbs(self, path: &Value) -> Outcome<bool> {
        let path = path.as_array().ok_or_else(|| arguments::wrong_type("array", path))?;
        let Some(last) = path.values().next_back() else { return Ok(true) };
        if !last.is_text("*") {
            let (tag, last) = (self.this().get_tag()?, arguments::text(&last)?);
            if !tag.is_some_and(|tag| is_upper_case_of(&tag, &last)) {
                return Ok(false);
            }
        }
        // As PHP's `prev()` does, take a `false` for the start of the path.
        let crumbs = path
            .values()
            .rev()
            .enumerate()
            .take_while(|(at, crumb)| *at == 0 || crumb.as_bool() != Some(false));
        for (from_end, crumb) in crumbs {
            let walk = self.tree.walk.borrow();
            let Some(name) = walk
                .as_ref()
                .and_then(|walk| walk.breadcrumbs().iter().nth_back(from_end).copied())
            else {
                return Ok(false);
            };
            drop(walk);
            let crumb = arguments::text(&crumb)?;
            if *crumb != *b"*" && !is_upper_case_of(&self.spelling(name), &crumb) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn upper_case(name: &Value) -> Outcome<Vec<u8>> {
    Ok(arguments::text(name)?.to_ascii_uppercase())
}

fn is_upper_case_of(upper: &[u8], any_case: &[u8]) -> bool {
    upper.len() == any_case.len()
        && upper.iter().copied().eq(any_case.iter().map(u8::to_ascii_uppercase))
}
