//! `WpHtml\OutputHandler`: a rewriter as the callback of PHP's output buffer.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use wp_html::rewriter::Sniffer;
use zend::{
    Call, Class, Declared, Instance, Native, Object, Outcome, Registrar, Str, Value, call_function,
    catch, declare, response, throw,
};

use super::document::Document;
use super::errors::{BAD_ARGUMENT, MISUSE};
use super::state::Rewriter;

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
    /// What `ob_get_level()` gives while its buffer is the innermost.
    level: Cell<isize>,
    /// There until it is known whether the response is HTML.
    sniffer: RefCell<Option<Sniffer>>,
    /// After that, there is none if the response is passed through.
    document: RefCell<Option<Rc<Document>>>,
    /// What `detach()` has made of the buffer's content.
    result: RefCell<Option<Str>>,
    /// Set during a call, so it stays set after `exit` in a visitor.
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
    handler.sniffer.replace(Some(Sniffer::default()));
    if !call_function("ob_start", &[object.clone().into(), chunk_size.into()])?.is_truthy() {
        return Err(throw("RuntimeException", "PHP could not start an output buffer."));
    }
    handler.level.set(response::buffer_count());
    rewriter.output_handler.replace(Some(object));
    Ok(())
}

/// `Rewriter::detach()`
pub fn detach(call: Call) -> Outcome<bool> {
    let rewriter = call.this::<Rewriter>()?;
    rewriter.refuse_reentry()?;
    let Some(object) = rewriter.output_handler.take() else { return Ok(false) };
    let Some(handler) = Instance::<Handler>::of(&object) else { return Ok(false) };
    let level = handler.level.get();
    if !end_buffers_above(level, "ob_end_flush")? {
        return Ok(false);
    }
    let content = call_function("ob_get_contents", &[])?.cast_to_str()?;
    // What visitors print goes into this buffer, and is lost as it is in an output handler.
    call_function("ob_start", &[])?;
    let result = handler.while_changing(|| handler.rewrite(content, true))?;
    if !end_buffers_above(level, "ob_end_clean")? {
        return Ok(false);
    }
    handler.result.replace(Some(result));
    end_buffers_above(level - 1, "ob_end_flush")
}

/// Says whether that many buffers are open afterwards.
fn end_buffers_above(level: isize, function: &str) -> Outcome<bool> {
    while response::buffer_count() > level && call_function(function, &[])?.is_truthy() {}
    Ok(response::buffer_count() == level)
}

impl Handler {
    fn handle(&self, chunk: Str, phase: isize) -> Outcome<Str> {
        let is_last = phase & FINAL != 0;
        if is_last {
            self.leave_rewriter();
        }
        match self.result.take() {
            Some(result) => Ok(result),
            // PHP throws away what is being cleaned, so the document never had it.
            None if phase & CLEAN != 0 => Ok(chunk),
            None => self.rewrite(chunk, is_last),
        }
    }

    fn leave_rewriter(&self) {
        let Some(rewriter) = self.rewriter.get().and_then(Instance::<Rewriter>::of) else { return };
        let is_this = |it: &mut Object| {
            Instance::<Handler>::of(it).is_some_and(|other| std::ptr::eq(other.state(), self))
        };
        let _this = rewriter.output_handler.borrow_mut().take_if(is_this);
    }

    fn rewrite(&self, chunk: Str, is_last: bool) -> Outcome<Str> {
        if self.is_busy.replace(true) {
            return Ok(chunk);
        }
        let output = self.rewrite_if_html(chunk, is_last)?;
        self.is_busy.set(false);
        Ok(output)
    }

    fn rewrite_if_html(&self, mut chunk: Str, is_last: bool) -> Outcome<Str> {
        let refuse = || throw(MISUSE, "Only Rewriter::attach() makes an output handler.");
        // There is none if a fatal error in another of its documents has put it out of use.
        let rewriter = Instance::<Rewriter>::of(self.rewriter.get().ok_or_else(refuse)?);
        if let Some(mut sniffer) = self.sniffer.take() {
            let is_html =
                if may_be_html() { sniffer.is_html(&chunk, is_last) } else { Some(false) };
            let Some(is_html) = is_html else {
                self.sniffer.replace(Some(sniffer));
                return Ok(Str::default());
            };
            let kept = sniffer.into_kept();
            if !kept.is_empty() {
                chunk = Str::concat(&[&kept, &chunk]);
            }
            if let Some(rewriter) = rewriter.filter(|_| is_html && drop_stated_length()) {
                self.document.replace(Some(rewriter.new_document()));
            }
        }
        let Some(document) = self.document.take() else { return Ok(chunk) };
        let Some(rewriter) = rewriter else {
            return Ok(Str::concat(&[&document.abort()?, &chunk]));
        };
        match rewriter.while_changing(|| rewriter.advance(&document, &chunk, is_last)) {
            Ok(output) => {
                self.document.replace((!is_last).then_some(document));
                Ok(output)
            }
            Err(thrown) => {
                log(catch(thrown)?)?;
                document.abort()
            }
        }
    }
}

fn log(exception: Object) -> Outcome<()> {
    let description = Value::from(exception)
        .cast_to_str()
        .or_else(|thrown| catch(thrown).map(|it| it.class().name()))?;
    let description = String::from_utf8_lossy(&description);
    zend::log(&format!(r"WpHtml\Rewriter left the rest of the page unchanged after {description}"));
    Ok(())
}

/// Whether the headers describe all of an HTML page, which the buffer gets uncompressed.
fn may_be_html() -> bool {
    let content_type = response::header("Content-Type").unwrap_or_else(response::default_type);
    let essence = content_type.split(|&byte| byte == b';').next().unwrap_or_default();
    // PHP's own compression names the encoding as soon as it has seen any output.
    let is_compressed_later =
        ["zlib output compression", "ob_gzhandler"].into_iter().any(response::has_handler);
    let is_plain = response::header("Content-Encoding")
        .is_none_or(|it| is_compressed_later || it.eq_ignore_ascii_case(b"identity"));
    essence.trim_ascii().eq_ignore_ascii_case(b"text/html")
        && is_plain
        && response::header("Content-Range").is_none()
}

/// Says whether the response may now have any length.
fn drop_stated_length() -> bool {
    response::header("Content-Length").is_none() || response::remove_header(c"Content-Length")
}
