//! A block in the form that `parse_blocks()` gives.

use wp_html::wordpress::blocks::implied_namespace;
use zend::{Array, Str, StrBuilder, Value, key};

/// A block that may still gain content.
#[derive(Default)]
pub struct Block {
    name: Value,
    attributes: Value,
    inner_blocks: Array,
    /// The pieces of HTML, with null where each inner block goes.
    content: Array,
    /// Set if the HTML is known without joining the pieces.
    html: Option<Value>,
}

impl Block {
    #[inline]
    pub fn new(name: impl Into<Value>, attributes: impl Into<Value>) -> Block {
        Block { name: name.into(), attributes: attributes.into(), ..Block::default() }
    }

    /// HTML that is outside any block.
    #[inline]
    pub fn freeform(html: impl Into<Value>) -> Block {
        let html = html.into();
        let content = Array::from_iter([html.clone()]);
        Block { content, html: Some(html), ..Block::new((), Array::new()) }
    }

    #[inline]
    pub fn append_html(&mut self, html: impl Into<Value>) {
        self.content.push(html);
    }

    #[inline]
    pub fn append_block(&mut self, inner: impl Into<Value>) {
        self.inner_blocks.push(inner);
        self.content.push(());
    }

    #[inline]
    fn inner_html(&self) -> Value {
        let pieces = || self.content.iter().filter_map(|(_, piece)| piece.as_str());
        if let (1, Some(only)) = (self.content.len(), pieces().next()) {
            return only.clone().into();
        }
        let length = pieces().map(|piece| piece.len()).sum();
        if length == 0 {
            return Str::default().into();
        }
        let mut html = StrBuilder::with_capacity(length);
        pieces().for_each(|piece| html.push(piece));
        html.finish().into()
    }

    /// The properties of a `WP_Block_Parser_Block`, in their order.
    #[inline]
    pub fn into_fields(mut self) -> [Value; 5] {
        let html = self.html.take().unwrap_or_else(|| self.inner_html());
        [self.name, self.attributes, self.inner_blocks.into(), html, self.content.into()]
    }
}

impl From<Block> for Value {
    fn from(block: Block) -> Value {
        let [name, attributes, inner_blocks, html, content] = block.into_fields();
        Value::from(Array::record([
            (key!("blockName"), name),
            (key!("attrs"), attributes),
            (key!("innerBlocks"), inner_blocks),
            (key!("innerHTML"), html),
            (key!("innerContent"), content),
        ]))
    }
}

/// A block type with its namespace, which is `core` unless another is written.
#[inline]
pub fn full_name(name: &[u8]) -> Str {
    Str::concat(&[implied_namespace(name), name])
}
