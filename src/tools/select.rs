//! `WpHtml\select()` and `WpHtml\Node`

use std::cell::OnceCell;
use std::rc::Rc;

use wp_html::dom::{Attribute, Id};
use wp_html::edit::classes;
use wp_html::token::Namespace;
use wp_html::tools::Document;
use zend::{
    Array, Call, Class, Declared, Instance, Key, Native, Object, Outcome, Registrar, Str, Value,
    declare, key, literal, throw,
};

use super::arguments::with_text_options;
use super::markup;
use crate::exceptions::OrThrow;

const CLASS: &str = r"WpHtml\Node";

const METHODS: &[Declared] = declare! {
    "private __construct()" => |_| Ok(()),

    "get_tag(): string" => |call| read(call, tag),
    "get_namespace(): string" => |call| read(call, namespace),
    "has_start_tag(): bool" => |call| read(call, |page, id| page.offsets(id).has_start_tag()),
    "get_offsets(): array" => |call| read(call, offsets),
    "get_breadcrumbs(): array" => |call| read(call, breadcrumbs),
    "get_xpath(): string" => |call| read(call, |page, id| Str::new(page.xpath(id).as_bytes())),

    "get_attribute(string $name): string|bool|null" => |call| named(call, |page, id, name| page.attribute(id, name).map(attribute_value)),
    "get_attribute_names_with_prefix(string $prefix): array" => |call| named(call, names_with_prefix),
    "has_class(string $wanted_class): bool" => |call| named(call, |page, id, name| page.has_class(id, name)),
    "class_list(): array" => |call| read(call, |page, id| classes::distinct(&page.class_attribute(id), false).iter().collect::<Array>()),

    "get_inner_html(): string" => |call| read(call, |page, id| Str::new(page.inner_html(id))),
    "get_outer_html(): string" => |call| read(call, |page, id| Str::new(&page.outer_html(id))),
    "get_text(): string" => |call| read(call, |page, id| Str::new(&page.text(id))),
    "inner_text(array $shortcodes = [], ?string $except = null): string" => inner_text,

    "select(string $selector): array" => |call| named(call, |page, id, selector| nodes(page, page.select(id, selector).or_throw()?))?,
    "matches(string $selector): bool" => |call| named(call, |page, id, selector| page.matches(id, selector))?.or_throw(),
    r"closest(string $selector): ?WpHtml\Node" => |call| named(call, |page, id, selector| optional_node(page, page.closest(id, selector).or_throw()?))?,
    r"get_parent(): ?WpHtml\Node" => |call| read(call, |page, id| optional_node(page, page.dom.lineage(id).nth(1)))?,
    "get_children(): array" => |call| read(call, |page, id| nodes(page, page.children(id)))?,
    "get_child_nodes(): array" => |call| read(call, |page, id| nodes(page, page.child_nodes(id)))?,
    r"get_next_sibling(): ?WpHtml\Node" => |call| read(call, |page, id| optional_node(page, page.next_sibling(id)))?,
    r"get_previous_sibling(): ?WpHtml\Node" => |call| read(call, |page, id| optional_node(page, page.previous_sibling(id)))?,
};

/// An element, a text or a comment, which keeps its whole document alive.
struct Selected(OnceCell<(Rc<Document>, Id)>);

zend::native!(Selected);

impl Native for Selected {
    const IS_DESCRIBED: bool = true;

    fn create(_: Class) -> Selected {
        Selected(OnceCell::new())
    }

    fn equals(&self, other: &Selected) -> bool {
        let identity = |it: &Selected| it.0.get().map(|(page, id)| (Rc::as_ptr(page), *id));
        identity(self) == identity(other)
    }

    fn describe(&self) -> Array {
        let Some((page, id)) = self.0.get() else { return Array::new() };
        Array::record([
            (key!("tag"), tag(page, *id).into()),
            (key!("attributes"), attributes(page, *id).into()),
            (key!("xpath"), page.xpath(*id).as_bytes().into()),
            (key!("outer_html"), (*page.outer_html(*id)).into()),
        ])
    }
}

pub fn register(registrar: &mut Registrar) {
    registrar.native_class::<Selected>(CLASS, METHODS).sealed();
}

pub fn select(call: Call) -> Outcome<Array> {
    let (html, selector) = (markup::html(call, 0)?, call.string(1)?);
    let (context, scripting) = (call.nullable_string(2)?, call.count() <= 3 || call.bool(3)?);
    let page = Rc::new(Document::parse(&html, context.as_deref(), scripting).or_throw()?);
    nodes(&page, page.select_all(&selector).or_throw()?)
}

fn node(class: Class, page: &Rc<Document>, id: Id) -> Outcome<Object> {
    let object = class.instantiate()?;
    let state = Instance::<Selected>::of(&object).expect("the class has this state");
    state.0.get_or_init(|| (Rc::clone(page), id));
    Ok(object)
}

fn nodes(page: &Rc<Document>, ids: impl IntoIterator<Item = Id>) -> Outcome<Array> {
    let class = Class::named(CLASS)?;
    ids.into_iter().map(|id| node(class, page, id)).collect()
}

fn optional_node(page: &Rc<Document>, id: Option<Id>) -> Outcome<Option<Object>> {
    id.map(|id| node(Class::named(CLASS)?, page, id)).transpose()
}

fn read<T>(call: Call, body: impl FnOnce(&Rc<Document>, Id) -> T) -> Outcome<T> {
    let this = call.this::<Selected>()?;
    let refuse = || throw("LogicException", r"A node must come from WpHtml\select().");
    this.0.get().map(|(page, id)| body(page, *id)).ok_or_else(refuse)
}

/// For a method that takes one string.
fn named<T>(call: Call, body: impl FnOnce(&Rc<Document>, Id, &[u8]) -> T) -> Outcome<T> {
    let name = call.string(0)?;
    read(call, |page, id| body(page, id, &name))
}

fn tag(page: &Rc<Document>, id: Id) -> Str {
    Str::new(page.dom.spelling(page.dom.node(id)))
}

fn namespace(page: &Rc<Document>, id: Id) -> Str {
    match page.dom.node(id).namespace {
        Namespace::Html => literal!("html"),
        Namespace::MathMl => literal!("math"),
        Namespace::Svg => literal!("svg"),
    }
}

fn offsets(page: &Rc<Document>, id: Id) -> Array {
    let (offsets, int) = (page.offsets(id), |offset: u32| Value::from(offset as usize));
    Array::record([
        (key!("start"), int(offsets.start)),
        (key!("content_start"), int(offsets.content_start)),
        (key!("content_end"), int(offsets.content_end)),
        (key!("end"), int(offsets.end)),
    ])
}

fn breadcrumbs(page: &Rc<Document>, element: Id) -> Array {
    let crumb = |id| {
        Array::record([
            (key!("tag"), tag(page, id).into()),
            (key!("index"), (page.index(id) as usize).into()),
            (key!("attributes"), attributes(page, id).into()),
        ])
    };
    page.path(element).into_iter().map(crumb).collect()
}

fn attributes(page: &Document, id: Id) -> Array {
    let mut attributes = Array::new();
    for attribute in page.attributes(id) {
        attributes.set(Key::of(&attribute.name.to_ascii_lowercase()), attribute_value(attribute));
    }
    attributes
}

fn attribute_value(attribute: Attribute) -> Value {
    if attribute.is_bare { true.into() } else { (*attribute.value).into() }
}

fn names_with_prefix(page: &Rc<Document>, id: Id, prefix: &[u8]) -> Array {
    let names = page.attributes(id).into_iter().map(|it| it.name.to_ascii_lowercase());
    let prefix = prefix.to_ascii_lowercase();
    names.filter(|name| name.starts_with(&prefix)).map(|name| Str::new(&name)).collect()
}

fn inner_text(call: Call) -> Outcome<Str> {
    with_text_options(call, 0, |shortcodes, except| {
        let text = read(call, |page, id| page.inner_text(id, shortcodes, except))?;
        Ok(Str::new(&text.or_throw()?))
    })
}
