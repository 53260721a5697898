//! `WpHtml\Rewriter`

use std::rc::Rc;

use wp_html::rewriter::{Context, Options, SelectorError, VisitorId, Visitors};
use wp_html::tools;
use zend::{
    Call, Callable, Class, Declared, Instance, Object, Outcome, Registrar, Str, declare, throw,
};

use super::errors::{BAD_ARGUMENT, BAD_SELECTOR};
use super::state::Rewriter;
use super::{block, element, leaf, output_handler};
use crate::exceptions::OrThrow;
use crate::tools::markup;

const METHODS: &[Declared] = declare! {
    "__construct(?string $context = null, bool $scripting = true, bool $visit_templates = false, int $max_depth = 5000, int $max_buffered_bytes = 16777216)" => construct,
    "on(string $selector, callable $visitor): static" => on,
    "on_text(callable $visitor, ?string $within = null, ?string $except = null): static" => on_text,
    "on_comment(callable $visitor, ?string $within = null): static" => on_comment,
    "on_block(callable $visitor, ?string $block_type = null): static" => |call| on_block(call, leaf::BLOCK_DELIMITER, Visitors::delimiters),
    "on_whole_block(callable $visitor, ?string $block_type = null): static" => |call| on_block(call, block::CLASS, Visitors::blocks),
    "on_error(callable $handler): static" => on_error,
    "hold_head(): static" => hold_head,
    r"rewrite(WpHtml\Markup|string $html): string" => rewrite,
    r"write(WpHtml\Markup|string $chunk): string" => |call| call.this::<Rewriter>()?.feed(markup::html(call, 0)?, false),
    "end(): string" => |call| call.this::<Rewriter>()?.feed(Str::default(), true),
    "abort(): string" => abort,
    "ended_inside_token(): bool" => |call| Ok(call.this::<Rewriter>()?.ended_inside_token.get()),
    "attach(int $chunk_size = 0): void" => output_handler::attach,
    "detach(): bool" => output_handler::detach,
};

pub fn register(registrar: &mut Registrar) {
    registrar.native_class::<Rewriter>(r"WpHtml\Rewriter", METHODS).sealed();
}

fn construct(call: Call) -> Outcome<()> {
    let defaults = Options::default();
    let limit = |position, name, default, greatest: usize| {
        let Some(_) = call.optional(position) else { return Ok(default) };
        let limit =
            usize::try_from(call.int(position)?).ok().filter(|it| (1..=greatest).contains(it));
        limit.ok_or_else(|| {
            throw(BAD_ARGUMENT, &format!("${name} must be between 1 and {greatest}."))
        })
    };
    let context = call.nullable_string(0)?.map(|chain| Context::new(&chain)).transpose();
    let options = Options {
        context: context.map_err(tools::Error::from).or_throw()?,
        scripting: call.count() <= 1 || call.bool(1)?,
        visit_templates: call.count() > 2 && call.bool(2)?,
        max_depth: limit(3, "max_depth", defaults.max_depth, Options::DEEPEST)?,
        max_buffered_bytes: limit(
            4,
            "max_buffered_bytes",
            defaults.max_buffered_bytes,
            isize::MAX as usize,
        )?,
        ..defaults
    };
    let this = call.this::<Rewriter>()?;
    this.require_idle()?;
    this.options.replace(options);
    Ok(())
}

/// Adds the visitor that `describe` tells the core about. An error is a class and a message.
fn add_visitor(
    call: Call,
    callback: Callable,
    class: &str,
    describe: impl FnOnce(&mut Visitors) -> Result<VisitorId, (&'static str, String)>,
) -> Outcome<Object> {
    let (this, class): (Instance<Rewriter>, _) = (call.this()?, Class::named(class)?);
    this.require_idle()?;
    let added = describe(Rc::make_mut(&mut this.visitors.borrow_mut()));
    added.map_err(|(class, message)| throw(class, &message))?;
    this.callbacks.borrow_mut().push((callback, class));
    Ok(this.object().clone())
}

fn selector(bytes: &[u8]) -> Outcome<&str> {
    str::from_utf8(bytes).map_err(|_| throw(BAD_SELECTOR, "A selector must be valid UTF-8."))
}

fn refusal(selector: &str, error: SelectorError) -> (&'static str, String) {
    (BAD_SELECTOR, format!("In the selector \"{selector}\", {error}."))
}

fn on(call: Call) -> Outcome<Object> {
    let (source, callback) = (call.string(0)?, Callable::new(call.value(1))?);
    let source = selector(&source)?;
    add_visitor(call, callback, element::CLASS, |visitors| {
        visitors.elements(source).map_err(|it| refusal(source, it))
    })
}

fn on_text(call: Call) -> Outcome<Object> {
    let callback = Callable::new(call.value(0))?;
    let (within, except) = (call.nullable_string(1)?, call.nullable_string(2)?);
    let within = within.as_deref().map(selector).transpose()?;
    let except = except.as_deref().map(selector).transpose()?;
    add_visitor(call, callback, leaf::TEXT, |visitors| {
        // Trying it alone names the right selector, and keeps a refusal from leaving half a visitor.
        if let Some(except) = except {
            Visitors::default().elements(except).map_err(|it| refusal(except, it))?;
        }
        visitors.text_except(within, except).map_err(|it| refusal(within.unwrap_or_default(), it))
    })
}

fn on_comment(call: Call) -> Outcome<Object> {
    let (callback, within) = (Callable::new(call.value(0))?, call.nullable_string(1)?);
    let within = within.as_deref().map(selector).transpose()?;
    add_visitor(call, callback, leaf::COMMENT, |visitors| {
        visitors.comments(within).map_err(|it| refusal(within.unwrap_or_default(), it))
    })
}

fn on_block(
    call: Call,
    class: &str,
    add: fn(&mut Visitors, Option<&[u8]>) -> Option<VisitorId>,
) -> Outcome<Object> {
    let (callback, block_type) = (Callable::new(call.value(0))?, call.nullable_string(1)?);
    add_visitor(call, callback, class, |visitors| {
        add(visitors, block_type.as_deref()).ok_or_else(|| {
            let name = String::from_utf8_lossy(block_type.as_deref().unwrap_or_default());
            (
                BAD_ARGUMENT,
                format!("{name:?} is not a block type, such as \"image\" or \"acme/map\"."),
            )
        })
    })
}

fn on_error(call: Call) -> Outcome<Object> {
    let (handler, this) = (Callable::new(call.value(0))?, call.this::<Rewriter>()?);
    this.require_idle()?;
    this.error_handler.replace(Some(handler));
    Ok(this.object().clone())
}

fn hold_head(call: Call) -> Outcome<Object> {
    let this = call.this::<Rewriter>()?;
    this.require_idle()?;
    this.options.borrow_mut().hold_head = true;
    Ok(this.object().clone())
}

fn rewrite(call: Call) -> Outcome<Str> {
    let (html, this) = (markup::html(call, 0)?, call.this::<Rewriter>()?);
    this.require_idle()?;
    let _failed_document = this.take_document();
    this.feed(html, true)
}

fn abort(call: Call) -> Outcome<Str> {
    let this = call.this::<Rewriter>()?;
    this.refuse_reentry()?;
    this.take_document().map_or_else(|| Ok(Str::default()), |document| document.abort())
}
