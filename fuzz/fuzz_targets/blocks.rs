//! The block readers, against a regular expression and against each other.

#![no_main]

#[path = "../../crates/wp-html/src/wordpress/blocks/tests/outline.rs"]
mod outline;

use std::ops::Range;
use std::sync::LazyLock;

use regex::bytes::Regex;
use serde_json::Value;
use wp_html::wordpress::blocks::{
    self, Blanks, BlockComment, Cursor, Delimiter, JsonValue, Scalar, Scanner, State, TreeBuilder,
    build_tree, decode_plain_json,
};

type Members = serde_json::Map<String, Value>;

libfuzzer_sys::fuzz_target!(|document: &[u8]| {
    static GRAMMARS: LazyLock<[(Blanks, Regex); 2]> = LazyLock::new(|| {
        [(Blanks::Html, grammar(r"[ \t\n\f\r]")), (Blanks::WithVerticalTab, grammar(r"[ \t-\r]"))]
    });
    for (blanks, grammar) in &*GRAMMARS {
        let expected: Vec<_> = grammar.captures_iter(document).map(delimiter_of).collect();
        let mut scanner = Scanner::new(document, *blanks);
        let found = std::iter::successors(scanner.find(0), |last| scanner.find(last.span.end));
        assert_eq!(found.collect::<Vec<_>>(), expected);
        check_tree(document, *blanks, &expected);
    }
    outline::check_recalling(document);
    check_cursor(document);
    check_json(document);
});

fn grammar(blank: &str) -> Regex {
    let word = "[a-z][a-z0-9_-]*";
    let head = format!("<!--{blank}+(/)?wp:({word}(?:/{word})?){blank}+()");
    Regex::new(&format!(r"(?s-u){head}(?:(\{{.*?\}}){blank}+)?(/)?-->")).unwrap()
}

fn delimiter_of(found: regex::bytes::Captures) -> Delimiter {
    let range = |group| found.get(group).map(|part| part.range());
    Delimiter {
        span: range(0).unwrap(),
        has_closing_flag: range(1).is_some(),
        name: range(2).unwrap(),
        json: range(4).or(range(3)).unwrap(),
        has_void_flag: range(5).is_some(),
    }
}

/// Tokens follow each other without a gap, and each delimiter is one when read alone.
fn check_cursor(document: &[u8]) {
    let (mut cursor, mut open_blocks, mut offset) = (Cursor::default(), Vec::new(), 0);
    while cursor.advance(document, &mut open_blocks) {
        let span = match cursor.state {
            State::Html => cursor.html(),
            _ => cursor.delimiter.span.clone(),
        };
        assert!(span.start == offset && span.end > offset);
        offset = span.end;

        let html_spans = open_blocks.iter().filter(|name| name.is_empty()).count();
        assert_eq!(html_spans, usize::from(cursor.state == State::Html));

        // WordPress reports a final `<`, `<!` or `<!-` as a delimiter.
        let token = &document[span];
        if cursor.state == State::Delimiter && !b"<!-".starts_with(token) {
            let alone = BlockComment::parse(token).unwrap();
            assert_eq!(alone.kind, cursor.delimiter.kind());
            assert_eq!(alone.name, &document[cursor.delimiter.name.clone()]);
            assert_eq!(alone.json.unwrap_or_default(), &document[cursor.delimiter.json.clone()]);
        }
    }
    assert_eq!(cursor.state, State::Complete);
    // Text goes unreported only when it is cut off or ends in a comment.
    let rest = &document[offset..];
    assert!(rest.is_empty() || cursor.is_cut_off || rest.windows(4).any(|four| four == b"<!--"));
}

/// The tree holds each block once and loses no byte, but for the lone zeros that WordPress drops.
fn check_tree(document: &[u8], blanks: Blanks, delimiters: &[Delimiter]) {
    let mut tree = Coverage { is_covered: vec![false; document.len()], ..Coverage::default() };
    build_tree(document, blanks, &mut tree);
    assert!(delimiters.starts_with(&tree.delimiters));
    assert_eq!(tree.blocks_opened, tree.blocks_output);
    assert!(document.iter().zip(tree.is_covered).all(|(&byte, covered)| covered || byte == b'0'));
}

#[derive(Default)]
struct Coverage {
    is_covered: Vec<bool>,
    delimiters: Vec<Delimiter>,
    blocks_opened: usize,
    blocks_output: usize,
}

impl TreeBuilder for Coverage {
    /// How many blocks it holds, itself included.
    type OpenBlock = usize;
    type Block = usize;

    fn open(&mut self, delimiter: &Delimiter) -> usize {
        self.see_closer(delimiter);
        self.blocks_opened += 1;
        1
    }

    fn see_closer(&mut self, delimiter: &Delimiter) {
        self.is_covered[delimiter.span.clone()].fill(true);
        self.delimiters.push(delimiter.clone());
    }

    fn append_html(&mut self, _: &mut usize, html: Range<usize>) {
        self.is_covered[html].fill(true);
    }

    fn append_block(&mut self, block: &mut usize, inner: usize) {
        *block += inner;
    }

    fn finish(&mut self, block: usize, _: Option<Range<usize>>) -> usize {
        block
    }

    fn output_block(&mut self, block: usize) {
        self.blocks_output += block;
    }

    fn output_freeform(&mut self, html: Range<usize>) {
        assert!(!html.is_empty());
        self.is_covered[html].fill(true);
    }
}

/// Whatever the shortcut for plain JSON accepts means the same to a full decoder.
fn check_json(json: &[u8]) {
    if let Some(Json(value)) = decode_plain_json(json) {
        assert_eq!(value, as_in_php(serde_json::from_slice(json).unwrap()));
    }
}

struct Json(Value);

impl JsonValue for Json {
    type Array = Members;

    fn from_scalar(scalar: Scalar) -> Self {
        Self(match scalar {
            Scalar::Null => Value::Null,
            Scalar::Bool(value) => value.into(),
            Scalar::Integer(value) => value.into(),
            Scalar::Float(value) => value.into(),
            Scalar::String(value) => str::from_utf8(value).unwrap().into(),
        })
    }

    fn from_array(array: Members) -> Self {
        Self(Value::Object(array))
    }

    fn push(list: &mut Members, value: Self) {
        list.insert(list.len().to_string(), value.0);
    }

    fn insert(object: &mut Members, key: &[u8], value: Self) {
        object.insert(str::from_utf8(key).unwrap().into(), value.0);
    }
}

/// Turns lists into objects with numbered keys, since PHP tells them apart no more than that.
fn as_in_php(value: Value) -> Value {
    match value {
        Value::Array(list) => {
            (0..).zip(list).map(|(at, item)| (format!("{at}"), as_in_php(item))).collect()
        }
        Value::Object(object) => {
            object.into_iter().map(|(key, item)| (key, as_in_php(item))).collect()
        }
        scalar => scalar,
    }
}
