//! `WP_HTML_Tag_Processor`, `WP_HTML_Processor` and `WP_HTML_Decoder`.
//!
//! Both processors keep their [`state`] in one kind of object. The [`processors`] are
//! views of it that carry each class's own methods. Where WordPress calls
//! a method through `$this`, we call it through `this()`, which honours overrides.
//!
//! Any call into PHP can come back into the same object. So state is read again after each
//! one, and no borrow lasts across it.

mod arguments;
mod class_info;
mod decoder;
mod dispatch;
mod html_processor;
mod method;
mod names;
mod object;
mod private;
mod processors;
mod properties;
mod query;
mod state;
mod tag_processor;
mod wordpress;

use zend::Registrar;

pub fn register(registrar: &mut Registrar) {
    registrar.native_class::<state::State>(r"WpHtml\Internal\HtmlCursor", &[]);
    registrar.add_trait(r"WpHtml\Internal\DecoderMethods", decoder::METHODS);
    registrar.add_trait(
        r"WpHtml\Internal\TagProcessorMethods",
        tag_processor::METHODS.iter().chain(private::TAG_PROCESSOR_METHODS),
    );
    registrar.add_trait(
        r"WpHtml\Internal\HtmlProcessorMethods",
        html_processor::METHODS.iter().chain(private::HTML_PROCESSOR_METHODS),
    );
    registrar.functions(tag_processor::FUNCTIONS);
    registrar.functions(html_processor::FUNCTIONS);
}
