//! The short way to flush, where only the current tag's attributes change. That is what WordPress
//! does with the HTML of each block. It changes nothing unless it succeeds.

use wp_html::token::{Kind, Span, Token};
use wp_html::tokenizer::tag_end;
use wp_html::wordpress::edit::{Appending, Queue, Splice};
use wp_html::wordpress::token::affects_tokenizing;
use zend::{Str, StrBuilder};

use super::TagProcessor;
use crate::html_api::properties::Property;

impl TagProcessor<'_> {
    /// Gives the new document.
    #[inline(always)]
    pub(super) fn flush_tag(self) -> Option<Str> {
        let tag = self.tag_with_all_edits()?;
        let (edited, end) = self.edited_document(tag)?;
        self.edits.classes.borrow_mut().clear();
        self.edits.queue.borrow_mut().clear();
        self.edits.need_settling.set(false);

        self.cursor.scanned.replace(edited.clone());
        self.slot(Property::Html).set(edited.clone());
        self.cursor.rest_of_text.take();
        self.enter(Token { span: Span::new(tag.span.start, end), ..tag });
        Some(edited)
    }

    /// The current tag, if no edit lies elsewhere and nothing else would notice a flush.
    fn tag_with_all_edits(self) -> Option<Token> {
        self.cursor.token.get().filter(|tag| {
            self.edits.need_settling.get()
                && tag.kind == Kind::StartTag
                && !affects_tokenizing(tag.tag)
                && self.class.is_plain
                && !self.has_tree
                && !self.has_bookmarks()
                && !self.edits.are_exposed.get()
                && self.edits.queue.borrow().is_all_named()
                && self.is_on_start_tag()
                && self.slot(Property::Html).holds(&self.cursor.scanned.borrow())
        })
    }

    /// The document with all edits, and where the tag ends in it.
    fn edited_document(self, tag: Token) -> Option<(Str, usize)> {
        let html = self.cursor.scanned.borrow();
        let (changes, queue) = (self.edits.classes.borrow(), self.edits.queue.borrow());
        let class = match changes.is_empty() {
            true => None,
            false if queue.get(b"class").is_some() => return None,
            false => Some(self.appending(&changes, &html)?).filter(|it| !it.is_needless()),
        };
        let edited = match class {
            _ if !queue.is_empty() => with_edits(&html, &queue, class.as_ref()),
            Some(class) => {
                let mut edited = StrBuilder::with_capacity(html.len() + class.room());
                class.write_among(&[], &html, |piece| edited.push(piece));
                edited.finish()
            }
            None => html.clone(),
        };
        // A quoted attribute, new or in the place of another, leaves the rest of the tag to read as before.
        let end = match self.edits.may_reshape_tag.get() {
            true => tag_end(&edited, tag.span.start, tag.name.end)?,
            false => tag.span.end + edited.len() - html.len(),
        };
        Some((edited, end))
    }
}

#[inline(never)]
fn with_edits(html: &[u8], queue: &Queue, class: Option<&Appending>) -> Str {
    let mut splice = Splice::default();
    splice.add(queue.named().map(|(_, edit)| edit));
    let room = splice.inserted_len() + class.map_or(0, Appending::room);
    let mut edited = StrBuilder::with_capacity(html.len() + room);
    match class {
        Some(class) => class.write_among(splice.edits(), html, |piece| edited.push(piece)),
        None => splice.write(html, |piece| edited.push(piece)),
    }
    edited.finish()
}
