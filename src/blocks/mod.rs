//! `WP_Block_Parser` and `WP_Block_Processor`.

mod attributes;
mod block;
mod overrides;
mod parser;
mod processor;

pub use parser::forget;

use zend::{Class, Level, Object, Outcome, Registrar, Str, Value, diagnose, throw};

use crate::takeover::{File, Takeover};

const BLOCK: &str = "class-wp-block-parser-block.php";
const FRAME: &str = "class-wp-block-parser-frame.php";
const PARSER: &str = "class-wp-block-parser.php";
const PROCESSOR: &str = "class-wp-block-processor.php";

pub const FILES: &[File] = &[
    File::new("", BLOCK, Some("WP_Block_Parser_Block"))
        .declared_as(include_str!("../../php/block-parser-block.php")),
    File::new("", FRAME, Some("WP_Block_Parser_Frame"))
        .declared_as(include_str!("../../php/block-parser-frame.php")),
    File::new("", PARSER, Some("WP_Block_Parser"))
        .declared_as(include_str!("../../php/block-parser.php"))
        .taken_over(Takeover {
            embeds: &[BLOCK, FRAME],
            parent: None,
            // Including the parser's file also declares its value classes.
            adapt: |code, _| {
                format!(
                    "{code} require_once __DIR__ . '/{BLOCK}'; require_once __DIR__ . '/{FRAME}';"
                )
            },
        }),
    File::new("", PROCESSOR, Some("WP_Block_Processor"))
        .declared_as(include_str!("../../php/block-processor.php"))
        .taken_over(Takeover {
            embeds: &["class-wp-html-span.php"],
            parent: None,
            adapt: |code, _| code.to_owned(),
        }),
];

pub fn register(registrar: &mut Registrar) {
    parser::register(registrar);
    processor::register(registrar);
}

/// Reads a property that should hold the document, as PHP's string functions would.
#[inline]
fn as_document(value: &Value) -> Outcome<Str> {
    if let Some(text) = value.as_str() {
        return Ok(text.clone());
    }
    let complaint = format!("The document must be of type string, {} given", value.type_name());
    if value.is_null() {
        return diagnose(Level::Deprecated, &complaint).map(|()| Str::default());
    }
    value.coerce_to_str()?.ok_or_else(|| throw("TypeError", &complaint))
}

/// A new object of one of WordPress's value classes, whose constructors only fill in properties.
fn new_value<const N: usize>(class: &str, properties: [Value; N]) -> Outcome<Object> {
    let object = Class::declared(class).map_or_else(|| Class::named(class), Ok)?.instantiate()?;
    properties.into_iter().enumerate().for_each(|(index, value)| object.slot(index).set(value));
    Ok(object)
}
