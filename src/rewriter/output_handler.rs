//! `WpHtml\OutputHandler`: a rewriter as the callback of PHP's output buffer.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use zend::{
    Call, Class, Declared, Instance, Native, Object, Outcome, Registrar, Str, Value, call_function,
    catch, declare, throw,
};

use super::document::Document;
use super::object::Rewriter;
use super::{BAD_ARGUMENT, MISUSE};

const CLASS: &str = r"WpHtml\OutputHandler";

/// Bits of the phase that PHP passes.
const CLEAN: isize = 2;
const FINAL: isize = 8;

const METHODS: &[Declared] = declare! {
    "private __construct()" => |_| Ok(()),
    "__invoke(string $buffer, int $phase): string" => |call| match call.is_this_interrupted() {
        true => call.string(0),
        false => call.this::<Handler>()?.handle(call.string(0)?, call.int(1)?),
    },
};

pub fn register(registrar: &mut Registrar) {
    registrar.native_class::<Handler>(CLASS, METHODS).sealed();
}

#[derive(Default)]
struct Handler {
    rewriter: OnceCell<Object>,
    has_started: Cell<bool>,
    /// Once it has started, there is none if the response is passed through.
    document: RefCell<Option<Rc<Document>>>,
    /// Set during a call, so it stays set after a fatal error in a visitor.
    is_busy: Cell<bool>,
}

zend::native!(Handler: rewriter, document);

impl Native for Handler {
    fn create(_: Class) -> Handler {
        Handler::default()
    }
}

/// `Rewriter::attach()`
pub fn attach(call: Call) -> Outcome<()> {
    let chunk_size = if call.count() > 0 { call.int(0)? } else { 0 };
    if chunk_size < 0 {
        return Err(throw(BAD_ARGUMENT, "$chunk_size must not be negative."));
    }
    let rewriter = call.this::<Rewriter>()?;
    rewriter.refuse_reentry()?;
    let object = Class::named(CLASS)?.instantiate()?;
    let handler = Instance::<Handler>::of(&object).expect("the class is one of ours");
    handler.rewriter.get_or_init(|| rewriter.object().clone());
    match call_function("ob_start", &[object.into(), chunk_size.into()])?.is_truthy() {
        true => Ok(()),
        false => Err(throw("RuntimeException", "PHP could not start an output buffer.")),
    }
}

impl Handler {
    fn handle(&self, chunk: Str, phase: isize) -> Outcome<Str> {
        // PHP throws away what is being cleaned, so the document never had it.
        if phase & CLEAN != 0
            || (chunk.is_empty() && !self.has_started.get())
            || self.is_busy.replace(true)
        {
            return Ok(chunk);
        }
        let output = self.rewrite(chunk, phase & FINAL != 0);
        self.is_busy.set(false);
        output
    }

    fn rewrite(&self, chunk: Str, is_last: bool) -> Outcome<Str> {
        let rewriter = self.rewriter.get();
        let rewriter = rewriter
            .ok_or_else(|| throw(MISUSE, "Only Rewriter::attach() makes an output handler."))?;
        // A fatal error in another of its documents has put the rewriter out of use.
        let Some(rewriter) = Instance::<Rewriter>::of(rewriter) else {
            let held = self.document.take().map(|document| document.abort()).transpose()?;
            return Ok(Str::concat(&[&held.unwrap_or_default(), &chunk]));
        };
        if !self.has_started.replace(true) && prepare_response()? {
            self.document.replace(Some(rewriter.new_document()));
        }
        let Some(document) = self.document.borrow().clone() else { return Ok(chunk) };
        let outcome = rewriter.while_changing(|| document.feed(&rewriter, &chunk, is_last));
        if is_last || outcome.is_err() {
            self.document.take();
        }
        outcome.or_else(|thrown| {
            log(catch(thrown)?)?;
            document.abort()
        })
    }
}

fn log(exception: Object) -> Outcome<()> {
    let description = Value::from(exception)
        .cast_to_str()
        .or_else(|thrown| catch(thrown).map(|it| it.class().name()))?;
    let message = Str::concat(&[
        br"WpHtml\Rewriter left the rest of the page unchanged after ",
        &description,
    ]);
    call_function("error_log", &[message.into()]).map(drop)
}

/// Whether the response is HTML that may be changed. If so, it loses any stated length.
fn prepare_response() -> Outcome<bool> {
    let lines = call_function("headers_list", &[])?.into_array().unwrap_or_default();
    let header = |name: &str| {
        lines.values().rev().find_map(|line| {
            let line = line.as_str()?.to_ascii_lowercase();
            Some(line.strip_prefix(name.as_bytes())?.strip_prefix(b":")?.trim_ascii().to_vec())
        })
    };
    let content_type = match header("content-type") {
        Some(content_type) => content_type,
        None => call_function("ini_get", &["default_mimetype".into()])?
            .cast_to_str()?
            .to_ascii_lowercase(),
    };
    let is_html = content_type
        .split(|&byte| byte == b';')
        .next()
        .is_some_and(|it| it.trim_ascii() == b"text/html");
    let is_compressed = header("content-encoding").is_some_and(|it| it != b"identity");
    if !is_html || is_compressed || header("content-range").is_some() {
        return Ok(false);
    }
    if header("content-length").is_some() {
        if call_function("headers_sent", &[])?.is_truthy() {
            return Ok(false);
        }
        call_function("header_remove", &["Content-Length".into()])?;
    }
    Ok(true)
}
