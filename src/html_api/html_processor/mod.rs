//! `WP_HTML_Processor`.

mod bookmarks;
mod categories;
mod doctype;
mod factories;
mod failure;
mod query;
mod serialize;
mod step;
mod token;
mod visit;

use std::cell::RefMut;

use wp_html::wordpress::walk::Walk;
use zend::{Call, Declared, Outcome, Value, declare, throw};

use super::processors::{HtmlProcessor, TagProcessor};
use super::tag_processor;

impl<'a> HtmlProcessor<'a> {
    /// The methods that `parent::` reaches.
    fn parent(self) -> TagProcessor<'a> {
        self.0
    }

    fn walk(self) -> Outcome<RefMut<'a, Walk>> {
        let walk =
            RefMut::filter_map(self.0.0.state().tree.walk.borrow_mut(), Option::as_deref_mut).ok();
        walk.ok_or_else(|| throw("Error", "The constructor of WP_HTML_Processor has not run"))
    }
}

fn this(call: Call<'_>) -> Outcome<HtmlProcessor<'_>> {
    tag_processor::this(call).map(HtmlProcessor)
}

pub const METHODS: &[Declared] = declare! {
    "static create_fragment($html, $context = '<body>', $encoding = 'UTF-8')" => |call| {
        let is_supported = has_default(call, 1, "<body>") && has_default(call, 2, "UTF-8");
        if is_supported { factories::fragment(call.called_class(), call.value(0)) } else { Ok(None) }
    },
    "static create_full_parser($html, $known_definite_encoding = 'UTF-8')" => |call| {
        if has_default(call, 1, "UTF-8") { factories::full_parser(call.called_class(), call.value(0)) } else { Ok(None) }
    },
    "__construct($html, $use_the_static_create_methods_instead = null)" => |call| this(call)?.construct(call.value(0), call.value(1)),
    "get_last_error(): ?string" => |call| this(call)?.get_last_error(),
    "get_unsupported_exception()" => |call| Ok(this(call)?.tree.exception.borrow().clone()),
    "next_tag($query = null): bool" => |call| this(call)?.next_tag(call.value(0)),
    "next_token(): bool" => |call| this(call)?.next_token(),
    "is_tag_closer(): bool" => |call| this(call)?.is_tag_closer(),
    "matches_breadcrumbs($breadcrumbs): bool" => |call| this(call)?.matches_breadcrumbs(call.value(0)),
    "expects_closer(?WP_HTML_Token $node = null): ?bool" => |call| {
        let node = (!call.value(0).is_null()).then(|| call.object(0, "WP_HTML_Token")).transpose()?;
        this(call)?.expects_closer(node)
    },
    "get_breadcrumbs(): array" => |call| Ok(this(call)?.get_breadcrumbs()),
    "get_current_depth(): int" => |call| Ok(this(call)?.get_current_depth()),
    "static normalize(string $html): ?string" => |call| serialize::normalize(call.called_class(), call.string(0)?),
    "serialize(): ?string" => |call| this(call)?.serialize(),
    "serialize_token(): string" => |call| this(call)?.serialize_token(),
    "get_namespace(): string" => |call| this(call)?.get_namespace(),
    "get_tag(): ?string" => |call| this(call)?.get_tag(),
    "has_self_closing_flag(): bool" => |call| this(call)?.has_self_closing_flag(),
    "get_token_name(): ?string" => |call| this(call)?.get_token_name(),
    "get_token_type(): ?string" => |call| this(call)?.get_token_type(),
    "get_attribute($name)" => |call| this(call)?.get_attribute(call.value(0)),
    "set_attribute($name, $value): bool" => |call| this(call)?.set_attribute(call.value(0), call.value(1)),
    "remove_attribute($name): bool" => |call| this(call)?.remove_attribute(call.value(0)),
    "get_attribute_names_with_prefix($prefix): ?array" => |call| this(call)?.get_attribute_names_with_prefix(call.value(0)),
    "add_class($class_name): bool" => |call| this(call)?.add_class(call.value(0)),
    "remove_class($class_name): bool" => |call| this(call)?.remove_class(call.value(0)),
    "has_class($wanted_class): ?bool" => |call| this(call)?.has_class(call.value(0)),
    "get_modifiable_text(): string" => |call| this(call)?.get_modifiable_text(),
    "get_comment_type(): ?string" => |call| this(call)?.get_comment_type(),
    "release_bookmark($bookmark_name): bool" => |call| this(call)?.release_bookmark(call.value(0)),
    "seek($bookmark_name): bool" => |call| this(call)?.seek(call.value(0)),
    "set_bookmark($bookmark_name): bool" => |call| this(call)?.set_bookmark(call.value(0)),
    "has_bookmark($bookmark_name): bool" => |call| this(call)?.has_bookmark(call.value(0)),
    "static is_special($tag_name): bool" => |call| categories::is_special(call.value(0)),
    "static is_void($tag_name): bool" => |call| categories::is_void(call.value(0)),
    "protected static get_encoding(string $label): ?string" => |call| Ok(categories::encoding_labelled(&call.string(0)?)),
};

pub const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\Internal\is_virtual(object $processor): bool" => |call| Ok(tag_processor::argument(call)?.tree.virtual_event().is_some()),
    r"WpHtml\Internal\step(object $processor, mixed $node): array|bool" => |call| {
        HtmlProcessor(tag_processor::argument(call)?).step_from_php(call.value(1))
    },
    r"WpHtml\Internal\doctype(string $source): ?array" => |call| Ok(doctype::fields(&call.string(0)?)),
};

fn has_default(call: Call, position: usize, default: &str) -> bool {
    call.optional(position).is_none_or(|value: &Value| value.is_text(default))
}
