//! `extract_full_block_and_advance()`, without recursion.
//!
//! Inner blocks go on a stack. But if the method is overridden, each must come from the override:
//! then the work pauses, and `php/block-processor.php` makes the call and resumes it.

use std::cell::Cell;

use zend::{Array, Class, Instance, Native, Outcome, Value, throw};

use super::Method;
use super::methods::Processor;
use crate::blocks::block::Block;

pub const PAUSED_CLASS: &str = r"WpHtml\Internal\PausedExtraction";

/// A block whose end has not been reached.
struct Open {
    block: Block,
    depth: isize,
}

/// An extraction that waits for an inner block.
pub struct Paused(Cell<Option<Open>>);

zend::native!(Paused);

impl Native for Paused {
    fn create(_: Class) -> Paused {
        Paused(Cell::new(None))
    }
}

enum Step {
    Finished(Value),
    Reading(Open),
    NeedsInnerBlock(Open),
}

/// Returns the block as an array, or else a [`Paused`].
pub fn start(processor: Processor) -> Outcome<Value> {
    run(processor, begin(processor)?)
}

pub fn resume(processor: Processor, paused: &Value, inner: &Value) -> Outcome<Value> {
    let open =
        paused.as_object().and_then(Instance::<Paused>::of).and_then(|paused| paused.0.take());
    let open = open.ok_or_else(|| throw("Error", "No extraction is paused"))?;
    run(processor, attach(processor, open, inner.clone())?)
}

fn run(processor: Processor, mut step: Step) -> Outcome<Value> {
    let mut parents = Vec::new();
    loop {
        zend::enforce_limits();
        step = match step {
            Step::Reading(open) => read_token(processor, open)?,
            Step::NeedsInnerBlock(open) if processor.override_of(Method::Extract).is_some() => {
                return pause(open);
            }
            Step::NeedsInnerBlock(open) => {
                parents.push(open);
                begin(processor)?
            }
            Step::Finished(block) => match parents.pop() {
                Some(parent) => attach(processor, parent, block)?,
                None => return Ok(block),
            },
        };
    }
}

fn pause(open: Open) -> Outcome<Value> {
    let object = Class::named(PAUSED_CLASS)?.instantiate()?;
    Instance::<Paused>::of(&object).expect("the class is native").0.set(Some(open));
    Ok(object.into())
}

fn begin(processor: Processor) -> Outcome<Step> {
    if let Some(html) = html(processor)? {
        return Ok(Step::Finished(Block::freeform(html).into()));
    }
    let name = processor.dispatch(Method::BlockType, &[], || processor.block_type(|| None))?;
    let attributes = processor.dispatch(Method::Attributes, &[], || processor.attributes())?;
    let attributes: Array = attributes.into_array().unwrap_or_default();
    Ok(Step::Reading(Open { block: Block::new(name, attributes), depth: depth(processor)? }))
}

fn read_token(processor: Processor, mut open: Open) -> Outcome<Step> {
    if !processor.call_next_token()? || depth(processor)? <= open.depth {
        return Ok(Step::Finished(open.block.into()));
    }
    if let Some(html) = html(processor)? {
        open.block.append_html(html);
        return Ok(Step::Reading(open));
    }
    if processor.dispatch(Method::OpensBlock, &[], || processor.opens_block(&[]))?.is_truthy() {
        return Ok(Step::NeedsInnerBlock(open));
    }
    take_trailing_html(processor, open)
}

fn attach(processor: Processor, mut parent: Open, inner: Value) -> Outcome<Step> {
    parent.block.append_block(inner);
    take_trailing_html(processor, parent)
}

/// Extracting a void block reads one token too far, which may be its parent's HTML.
fn take_trailing_html(processor: Processor, mut open: Open) -> Outcome<Step> {
    if processor.profile().block_processor_keeps_trailing_html
        && let Some(html) = html(processor)?
    {
        open.block.append_html(html);
    }
    Ok(Step::Reading(open))
}

/// The current token's content, if it is HTML.
fn html(processor: Processor) -> Outcome<Option<Value>> {
    let content = || processor.dispatch(Method::HtmlContent, &[], || processor.html_content());
    processor.call_is_html()?.then(content).transpose()
}

fn depth(processor: Processor) -> Outcome<isize> {
    processor.dispatch(Method::Depth, &[], || Ok(processor.position.depth()))?.cast_to_int()
}
