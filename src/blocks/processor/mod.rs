//! `WP_Block_Processor`.

mod extraction;
mod methods;
mod position;

use std::rc::Rc;

use wp_html::wordpress::blocks::TypeName;
use zend::{
    Array, Call, Class, Declared, Native, Outcome, PerClass, Registrar, Str, declare,
    request_local, throw,
};

use self::extraction::Paused;
use self::methods::{Processor, are_equal};
use self::position::Property;
use super::block::full_name;
use super::overrides::Overrides;
use crate::catalog::classes::BLOCK_PROCESSOR;
use crate::private_members::missing_methods;

/// The methods that other methods call, in the order of [`METHOD_NAMES`].
#[derive(Clone, Copy)]
enum Method {
    NextDelimiter,
    NextToken,
    Extract,
    Depth,
    DelimiterType,
    IsBlockType,
    AreEqualBlockTypes,
    OpensBlock,
    IsHtml,
    HtmlContent,
    BlockType,
    Attributes,
}

const METHOD_NAMES: [&str; 12] = [
    "next_delimiter",
    "next_token",
    "extract_full_block_and_advance",
    "get_depth",
    "get_delimiter_type",
    "is_block_type",
    "are_equal_block_types",
    "opens_block",
    "is_html",
    "get_html_content",
    "get_block_type",
    "allocate_and_return_parsed_attributes",
];

const MISSING_METHODS: &[Declared] = missing_methods!("WP_Block_Processor": find_html_comment_end);

request_local!(static CLASSES: PerClass<Overrides<{ METHOD_NAMES.len() }>>);

/// All else is in properties: see [`position`].
struct State(Rc<Overrides<{ METHOD_NAMES.len() }>>);

zend::native!(State);

impl Native for State {
    const CLONEABLE: bool = true;
    const IS_REENTRANT: bool = true;
    const SLOTS: usize = Property::OpenBlocksLength as usize + 1;

    fn create(class: Class) -> State {
        State(CLASSES.get().of(class, || Overrides::new(class, BLOCK_PROCESSOR, METHOD_NAMES)))
    }
}

fn this(call: Call) -> Outcome<Processor> {
    call.this().map(Processor::new)
}

/// The values of a variadic `string` parameter, named ones included.
fn variadic_strings(call: Call) -> Outcome<Vec<Str>> {
    let named = call.extra_named().unwrap_or_default();
    let named = named.values().map(|value| {
        value
            .coerce_to_str()?
            .ok_or_else(|| throw("TypeError", "A block type must be of type string"))
    });
    (0..call.count()).map(|position| call.string(position)).chain(named).collect()
}

pub fn register(registrar: &mut Registrar) {
    registrar.native_class::<State>(r"WpHtml\Internal\BlockProcessor", &[]);
    registrar.native_class::<Paused>(extraction::PAUSED_CLASS, &[]).sealed();
    registrar.add_trait(r"WpHtml\Internal\BlockProcessorMethods", declare! {
        "__construct(string $source_text)" => |call| {
            this(call)?.position.slot(Property::SourceText).set(call.string(0)?);
            Ok(())
        },
        "next_block(?string $block_type = null): bool" => |call| this(call)?.next_block(call.nullable_string(0)?),
        "next_delimiter(?string $block_name = null): bool" => |call| this(call)?.next_delimiter(call.nullable_string(0)?.as_ref()),
        "next_token(): bool" => |call| this(call)?.position.advance(),
        "get_breadcrumbs(): array" => |call| this(call)?.breadcrumbs(),
        "get_depth(): int" => |call| Ok(this(call)?.position.depth()),
        "get_last_error(): ?string" => |call| Ok(this(call)?.position.text(Property::LastError)),
        "get_last_json_error(): int" => |call| Ok(this(call)?.position.number(Property::LastJsonError)),
        "get_delimiter_type(): ?string" => |call| Ok(this(call)?.delimiter_type()),
        "has_closing_flag(): bool" => |call| Ok(this(call)?.position.flag(Property::HasClosingFlag)),
        "is_block_type(string $block_type): bool" => |call| this(call)?.is_block_type(&call.string(0)?),
        "static are_equal_block_types(string $a_text, int $a_at, int $a_length, string $b_text, int $b_at, int $b_length): bool" => |call| {
            let a = TypeName { text: &call.string(0)?, at: call.int(1)?, length: call.int(2)? };
            are_equal(a, TypeName { text: &call.string(3)?, at: call.int(4)?, length: call.int(5)? })
        },
        "opens_block(string ...$block_type): bool" => |call| this(call)?.opens_block(&variadic_strings(call)?),
        "is_html(): bool" => |call| Ok(this(call)?.position.is_on_html()),
        "is_non_whitespace_html(): bool" => |call| this(call)?.is_non_whitespace_html(),
        "get_html_content(): ?string" => |call| this(call)?.html_content(),
        "get_block_type(): ?string" => |call| this(call)?.block_type(|| None),
        "get_printable_block_type(): ?string" => |call| this(call)?.printable_block_type(),
        "static normalize_block_type(string $block_type): string" => |call| Ok(full_name(&call.string(0)?)),
        "get_attributes()" => |_| -> Outcome<Array> {
            // WordPress's own tests look for the first words.
            Err(throw("Exception", "Lazy attribute parsing not yet supported: call allocate_and_return_parsed_attributes()."))
        },
        "allocate_and_return_parsed_attributes(): ?array" => |call| this(call)?.attributes(),
        "get_span(): ?WP_HTML_Span" => |call| this(call)?.span(),
        "private start_extraction()" => |call| extraction::start(this(call)?),
        "private resume_extraction($paused, $inner_block)" => |call| extraction::resume(this(call)?, call.value(0), call.value(1)),
    }.iter().chain(MISSING_METHODS));
}
