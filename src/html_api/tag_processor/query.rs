//! `next_tag()`.

use wp_html::tag::Tag;
use wp_html::token::{Kind, Token};
use wp_html::tokenizer;
use wp_html::wordpress::token::affects_tokenizing;
use zend::{Outcome, Str, Value};

use super::TagProcessor;
use crate::html_api::arguments;
use crate::html_api::method::Method;
use crate::html_api::properties::{ParserState, Property};
use crate::html_api::query::{Filter, Query};
use crate::html_api::wordpress::doing_it_wrong;

impl TagProcessor<'_> {
    #[inline]
    pub fn next_tag(self, query: &Value) -> Outcome<bool> {
        if !self.query.borrow().source.is_identical(query) {
            self.adopt_query(query)?;
        }
        let mut found = 0;
        while self.next_candidate()? {
            if self.parser_state() == ParserState::Tag && self.matches_query()? {
                found += 1;
            }
            if found > self.query.borrow().skipped_matches {
                return Ok(true);
            }
            zend::enforce_limits();
        }
        Ok(false)
    }

    #[inline(never)]
    fn adopt_query(self, source: &Value) -> Outcome<()> {
        let query = Query::parse(source);
        let is_valid = query.is_some();
        self.note_mismatch(None);
        self.query.replace(query.unwrap_or_else(|| Query::any_tag(source)));
        if is_valid {
            return Ok(());
        }
        doing_it_wrong(
            "WP_HTML_Tag_Processor::parse_query",
            "A query is a tag name or an array.",
            "6.2.0",
        )
    }

    /// Moves to the next token, or past it if no override would see it and it cannot match.
    fn next_candidate(self) -> Outcome<bool> {
        if self.overrides(Method::NextToken) || self.overrides(Method::GetTag) || self.has_tree {
            return self.next_token_through_this();
        }
        self.advance(|html, at| {
            let filter = self.query.borrow().filter;
            tokenizer::find_tag(html, at, self.cursor.namespace.get(), self.profile, |token| {
                filter.admits(token)
                    || (token.kind == Kind::StartTag && affects_tokenizing(token.tag))
            })
        })
    }

    /// Apart, so that the usual way through `next_tag()` is short. It mostly runs from cold caches.
    #[inline(never)]
    fn next_token_through_this(self) -> Outcome<bool> {
        match self.class.next_candidate {
            Some(next_candidate) => Ok(next_candidate.call_on(self.0.object(), &[])?.is_truthy()),
            None => self.this().next_token(),
        }
    }

    /// Tells the declaration's `next_candidate()` whether this token is certain not to match.
    /// That loop is written in PHP, which calls an overridden `next_token()` at half our cost.
    #[inline(always)]
    pub(super) fn note_mismatch(self, token: Option<Token>) {
        if self.overrides(Method::NextToken) && self.class.next_candidate.is_some() {
            let is_mismatch = token.is_some_and(|token| !self.query.borrow().filter.admits(&token));
            self.slot(Property::IsMismatch).set(is_mismatch);
        }
    }

    fn matches_query(self) -> Outcome<bool> {
        let token = self.cursor.token.get().unwrap_or_default();
        let Filter { tag, visits_closers } = self.query.borrow().filter;
        if token.kind == Kind::EndTag && !visits_closers {
            return Ok(false);
        }
        if let Some(tag) = tag {
            let is_plain = !self.overrides(Method::GetTag) && !self.has_tree;
            let has_name = match tag {
                _ if is_plain && tag != token.tag => false,
                Tag::Other => self.has_sought_name(token)?,
                _ => is_plain || self.has_sought_name(token)?,
            };
            if !has_name {
                return Ok(false);
            }
        }
        let class_name = self.query.borrow().class_name.clone();
        class_name.map_or(Ok(true), |name| self.has_sought_class(name))
    }

    #[cold]
    fn has_sought_class(self, name: Str) -> Outcome<bool> {
        Ok(self.this().has_class(&name.into())? == Some(true))
    }

    #[cold]
    fn has_sought_name(self, token: Token) -> Outcome<bool> {
        let name = match self.profile.queries_use_get_tag {
            true => arguments::text(&self.this().get_tag()?.into())?,
            false => Str::new(token.name.of(&self.document()?)),
        };
        Ok(self
            .query
            .borrow()
            .tag_name
            .as_ref()
            .is_some_and(|sought| sought.eq_ignore_ascii_case(&name)))
    }
}
