use crate::tools::{Error, to_utf8};

fn last_character(bytes: &[u8], content_type: &str) -> Result<char, Error> {
    let content_type = Some(content_type.as_bytes()).filter(|it| !it.is_empty());
    to_utf8(bytes, content_type).map(|text| text.chars().next_back().unwrap())
}

#[test]
fn the_mark_comes_before_the_header_and_that_before_the_document() {
    let late = [&b" ".repeat(2_000)[..], b"<meta charset=latin9><meta charset=l9>\xA4"].concat();
    let cases: &[(&[u8], &str, char)] = &[
        (b"<meta charset=iso-8859-15><p>\xA4", "", '€'),
        (
            b"<meta charset=iso-8859-15>\xA4",
            "text/html; a=\"; charset=l9\";CHARSET=\"latin1\"",
            '¤',
        ),
        (b"<meta charset=iso-8859-15>\xA4", "text/html; charset=unheard-of", '€'),
        (b"\xA4", "text/html; charset=iso-8859-15, text/html", '€'),
        (b"\xA4", "text/html; charset=latin1, TEXT/html;charset=l9, */*, nonsense", '€'),
        (b"\xA4", "text/html; a=\", text/plain\"; charset=; charset=l9", '€'),
        (b"<meta charset=l9>\xA4", "text/plain; charset=latin1, text/html", '€'),
        (b"\xA4", "charset=l9", '€'),
        (b"\x80", "latin1", '€'),
        (b"\xEF\xBB\xBF\xE2\x82\xAC", "text/html; charset=latin1", '€'),
        (b"\xFF\xFE\xAC\x20", "text/html; charset=utf-8", '€'),
        (
            b"<META content='text/html; Charset = \"Shift_JIS\"' http-equiv=Content-Type>\x82\xA0",
            "",
            'あ',
        ),
        (b"<meta content='charset=latin1'><!--<meta charset=latin1>-->\xE2\x82\xAC", "", '€'),
        (b"<script>'<meta charset=latin1>'</script><meta charset=l9>\xA4", "", '€'),
        (b"<title><meta charset=l9></title>\xA4", "", '€'),
        (&late, "", '€'),
        (b"<meta charset=utf-16>\xE2\x82\xAC", "", '€'),
        (b"<meta charset=x-user-defined>\x80", "", '€'),
        (b"<?xml version='1.0' encoding='l9'?>\xA4", "", '€'),
        (b"<meta charset=utf-8>\xA4", "", '\u{FFFD}'),
    ];
    for &(bytes, content_type, expected) in cases {
        assert_eq!(last_character(bytes, content_type), Ok(expected), "{}", bytes.escape_ascii());
    }
    assert_eq!(to_utf8(b"\xEF\xBB\xBFa", None).unwrap(), "a");
}

#[test]
fn nothing_is_guessed() {
    assert_eq!(last_character(b"caf\xE9", "text/html"), Err(Error::UndeclaredEncoding(3)));
    assert_eq!(last_character(b"<\0p\0>\0", ""), Err(Error::UndeclaredEncoding(0)));
    assert_eq!(last_character(b"\xFF\xFE\0\0a\0\0\0", ""), Err(Error::Encoding("UTF-32LE")));
    assert_eq!(last_character(b"<meta charset=iso-2022-kr>", ""), Err(Error::RetiredEncoding));
}
