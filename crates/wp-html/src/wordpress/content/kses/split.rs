//! `wp_kses_split()`: finds what looks like a tag or a comment, and cleans each.

use std::borrow::Cow;

use super::{Element, Kses, Need, Piece, Plugins, lower_case};
use crate::bytes::{among, any, find, skip_blank, skip_run, skip_while};
use crate::wordpress::content::editor::{Editor, replace_all, then};
use crate::wordpress::content::escaping::{Attempt, Declined};

/// A comment's text is filtered until it stays the same. Real text does after two rounds.
const MAX_ROUNDS: usize = 6;

impl<S: Plugins> Kses<'_, S> {
    pub(super) fn filter_tokens<'a>(&self, html: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        let mut editor = Editor::new(html);
        let mut tokens = Tokens { html, at: 0, no_comment_ends_before: 0 };
        let mut cleaned = Vec::new();
        while let Some((start, end)) = tokens.next() {
            cleaned.clear();
            let token = &html[start..end];
            match self.judge_simple(token) {
                Some(Verdict::Kept) => {}
                Some(Verdict::Dropped) => editor.replace(start..end, b""),
                None => {
                    self.clean(token, &mut cleaned)?;
                    editor.replace(start..end, &cleaned);
                    if self.may_call {
                        self.site.end_token();
                    }
                }
            }
        }
        Ok(editor.finish())
    }

    fn clean(&self, token: &[u8], out: &mut Vec<u8>) -> Attempt<()> {
        match &*unescape_quotes(token) {
            b">" => out.extend_from_slice(b"&gt;"),
            comment @ [b'<', b'!', b'-', b'-', ..] => self.write_comment(comment, out)?,
            bogus @ [b'<', b'!', b'a'..=b'z', .., b'>'] => self.write_bogus_comment(bogus, out)?,
            bogus @ [b'<', b'/', first, .., b'>'] if !first.is_ascii_alphabetic() => {
                self.write_bogus_comment(bogus, out)?;
            }
            tag => self.write_tag(tag, out)?,
        }
        Ok(())
    }

    /// The short way for most tokens: tags such as `<p>` and `</p>`, and comments of plain text.
    fn judge_simple(&self, token: &[u8]) -> Option<Verdict> {
        let name = match token {
            [b'<', b'!', b'-', b'-', text @ .., b'-', b'-', b'>'] => {
                let is_plain = self.site.pre_filters().is_some()
                    && text.last() == Some(&b' ')
                    && !any(text, |lane| among(lane, b"<>&\\"))
                    && !has_double_hyphen(text);
                return is_plain.then_some(Verdict::Kept);
            }
            [b'<', b'/', name @ .., b'>'] | [b'<', name @ .., b'>'] => name,
            _ => return None,
        };
        let is_name = name.first().is_some_and(u8::is_ascii_lowercase)
            && name.iter().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9'));
        if !is_name {
            return None;
        }
        match self.site.element(name).ok()? {
            Element::Refused => Some(Verdict::Dropped),
            _ if token[1] == b'/' => Some(Verdict::Kept),
            Element::WithoutAttributes => Some(Verdict::Kept),
            Element::With(_) => self.site.ensure(Need::UriAttributes).ok().map(|()| Verdict::Kept),
            Element::Unusual => None,
        }
    }

    fn write_tag(&self, tag: &[u8], out: &mut Vec<u8>) -> Attempt<()> {
        let mut start = skip_blank(tag, 1);
        let is_end_tag = tag.get(start) == Some(&b'/');
        if is_end_tag {
            start = skip_blank(tag, start + 1);
        }
        let end = skip_while(tag, start, |byte| byte.is_ascii_alphanumeric() || byte == b'-');
        let name = &tag[start..end];
        if name.is_empty() {
            return Ok(());
        }
        let key = lower_case(name);
        let element = match self.site.element(&key) {
            Err(Declined) if self.may_call => self.site.filtered_element(&key),
            element => element,
        };
        match element? {
            Element::Refused => {}
            _ if is_end_tag => out.extend([b"</", name, b">"].into_iter().flatten()),
            element => {
                let rest = match tag.ends_with(b">") {
                    true => Cow::Borrowed(&tag[end..]),
                    false => Cow::Owned([&tag[end..], b">"].concat()),
                };
                if self.write_start_tag(name, &element, &rest, out).is_err() {
                    let attributes = &rest[..rest.len() - 1];
                    *out = self.hand_over(Piece::StartTag { name, attributes })?;
                }
            }
        }
        Ok(())
    }

    fn write_comment(&self, comment: &[u8], out: &mut Vec<u8>) -> Attempt<()> {
        let text =
            then(replace_all(comment, b"<!--", b""), |text| Ok(replace_all(text, b"-->", b"")))?;
        let mut text = self.filter_until_stable(text)?.into_owned();
        if text.is_empty() {
            return Ok(());
        }
        text.dedup_by(|this, previous| (*this, *previous) == (b'-', b'-'));
        match text[..] {
            [.., b'-'] => text.truncate(text.len() - 1),
            [.., b'-', b'\n'] => drop(text.remove(text.len() - 2)),
            _ => {}
        }
        out.extend_from_slice(b"<!--");
        out.extend_from_slice(&text);
        out.extend_from_slice(b"-->");
        Ok(())
    }

    /// For `</3 text>` and `<!text>`, which browsers read as comments.
    fn write_bogus_comment(&self, comment: &[u8], out: &mut Vec<u8>) -> Attempt<()> {
        out.extend_from_slice(&comment[..2]);
        out.extend_from_slice(&self.filter_until_stable(comment[2..comment.len() - 1].into())?);
        out.push(b'>');
        Ok(())
    }

    fn filter_until_stable<'a>(&self, text: Cow<'a, [u8]>) -> Attempt<Cow<'a, [u8]>> {
        then(text, |text| match self.nested().filter_repeatedly(text) {
            Err(Declined) => self.hand_over(Piece::CommentText(text)).map(Cow::Owned),
            quiet => quiet,
        })
    }

    fn filter_repeatedly<'a>(&self, text: &'a [u8]) -> Attempt<Cow<'a, [u8]>> {
        let mut text = Cow::Borrowed(text);
        for _ in 0..MAX_ROUNDS {
            match self.filter(&text)? {
                Cow::Owned(changed) if changed != *text => text = Cow::Owned(changed),
                _ => return Ok(text),
            }
        }
        Err(Declined)
    }
}

enum Verdict {
    Kept,
    Dropped,
}

fn has_double_hyphen(text: &[u8]) -> bool {
    let mut from = 0;
    while let Some(at) = find(text, from, b'-') {
        from = at + 1;
        if text.get(from) == Some(&b'-') {
            return true;
        }
    }
    false
}

/// Turns each `\"` into `"`.
fn unescape_quotes(token: &[u8]) -> Cow<'_, [u8]> {
    let mut editor = Editor::new(token);
    if any(token, |lane| among(lane, b"\\")) {
        for at in memchr::memmem::find_iter(token, b"\\\"") {
            editor.cut(at..at + 1);
        }
    }
    editor.finish()
}

struct Tokens<'a> {
    html: &'a [u8],
    at: usize,
    /// The end of the last line that was searched for `-->` in vain, so that no line is read twice.
    no_comment_ends_before: usize,
}

impl Tokens<'_> {
    /// The start and the end of a lone `>`, or of the text from a `<` to what closes it.
    fn next(&mut self) -> Option<(usize, usize)> {
        let html = self.html;
        let start = skip_run(html, self.at, |lane| !among(lane, b"<>"));
        let closed = |from| find(html, from, b'>').map(|at| at + 1);
        let end = match html[start..] {
            [] => return None,
            [b'>', ..] => Some(start + 1),
            [_, b'!', b'-', b'-', ..] => self.comment_end(start + 4).or_else(|| closed(start)),
            [_, b'/', b'>', ..] => closed(start + 3).or(Some(start + 3)),
            _ => closed(start),
        };
        self.at = end.unwrap_or(html.len());
        Some((start, self.at))
    }

    /// The offset after `-->`, if that is on this line. On the last line, a comment needs no end.
    fn comment_end(&mut self, text_start: usize) -> Option<usize> {
        if text_start <= self.no_comment_ends_before {
            return None;
        }
        let html = self.html;
        let mut at = text_start;
        loop {
            at = skip_run(html, at, |lane| !among(lane, b">\n"));
            match html[at..] {
                [] | [b'\n'] => return Some(at),
                [b'\n', ..] => break,
                _ if html[text_start..at].ends_with(b"--") => return Some(at + 1),
                _ => at += 1,
            }
        }
        self.no_comment_ends_before = at;
        None
    }
}
