//! `WP_HTML_Tag_Processor`.

mod appending;
mod attributes;
mod bookmarks;
mod classes;
mod cursor;
mod document;
mod flush;
mod query;
mod queue;
mod tag_flush;
mod text;
mod token;
mod values;

use wp_html::edit::inline::ScriptLanguage;
use zend::{Call, Declared, Instance, Outcome, Str, Value, declare};

use super::processors::TagProcessor;
use super::properties::{ParserState, Property};
use super::wordpress::doing_it_wrong;

pub fn this(call: Call<'_>) -> Outcome<TagProcessor<'_>> {
    call.this().map(TagProcessor)
}

/// The first argument of one of the functions that the PHP declarations call.
pub fn argument(call: Call<'_>) -> Outcome<TagProcessor<'_>> {
    let instance = call.value(0).as_object().and_then(Instance::of);
    instance.map(TagProcessor).ok_or_else(|| call.type_error(0, "WP_HTML_Tag_Processor"))
}

pub const METHODS: &[Declared] = declare! {
    "__construct($html)" => |call| this(call)?.construct(call.value(0)),
    "change_parsing_namespace(string $new_namespace): bool" => |call| this(call)?.change_parsing_namespace(&call.string(0)?.into()),
    "next_tag($query = null): bool" => |call| this(call)?.next_tag(call.value(0)),
    "next_token(): bool" => |call| this(call)?.next_token(),
    "paused_at_incomplete_token(): bool" => |call| Ok(this(call)?.parser_state() == ParserState::Incomplete),
    "has_class($wanted_class): ?bool" => |call| this(call)?.has_class(call.value(0)),
    "set_bookmark($name): bool" => |call| this(call)?.set_bookmark(call.value(0)),
    "release_bookmark($name): bool" => |call| this(call)?.release_bookmark(call.value(0)),
    "has_bookmark($bookmark_name): bool" => |call| this(call)?.has_bookmark(call.value(0)),
    "seek($bookmark_name): bool" => |call| this(call)?.seek(call.value(0)),
    "get_attribute($name)" => |call| this(call)?.get_attribute(call.value(0)),
    "get_attribute_names_with_prefix($prefix): ?array" => |call| this(call)?.get_attribute_names_with_prefix(call.value(0)),
    "get_namespace(): string" => |call| this(call)?.get_namespace(),
    "get_tag(): ?string" => |call| this(call)?.get_tag(),
    "get_qualified_tag_name(): ?string" => |call| this(call)?.get_qualified_tag_name(),
    "get_qualified_attribute_name($attribute_name): ?string" => |call| this(call)?.get_qualified_attribute_name(call.value(0)),
    "has_self_closing_flag(): bool" => |call| this(call)?.has_self_closing_flag(),
    "is_tag_closer(): bool" => |call| this(call)?.is_tag_closer(),
    "get_token_type(): ?string" => |call| this(call)?.get_token_type(),
    "get_token_name(): ?string" => |call| {
        let this = this(call)?;
        this.plain_token_name().map_or_else(|| this.token_name_of_any_kind().map(Value::from), |name| Ok(name.into()))
    },
    "get_comment_type(): ?string" => |call| this(call)?.get_comment_type(),
    "get_full_comment_text(): ?string" => |call| this(call)?.get_full_comment_text(),
    "subdivide_text_appropriately(): bool" => |call| this(call)?.subdivide_text_appropriately(),
    "get_modifiable_text(): string" => |call| this(call)?.get_modifiable_text(),
    "set_modifiable_text(string $plaintext_content): bool" => |call| this(call)?.set_modifiable_text(&call.string(0)?),
    "set_attribute($name, $value): bool" => |call| this(call)?.set_attribute(call.value(0), call.value(1)),
    "remove_attribute($name): bool" => |call| this(call)?.remove_attribute(call.value(0)),
    "add_class($class_name): bool" => |call| this(call)?.add_class(call.value(0)),
    "remove_class($class_name): bool" => |call| this(call)?.remove_class(call.value(0)),
    "get_updated_html(): string" => |call| this(call)?.get_updated_html(),
    "get_doctype_info(): ?WP_HTML_Doctype_Info" => |call| this(call)?.get_doctype_info(),
    // The one private method that WordPress's own tests call.
    "private get_script_content_type(): ?string" => |call| Ok(this(call)?.script_language()?.map(|language| match language {
        ScriptLanguage::JavaScript => "javascript",
        ScriptLanguage::Json => "json",
    })),
};

pub const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\Internal\class_names(object $processor): array" => |call| argument(call)?.class_names(),
};

impl TagProcessor<'_> {
    #[inline]
    pub fn construct(self, html: &Value) -> Outcome<()> {
        let html = if html.as_str().is_none() && self.profile.document_must_be_string {
            refuse_document::<Str>("WP_HTML_Tag_Processor::__construct")?.into()
        } else {
            html.clone()
        };
        self.close_gap();
        self.slot(Property::Html).set(html);
        Ok(())
    }
}

pub fn refuse_document<T: Default>(method: &str) -> Outcome<T> {
    doing_it_wrong(method, "The document has to be a string.", "6.9.0")
}
