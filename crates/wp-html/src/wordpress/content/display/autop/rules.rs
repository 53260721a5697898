//! Wraps everything in paragraphs, and then takes back what should not be one, in WordPress's order.
//!
//! A rule does not look at what it has just matched, so after a match each goes on behind it.

use super::breaks;
use super::token::{Detail, Family, Kind, Seen, Token};
use crate::bytes::contains;

pub fn apply(tokens: &mut [Token], seen: Seen, adds_breaks: bool, text: &[u8]) -> Option<()> {
    if seen.has(Kind::Tight) {
        // The rule for players also takes their shortcodes for tags.
        let shortcodes: [&[u8]; 4] = [b"[audio", b"[video", b"[/audio", b"[/video"];
        if seen.has_family(Family::Media) && shortcodes.iter().any(|start| contains(text, start)) {
            return None;
        }
        tighten(tokens, seen);
    }
    let paragraphs = wrap_in_paragraphs(tokens);
    let mut tokens = Tokens { all: tokens, paragraphs };
    tokens.drop_empty_paragraphs();
    if seen.has(Kind::ContainerEnd) {
        tokens.close_paragraphs_in_containers();
    }
    tokens.unwrap_lone_blocks();
    if seen.has(Kind::Item) {
        tokens.unwrap_items();
    }
    if seen.has(Kind::Quote) || seen.has(Kind::QuoteEnd) {
        tokens.move_paragraphs_into_quotes();
    }
    tokens.drop_paragraph_tags_beside_blocks();
    if adds_breaks && seen.has(Kind::CodeEnd) {
        breaks::keep_newlines_in_code(tokens.all);
    }
    breaks::settle(tokens.all, adds_breaks);
    breaks::drop_last_newline(tokens.all);
    Some(())
}

fn tighten(tokens: &mut [Token], seen: Seen) {
    for index in 0..tokens.len() {
        let Detail::Tight { family, before, after } = tokens[index].detail else { continue };
        let is_on = seen.has_family(family);
        let is_blank = |token: &&mut Token| token.is_space() || token.kind == Kind::Gone;
        let remove = |token: &mut Token| *token = Token::GONE;
        if is_on && before {
            tokens[..index].iter_mut().rev().take_while(is_blank).for_each(remove);
        }
        if is_on && after {
            tokens[index + 1..].iter_mut().take_while(is_blank).for_each(remove);
        }
    }
}

/// Makes a paragraph of all that lies between blank lines. Gives the index of each `<p>`.
fn wrap_in_paragraphs(tokens: &mut [Token]) -> Vec<usize> {
    let is_content =
        |token: &Token| !matches!(token.kind, Kind::Gone | Kind::Newline | Kind::BlankLine);
    let Some(first) = tokens.iter().position(is_content) else {
        tokens.fill(Token::GONE);
        return Vec::new();
    };
    let end = tokens.iter().rposition(is_content).unwrap_or(first) + 1;
    let seam = [Kind::ParagraphEnd, Kind::Newline, Kind::Paragraph].map(Token::added);
    tokens[..first].fill(Token::GONE);
    tokens[0] = seam[2];
    tokens[end..].fill(Token::GONE);
    tokens[end..end + 2].copy_from_slice(&seam[..2]);

    let mut paragraphs = Vec::with_capacity(tokens.len() / 3);
    for index in 0..end {
        match tokens[index].kind {
            Kind::BlankLine => tokens[index..index + 3].copy_from_slice(&seam),
            Kind::Paragraph => paragraphs.push(index),
            _ => {}
        }
    }
    paragraphs
}

struct Tokens<'a> {
    all: &'a mut [Token],
    /// Where the `<p>` tags are, or were.
    paragraphs: Vec<usize>,
}

impl Tokens<'_> {
    #[inline]
    fn kind(&self, index: usize) -> Kind {
        self.all.get(index).map_or(Kind::Gone, |token| token.kind)
    }

    /// The index of the first token after `index` that is still there, and that `skips` does not take.
    #[inline]
    fn next(&self, index: usize, skips: impl Fn(&Token) -> bool) -> usize {
        let is_skipped = |token: &&Token| token.kind == Kind::Gone || skips(token);
        index + 1 + self.all[index + 1..].iter().take_while(is_skipped).count()
    }

    /// The next token after any white space, if it is one that `fits`.
    #[inline]
    fn after_space(&self, index: usize, fits: impl Fn(&Token) -> bool) -> Option<usize> {
        let next = self.next(index, Token::is_space);
        fits(self.all.get(next)?).then_some(next)
    }

    #[inline]
    fn remove(&mut self, first: usize, end: usize) {
        self.all[first..end].fill(Token::GONE);
    }

    /// Tries a rule at each `<p>`. When it matches, it gives the index of the last token that it took.
    #[inline]
    fn at_paragraphs(&mut self, mut rule: impl FnMut(&mut Self, usize) -> Option<usize>) {
        let mut from = 0;
        for number in 0..self.paragraphs.len() {
            let index = self.paragraphs[number];
            if index >= from
                && self.all[index].kind == Kind::Paragraph
                && let Some(last) = rule(self, index)
            {
                from = last + 1;
            }
        }
    }

    fn drop_empty_paragraphs(&mut self) {
        self.at_paragraphs(|tokens, start| {
            let end = tokens.after_space(start, |token| token.kind == Kind::ParagraphEnd)?;
            tokens.remove(start, end + 1);
            Some(end)
        });
    }

    /// `<p>text</div>` becomes `<p>text</p></div>`.
    fn close_paragraphs_in_containers(&mut self) {
        self.at_paragraphs(|tokens, start| {
            let end = tokens.next(start, |token| token.is_space() || token.kind == Kind::Text);
            if tokens.kind(end) != Kind::ContainerEnd || end == tokens.next(start, |_| false) {
                return None;
            }
            tokens.all[end - 1] = Token::added(Kind::ParagraphEnd);
            Some(end)
        });
    }

    /// `<p><div></p>` becomes `<div>`.
    fn unwrap_lone_blocks(&mut self) {
        self.at_paragraphs(|tokens, start| {
            let block = tokens.after_space(start, |token| token.is_block)?;
            let end = tokens.after_space(block, |token| token.kind == Kind::ParagraphEnd)?;
            tokens.remove(start, block);
            tokens.remove(block + 1, end + 1);
            Some(end)
        });
    }

    /// `<p><li>text</p>` becomes `<li>text`, if it is on one line.
    fn unwrap_items(&mut self) {
        let mut line_end = 0;
        self.at_paragraphs(|tokens, start| {
            let item = tokens.next(start, |_| false);
            if tokens.kind(item) != Kind::Item || item < line_end {
                return None;
            }
            let end = tokens
                .next(item, |token| !matches!(token.kind, Kind::Newline | Kind::ParagraphEnd));
            if tokens.kind(end) != Kind::ParagraphEnd {
                line_end = end;
                return None;
            }
            (tokens.all[start], tokens.all[end]) = (Token::GONE, Token::GONE);
            Some(end)
        });
    }

    /// `<p><blockquote>` and `</blockquote></p>` change places.
    fn move_paragraphs_into_quotes(&mut self) {
        for pair in [(Kind::Paragraph, Kind::Quote), (Kind::QuoteEnd, Kind::ParagraphEnd)] {
            let mut index = 0;
            while index < self.all.len() {
                if self.all[index].kind == pair.0
                    && let next = self.next(index, |_| false)
                    && self.kind(next) == pair.1
                {
                    self.all.swap(index, next);
                    index = next;
                }
                index += 1;
            }
        }
        self.paragraphs.clear();
        self.paragraphs
            .extend((0..self.all.len()).filter(|&index| self.all[index].kind == Kind::Paragraph));
    }

    /// Drops each `<p>` before a block's tag, and then each `</p>` after one.
    fn drop_paragraph_tags_beside_blocks(&mut self) {
        self.at_paragraphs(|tokens, start| {
            let block = tokens.after_space(start, |token| token.is_block)?;
            tokens.remove(start, block);
            Some(block)
        });
        let mut block = None;
        for index in 0..self.all.len() {
            let token = self.all[index];
            if let (Kind::ParagraphEnd, Some(first)) = (token.kind, block) {
                self.remove(first + 1, index + 1);
                block = None;
            } else if token.kind != Kind::Gone && !token.is_space() {
                block = token.is_block.then_some(index);
            }
        }
    }
}
