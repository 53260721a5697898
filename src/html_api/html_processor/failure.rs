//! Stopping for good, where WordPress does.

use wp_html::tree::{Node, Stop};
use wp_html::wordpress::php::substr;
use zend::{Array, Class, Outcome, Str, Value, literal, throw};

use super::HtmlProcessor;
use crate::html_api::state::Failure;

impl HtmlProcessor<'_> {
    pub(super) fn has_failed(self) -> bool {
        self.tree.failure.get().is_some()
    }

    pub fn get_last_error(self) -> Outcome<Option<Str>> {
        Ok(self.tree.failure.get().map(|failure| match failure {
            Failure::Unsupported => literal!("unsupported"),
            Failure::TooManyBookmarks => literal!("exceeded-max-bookmarks"),
        }))
    }

    #[cold]
    pub(super) fn run_out_of_bookmarks(self) -> Outcome<bool> {
        self.refuse_bookmark()?;
        self.tree.failure.set(Some(Failure::TooManyBookmarks));
        match self.profile.deep_documents {
            true => Ok(false),
            false => Err(throw(
                "Exception",
                "The document is nested too deeply: no bookmark is left for this token.",
            )),
        }
    }

    #[cold]
    pub(super) fn give_up(self, stop: Stop) -> Outcome<bool> {
        self.close_gap();
        let (extent, html) = (self.tree.token_extent.get().unwrap_or_default(), self.document()?);
        let walk = self.walk()?;
        let spell = |node: Option<Node>| {
            Value::from(node.map_or(&b"marker"[..], |node| walk.builder().spelling(node.name)))
        };
        let arguments = [
            stop.to_string().as_str().into(),
            walk.builder().spelling(walk.token_name()).into(),
            extent.start.into(),
            substr(&html, extent.start, extent.length).into(),
            walk.builder().open_nodes().map(Some).map(spell).collect::<Array>().into(),
            walk.builder().formatting_elements().map(spell).collect::<Array>().into(),
        ];
        drop(walk);
        self.tree.failure.set(Some(Failure::Unsupported));
        let exception = Class::named("WP_HTML_Unsupported_Exception")?.construct(&arguments)?;
        self.tree.exception.replace(Some(exception));
        Ok(false)
    }
}
