//! The `WpHtml\*` functions and the PHPUnit trait.

mod assertions;

pub use assertions::autoload;
use wp_html::tools::{self, Error, TagAttribute};
use zend::{Call, Declared, Key, Outcome, Registrar, Str, Value, View, declare, literal, throw};

use crate::exceptions::OrThrow;

const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\tree(string $html, ?string $context = '<body>'): string" => |call| print_tree(call, tools::tree),
    r"WpHtml\normalized_tree(string $html, ?string $context = '<body>', bool $ignore_blank_space = false): string" => normalized_tree,
    r"WpHtml\inner_text(string $html, array $shortcodes = []): string" => |call| Ok(Str::new(&read(call, tools::inner_text)?)),
    r"WpHtml\word_count(string $html, array $shortcodes = []): int" => |call| read(call, |html, shortcodes| tools::word_count(html, shortcodes, None)),
    r"WpHtml\style_tag(string $css, array $attributes = []): string" => |call| element(call, tools::style_tag),
    r"WpHtml\script_tag(string $code, array $attributes = []): string" => |call| element(call, tools::script_tag),
    r"WpHtml\unwrap_inline(string $code, string $tag): string" => |call| Ok(Str::new(tools::unwrap_inline(&call.string(0)?, &call.string(1)?).or_throw()?)),
    r"WpHtml\to_xml(string $html): string" => |call| Ok(Str::new(tools::to_xml(&call.string(0)?).or_throw()?.as_bytes())),
};

pub fn register(registrar: &mut Registrar) {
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
    let html = call.string(0)?;
    let context =
        if call.count() > 1 { call.nullable_string(1)? } else { Some(literal!("<body>")) };
    Ok(Str::new(tool(&html, context.as_deref()).or_throw()?.as_bytes()))
}

/// Calls a tool that takes HTML and the names of shortcodes.
fn read<T>(call: Call, tool: impl Fn(&[u8], &[&[u8]]) -> Result<T, Error>) -> Outcome<T> {
    let html = call.string(0)?;
    let names = call
        .array(1)?
        .values()
        .map(|name| text(&name, "A shortcode's name"))
        .collect::<Outcome<Vec<_>>>()?;
    Ok(tool(&html, &names.iter().map(|name| &**name).collect::<Vec<_>>()).or_throw()?)
}

/// Calls a tool that takes code and attributes.
fn element(
    call: Call,
    tool: impl Fn(&[u8], &[TagAttribute]) -> Result<Vec<u8>, Error>,
) -> Outcome<Str> {
    let code = call.string(0)?;
    let mut attributes = Vec::new();
    for (key, value) in call.array(1)?.iter() {
        let Key::Str(name) = key else {
            let message = "Attributes need their names as keys, as in array( 'defer' => true ).";
            return Err(throw("InvalidArgumentException", message));
        };
        let value = value.resolved();
        match value.view() {
            View::Null | View::Bool(false) => {}
            View::Bool(true) => attributes.push((name.clone(), None)),
            _ => attributes.push((name.clone(), Some(text(&value, "An attribute's value")?))),
        }
    }
    let attributes: Vec<_> =
        attributes.iter().map(|(name, value)| (&**name, value.as_deref())).collect();
    Ok(Str::new(&tool(&code, &attributes).or_throw()?))
}

fn text(value: &Value, what: &str) -> Outcome<Str> {
    let refuse = || {
        throw("TypeError", &format!("{what} must be of type string, {} given", value.type_name()))
    };
    value.coerce_to_str()?.ok_or_else(refuse)
}
