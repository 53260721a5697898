//! `shortcode_unautop()`: takes the paragraph away from a shortcode that fills it.

use std::borrow::Cow;
use std::iter::successors;

use super::spaces::{is_word, strip_first_space, strip_last_space};
use crate::bytes::{byte_at, find, find_end};
use crate::deadline;
use crate::wordpress::content::editor::Editor;

/// `names` are the registered shortcodes, in order.
pub fn unautop<'a>(html: &'a [u8], names: &[&[u8]]) -> Cow<'a, [u8]> {
    let mut editor = Editor::new(html);
    let mut endings = Endings { html, known: Vec::new() };
    let (mut floor, mut from) = (0, 0);
    while let Some(open) = find(html, from, b'[') {
        from = open + 1;
        let before = successors(Some(&html[floor..open]), |text| strip_last_space(text)).last();
        let Some(before) = before.and_then(|text| text.strip_suffix(b"<p>")) else { continue };

        deadline::check();
        let ending = names.iter().find_map(|&name| {
            let next = byte_at(html[from..].strip_prefix(name)?, 0);
            (!is_word(next) && next != b'-')
                .then(|| endings.of_shortcode(name, from + name.len()))?
        });
        if let Some(ending) = ending {
            editor.cut(floor + before.len()..open);
            editor.cut(ending.shortcode..ending.paragraph);
            (floor, from) = (ending.paragraph, ending.paragraph);
        }
    }
    editor.finish()
}

/// Where a shortcode ends, and where the `</p>` that follows it does.
#[derive(Clone, Copy)]
struct Ending {
    shortcode: usize,
    paragraph: usize,
}

/// The result of a search for the end of a shortcode.
struct Search {
    needle: Vec<u8>,
    from: usize,
    end: Option<usize>,
    ending: Option<Ending>,
}

/// Remembers the last search for each needle, so that many unclosed shortcodes take linear time.
struct Endings<'a> {
    html: &'a [u8],
    known: Vec<Search>,
}

impl Endings<'_> {
    fn of_shortcode(&mut self, name: &[u8], name_end: usize) -> Option<Ending> {
        let opener = self.search(b"]".to_vec(), name_end);
        let (end, alone) = (opener.end?, opener.ending);
        if self.html[name_end..end].ends_with(b"/]") {
            return alone;
        }
        self.search([b"[/", name, b"]"].concat(), end).ending.or(alone)
    }

    fn search(&mut self, needle: Vec<u8>, from: usize) -> &Search {
        let still_holds = |search: &Search| {
            search.from <= from && search.end.is_none_or(|end| from + search.needle.len() <= end)
        };
        self.known.retain(|search| search.needle != needle || still_holds(search));
        let index = self.known.iter().position(|search| search.needle == needle);
        let index = index.unwrap_or_else(|| {
            let end = find_end(self.html, from, &needle);
            let ending = end.and_then(|end| ending_at(self.html, end));
            self.known.push(Search { needle, from, end, ending });
            self.known.len() - 1
        });
        &self.known[index]
    }
}

fn ending_at(html: &[u8], shortcode: usize) -> Option<Ending> {
    let rest = successors(Some(&html[shortcode..]), |text| strip_first_space(text)).last()?;
    Some(Ending { shortcode, paragraph: html.len() - rest.strip_prefix(b"</p>")?.len() })
}
