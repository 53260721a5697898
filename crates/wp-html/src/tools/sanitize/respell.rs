//! Writes text from the input so that it means the same anywhere.

use crate::bytes::{among, skip_run};
use crate::dialect::STANDARD;
use crate::reference::{self, Context};
use crate::text::{Decoding, escaped};

/// Appends undecoded text or an attribute's value. Character references keep their spelling:
/// `&#91;` must not become a bracket that WordPress then reads as a shortcode.
pub(super) fn respell(raw: &[u8], decoding: Decoding, out: &mut Vec<u8>) {
    let mut at = 0;
    loop {
        let end = skip_run(raw, at, |lane| !among(lane, b"&<>\"\r\0"));
        out.extend_from_slice(&raw[at..end]);
        let Some(&byte) = raw.get(end) else { return };
        at = end + 1;
        match byte {
            0 => out.extend_from_slice(decoding.nul),
            b'\r' if raw.get(at) == Some(&b'\n') => {}
            b'\r' => out.push(b'\n'),
            b'"' if decoding.references != Some(Context::Attribute) => out.push(byte),
            _ => {
                match decoding.references.and_then(|it| reference::read(&raw[end..], it, STANDARD))
                {
                    Some(found) => {
                        at = end + found.length;
                        out.extend_from_slice(&raw[end..at]);
                        out.extend((raw[at - 1] != b';').then_some(b';'));
                    }
                    None => out.extend_from_slice(escaped(byte).unwrap_or_default()),
                }
            }
        }
    }
}
