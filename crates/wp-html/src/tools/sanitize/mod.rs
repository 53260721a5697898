//! Keeps of a fragment only what a list allows.
//!
//! Two things make the result safe. First, every `<` in it starts a tag or a comment that the
//! writer meant: text and values are escaped, and nothing that would read differently in another
//! context or with scripting on is written. Second, the result is parsed again. Taking a tag away
//! can change how its neighbours nest, so unless the parser builds exactly what was written, the
//! result goes through another pass.

mod allowlist;
mod attributes;
mod comments;
mod elements;
mod job;
mod posts;
mod reading;
mod respell;
mod spacing;
mod verify;
mod writer;

pub use allowlist::{Allowlist, Check, CustomList, ElementRules};
pub use posts::Posts;
pub use reading::{ListKey, ListValue};

use super::Error;
use super::encoding::as_utf8;
use crate::dom::{Budget, Dom};
use crate::safety::Schemes;
use crate::tree::{Limit, Shape};
use job::Job;
use writer::Writer;

const CONTEXT: &[u8] = b"<body>";

/// Markup settles in two or three passes, unless links are nested through a hundred blocks.
const MAX_PASSES: usize = 16;

/// Balanced markup in UTF-8, which a second call leaves unchanged. URLs may have the usual
/// schemes, and these further ones.
pub fn sanitize(html: &[u8], allowed: &dyn Allowlist, schemes: &[&[u8]]) -> Result<Vec<u8>, Error> {
    if let Some(name) = schemes.iter().find(|name| !Schemes::may_add(name)) {
        return Err(Error::Scheme(String::from_utf8_lossy(name).into()));
    }
    let (schemes, budget) = (Schemes::Usual(schemes), Budget::for_input(html.len()));
    let mut job = Job { allowed, schemes, budget, is_in_block: false };
    settle(as_utf8(html)?.as_bytes(), &mut job)
}

fn settle(html: &[u8], job: &mut Job) -> Result<Vec<u8>, Error> {
    let mut context = Shape::of(html).context().unwrap_or(CONTEXT);
    let mut html = std::borrow::Cow::from(html);
    for _ in 0..MAX_PASSES {
        let dom = Dom::parse_within(&html, Some(context), &mut job.budget)?;
        let written = Writer::write(&dom, job)?;
        job.budget.count_result(written.html.len())?;
        if written.html == *html || verify::parses_as_written(&written) {
            return Ok(written.html);
        }
        (html, context) = (written.html.into(), CONTEXT);
    }
    Err(Limit::Growth.into())
}
