//! `lol-html-side <find|rewrite> <file>...` does two of the workloads with lol-html.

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
    let mut output = Vec::with_capacity(page.len() * 5 / 4);
    let settings = Settings::new().append_element_content_handler(mark);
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
        _ => return Err("usage: lol-html-side <find|rewrite> <file>...".into()),
    };
    side::measure(files, work)
}
