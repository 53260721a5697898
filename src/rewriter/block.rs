//! `WpHtml\Block`

use wp_html::rewriter::{Block, Content};
use zend::{Array, Call, Declared, Outcome, Registrar, Str, Value, call_function, declare};

use super::handle::{Handle, expired, with_content};

pub const CLASS: &str = r"WpHtml\Block";

const METHODS: &[Declared] = declare! {
    "get_block_type(): string" => |call| with(call, |it| Str::new(it.block_type())),
    "get_attributes(): ?array" => |call| decode_attributes(with(call, |it| it.json().map(Vec::from))?),
    "get_inner_html(): string" => |call| with(call, |it| Str::new(it.inner_html())),
    "get_outer_html(): string" => |call| with(call, |it| Str::new(it.outer_html())),
    r"replace(WpHtml\Markup|string $content, bool $as_text = false): bool" => |call| with_content(call, |content| with(call, |it| it.replace(content))),
    "remove(): bool" => |call| with(call, |it| it.replace(Content::Html(b""))),
    "is_removed(): bool" => |call| with(call, |it| it.is_removed()),
};

pub fn register(registrar: &mut Registrar) {
    Handle::register(registrar, CLASS, &[METHODS]);
}

/// The pass is borrowed while `body` runs, so that must neither call PHP nor throw.
fn with<T>(call: Call, body: impl FnOnce(&mut Block) -> T) -> Outcome<T> {
    let document = Handle::document(call)?;
    let result = document.pass.borrow_mut().block().as_mut().map(body);
    result.ok_or_else(expired)
}

/// A block's attributes as an array, or null if their JSON is invalid.
pub fn decode_attributes(json: Option<Vec<u8>>) -> Outcome<Value> {
    match json {
        Some(json) => call_function("json_decode", &[json[..].into(), true.into()]),
        None => Ok(Array::new().into()),
    }
}
