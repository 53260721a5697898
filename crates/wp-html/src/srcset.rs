//! The URLs in a `srcset` attribute.

use std::ops::Range;

use crate::bytes::skip_while;

/// The value with each URL replaced. All other bytes stay.
pub fn map_srcset<E>(
    srcset: &[u8],
    mut map: impl FnMut(&[u8]) -> Result<Vec<u8>, E>,
) -> Result<Vec<u8>, E> {
    let (mut out, mut copied) = (Vec::with_capacity(srcset.len()), 0);
    for url in srcset_urls(srcset) {
        out.extend_from_slice(&srcset[std::mem::replace(&mut copied, url.end)..url.start]);
        let url = map(&srcset[url])?;
        // Blank space, or a comma at either end, would change where the candidates part.
        for (at, &byte) in url.iter().enumerate() {
            if byte.is_ascii_whitespace() || (byte == b',' && (at == 0 || at + 1 == url.len())) {
                out.extend(format!("%{byte:02X}").bytes());
            } else {
                out.push(byte);
            }
        }
    }
    out.extend_from_slice(&srcset[copied..]);
    Ok(out)
}

/// Where each candidate's URL stands. A URL may hold commas, but does not end in one.
///
/// <https://html.spec.whatwg.org/multipage/images.html#parsing-a-srcset-attribute>
pub fn srcset_urls(srcset: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = skip_while(srcset, at, |byte| byte.is_ascii_whitespace() || byte == b',');
        at = skip_while(srcset, start, |byte| !byte.is_ascii_whitespace());
        let end = start + srcset[start..at].iter().rposition(|&byte| byte != b',')? + 1;
        if end == at {
            let mut is_in_parentheses = false;
            let descriptors = srcset[at..].iter().take_while(|&&byte| {
                is_in_parentheses = byte == b'(' || (is_in_parentheses && byte != b')');
                is_in_parentheses || byte != b','
            });
            at += descriptors.count();
        }
        Some(start..end)
    })
}
