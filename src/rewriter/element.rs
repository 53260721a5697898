//! `WpHtml\Element`

use wp_html::rewriter::{Content, EditError, Element};
use wp_html::token::Namespace;
use wp_html::tools;
use zend::{
    Array, Call, Callable, Declared, Outcome, Registrar, Str, Thrown, Value, View, catch, declare,
    key, literal,
};

use super::document::attribute_value;
use super::handle::{Handle, expired, offset, with_content};
use crate::exceptions::OrThrow;
use crate::tools::arguments::with_text_options;
use crate::tools::markup;

pub const CLASS: &str = r"WpHtml\Element";

const METHODS: &[Declared] = declare! {
    "get_tag(): string" => |call| with(call, |it| Str::new(&it.name().to_ascii_uppercase())),
    "set_tag(string $name): bool" => |call| named(call, |it, name| it.set_tag(name))?.or_throw(),
    "get_namespace(): string" => |call| with(call, |it| namespace(it.namespace())),
    "has_start_tag(): bool" => |call| with(call, |it| it.has_start_tag()),
    "get_offsets(): array" => |call| with(call, offsets),
    "get_breadcrumbs(): array" => breadcrumbs,
    "get_xpath(): string" => |call| with(call, |it| Str::new(&it.ancestry().xpath())),

    "get_attribute(string $name): string|bool|null" => |call| named(call, |it, name| it.attribute(name).map(attribute_value)),
    "get_attribute_names_with_prefix(string $prefix): array" => |call| named(call, names_with_prefix),
    "set_attribute(string $name, string|int|float|bool $value): bool" => set_attribute,
    "remove_attribute(string $name): bool" => |call| named(call, |it, name| it.remove_attribute(name)),
    "has_class(string $wanted_class): bool" => |call| named(call, |it, name| it.has_class(name)),
    "class_list(): array" => |call| with(call, |it| it.class_list().iter().collect::<Array>()),
    "add_class(string $class_name): bool" => |call| named(call, |it, name| it.add_class(name)),
    "remove_class(string $class_name): bool" => |call| named(call, |it, name| it.remove_class(name)),

    r"before(WpHtml\Markup|string $content, bool $as_text = false): bool" => |call| insert(call, |it, content| Ok(it.before(content))),
    r"after(WpHtml\Markup|string $content, bool $as_text = false): bool" => |call| insert(call, |it, content| Ok(it.after(content))),
    r"prepend(WpHtml\Markup|string $content, bool $as_text = false): bool" => |call| insert(call, |it, content| it.prepend(content)),
    r"append(WpHtml\Markup|string $content, bool $as_text = false): bool" => |call| insert(call, |it, content| it.append(content)),
    r"replace(WpHtml\Markup|string $content, bool $as_text = false): bool" => |call| insert(call, |it, content| Ok(it.replace(content))),
    r"set_inner_html(WpHtml\Markup|string $html): bool" => |call| with_html(call, |it, html| it.set_content(Content::Html(html)))?.or_throw(),
    "set_inner_text(string $text): bool" => |call| named(call, |it, text| it.set_content(Content::Text(text)))?.or_throw(),
    "remove(): bool" => |call| with(call, |it| it.remove()),
    "unwrap(): bool" => |call| with(call, |it| it.unwrap()),
    "is_removed(): bool" => |call| with(call, |it| it.is_removed()),
    "move_to_head(): bool" => |call| with(call, |it| it.move_to_head())?.or_throw(),
    r"append_to_head(WpHtml\Markup|string $html): bool" => |call| with_html(call, |it, html| it.append_to_head(html))?.or_throw(),

    "on_end(callable $visitor): void" => on_end,
    "get_inner_html(): string" => |call| Ok(Str::from_vec(with(call, |it| it.inner_html())?.or_throw()?)),
    "get_outer_html(): string" => |call| Ok(Str::from_vec(with(call, |it| it.outer_html())?.or_throw()?)),
    "get_text(): string" => |call| Ok(Str::from_vec(with(call, |it| it.text())?.or_throw()?)),
    "inner_text(array $shortcodes = [], ?string $except = null): string" => inner_text,
};

pub fn register(registrar: &mut Registrar) {
    Handle::register(registrar, CLASS, &[METHODS]);
}

/// The pass is borrowed while `body` runs, so that must neither call PHP nor throw.
#[inline(always)]
fn with<T>(call: Call, body: impl FnOnce(&mut Element) -> T) -> Outcome<T> {
    let document = Handle::document(call)?;
    let result = document.pass.borrow_mut().element().as_mut().map(body);
    result.ok_or_else(expired)
}

/// For a method that takes one string.
fn named<T>(call: Call, body: impl FnOnce(&mut Element, &[u8]) -> T) -> Outcome<T> {
    let name = call.string(0)?;
    with(call, |element| body(element, &name))
}

fn with_html<T>(call: Call, body: impl FnOnce(&mut Element, &[u8]) -> T) -> Outcome<T> {
    let html = markup::html(call, 0)?;
    with(call, |element| body(element, &html))
}

fn insert(call: Call, edit: fn(&mut Element, Content) -> Result<bool, EditError>) -> Outcome<bool> {
    with_content(call, |content| with(call, |element| edit(element, content))?.or_throw())
}

fn namespace(namespace: Namespace) -> Str {
    match namespace {
        Namespace::Html => literal!("html"),
        Namespace::Svg => literal!("svg"),
        Namespace::MathMl => literal!("math"),
    }
}

fn breadcrumbs(call: Call) -> Outcome<Array> {
    let document = Handle::document(call)?;
    with(call, |it| document.breadcrumbs(&it.ancestry()))
}

fn offsets(element: &mut Element) -> Array {
    let offsets = element.offsets();
    Array::record([
        (key!("start"), offset(offsets.start)),
        (key!("content_start"), offset(offsets.content_start)),
        (key!("content_end"), Value::from(offsets.content_end.map(offset))),
        (key!("end"), Value::from(offsets.end.map(offset))),
    ])
}

fn names_with_prefix(element: &mut Element, prefix: &[u8]) -> Array {
    let (names, prefix) = (element.attribute_names(), prefix.to_ascii_lowercase());
    names.iter().map(Vec::as_slice).filter(|name| name.starts_with(&prefix)).collect()
}

fn set_attribute(call: Call) -> Outcome<bool> {
    let name = call.string(0)?;
    let value = match call.value(1).view() {
        View::Str(text) => Some(text.clone()),
        View::Bool(false) => return with(call, |element| element.remove_attribute(&name)),
        View::Bool(true) => None,
        View::Int(_) | View::Float(_) => Some(call.value(1).cast_to_str()?),
        _ => Some(call.string(1).or_else(|thrown| refuse_value(call, thrown))?),
    };
    with(call, |element| element.set_attribute(&name, value.as_deref()))?.or_throw()
}

/// Names all types, unless the exception came from a `__toString()`.
#[cold]
fn refuse_value(call: Call, thrown: Thrown) -> Outcome<Str> {
    if call.value(1).as_object().is_some_and(|it| it.class().method("__tostring").is_some()) {
        return Err(thrown);
    }
    catch(thrown)?;
    Err(call.type_error(1, "string|int|float|bool"))
}

fn inner_text(call: Call) -> Outcome<Str> {
    with_text_options(call, 0, |shortcodes, except| {
        let copy = |it: &mut Element| it.fragment().map(|(html, context)| (html.to_vec(), context));
        let (html, context) = with(call, copy)?.or_throw()?;
        let text = Handle::document(call)?.within_budget(|budget| {
            tools::inner_text_in(&html, &context, shortcodes, except, budget)
        });
        Ok(Str::new(&text.or_throw()?))
    })
}

fn on_end(call: Call) -> Outcome<()> {
    let callback = Callable::new(call.value(0))?;
    let visitor = Handle::document(call)?.add_end_visitor(callback);
    with(call, |element| element.on_end(visitor))
}
