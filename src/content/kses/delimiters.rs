//! `get_comment_delimited_block_content()`, through which every block is serialized.

use wp_html::wordpress::blocks::Scalar;
use wp_html::wordpress::content::escaping::{Attempt, Declined, Release, decline_if};
use wp_html::wordpress::content::kses::{write_scalar, write_string};
use zend::{Array, Call, Key, Str, Value, View};

use super::site::has_short_floats;

/// Deeper attributes are declined, which also bounds the recursion.
const MAX_DEPTH: u8 = 24;

pub fn delimited_block(call: Call, release: Release) -> Attempt<Str> {
    let content = call.value(2).as_str().ok_or(Declined)?;
    if call.value(0).is_null() {
        return Ok(content.clone());
    }
    let name = call.value(0).as_str().ok_or(Declined)?;
    let name = name.strip_prefix(b"core/").unwrap_or(name);
    let mut json = Vec::new();
    if call.value(1).is_truthy() {
        json.reserve(256);
        write_array(call.value(1).as_array().ok_or(Declined)?, MAX_DEPTH, release, &mut json)?;
        json.push(b' ');
    }
    Ok(match call.value(2).is_truthy() {
        true => Str::concat(&[
            b"<!-- wp:",
            name,
            b" ",
            &json,
            b"-->",
            content,
            b"<!-- /wp:",
            name,
            b" -->",
        ]),
        false => Str::concat(&[b"<!-- wp:", name, b" ", &json, b"/-->"]),
    })
}

fn write_array(array: &Array, depth_left: u8, release: Release, out: &mut Vec<u8>) -> Attempt<()> {
    let depth_left = depth_left.checked_sub(1).ok_or(Declined)?;
    let is_list =
        array.iter().zip(0..).all(|((key, _), index)| matches!(key, Key::Int(it) if it == index));
    out.push(if is_list { b'[' } else { b'{' });
    for (index, (key, value)) in array.iter().enumerate() {
        if index > 0 {
            out.push(b',');
        }
        if !is_list {
            match key {
                Key::Str(name) => write_string(name, release, out)?,
                Key::Bytes(name) => write_string(name, release, out)?,
                Key::Int(number) => write_string(number.to_string().as_bytes(), release, out)?,
            }
            out.push(b':');
        }
        write_value(&value.resolved(), depth_left, release, out)?;
    }
    out.push(if is_list { b']' } else { b'}' });
    Ok(())
}

fn write_value(value: &Value, depth_left: u8, release: Release, out: &mut Vec<u8>) -> Attempt<()> {
    let scalar = match value.view() {
        View::Array(array) => return write_array(array, depth_left, release, out),
        View::Str(text) => return write_string(text, release, out),
        View::Null => Scalar::Null,
        View::Bool(value) => Scalar::Bool(value),
        View::Int(number) => Scalar::Integer(number),
        View::Float(number) => {
            decline_if(!has_short_floats())?;
            Scalar::Float(number)
        }
        View::Object(_) | View::Other => return Err(Declined),
    };
    write_scalar(scalar, release, out)
}
