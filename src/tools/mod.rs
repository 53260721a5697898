//! The `WpHtml\*` functions and the PHPUnit trait.

pub mod arguments;
mod assertions;
pub mod markup;
mod sanitize;
mod select;
mod template;

use arguments::{SHORTCODE, text, with_attributes, with_names, with_text_options};
pub use assertions::autoload;
use markup::Markup;
use wp_html::selector::Selector;
use wp_html::text::escape_exactly;
use wp_html::tools::{self, Error, TagAttribute};
use zend::{
    Array, Call, Callable, Declared, Key, Outcome, Registrar, Str, declare, literal, throw,
};

use crate::exceptions::OrThrow;

const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\tree(WpHtml\Markup|string $html, ?string $context = '<body>'): string" => |call| print_tree(call, tools::tree),
    r"WpHtml\normalized_tree(WpHtml\Markup|string $html, ?string $context = '<body>', bool $ignore_blank_space = false): string" => normalized_tree,
    r"WpHtml\inner_text(WpHtml\Markup|string $html, array $shortcodes = [], ?string $except = null): string" => |call| Ok(Str::new(&read(call, tools::inner_text_except)?)),
    r"WpHtml\word_count(WpHtml\Markup|string $html, array $shortcodes = [], ?string $except = null): int" => |call| read(call, tools::word_count),
    r"WpHtml\find_words(string $text, string $phrase): array" => find_words,
    r"WpHtml\select(WpHtml\Markup|string $html, string $selector, ?string $context = null, bool $scripting = true): array" => select::select,
    r"WpHtml\truncate(WpHtml\Markup|string $html, int $words, WpHtml\Markup|string $more = '…', array $shortcodes = []): string" => truncate,
    r"WpHtml\to_utf8(string $bytes, ?string $content_type = null): string" => to_utf8,
    r"WpHtml\sanitize(WpHtml\Markup|string $html, ?array $allowed = null, array $schemes = []): string" => sanitize::sanitize,
    r"WpHtml\html(string $template, array $values = []): WpHtml\Markup" => template::html,
    r"WpHtml\map_srcset(string $srcset, callable $map): string" => map_srcset,
    r"WpHtml\style_tag(string $css, array $attributes = []): string" => |call| element(call, tools::style_tag),
    r"WpHtml\script_tag(string $code, array $attributes = []): string" => |call| element(call, tools::script_tag),
    r"WpHtml\unwrap_inline(WpHtml\Markup|string $code, string $tag): string" => |call| Ok(Str::new(tools::unwrap_inline(&markup::html(call, 0)?, &call.string(1)?).or_throw()?)),
    r"WpHtml\to_xml(WpHtml\Markup|string $html): string" => |call| Ok(Str::new(tools::to_xml(&markup::html(call, 0)?).or_throw()?.as_bytes())),
};

pub fn register(registrar: &mut Registrar) {
    markup::register(registrar);
    select::register(registrar);
    registrar.functions(FUNCTIONS.iter().chain(assertions::FUNCTIONS));
}

fn normalized_tree(call: Call) -> Outcome<Str> {
    let ignores_blank_space = call.count() > 2 && call.bool(2)?;
    print_tree(call, if ignores_blank_space { tools::compact_tree } else { tools::normalized_tree })
}

/// Calls a tool that takes HTML and a context.
fn print_tree(
    call: Call,
    tool: impl Fn(&[u8], Option<&[u8]>) -> Result<String, Error>,
) -> Outcome<Str> {
    let html = markup::html(call, 0)?;
    let context =
        if call.count() > 1 { call.nullable_string(1)? } else { Some(literal!("<body>")) };
    Ok(Str::new(tool(&html, context.as_deref()).or_throw()?.as_bytes()))
}

/// Calls a tool that takes HTML, the names of shortcodes, and what to leave out.
fn read<T>(
    call: Call,
    tool: impl Fn(&[u8], &[&[u8]], Option<&Selector>) -> Result<T, Error>,
) -> Outcome<T> {
    let html = markup::html(call, 0)?;
    with_text_options(call, 1, |shortcodes, except| {
        let except = except.map(tools::selector).transpose().or_throw()?;
        tool(&html, shortcodes, except.as_ref()).or_throw()
    })
}

fn truncate(call: Call) -> Outcome<Str> {
    let html = markup::html(call, 0)?;
    let words = usize::try_from(call.int(1)?).map_err(|_| {
        throw("InvalidArgumentException", "The number of words must not be negative.")
    })?;
    let mut more = Vec::new();
    match call.optional(2).map(Markup::of) {
        None => more.extend(tools::ELLIPSIS.bytes()),
        Some(None) => escape_exactly(&call.string(2)?, &mut more),
        Some(Some(markup)) => more.extend_from_slice(&markup),
    }
    let cut = with_names(call, 3, SHORTCODE, |names| {
        tools::truncate(&html, words, &more, names).or_throw()
    })?;
    Ok(cut.map_or(html, |cut| Str::new(&cut)))
}

fn find_words(call: Call) -> Outcome<Array> {
    let (text, phrase, mut found) = (call.string(0)?, call.string(1)?, Array::new());
    for range in tools::find_words(&text, &phrase) {
        found.set(Key::Int(range.start as isize), &text[range]);
    }
    Ok(found)
}

fn to_utf8(call: Call) -> Outcome<Str> {
    let (bytes, content_type) = (call.string(0)?, call.nullable_string(1)?);
    let text = tools::to_utf8(&bytes, content_type.as_deref()).or_throw()?;
    Ok(if text.as_bytes() == &*bytes { bytes.clone() } else { Str::new(text.as_bytes()) })
}

fn map_srcset(call: Call) -> Outcome<Str> {
    let (srcset, callback) = (call.string(0)?, Callable::new(call.value(1))?);
    let map = |url: &[u8]| Ok(text(&callback.call(&[url.into()])?, "The new URL")?.to_vec());
    tools::map_srcset(&srcset, map).map(|mapped| Str::new(&mapped))
}

/// Calls a tool that takes code and attributes.
fn element(
    call: Call,
    tool: impl Fn(&[u8], &[TagAttribute]) -> Result<Vec<u8>, Error>,
) -> Outcome<Str> {
    let code = call.string(0)?;
    with_attributes(call, 1, |attributes| Ok(Str::new(&tool(&code, attributes).or_throw()?)))
}
