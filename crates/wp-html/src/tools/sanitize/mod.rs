//! Keeps of a fragment only what a list allows.
//!
//! Two things make the result safe. First, every `<` in it starts a tag or a comment that the
//! writer meant: text and values are escaped, and nothing that would read differently in another
//! context or with scripting on is written. Second, the result is parsed again. Taking a tag away
//! can change how its neighbours nest, so unless the parser builds exactly what was written, the
//! result goes through another pass.

mod allowlist;
mod comments;
mod posts;
mod reading;
mod respell;
mod verify;
mod writer;

pub use allowlist::{Allowlist, Check, CustomList, ElementRules};
pub use posts::Posts;
pub use reading::{ListKey, ListValue};

use super::Error;
use super::encoding::as_utf8;
use crate::dom::Dom;
use crate::tree::Limit;
use writer::Writer;

const CONTEXT: &[u8] = b"<body>";

/// Markup settles in two or three passes, unless links are nested through a hundred blocks.
const MAX_PASSES: usize = 16;

/// Balanced markup in UTF-8, which a second call leaves unchanged.
pub fn sanitize(html: &[u8], allowed: &dyn Allowlist) -> Result<Vec<u8>, Error> {
    settle(as_utf8(html)?.as_bytes(), allowed, true)
}

fn settle(html: &[u8], allowed: &dyn Allowlist, keeps_blocks: bool) -> Result<Vec<u8>, Error> {
    let mut html = std::borrow::Cow::from(html);
    for _ in 0..MAX_PASSES {
        let written = Writer::write(&Dom::parse(&html, Some(CONTEXT))?, allowed, keeps_blocks)?;
        if written.html == *html || verify::parses_as_written(&written) {
            return Ok(written.html);
        }
        html = written.html.into();
    }
    Err(Limit::Growth.into())
}
