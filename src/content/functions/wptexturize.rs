//! `wptexturize()`, with the variables that its guard hands over.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use smallvec::SmallVec;
use wp_html::wordpress::content::display::{self, Marks, SPACES_PATTERN, Site, Style};
use zend::{Array, Call, Declared, Key, Str, Value, declare, key, request_local};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, array, result, strings, text};
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wptexturize(mixed ...$variables): ?string" => |call| {
        attempt(const { listed("wptexturize") }, |_| run(call))
    },
};

/// The positions of the arguments after the text.
const SHORTCODES: usize = 1;
const LITERAL_ELEMENTS: usize = 2;
const LITERAL_SHORTCODES: usize = 3;
const WORDS: usize = 4;
const WORD_REPLACEMENTS: usize = 5;
const PATTERNS: usize = 6;
const PATTERN_REPLACEMENTS: usize = 7;
const QUOTES: usize = 8;

/// The style that WordPress's static variables came to last time.
struct LastStyle {
    /// The pattern with the spaces. WordPress builds it anew whenever it fills the variables.
    pattern: Str,
    quotes: [Str; 7],
    style: Option<Rc<Style>>,
}

request_local!(static LAST: RefCell<Option<LastStyle>>);

fn run(call: Call) -> Answer {
    let html = &text(call.value(0))?;
    let site = Lists {
        shortcodes: array(call.value(SHORTCODES))?,
        literal_elements: Names::new(call.value(LITERAL_ELEMENTS), "no_texturize_tags")?,
        literal_shortcodes: Names::new(call.value(LITERAL_SHORTCODES), "no_texturize_shortcodes")?,
    };
    let edited = style(call).and_then(|style| display::texturize(html, &style, &site));
    Ok(result(html, edited.ok_or(Cause::Input)?))
}

fn style(call: Call) -> Option<Rc<Style>> {
    let patterns = call.value(PATTERNS).as_array()?.field(key!("dash"))?.as_array()?;
    let pattern = patterns.iter().nth(1)?.1.as_str()?;
    let quote = |index: usize| call.value(QUOTES + index).as_str();
    let cache = LAST.get();
    if let Some(last) = &*cache.borrow()
        && last.pattern.is(pattern)
        && (0..7).all(|index| quote(index).is_some_and(|quote| quote.is(&last.quotes[index])))
    {
        return last.style.clone();
    }

    let quotes = (0..7).map(|index| quote(index).cloned()).collect::<Option<Vec<_>>>()?;
    let quotes = quotes.try_into().ok()?;
    let spaced_dashes = ["/(?<=^|", SPACES_PATTERN, ")--(?=$|", SPACES_PATTERN, ")/"].concat();
    let has_usual_spaces = **pattern == *spaced_dashes.as_bytes();
    let style = read_style(call, &quotes).filter(|_| has_usual_spaces).map(Rc::new);
    cache.replace(Some(LastStyle { pattern: pattern.clone(), quotes, style: style.clone() }));
    style
}

fn read_style(call: Call, quotes: &[Str; 7]) -> Option<Style> {
    let replacements = call.value(PATTERN_REPLACEMENTS).as_array()?;
    let [for_singles, for_doubles, for_dashes] = [key!("apos"), key!("quote"), key!("dash")]
        .map(|key| only_strings(replacements.field(key)?));
    let [em_dash, _, en_dash, _] = for_dashes?[..] else { return None };
    let [
        apostrophe,
        prime,
        double_prime,
        opening_single_quote,
        closing_single_quote,
        opening_quote,
        closing_quote,
    ] = quotes.each_ref().map(|quote| &**quote);
    let marks = Marks {
        apostrophe,
        prime,
        double_prime,
        opening_single_quote,
        closing_single_quote,
        opening_quote,
        closing_quote,
        en_dash,
        em_dash,
    };
    // An exception in a translation's filter can leave new quotes beside old tables.
    if marks.replacements() != [for_singles?, for_doubles?].concat() {
        return None;
    }
    let (words, replacements) =
        (only_strings(call.value(WORDS))?, only_strings(call.value(WORD_REPLACEMENTS))?);
    // As in `str_replace()`, a word without a replacement is taken out.
    let replacements = replacements.into_iter().chain(std::iter::repeat(&b""[..]));
    Style::new(&marks, words.into_iter().zip(replacements))
}

fn only_strings(list: &Value) -> Option<Vec<&[u8]>> {
    let list = list.as_array()?;
    let mut all = Vec::with_capacity(list.len());
    all.extend(strings(list));
    (all.len() == list.len()).then_some(all)
}

struct Lists<'a> {
    shortcodes: &'a Array,
    literal_elements: Names<'a>,
    literal_shortcodes: Names<'a>,
}

impl Site for Lists<'_> {
    fn is_shortcode(&self, name: &[u8]) -> bool {
        self.shortcodes.contains(Key::of(name))
    }

    #[inline]
    fn is_literal_element(&self, name: &[u8]) -> bool {
        self.literal_elements.has(name)
    }

    fn is_literal_shortcode(&self, name: &[u8]) -> bool {
        self.literal_shortcodes.has(name)
    }
}

/// A filter's list of names. It is read at the first tag, which most titles lack.
struct Names<'a> {
    list: &'a Array,
    read: OnceCell<SmallVec<[Str; 8]>>,
}

impl<'a> Names<'a> {
    fn new(list: &'a Value, filter: &'static str) -> Answer<Self> {
        Ok(Names { list: list.as_array().ok_or(Cause::Hook(filter))?, read: OnceCell::new() })
    }

    #[inline]
    fn has(&self, name: &[u8]) -> bool {
        let read = || self.list.values().filter_map(|it| it.as_str().cloned()).collect();
        self.read.get_or_init(read).iter().any(|listed| **listed == *name)
    }
}
