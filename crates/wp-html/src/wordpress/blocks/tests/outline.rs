//! A tree of blocks as text. The fuzz target uses this file too.

use std::ops::Range;

use super::blocks::{Blanks, Delimiter, Memo, MemoKey, TreeBuilder, build_tree};

type Blocks<'a> = Memo<&'a [u8], String>;

/// Writes blocks as `name(content)`, and HTML in quotes.
struct Sketcher<'a, 'm> {
    document: &'a [u8],
    /// With a count of the blocks that it has given.
    memo: Option<(&'m mut Blocks<'a>, &'m mut usize)>,
    text: String,
}

impl Sketcher<'_, '_> {
    fn quoted(&self, html: Range<usize>) -> String {
        format!("'{}'", self.document[html].escape_ascii())
    }
}

impl TreeBuilder for Sketcher<'_, '_> {
    type OpenBlock = (String, MemoKey);
    type Block = String;

    fn open(&mut self, delimiter: &Delimiter) -> Self::OpenBlock {
        let [name, json] =
            [&delimiter.name, &delimiter.json].map(|it| self.document[it.clone()].escape_ascii());
        (format!("{name}{json}("), MemoKey::of_block(self.document, delimiter))
    }

    fn see_closer(&mut self, _: &Delimiter) {}

    fn append_html(&mut self, (block, _): &mut Self::OpenBlock, html: Range<usize>) {
        *block += &self.quoted(html);
    }

    fn append_block(&mut self, (block, _): &mut Self::OpenBlock, inner: String) {
        *block += &inner;
    }

    fn finish(&mut self, (block, key): Self::OpenBlock, source: Option<Range<usize>>) -> String {
        let block = block + ")";
        if let (Some((memo, _)), Some(source)) = (&mut self.memo, source) {
            memo.insert(key, self.document, source, block.clone());
        }
        block
    }

    fn recall(&mut self, delimiter: &Delimiter) -> Option<(String, usize)> {
        let ((memo, count), start) = (self.memo.as_mut()?, delimiter.span.start);
        let key = MemoKey::of_block(self.document, delimiter);
        let (block, length) = memo.find(key, &self.document[start..])?;
        **count += 1;
        Some((block.clone(), start + length))
    }

    fn output_block(&mut self, block: String) {
        self.text += &block;
    }

    fn output_freeform(&mut self, html: Range<usize>) {
        self.text += &self.quoted(html);
    }
}

pub fn outline<'a>(document: &'a [u8], memo: Option<(&mut Blocks<'a>, &mut usize)>) -> String {
    let mut builder = Sketcher { document, memo, text: String::new() };
    build_tree(document, Blanks::Html, &mut builder);
    builder.text
}

/// Parses the text in several surroundings, with one memo and without.
/// Returns how many blocks were recalled.
pub fn check_recalling(text: &[u8]) -> usize {
    let documents = [
        text.to_vec(),
        [b"<!-- wp:outer -->", text, b"<!-- /wp:outer -->"].concat(),
        [text, b"} -->"].concat(),
        [text, text].concat(),
    ];
    let (mut memo, mut recalled) = (Memo::default(), 0);
    for document in &documents {
        memo.start_document(document.len());
        assert_eq!(outline(document, Some((&mut memo, &mut recalled))), outline(document, None));
    }
    recalled
}
