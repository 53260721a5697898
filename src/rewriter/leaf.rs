//! `WpHtml\Text`, `WpHtml\Comment` and `WpHtml\BlockDelimiter`

use wp_html::rewriter::{Content, EditError, Leaf};
use wp_html::wordpress::blocks::{BlockComment, Kind};
use zend::{
    Array, Call, Declared, Outcome, Registrar, Str, Value, View, call_function, declare, key,
    literal, throw,
};

use super::block::decode_attributes;
use super::errors::BAD_ARGUMENT;
use super::handle::{Handle, expired, offset, with_content};
use crate::exceptions::OrThrow;
use crate::tools::arguments::with_attributes;

pub const TEXT: &str = r"WpHtml\Text";
pub const COMMENT: &str = r"WpHtml\Comment";
pub const BLOCK_DELIMITER: &str = r"WpHtml\BlockDelimiter";

const SHARED: &[Declared] = declare! {
    "get_offsets(): array" => |call| with(call, offsets),
    "get_breadcrumbs(): array" => breadcrumbs,
    r"before(WpHtml\Markup|string $content, bool $as_text = false): void" => |call| insert(call, |it, content| it.before(content)),
    r"after(WpHtml\Markup|string $content, bool $as_text = false): void" => |call| insert(call, |it, content| it.after(content)),
    r"replace(WpHtml\Markup|string $content, bool $as_text = false): void" => |call| insert(call, |it, content| it.replace(content)),
    "remove(): void" => |call| with(call, |it| it.replace(Content::Html(b"")))?.or_throw(),
    "is_removed(): bool" => |call| with(call, |it| it.is_removed()),
};

const TEXTUAL: &[Declared] = declare! {
    "get_text(): string" => |call| with(call, |it| Str::new(&it.text())),
    "set_text(string $text): bool" => |call| {
        let text = call.string(0)?;
        with(call, |it| it.set_text(&text))?.or_throw()
    },
};

const WRAPPING: &[Declared] = declare! {
    "wrap(int $offset, int $length, string $tag, array $attributes = []): bool" => wrap,
};

const BLOCK: &[Declared] = declare! {
    "get_block_type(): string" => |call| block(call, |it| Str::new(&it.full_name())),
    "get_delimiter_type(): string" => |call| block(call, delimiter_type),
    "get_attributes(): ?array" => |call| decode_attributes(with(call, |it| it.block_json())?),
    "set_attribute(array|string $name, mixed $value): bool" => set_attribute,
    "remove_attribute(array|string $name): bool" => remove_attribute,
};

pub fn register(registrar: &mut Registrar) {
    Handle::register(registrar, TEXT, &[SHARED, TEXTUAL, WRAPPING]);
    Handle::register(registrar, COMMENT, &[SHARED, TEXTUAL]);
    Handle::register(registrar, BLOCK_DELIMITER, &[SHARED, BLOCK]);
}

/// The pass is borrowed while `body` runs, so that must neither call PHP nor throw.
fn with<T>(call: Call, body: impl FnOnce(&mut Leaf) -> T) -> Outcome<T> {
    let document = Handle::document(call)?;
    let result = document.pass.borrow_mut().leaf().as_mut().map(body);
    result.ok_or_else(expired)
}

fn insert(call: Call, edit: fn(&mut Leaf, Content) -> Result<(), EditError>) -> Outcome<()> {
    with_content(call, |content| with(call, |leaf| edit(leaf, content))?.or_throw())
}

fn breadcrumbs(call: Call) -> Outcome<Array> {
    let document = Handle::document(call)?;
    with(call, |it| document.breadcrumbs(&it.ancestry()))
}

fn offsets(leaf: &mut Leaf) -> Array {
    let range = leaf.offsets();
    Array::record([(key!("start"), offset(range.start)), (key!("end"), offset(range.end))])
}

fn block<T>(call: Call, read: fn(BlockComment) -> T) -> Outcome<T> {
    with(call, |leaf| read(leaf.block().expect("only a delimiter is visited as one")))
}

fn delimiter_type(block: BlockComment) -> Str {
    match block.kind {
        Kind::Opener => literal!("opener"),
        Kind::Closer => literal!("closer"),
        Kind::Void => literal!("void"),
    }
}

fn set_attribute(call: Call) -> Outcome<bool> {
    /// `JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE`, as WordPress has it, and `JSON_THROW_ON_ERROR`.
    const FLAGS: isize = 64 | 256 | 1 << 22;
    let keys = path(call)?;
    let path = as_text(&keys)
        .ok_or_else(|| throw(BAD_ARGUMENT, "An attribute's name must be valid UTF-8."))?;
    let json =
        call_function("json_encode", &[call.value(1).clone(), FLAGS.into()])?.cast_to_str()?;
    with(call, |leaf| leaf.set_block_attribute(&path, &json))?.or_throw()
}

fn remove_attribute(call: Call) -> Outcome<bool> {
    let keys = path(call)?;
    with(call, |leaf| as_text(&keys).map_or(Ok(false), |path| leaf.remove_block_attribute(&path)))?
        .or_throw()
}

/// Reads `array|string $name`: one key, or a list of keys from the outermost.
fn path(call: Call) -> Outcome<Vec<Str>> {
    let Some(keys) = call.value(0).as_array() else { return Ok(vec![call.string(0)?]) };
    let key = |key: Value| match key.view() {
        View::Str(_) | View::Int(_) => key.cast_to_str(),
        _ => {
            let given = key.type_name();
            Err(throw("TypeError", &format!("A key must be of type string|int, {given} given")))
        }
    };
    keys.values().map(key).collect()
}

fn as_text(keys: &[Str]) -> Option<Vec<&str>> {
    keys.iter().map(|key| str::from_utf8(key).ok()).collect()
}

fn wrap(call: Call) -> Outcome<bool> {
    // A negative number is as far out of range as any.
    let unsigned = |number: isize| usize::try_from(number).unwrap_or(usize::MAX);
    let (start, len, tag) = (unsigned(call.int(0)?), unsigned(call.int(1)?), call.string(2)?);
    with_attributes(call, 3, |attributes| {
        with(call, |leaf| leaf.wrap(start..start.saturating_add(len), &tag, attributes))?.or_throw()
    })
}
