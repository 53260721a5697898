//! `lol-html-side <find|rewrite> <file>...` measures and reports as `bench/worker.php` does.

use std::error::Error;
use std::hint::black_box;
use std::io::{Write, stdin, stdout};
use std::time::{Duration, Instant};

use lol_html::{HtmlRewriter, Settings, element};

type Outcome<T> = Result<T, Box<dyn Error>>;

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

/// The most memory that the process has held, where the system tells.
fn peak_resident_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<u64>().ok()? * 1024)
}

fn main() -> Outcome<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (work, files): (fn(&[u8]) -> _, _) = match &arguments[..] {
        [name, files @ ..] if name == "find" => (find, files),
        [name, files @ ..] if name == "rewrite" => (rewrite, files),
        _ => return Err("usage: lol-html-side <find|rewrite> <file>...".into()),
    };
    let pages = files.iter().map(std::fs::read).collect::<Result<Vec<_>, _>>()?;

    let before = peak_resident_bytes();
    for page in &pages {
        let result = work(page)?;
        println!("{}", result.len());
        stdout().write_all(&result)?;
    }
    let growth = peak_resident_bytes().zip(before).map(|(after, before)| after - before);
    let resident = growth.map_or("null".into(), |bytes| bytes.to_string());
    println!(r#"{{"heap":null,"resident":{resident}}}"#);

    for line in stdin().lines() {
        let duration = Duration::try_from_secs_f64(line?.parse()?)?;
        let (start, mut passes) = (Instant::now(), 0);
        while passes == 0 || start.elapsed() < duration {
            pages.iter().try_for_each(|page| black_box(work(page)).map(drop))?;
            passes += 1;
        }
        println!("{}", start.elapsed().as_secs_f64() / f64::from(passes));
    }
    Ok(())
}
