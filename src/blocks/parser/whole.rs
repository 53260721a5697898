//! Parses a whole document straight into arrays.

use std::ops::Range;

use wp_html::wordpress::blocks::{Blanks, Delimiter, MemoKey, TreeBuilder, build_tree};
use zend::{Array, Outcome, Str, Value};

use super::repeats::{self, Remembered, Repeats};
use crate::blocks::attributes::{Decoder, InvalidUtf8};
use crate::blocks::block::{Block, full_name};

/// The top-level blocks, and the offset after the last delimiter that was used.
pub fn parse(document: &Str, blanks: Blanks) -> Outcome<(Array, usize)> {
    let mut builder = Builder {
        document,
        decoder: Decoder::default(),
        repeats: repeats::take(blanks),
        key: MemoKey::default(),
        json_end: 0,
        unusual_json_end: 0,
        freeform: (0..0, Value::NULL),
        output: Array::new(),
        outcome: Ok(()),
    };
    builder.repeats.start_document(document.len());
    let offset = build_tree(document, blanks, &mut builder);
    builder.outcome?;
    repeats::keep(builder.repeats, document, blanks);
    builder.decoder.finish()?;
    Ok((builder.output, offset))
}

struct Builder<'a> {
    document: &'a Str,
    decoder: Decoder,
    repeats: Repeats,
    /// For the block that `recall()` was last asked for.
    key: MemoKey,
    /// The offset after the latest attributes.
    json_end: usize,
    /// The offset after the latest attributes that PHP had to decode. They may have been invalid.
    unusual_json_end: usize,
    /// The latest HTML outside blocks, and its block. It is mostly the same two line breaks.
    freeform: (Range<usize>, Value),
    output: Array,
    outcome: Outcome<()>,
}

impl Builder<'_> {
    #[inline]
    fn attributes(&mut self, delimiter: &Delimiter) -> Value {
        if delimiter.json.is_empty() || self.outcome.is_err() {
            return Array::new().into();
        }
        let source = delimiter.padded_json();
        let json = &self.document[source.clone()];
        let key = MemoKey::of_text(json);
        self.json_end = source.end;
        // The source of a block starts with another byte, so this finds only attributes.
        if let Some((remembered, _)) =
            self.repeats.find(key, json).filter(|found| found.1 == json.len())
        {
            self.decoder.owes_success = true;
            return remembered.value.clone();
        }
        let decoded = self.decoder.decode(json, InvalidUtf8::Fails);
        match &decoded {
            Ok(value) if self.decoder.owes_success => {
                let remembered = Remembered { value: value.clone(), has_json: true };
                self.repeats.insert(key, self.document.clone(), source, remembered);
            }
            _ => self.unusual_json_end = source.end,
        }
        decoded.unwrap_or_else(|thrown| {
            self.outcome = Err(thrown);
            Value::NULL
        })
    }
}

impl TreeBuilder for Builder<'_> {
    type OpenBlock = (Block, MemoKey);
    type Block = Value;

    #[inline]
    fn open(&mut self, delimiter: &Delimiter) -> Self::OpenBlock {
        let name = full_name(&self.document[delimiter.name.clone()]);
        (Block::new(name, self.attributes(delimiter)), self.key)
    }

    /// A closer's attributes show only in `json_last_error()`.
    #[inline]
    fn see_closer(&mut self, delimiter: &Delimiter) {
        self.attributes(delimiter);
    }

    #[inline]
    fn append_html(&mut self, (block, _): &mut Self::OpenBlock, html: Range<usize>) {
        block.append_html(&self.document[html]);
    }

    #[inline]
    fn append_block(&mut self, (block, _): &mut Self::OpenBlock, inner: Value) {
        block.append_block(inner);
    }

    #[inline]
    fn finish(&mut self, (block, key): Self::OpenBlock, source: Option<Range<usize>>) -> Value {
        let block = Value::from(block);
        if let Some(source) = source.filter(|source| self.unusual_json_end <= source.start) {
            let remembered =
                Remembered { value: block.clone(), has_json: self.json_end > source.start };
            self.repeats.insert(key, self.document.clone(), source, remembered);
        }
        block
    }

    #[inline]
    fn recall(&mut self, delimiter: &Delimiter) -> Option<(Value, usize)> {
        self.key = MemoKey::of_block(self.document, delimiter);
        let start = delimiter.span.start;
        let (remembered, length) = self.repeats.find(self.key, &self.document[start..])?;
        let end = start + length;
        if remembered.has_json {
            (self.json_end, self.decoder.owes_success) = (end, true);
        }
        Some((remembered.value.clone(), end))
    }

    #[inline]
    fn output_block(&mut self, block: Value) {
        self.output.push(block);
    }

    #[inline]
    fn output_freeform(&mut self, html: Range<usize>) {
        let text = &self.document[html.clone()];
        if *text != self.document[self.freeform.0.clone()] {
            // A post without blocks is not copied.
            let is_all = text.len() == self.document.len();
            let text = if is_all { self.document.clone() } else { Str::new(text) };
            self.freeform = (html, Block::freeform(text).into());
        }
        self.output.push(self.freeform.1.clone());
    }
}
