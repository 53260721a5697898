//! Random markup that reaches the corners of the tree rules.

use fastrand::Rng;

const NAMES: &str = "a a b b i font nobr p p div span li ul dd dt h1 h2 pre listing button form \
    table table tbody thead tr td th caption colgroup col select option optgroup input hr br img \
    image object template html head body frameset frame noframes noscript meta title style script \
    textarea xmp iframe plaintext ruby rb rt rtc svg math mi mglyph annotation-xml desc \
    foreignObject path x-y address";

#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    "", "", "", "", "", "/", " id=1", " ID='1'", " id=2 id=3", " type=hidden", " color", " hidden",
    " encoding=text/html", " viewbox=\"&lt;\r\n\"", " xlink:href=#a", " a\0=\0", " =\"",
];

#[rustfmt::skip]
const OTHERS: &[&str] = &[
    "x", "y z", " ", " ", "\n", "\r\n", "\r", "\0", "&#32;", "&#10;", "&amp", "&notit;", "é", "<",
    "</>", "<!--c-->", "<!--", "-->", "<?a>", "</%>", "<!doctype html>", "<![CDATA[", "]]>", "<a",
];

#[rustfmt::skip]
pub const CONTEXTS: &[&str] = &[
    "<body>", "<div>", "<td>", "<tr>", "<tbody>", "<table>", "<caption>", "<colgroup>", "<select>",
    "<template>", "<html>", "<head>", "<frameset>", "<title>", "<script>", "<svg>", "<svg><desc>",
    "<math><mi>",
];

/// Each leads to another insertion mode, or to another state of the tokenizer.
#[rustfmt::skip]
pub const PLACES: &[&str] = &[
    "", "<!doctype html>", "<html>", "<head>", "<head><noscript>", "<head></head>", "<body>", "<p><b>x<p>",
    "<script>", "<title>", "<plaintext>", "<pre>", "<table>", "<table><caption>", "<table><colgroup>",
    "<table><tbody>", "<table><tr>", "<table><td>", "<select>", "<template>", "<p><template><col>",
    "<body></body>", "<body></html>", "<frameset>", "<frameset></frameset>", "<frameset></frameset></html>",
    "<svg>", "<math><mi>", "<p><noscript>", "<!--", "<a title='", "<svg><![CDATA[",
];

/// These make short lexemes, or leave one undecided.
#[rustfmt::skip]
pub const UNITS: &[&str] = &[
    "<", "&", "a", "a ", " ", "\0", "\0 ", "\r", "&#32;", "&#", "1", "</>", " </>", ">", "-", "--!", "<!---->",
    "<pre>\n</pre>", "</body>", "<body a>", "<col>", "<br>", "</x",
];

/// Each call draws on a few names only, so that they meet often.
pub fn soup(random: &mut Rng) -> String {
    let names = random.choose_multiple(NAMES.split_whitespace(), 8);
    (0..random.usize(1..30))
        .map(|_| match (random.u8(..10), random.choice(&names).unwrap()) {
            (0..5, name) => format!("<{name}{}>", random.choice(ATTRIBUTES).unwrap()),
            (5..7, name) => format!("</{name}>"),
            _ => random.choice(OTHERS).unwrap().to_string(),
        })
        .collect()
}

/// A context, or half of the time none.
pub fn context(random: &mut Rng) -> Option<&'static str> {
    random.choice(CONTEXTS).copied().filter(|_| random.bool())
}
