//! The blocks and attributes that this request has parsed. One that comes again shares its array.
//! PHP copies a shared array on writing, so no program can tell.

use std::cell::Cell;

use wp_html::wordpress::blocks::{Blanks, Memo};
use zend::{Str, Value, request_local};

/// Past so many bytes of documents, only the latest is remembered. Its arrays take ten times the
/// size of a document, and memory that is used again soon is still in the processor's cache.
const RECENT_BYTES: usize = 32 << 10;

/// After a longer document all is forgotten, which bounds the memory that this ties up.
const LONGEST_DOCUMENT: usize = 256 << 10;

#[derive(Clone)]
pub struct Remembered {
    pub value: Value,
    /// Whether parsing it clears `json_last_error()`.
    pub has_json: bool,
}

pub type Repeats = Memo<Str, Remembered>;

request_local!(static KEPT: Cell<Option<(Repeats, Blanks)>>);

pub fn take(blanks: Blanks) -> Repeats {
    let kept = KEPT.get().take().filter(|(_, kept_for)| *kept_for == blanks);
    kept.map(|(repeats, _)| repeats).unwrap_or_default()
}

pub fn keep(mut repeats: Repeats, document: &[u8], blanks: Blanks) {
    if document.len() > LONGEST_DOCUMENT {
        return;
    }
    if repeats.bytes_held() > RECENT_BYTES {
        repeats.forget_earlier_documents();
    }
    KEPT.get().set(Some((repeats, blanks)));
}
