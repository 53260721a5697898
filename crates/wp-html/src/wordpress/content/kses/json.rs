//! `serialize_block_attributes()`: JSON that is written so that it cannot end its comment.

use std::io::Write;

use crate::bytes::{among, any, is_utf8, skip_run, within};
use crate::wordpress::blocks::{Scalar, escape_in_delimiter};
use crate::wordpress::content::escaping::{Attempt, Declined, decline_if};
use crate::wordpress::profile::Profile;

/// A float is written as PHP does by default, with no more digits than it takes.
pub fn write_scalar(scalar: Scalar, profile: &Profile, out: &mut Vec<u8>) -> Attempt<()> {
    let written = match scalar {
        Scalar::String(text) => return write_string(text, profile, out),
        Scalar::Null => out.write_all(b"null"),
        Scalar::Bool(true) => out.write_all(b"true"),
        Scalar::Bool(false) => out.write_all(b"false"),
        Scalar::Integer(number) => write!(out, "{number}"),
        Scalar::Float(number) => return write_float(number, out),
    };
    written.or(Err(Declined))
}

fn write_float(number: f64, out: &mut Vec<u8>) -> Attempt<()> {
    let digits = number.to_string();
    // Only a float with a short binary fraction can lie halfway between two roundings.
    // There Rust rounds up, and PHP to the even digit.
    let may_be_halfway = digits.len() > 15 && (number * f64::from(1 << 24)).fract() == 0.0;
    let has_exponent_in_php = !(1e-4..1e15).contains(&number.abs());
    decline_if(may_be_halfway || has_exponent_in_php)?;
    out.extend_from_slice(digits.as_bytes());
    Ok(())
}

pub fn write_string(text: &[u8], profile: &Profile, out: &mut Vec<u8>) -> Attempt<()> {
    // 0xE2 starts the line and paragraph separators.
    let is_special = |lane| among(lane, b"\"\\<>&-\xE2") | within(lane, 0, 0x1F);
    // Some releases take the closing quote after a backslash for an escaped one.
    decline_if(!is_utf8(text) || text.ends_with(b"\\") && !profile.escapes_backslash_in_blocks)?;
    out.push(b'"');
    let mut rest = text;
    while any(rest, is_special) {
        let (plain, special) = rest.split_at(skip_run(rest, 0, |lane| !is_special(lane)));
        let (length, escaped): (_, &[u8]) = match special {
            [b'\\', ..] if !profile.escapes_backslash_in_blocks => (1, br"\\"),
            [b'\t', ..] => (1, br"\t"),
            [b'\n', ..] => (1, br"\n"),
            [b'\r', ..] => (1, br"\r"),
            [0xE2, 0x80, 0xA8, ..] => (3, br"\u2028"),
            [0xE2, 0x80, 0xA9, ..] => (3, br"\u2029"),
            [..=0x1F, ..] => return Err(Declined),
            _ => escape_in_delimiter(special).unwrap_or((1, &special[..1])),
        };
        out.extend_from_slice(plain);
        out.extend_from_slice(escaped);
        rest = &special[length..];
    }
    out.extend_from_slice(rest);
    out.push(b'"');
    Ok(())
}
