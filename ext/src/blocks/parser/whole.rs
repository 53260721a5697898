//! Parses a whole document straight into arrays.

use std::ops::Range;

use wp_html::blocks::{Blanks, Delimiter, TreeBuilder, build_tree};

use crate::blocks::attributes::{Decoder, InvalidUtf8};
use crate::blocks::block::{Block, full_name};
use crate::zend::{Array, Outcome, Str, Value};

/// The top-level blocks, and the offset after the last delimiter that was used.
pub fn parse(document: &Str, blanks: Blanks) -> Outcome<(Array, usize)> {
    let mut builder =
        Builder { document, decoder: Decoder::default(), output: Array::new(), outcome: Ok(()) };
    let offset = build_tree(document, blanks, &mut builder);
    builder.outcome?;
    builder.decoder.finish()?;
    Ok((builder.output, offset))
}

struct Builder<'a> {
    document: &'a Str,
    decoder: Decoder,
    output: Array,
    outcome: Outcome<()>,
}

impl Builder<'_> {
    #[inline]
    fn attributes(&mut self, delimiter: &Delimiter) -> Value {
        if delimiter.json.is_empty() || self.outcome.is_err() {
            return Array::new().into();
        }
        let json = &self.document[delimiter.padded_json()];
        self.decoder.decode(json, InvalidUtf8::Fails).unwrap_or_else(|thrown| {
            self.outcome = Err(thrown);
            Value::NULL
        })
    }
}

impl TreeBuilder for Builder<'_> {
    type Block = Block;

    #[inline]
    fn open(&mut self, delimiter: &Delimiter) -> Block {
        Block::new(full_name(&self.document[delimiter.name.clone()]), self.attributes(delimiter))
    }

    /// A closer's attributes show only in `json_last_error()`.
    #[inline]
    fn see_closer(&mut self, delimiter: &Delimiter) {
        self.attributes(delimiter);
    }

    #[inline]
    fn append_html(&mut self, block: &mut Block, html: Range<usize>) {
        block.append_html(&self.document[html]);
    }

    #[inline]
    fn append_block(&mut self, block: &mut Block, inner: Block) {
        block.append_block(inner);
    }

    #[inline]
    fn output_block(&mut self, block: Block) {
        self.output.push(block);
    }

    #[inline]
    fn output_freeform(&mut self, html: Range<usize>) {
        // A post without blocks is not copied.
        let is_all = html.len() == self.document.len();
        let html = if is_all { self.document.clone() } else { Str::new(&self.document[html]) };
        self.output.push(Block::freeform(html));
    }
}
