//! What the Tag Processor's `next_tag()` looks for.

use wp_html::tag::Tag;
use wp_html::token::{Kind, Token};
use zend::{Str, Value, key};

/// The latest query. A call of `next_tag()` from inside another replaces it for both.
#[derive(Clone, Default)]
pub struct Query {
    pub source: Value,
    pub tag_name: Option<Str>,
    pub filter: Filter,
    pub class_name: Option<Str>,
    /// How many matches to pass over.
    pub skipped_matches: usize,
}

zend::trace!(Query: source);

/// The part of a query that a token alone can fail.
#[derive(Clone, Copy, Default)]
pub struct Filter {
    pub tag: Option<Tag>,
    pub visits_closers: bool,
}

impl Filter {
    pub fn admits(self, token: &Token) -> bool {
        self.tag.is_none_or(|tag| tag == token.tag)
            && (token.kind == Kind::StartTag || (token.kind == Kind::EndTag && self.visits_closers))
    }
}

impl Query {
    /// `None` if the value is no query at all.
    pub fn parse(source: &Value) -> Option<Query> {
        let mut query = Query::any_tag(source);
        if let Some(name) = source.as_str() {
            query.tag_name = Some(name.clone());
        } else if !source.is_null() {
            let fields = source.as_array()?;
            let field = |name| fields.field(name).map_or(Value::NULL, Value::resolved);
            query.tag_name = field(key!("tag_name")).as_str().cloned();
            query.class_name = field(key!("class_name")).as_str().cloned();
            query.skipped_matches =
                field(key!("match_offset")).as_int().map_or(0, |nth| nth.max(1) as usize - 1);
            query.filter.visits_closers = field(key!("tag_closers")).is_text("visit");
        }
        query.filter.tag = query.tag_name.as_deref().map(Tag::from_name);
        Some(query)
    }

    pub fn any_tag(source: &Value) -> Query {
        Query { source: source.clone(), ..Query::default() }
    }
}
