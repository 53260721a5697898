//! Selectors that depend on what follows a start tag. They are matched on a tree of the whole
//! input, and the reader then goes through it as always.

use super::Reader;
use crate::dom::{Dom, Extra, ROOT};
use crate::error::Error;
use crate::rewriter::error::ReadError;
use crate::selector::{Matcher, Selector};

impl Reader {
    pub(super) fn needs_whole_tree(&self) -> bool {
        !self.visitors.selectors.tree_selectors.is_empty()
    }

    /// Call it before the first token, when all input is there.
    #[cold]
    pub(super) fn match_whole_tree(&mut self) -> Result<(), ReadError> {
        let (html, options) = (self.input.unread(), &self.options);
        self.check_buffered(self.input.buffer.len())?;
        let extra = Extra::Tags { scripting: options.scripting };
        let context = options.context.as_ref().map(|context| &*context.chain);
        let dom =
            Dom::parse_with(html, context, extra, self.parser.max_depth).map_err(|error| {
                match error {
                    Error::Limit(limit) => limit.into(),
                    _ => ReadError::Buffer(html.len() - 1),
                }
            })?;
        let matches_of = |selector: &Selector| {
            let mut matcher = Matcher::new(selector);
            matcher.enters_templates = options.visit_templates;
            let mut by_id = vec![false; dom.node_count()];
            by_id[ROOT as usize] = dom.is_fragment() && matcher.matches(&dom, ROOT);
            matcher.select(&dom, ROOT).into_iter().for_each(|id| by_id[id as usize] = true);
            dom.tags().iter().map(|&id| by_id[id as usize]).collect()
        };
        self.tree_matches = self.visitors.selectors.tree_selectors.iter().map(matches_of).collect();
        Ok(())
    }
}
