//! `lol-html-side <find|rewrite> <seconds> <file>...` measures and reports as `bench/worker.php` does.

use std::error::Error;
use std::hint::black_box;
use std::io::Write;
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
    let (work, seconds, files): (fn(&[u8]) -> _, _, _) = match &arguments[..] {
        [name, seconds, files @ ..] if name == "find" => (find, seconds, files),
        [name, seconds, files @ ..] if name == "rewrite" => (rewrite, seconds, files),
        _ => return Err("usage: lol-html-side <find|rewrite> <seconds> <file>...".into()),
    };
    let duration = Duration::try_from_secs_f64(seconds.parse()?)?;
    let pages = files.iter().map(std::fs::read).collect::<Result<Vec<_>, _>>()?;
    let pass = || pages.iter().try_for_each(|page| black_box(work(page)).map(drop));

    let before = peak_resident_bytes();
    pass()?;
    let growth = peak_resident_bytes().zip(before).map(|(after, before)| after - before);

    let (start, mut passes) = (Instant::now(), 0);
    while passes == 0 || start.elapsed() < duration {
        pass()?;
        passes += 1;
    }
    let seconds = start.elapsed().as_secs_f64() / f64::from(passes);

    let results = pages.iter().map(|page| work(page)).collect::<Outcome<Vec<_>>>()?;
    let lengths: Vec<usize> = results.iter().map(Vec::len).collect();
    let resident = growth.map_or("null".into(), |bytes| bytes.to_string());
    std::io::stdout().write_all(&results.concat())?;
    println!();
    println!(r#"{{"seconds":{seconds},"heap":null,"resident":{resident},"lengths":{lengths:?}}}"#);
    Ok(())
}
