//! `WpHtml\Rewriter`

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wp_html::rewriter::{Context, Options, Pass, SelectorError, VisitorId, Visitors};
use wp_html::tools;
use zend::{
    Call, Callable, Class, Declared, Instance, Native, Object, Outcome, Registrar, Str, declare,
    throw,
};

use super::document::Document;
use super::{BAD_ARGUMENT, MISUSE, SELECTOR_EXCEPTION, element, leaf, output_handler};
use crate::exceptions::OrThrow;

const METHODS: &[Declared] = declare! {
    "__construct(?string $context = null, bool $scripting = false, bool $visit_templates = false, int $max_depth = 5000, int $max_buffered_bytes = 16777216)" => construct,
    "on(string $selector, callable $visitor): static" => on,
    "on_text(callable $visitor, ?string $within = null): static" => |call| on_leaf(call, leaf::TEXT, Visitors::text),
    "on_comment(callable $visitor, ?string $within = null): static" => |call| on_leaf(call, leaf::COMMENT, Visitors::comments),
    "on_block(callable $visitor, ?string $block_type = null): static" => on_block,
    "hold_head(): static" => hold_head,
    "rewrite(string $html): string" => rewrite,
    "write(string $chunk): string" => |call| call.this::<Rewriter>()?.feed(&call.string(0)?, false),
    "end(): string" => |call| call.this::<Rewriter>()?.feed(b"", true),
    "abort(): string" => abort,
    "ended_inside_token(): bool" => |call| Ok(call.this::<Rewriter>()?.ended_inside_token.get()),
    "attach(int $chunk_size = 0): void" => output_handler::attach,
};

pub fn register(registrar: &mut Registrar) {
    registrar.native_class::<Rewriter>(r"WpHtml\Rewriter", METHODS).sealed();
}

#[derive(Default)]
pub struct Rewriter {
    options: RefCell<Options>,
    visitors: RefCell<Rc<Visitors>>,
    /// For each visitor, its code and the class of its argument.
    callbacks: RefCell<Vec<(Callable, Class)>>,
    /// From the first `write()` to the `end()`. After an exception it stays for `abort()`.
    document: RefCell<Option<Rc<Document>>>,
    has_failed: Cell<bool>,
    pub is_visiting: Cell<bool>,
    ended_inside_token: Cell<bool>,
}

zend::native!(Rewriter: callbacks, document);

impl Native for Rewriter {
    fn create(_: Class) -> Rewriter {
        Rewriter::default()
    }
}

impl Rewriter {
    #[inline]
    pub fn visitor(&self, visitor: VisitorId) -> (Callable, Class) {
        self.callbacks.borrow()[visitor].clone()
    }

    pub fn new_document(&self) -> Rc<Document> {
        Document::new(Pass::new(self.visitors.borrow().clone(), &self.options.borrow()))
    }

    pub fn refuse_reentry(&self) -> Outcome<()> {
        match self.is_visiting.get() {
            true => {
                Err(throw(MISUSE, "A rewriter cannot be used from inside one of its own visitors."))
            }
            false => Ok(()),
        }
    }

    fn require_idle(&self) -> Outcome<()> {
        self.refuse_reentry()?;
        if self.document.borrow().is_some() && !self.has_failed.get() {
            return Err(throw(
                MISUSE,
                "The rewriter is in the middle of a document. Call end() or abort() first.",
            ));
        }
        Ok(())
    }

    /// Dropping the result can run destructors, and those may use the rewriter.
    fn take_document(&self) -> Option<Rc<Document>> {
        self.has_failed.set(false);
        self.document.take()
    }

    fn feed(&self, chunk: &[u8], is_last: bool) -> Outcome<Str> {
        self.refuse_reentry()?;
        if self.has_failed.get() {
            return Err(throw(
                MISUSE,
                "The document was stopped by an exception. Call abort() to get the rest of it.",
            ));
        }
        let document =
            self.document.borrow_mut().get_or_insert_with(|| self.new_document()).clone();
        let output =
            document.feed(self, chunk, is_last).inspect_err(|_| self.has_failed.set(true))?;
        if is_last {
            self.ended_inside_token.set(document.pass.borrow().ended_inside_token());
            self.take_document();
        }
        Ok(output)
    }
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
        scripting: call.count() > 1 && call.bool(1)?,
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
    str::from_utf8(bytes).map_err(|_| throw(SELECTOR_EXCEPTION, "A selector must be valid UTF-8."))
}

fn refusal(selector: &str, error: SelectorError) -> (&'static str, String) {
    (SELECTOR_EXCEPTION, format!("In the selector \"{selector}\", {error}."))
}

fn on(call: Call) -> Outcome<Object> {
    let (source, callback) = (call.string(0)?, Callable::new(call.value(1))?);
    let source = selector(&source)?;
    add_visitor(call, callback, element::CLASS, |visitors| {
        visitors.elements(source).map_err(|it| refusal(source, it))
    })
}

type AddLeafVisitor = fn(&mut Visitors, Option<&str>) -> Result<VisitorId, SelectorError>;

fn on_leaf(call: Call, class: &str, add: AddLeafVisitor) -> Outcome<Object> {
    let (callback, within) = (Callable::new(call.value(0))?, call.nullable_string(1)?);
    let within = within.as_deref().map(selector).transpose()?;
    add_visitor(call, callback, class, |visitors| {
        add(visitors, within).map_err(|it| refusal(within.unwrap_or_default(), it))
    })
}

fn on_block(call: Call) -> Outcome<Object> {
    let (callback, block_type) = (Callable::new(call.value(0))?, call.nullable_string(1)?);
    add_visitor(call, callback, leaf::BLOCK_DELIMITER, |visitors| {
        visitors.blocks(block_type.as_deref()).ok_or_else(|| {
            let name = String::from_utf8_lossy(block_type.as_deref().unwrap_or_default());
            (
                BAD_ARGUMENT,
                format!("{name:?} is not a block type, such as \"image\" or \"acme/map\"."),
            )
        })
    })
}

fn hold_head(call: Call) -> Outcome<Object> {
    let this = call.this::<Rewriter>()?;
    this.require_idle()?;
    this.options.borrow_mut().hold_head = true;
    Ok(this.object().clone())
}

fn rewrite(call: Call) -> Outcome<Str> {
    let (html, this) = (call.string(0)?, call.this::<Rewriter>()?);
    this.require_idle()?;
    let _failed_document = this.take_document();
    this.feed(&html, true)
}

fn abort(call: Call) -> Outcome<Str> {
    let this = call.this::<Rewriter>()?;
    this.refuse_reentry()?;
    this.take_document().map_or_else(|| Ok(Str::default()), |document| document.abort())
}
