//! `lol-html-side <find|rewrite|one_selector> <file>...` does one of the benchmark's jobs with lol-html.

#[path = "../../side.rs"]
mod side;

use lol_html::{HtmlRewriter, Settings, element};
use side::Outcome;

fn find(page: &[u8]) -> Outcome<Vec<u8>> {
    let mut images = 0;
    let count = element!("img", |_| {
        images += 1;
        Ok(())
    });
    feed(page, Settings::new().append_element_content_handler(count), |_| {})?;
    Ok(images.to_string().into_bytes())
}

fn rewrite(page: &[u8]) -> Outcome<Vec<u8>> {
    let mark = element!("a[href]", |link| {
        link.set_attribute("rel", "noopener")?;
        let classes = link.get_attribute("class").map(|old| old + " link");
        link.set_attribute("class", classes.as_deref().unwrap_or("link"))?;
        Ok(())
    });
    output_of(page, Settings::new().append_element_content_handler(mark))
}

/// The selector is the first of `Tools::IDLE_SELECTORS`, and matches nothing.
fn one_selector(page: &[u8]) -> Outcome<Vec<u8>> {
    let remove = element!("img.absent-lazy", |image| {
        image.remove();
        Ok(())
    });
    output_of(page, Settings::new().append_element_content_handler(remove))
}

fn output_of(page: &[u8], settings: Settings) -> Outcome<Vec<u8>> {
    let mut output = Vec::with_capacity(page.len() * 5 / 4);
    feed(page, settings, |chunk| output.extend_from_slice(chunk))?;
    Ok(output)
}

fn feed(page: &[u8], settings: Settings, sink: impl FnMut(&[u8])) -> Outcome<()> {
    let mut rewriter = HtmlRewriter::new(settings.with_strict(false), sink);
    rewriter.write(page)?;
    Ok(rewriter.end()?)
}

fn main() -> Outcome<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (work, files): (fn(&[u8]) -> _, _) = match &arguments[..] {
        [name, files @ ..] if name == "find" => (find, files),
        [name, files @ ..] if name == "rewrite" => (rewrite, files),
        [name, files @ ..] if name == "one_selector" => (one_selector, files),
        _ => return Err("usage: lol-html-side <find|rewrite|one_selector> <file>...".into()),
    };
    side::measure(files, work)
}
