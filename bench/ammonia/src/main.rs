//! `ammonia-side <file>...` sanitizes with ammonia's default list.

#[path = "../../side.rs"]
mod side;

fn main() -> side::Outcome<()> {
    let (files, sanitizer): (Vec<String>, _) =
        (std::env::args().skip(1).collect(), ammonia::Builder::default());
    side::measure(&files, |post| Ok(sanitizer.clean_from_reader(post)?.to_string().into_bytes()))
}
