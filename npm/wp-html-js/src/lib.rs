//! The core's tools as WebAssembly. The package's own JavaScript, in js/, checks the types of
//! arguments and loads files.

#![forbid(unsafe_code)]

mod allowlist;
mod caller;
mod dictionaries;

use wasm_bindgen::prelude::*;
use wp_html::selector::Selector;
use wp_html::text::escape_exactly;
use wp_html::tools::{self, Error, Posts};

use caller::Caller;
use dictionaries::Dictionaries;

/// Without this a panic would be a bare trap, as it is when memory runs out.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        wasm_bindgen::throw_str(&format!("This is a bug in wp-html: it {panic}"))
    }));
}

#[wasm_bindgen(js_name = innerText)]
pub fn inner_text(
    html: &[u8],
    shortcodes: Vec<String>,
    except: Option<String>,
) -> Result<String, JsValue> {
    Caller::serve(|_| read(html, &shortcodes, except, tools::inner_text_except).map(into_string))
}

#[wasm_bindgen(js_name = wordCount)]
pub fn word_count(
    dictionaries: &Dictionaries,
    html: &[u8],
    shortcodes: Vec<String>,
    except: Option<String>,
) -> Result<usize, JsValue> {
    Caller::serve(|caller| {
        read(html, &shortcodes, except, |html, shortcodes, except| {
            let segmenter_for = |text: &str| dictionaries.segmenter_for(text, caller);
            tools::word_count_with(html, shortcodes, except, segmenter_for)
        })
    })
}

#[wasm_bindgen]
pub fn truncate(
    dictionaries: &Dictionaries,
    html: Vec<u8>,
    words: usize,
    more: Option<String>,
    more_is_markup: bool,
    shortcodes: Vec<String>,
) -> Result<String, JsValue> {
    let (more, mut markup) = (more.as_deref().unwrap_or(tools::ELLIPSIS).as_bytes(), Vec::new());
    if more_is_markup {
        markup.extend(more)
    } else {
        escape_exactly(more, &mut markup)
    }
    Caller::serve(|caller| {
        let segmenter_for = |text: &str| dictionaries.segmenter_for(text, caller);
        let cut =
            tools::truncate_with(&html, words, &markup, &as_bytes(&shortcodes), segmenter_for)?;
        Ok(into_string(cut.unwrap_or(html)))
    })
}

#[wasm_bindgen]
pub fn sanitize(html: &[u8], allowed: JsValue, schemes: Vec<String>) -> Result<String, JsValue> {
    Caller::serve(|caller| {
        let schemes = as_bytes(&schemes);
        let result = if allowed.is_null() {
            tools::sanitize(html, &Posts, &schemes)
        } else {
            tools::sanitize(html, &allowlist::read(allowed, caller)?, &schemes)
        };
        result.map(into_string)
    })
}

#[wasm_bindgen(js_name = normalizedTree)]
pub fn normalized_tree(
    html: &[u8],
    context: Option<String>,
    ignores_blank_space: bool,
) -> Result<String, JsValue> {
    let tool = if ignores_blank_space { tools::compact_tree } else { tools::normalized_tree };
    Caller::serve(|_| tool(html, context.as_deref().map(str::as_bytes)))
}

/// Calls a tool that takes HTML, the names of shortcodes, and what to leave out.
fn read<T>(
    html: &[u8],
    shortcodes: &[String],
    except: Option<String>,
    tool: impl FnOnce(&[u8], &[&[u8]], Option<&Selector>) -> Result<T, Error>,
) -> Result<T, Error> {
    let except = except.map(|source| tools::selector(source.as_bytes())).transpose()?;
    tool(html, &as_bytes(shortcodes), except.as_ref())
}

fn as_bytes(names: &[String]) -> Vec<&[u8]> {
    names.iter().map(String::as_bytes).collect()
}

fn into_string(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).expect("the tools give UTF-8 for UTF-8")
}
