//! For a side that is written in Rust: measures and reports as `bench/worker.php` does.

#![allow(clippy::disallowed_methods, reason = "this program does not run inside PHP")]

use std::error::Error;
use std::hint::black_box;
use std::io::{Write, stdin, stdout};
use std::time::{Duration, Instant};

pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// The most memory that the process has held, where the system tells.
fn peak_resident_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<u64>().ok()? * 1024)
}

pub fn measure(files: &[String], work: impl Fn(&[u8]) -> Outcome<Vec<u8>>) -> Outcome<()> {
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
