//! `WP_HTML_Decoder`.

use std::borrow::Cow;
use std::cell::OnceCell;

use wp_html::bytes::REPLACEMENT_CHARACTER;
use wp_html::reference::{self, Context};
use wp_html::wordpress::decoder;
use wp_html::wordpress::php::substr;
use wp_html::wordpress::profile::Profile;
use zend::{
    Call, Declared, Level, Outcome, Str, Value, View, call_function, declare, diagnose, literal,
    request_local,
};

use super::arguments;
use crate::catalog::{classes, newest};
use crate::takeover::profile_of;

pub const METHODS: &[Declared] = declare! {
    "static attribute_starts_with($haystack, $search_text, $case_sensitivity = 'case-sensitive'): bool" => starts_with,
    "static decode_text_node($text): string" => |call| decode_as_called_class(call, literal!("data")),
    "static decode_attribute($text): string" => |call| decode_as_called_class(call, literal!("attribute")),
    "static decode($context, $text): string" => |call| decode(call.value(0), call.value(1)),
    "static read_character_reference($context, $text, $at = 0, &$match_byte_length = null)" => read_reference,
    "static code_point_to_utf8_bytes($code_point): string" => |call| encode(call.value(0)),
};

request_local!(static PROFILE: OnceCell<&'static Profile>);

fn profile() -> &'static Profile {
    PROFILE.get().get_or_init(|| profile_of(classes::DECODER).unwrap_or(&newest().profile))
}

fn context_named(name: &Value) -> Context {
    if name.is_text("attribute") { Context::Attribute } else { Context::Text }
}

fn starts_with(call: Call) -> Outcome<bool> {
    let (prefix, mut raw) = (arguments::text(call.value(1))?, arguments::text(call.value(0))?);
    if !prefix.is_empty() && !raw.is_empty() {
        // A number is read as so many nulls, which only equal each other.
        match (arguments::has_offsets(call.value(0))?, arguments::has_offsets(call.value(1))?) {
            (true, true) => {}
            (false, false) => {
                return Ok(raw.len() >= prefix.len() || !profile().prefix_search_is_exact);
            }
            (true, false) => raw = only_leading_references(&raw),
            (false, true) => return Ok(false),
        }
    }
    let ignore_case = call.value(2).is_text("ascii-case-insensitive");
    Ok(decoder::starts_with(&raw, &prefix, ignore_case, profile()))
}

/// A number's digits match only references. A space, which matches none, stands for the rest.
#[cold]
fn only_leading_references(raw: &[u8]) -> Str {
    let end = decoder::leading_references(raw, profile());
    Str::concat(&[&raw[..end], if end < raw.len() { b" " } else { b"" }])
}

fn decode_as_called_class(call: Call, context: Str) -> Outcome<Value> {
    let class = call.called_class();
    match class.method("decode").filter(|decode| decode.is_written_in_php()) {
        Some(decode) => decode.call_static(class, &[context.into(), call.value(0).clone()]),
        None => decode(&context.into(), call.value(0)).map(Value::from),
    }
}

fn decode(context: &Value, value: &Value) -> Outcome<Str> {
    let text = arguments::text(value)?;
    if value.is_null() {
        return arguments::returned_text(value);
    }
    if value.as_object().is_some() && substr(&text, 0, -1).contains(&b'&') {
        return Err(arguments::not_an_array(value));
    }
    Ok(match decoder::references_only(context_named(context)).apply(&text, profile()) {
        Cow::Borrowed(_) => text.clone(),
        Cow::Owned(decoded) => Str::new(&decoded),
    })
}

fn read_reference(call: Call) -> Outcome<Option<Str>> {
    let (context, text, profile) =
        (context_named(call.value(0)), arguments::text(call.value(1))?, profile());
    let at = arguments::number(call.value(2))?;
    if at.saturating_add(1) >= text.len() as isize || !arguments::has_offsets(call.value(1))? {
        return Ok(None);
    }
    if call.optional(2).is_some_and(|at| at.as_int().is_none() && at.as_str().is_none()) {
        diagnose(Level::Warning, "String offset cast occurred")?;
    }
    let input = substr(&text, at, isize::MAX);
    let found = reference::read(input, context, profile);
    let is_fraction = matches!(call.value(2).view(), View::Float(offset) if offset > at as f64);
    let length = match (found, input) {
        (Some(found), _) => Some(found.length),
        (None, [_, _, _]) if is_fraction => None,
        (None, _) => decoder::length_of_miss(input, context, profile),
    };
    if let Some((argument, length)) = call.reference(3).zip(length) {
        match call.value(2).view() {
            View::Float(_) => argument.set(length as f64),
            _ => argument.set(length),
        }
    }
    Ok(found.map(|found| Str::new(found.text())))
}

fn encode(code_point: &Value) -> Outcome<Str> {
    let uses_mb_chr = profile().code_points_use_mb_chr;
    let number = match code_point.view() {
        View::Int(number) => number,
        _ if uses_mb_chr => {
            let character = call_function("mb_chr", &[code_point.clone(), "UTF-8".into()])?;
            return Ok(character
                .as_str()
                .cloned()
                .unwrap_or_else(|| Str::new(REPLACEMENT_CHARACTER)));
        }
        View::Array(_) | View::Bool(_) | View::Null => 0,
        View::Object(_) => {
            return code_point
                .cast_to_int()
                .and_then(|_| Err(arguments::wrong_type("int", code_point)));
        }
        _ => code_point.coerce_to_int()?.unwrap_or(0),
    };
    let character = u32::try_from(number)
        .ok()
        .filter(|&number| number > 0 || uses_mb_chr)
        .and_then(char::from_u32);
    Ok(Str::new(
        character.unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(&mut [0; 4]).as_bytes(),
    ))
}
