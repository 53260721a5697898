//! The display functions on any bytes. `harness/replay.php` compares this corpus with WordPress.

#![no_main]

use std::borrow::Cow;

use libfuzzer_sys::fuzz_target;
use wp_html::wordpress::content::display::{self, Image, SPACES_PATTERN, Smilies, Style};
use wp_html::wordpress::content::path::normalize_path;
use wp_html::wordpress::fixtures::{Defaults, ENGLISH};

fn style() -> Style {
    let words: [(&[u8], &[u8]); 3] =
        [(b"...", b"&#8230;"), (b"''", b"&#8221;"), (b"'em", b"&#8217;em")];
    Style::new(&ENGLISH, words.into_iter()).unwrap()
}

fn smilies() -> Smilies {
    let pattern = format!(r"/(?<={SPACES_PATTERN}|^)\:(?:\?\:|\?|\))(?={SPACES_PATTERN}|$)/m");
    Smilies::from_pattern(pattern.as_bytes()).unwrap()
}

fuzz_target!(|html: &[u8]| {
    let is_utf8 = str::from_utf8(html).is_ok();
    let check = |edited: Option<Cow<[u8]>>| {
        assert!(!is_utf8 || edited.is_none_or(|edited| str::from_utf8(&edited).is_ok()));
    };
    check(display::texturize(html, &style(), &Defaults));
    check(display::autop(html, true).map(Cow::Owned));
    check(Some(display::unautop(html, &[b"a", b"a.b"])));
    check(smilies().convert(html, |_| Some("🙂".as_bytes())));
    check(display::capital_p(html, b"&#8220;"));
    check(Some(display::replace_in_tags(html, b"\n", b"")));
    check(Some(display::entities_to_numbers(html, |name| {
        (name == b"&amp;").then_some(&b"&#38;"[..])
    })));
    check(display::first_words(html, 3).map(Cow::Owned));
    check(normalize_path(html));
    display::has_nothing_to_embed(html);

    let references = || [&b"&#x23;&#x20e3;"[..], b"&#x1f642;", b"&#x2764;"].into_iter();
    let image = || Ok::<_, ()>(Image { folder: &b"/"[..], extension: &b".png"[..] });
    check(Some(display::encode_emoji(html, references)));
    let emoji = display::emoji_in(html, references());
    check(display::staticize_emoji(html, &emoji, image).ok());
});
