//! The expected values are WordPress's.

use super::*;
use crate::wordpress::fixtures::{Lists, NEWEST, OLDEST};

pub fn shown(result: Attempt<impl AsRef<[u8]>>) -> String {
    result.map_or("declined".into(), |bytes| String::from_utf8_lossy(bytes.as_ref()).into())
}

#[test]
fn entities_are_accepted_or_disarmed() {
    let normalized =
        |text: &str, profile| shown(normalize_entities(text.as_bytes(), &Lists, profile));
    assert_eq!(
        normalized("& &lt; &no; &#9; &#X041; &#1; &#XD800;", NEWEST),
        "&amp; &lt; &amp;no; &#009; &#x41; &amp;#1; &amp;#xD800;"
    );
    assert_eq!(normalized("&amp;#39;", NEWEST), "&amp;#39;");
    assert_eq!(normalized("&amp;#39;", OLDEST), "&#039;");
    assert_eq!(normalized("&#0;", NEWEST), "&amp;#0;");
    assert_eq!(normalized("&#0;", OLDEST), "declined");
}

#[test]
fn html_keeps_only_the_references_of_html_4() {
    let escaped = escape_html(b"<a b='&nbsp;&apos;'>\"", &Lists, NEWEST);
    assert_eq!(shown(escaped), "&lt;a b=&#039;&nbsp;&amp;apos;&#039;&gt;&quot;");
}

#[test]
fn urls_are_cleaned_or_refused() {
    let context = UrlContext { is_display: true, lists_https_first: false };
    for (url, expected) in [
        (" example.org/a b?c='&d", "http://example.org/a%20b?c=&#039;&#038;d"),
        ("HTTP;//a/%0%0aD<>", "http://a/"),
        ("mailto:a?body=%0A", "mailto:a?body=%0A"),
        ("edit.php?a", "edit.php?a"),
        ("java\nscript:alert(1)", ""),
        ("http://[::1]/?a[]=1", "http://[::1]/?a%5B%5D=1"),
    ] {
        assert_eq!(shown(escape_url(url.as_bytes(), context, &Lists, NEWEST)), expected);
    }
}

#[test]
fn bad_protocols_go_until_the_url_is_stable() {
    let stripped = |url: &str| shown(strip_bad_protocols(url.as_bytes(), &Lists));
    assert_eq!(stripped("javascript: data:MAIL TO: a"), "mailto:a");
    assert_eq!(stripped("a:b:c:d:e:f"), "f");
    assert_eq!(stripped("a:b:c:d:e:f:g"), "");
    assert_eq!(stripped("javascript&#58alert(1)"), "alert(1)");
    assert_eq!(stripped("feed:F&#x65;ed&colon;b:c"), "feed:feed:c");
}

#[test]
fn titles_become_slugs() {
    let lower_case = |text: &str| Ok(text.to_lowercase().into_bytes());
    let slug = |title: &str, is_saved| shown(slug(title.as_bytes(), is_saved, lower_case, NEWEST));
    assert_eq!(slug(" 100% “É” — a/b &amp; c. ", true), "100-%c3%a9-a-b-c");
    assert_eq!(slug("a—b/c", false), "a%e2%80%94bc");
    assert_eq!(slug("a---be---c", false), "a%bec");
    assert_eq!(slug(&"é".repeat(50), false), "%c3%a9".repeat(33));
}

#[test]
fn fields_are_reduced() {
    assert_eq!(*sanitize_class(b"A b%20c%2"), *b"Abc2");
    assert_eq!(*sanitize_key(b"A b%20_"), *b"ab20_");
    assert_eq!(shown(sanitize_text(b" a \r\n 5% b\t")), "a 5% b");
    assert_eq!(shown(sanitize_text(b"a%%2020b %41 c")), "ab c");
}
