//! A few results of each function, as WordPress gives them. `tests-php/Content` compares at random.

use std::borrow::Cow;

use super::*;
use crate::wordpress::fixtures::{Defaults, ENGLISH};

fn text(edited: Cow<[u8]>) -> String {
    String::from_utf8(edited.into_owned()).unwrap()
}

fn texturized(html: &str, marks: &Marks<&[u8]>) -> String {
    let words: [(&[u8], &[u8]); 2] = [(b"...", b"&#8230;"), (b"'tis", b"&#8217;tis")];
    let style = Style::new(marks, words.into_iter()).unwrap();
    text(texturize(html.as_bytes(), &style, &Defaults).unwrap())
}

#[test]
fn texturize_tells_quotes_from_primes_and_apostrophes() {
    for (html, expected) in [
        ("\"It's '99\"", "&#8220;It&#8217;s &#8217;99&#8221;"),
        ("6' 2\"", "6&#8242; 2&#8243;"),
        ("\"a 2\" b 3\". c 4\"", "&#8220;a 2&#8243; b 3&#8221;. c 4&#8243;"),
        ("'tis... a - b -- c--d xn--e", "&#8217;tis&#8230; a &#8211; b &#8212; c&#8211;d xn--e"),
        ("3x4 0x10 R&D &amp;", "3&#215;4 0x10 R&#038;D &amp;"),
    ] {
        assert_eq!(texturized(html, &ENGLISH), expected);
    }
}

#[test]
fn texturize_leaves_code_and_shortcodes() {
    let html = "<pre>'a'</pre>[code]--[/code][gallery a=\"1\"]<!-- 'b' -->";
    assert_eq!(texturized(html, &ENGLISH), html);
}

#[test]
fn what_a_locale_writes_counts_for_later_rules() {
    let french = Marks { opening_quote: "«&nbsp;".as_bytes(), ..ENGLISH };
    assert_eq!(texturized("\"- a", &french), "«&nbsp;&#8211; a");
    assert!(Style::new(&Marks { prime: b"$1", ..ENGLISH }, std::iter::empty()).is_none());
}

#[test]
fn autop_makes_paragraphs_and_breaks() {
    for (text, expected) in [
        ("a\r\nb\n\nc", "<p>a<br />\nb</p>\n<p>c</p>\n"),
        ("<div>a\n\nb</div>", "<div>a</p>\n<p>b</p></div>\n"),
        ("<blockquote>a</blockquote>", "<blockquote><p>a</p></blockquote>\n"),
        ("<pre>a\n\nb</pre><a\nid=c>", "<pre>a\n\nb</pre>\n<p><a\nid=c></p>\n"),
        ("<br><br>", ""),
    ] {
        assert_eq!(autop(text.as_bytes(), true).unwrap(), expected.as_bytes(), "{text}");
    }
}

#[test]
fn autop_declines_where_releases_differ() {
    assert_eq!(autop(b"<blockquote title=\">\">a", true), None);
}

#[test]
fn unautop_frees_only_a_shortcode_that_fills_its_paragraph() {
    let html = "<p> [a]b[/a]&nbsp;</p><p>[a] c</p><p>[ab]</p><p>[a/]</p>";
    assert_eq!(text(unautop(html.as_bytes(), &[b"a"])), "[a]b[/a]<p>[a] c</p><p>[ab]</p>[a/]");
}

#[test]
fn smilies_stand_apart_and_outside_code() {
    let pattern = format!(r"/(?<={SPACES_PATTERN}|^)\:(?:\)|\-\))(?={SPACES_PATTERN}|$)/m");
    let html = ":) a:) <b>:-)</b><code>:)</code>";
    let converted = Smilies::from_pattern(pattern.as_bytes())
        .unwrap()
        .convert(html.as_bytes(), |_| Some(&b"S"[..]));
    assert_eq!(text(converted.unwrap()), "S a:) <b>S</b><code>:)</code>");
    assert!(Smilies::from_pattern(br"/:\)/").is_none());
}

#[test]
fn emoji_become_references_and_then_images() {
    let encoded = encode_emoji("’❤\u{FE0F}→".as_bytes(), || {
        [&b"&#x2764;"[..], b"&#xfe0f;"].into_iter()
    });
    let encoded = text(encoded);
    assert_eq!(encoded, "’&#x2764;&#xfe0f;→");

    let emoji = emoji_in(encoded.as_bytes(), [&b"&#x1f642;"[..], b"&#x2764;"].into_iter());
    let image = || Ok::<_, ()>(Image { folder: &b"/"[..], extension: &b".png"[..] });
    let html = text(staticize_emoji(encoded.as_bytes(), &emoji, image).unwrap());
    assert!(
        html.starts_with("’<img src=\"/2764.png\" alt=\"❤\" ") && html.ends_with(" />→"),
        "{html}"
    );
}

#[test]
fn markup_ends_where_wordpress_ends_it() {
    let replaced = replace_in_tags(b"<!-->a<![CDATA[>a]]>a<a", b"a", b"bc");
    assert_eq!(text(replaced), "<!-->a<![CDATA[>bc]]>a<bc");
}

#[test]
fn words_are_counted_without_tags_and_code() {
    let html = " <p a='>'>é<b>b</b>\n<style>x</style> c < d</p> ";
    let words = first_words(html.as_bytes(), 2).unwrap();
    assert_eq!(cut_words(&words, 2, false), Some("éb c".as_bytes()));
    assert_eq!(cut_words(&words, 2, true), Some("éb".as_bytes()));
    assert_eq!(cut_words(&words, 3, false), None);
}

#[test]
fn only_an_address_on_its_own_may_be_embedded() {
    assert!(has_nothing_to_embed(b"See https://a.b\n<a href='https://a.b'>https://a.b</a>"));
    assert!(
        !has_nothing_to_embed(b"a\n https://a.b \nb") && !has_nothing_to_embed(b"<p>http://a</p>")
    );
}

#[test]
fn the_name_is_corrected_at_the_start_of_a_word() {
    let corrected = capital_p(b"Wordpress (Wordpress /Wordpress", b"&#8220;").unwrap();
    assert_eq!(text(corrected), "Wordpress (WordPress /Wordpress");
}
