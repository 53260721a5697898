//! Reads a text into tokens, with the blank lines that `wpautop()` puts around blocks.

use super::super::pieces::markup_end;
use super::super::spaces::is_space;
use super::names::{Name, Role, name_at_start_of};
use super::token::{Detail, Family, Kind, Seen, Token};
use crate::bytes::{
    among, byte_at, byte_before, contains, find_end, has_word_at, seek, skip_while,
};

/// The first token and the last two are room for the outermost paragraph's tags.
pub fn read(text: &[u8], adds_breaks: bool) -> Option<(Vec<Token>, Seen)> {
    u32::try_from(text.len()).ok()?;
    let mut lexer = Lexer {
        text,
        adds_breaks,
        tokens: Vec::with_capacity(text.len() / 24 + 16),
        seen: Seen::default(),
        read: 0,
        has_markup: false,
        markup_end: 0,
        is_in_comment: false,
        lacks_pre_end: false,
    };
    lexer.tokens.push(Token::GONE);
    let mut from = 0;
    while let Some(at) = seek(text, from, |lane| among(lane, b"<\n\r")) {
        from = if text[at] == b'<' { lexer.markup(at)? } else { lexer.line_end(at) };
    }
    lexer.text_up_to(text.len());
    lexer.add_newlines(text.len(), 1);
    lexer.tokens.extend([Token::GONE; 2]);
    lexer.tokens.shrink_to_fit();
    Some((lexer.tokens, lexer.seen))
}

struct Lexer<'a> {
    text: &'a [u8],
    adds_breaks: bool,
    tokens: Vec<Token>,
    seen: Seen,
    /// Where the text that is in no token yet starts.
    read: usize,
    /// Whether that text has a `<`.
    has_markup: bool,
    /// Before here, a newline is inside what `wp_html_split()` takes for markup.
    markup_end: usize,
    /// Whether that markup is a comment or a CDATA section.
    is_in_comment: bool,
    lacks_pre_end: bool,
}

impl Lexer<'_> {
    /// Makes tokens of the text before a newline or a tag.
    #[inline]
    fn text_up_to(&mut self, end: usize) {
        if self.read == end {
            return;
        }
        let text = &self.text[..end];
        let first = skip_while(text, self.read, is_space);
        let last = end - text[first..].iter().rev().take_while(|&&byte| is_space(byte)).count();
        let kind = if std::mem::take(&mut self.has_markup) { Kind::Markup } else { Kind::Text };
        for (kind, part) in
            [(Kind::Space, self.read..first), (kind, first..last), (Kind::Space, last..end)]
        {
            if !part.is_empty() {
                self.tokens.push(Token::new(kind, part));
            }
        }
        self.read = end;
    }

    fn line_end(&mut self, at: usize) -> usize {
        self.text_up_to(at);
        if self.text[at] == b'\r' {
            self.newline(at);
        } else {
            self.add_newlines(at, 1);
        }
        self.read = at + 1;
        self.read
    }

    /// Line feeds at a position. The first makes one newline together with a carriage return before it.
    #[inline]
    fn add_newlines(&mut self, at: usize, count: usize) {
        for _ in usize::from(byte_before(self.text, at) == b'\r')..count {
            self.newline(at);
        }
    }

    #[inline]
    fn newline(&mut self, at: usize) {
        if at < self.markup_end {
            self.seen.add(Kind::Marker);
            self.tokens.extend([Kind::Space, Kind::Marker, Kind::Space].map(Token::added));
            return;
        }
        let kind_at = |back: usize| self.tokens[self.tokens.len() - back].kind;
        let spaces = usize::from(kind_at(1) == Kind::Space);
        let (previous, len) = (kind_at(1 + spaces), self.tokens.len() - spaces);
        match previous {
            Kind::BlankLine => self.tokens.truncate(len),
            Kind::Newline => {
                self.tokens.truncate(len - 1);
                self.tokens.extend([Token::added(Kind::BlankLine); 3]);
            }
            _ => self.tokens.push(Token::added(Kind::Newline)),
        }
    }

    /// Reads what starts with the `<` at `at`, and gives the position to go on from.
    #[inline]
    fn markup(&mut self, at: usize) -> Option<usize> {
        let text = self.text;
        let is_end = byte_at(text, at + 1) == b'/';
        let name_start = at + 1 + usize::from(is_end);
        if let Some(name) = name_at_start_of(&text[name_start..]) {
            return self.known_tag(at, name_start + name.text.len(), name, is_end);
        }
        match &text[at + 1..] {
            [b'b', b'r', ..] => {
                if let Some(end) = self.line_break(at) {
                    return Some(end);
                }
            }
            // One rule takes a quotation in any case, and the others are WordPress's placeholders.
            [b'b' | b'B', ..] if has_word_at(text, at + 1, b"blockquote") => return None,
            [b'W', b'P', b'P', ..] => return None,
            [b'!', rest @ ..] if rest.starts_with(b"-- wpnl") => return None,
            _ => {}
        }
        self.has_markup = true;
        match seek(text, at + 1, |lane| among(lane, b"><\n\r")) {
            Some(close) if text[close] == b'>' && text[at + 1] != b'!' => Some(close + 1),
            _ => {
                self.enter_markup(at);
                Some(at + 1)
            }
        }
    }

    fn enter_markup(&mut self, at: usize) {
        if at >= self.markup_end {
            let rest = &self.text[at..];
            self.is_in_comment = rest.starts_with(b"<!--") || rest.starts_with(b"<![CDATA[");
            self.markup_end = markup_end(self.text, at).unwrap_or(usize::MAX);
        }
    }

    /// A `<br>`, or two in a row, which count as a blank line.
    fn line_break(&mut self, at: usize) -> Option<usize> {
        let text = self.text;
        let first_end = break_end(text, at)?;
        if let Some(end) = break_end(text, skip_while(text, first_end, is_space)) {
            self.text_up_to(at);
            self.add_newlines(at, 2);
            self.read = end;
            // Markup that was to end with the first of them now goes on.
            if at < self.markup_end && !self.is_in_comment {
                self.markup_end = find_end(text, end, b">").unwrap_or(usize::MAX);
            }
            return Some(end);
        }
        let token = match &text[at..first_end] {
            b"<br />" => Token::new(Kind::Break, at..first_end),
            b"<br>" | b"<br/>" if self.adds_breaks => Token::added(Kind::Break),
            _ => return None,
        };
        self.text_up_to(at);
        self.push(token);
        self.read = first_end;
        Some(first_end)
    }

    fn known_tag(
        &mut self,
        at: usize,
        name_end: usize,
        name: &Name,
        is_end: bool,
    ) -> Option<usize> {
        let text = self.text;
        self.text_up_to(at);
        if name.text == b"pre" && self.preformatted(at, is_end)? {
            return Some(self.read);
        }
        let next = byte_at(text, name_end);
        let stop = if next == b'>' {
            name_end
        } else {
            seek(text, name_end, |lane| among(lane, b"><\n\r"))?
        };
        let is_cut = match text[stop] {
            b'<' => return None,
            byte => byte != b'>',
        };
        let rest = &text[name_end..stop];
        let is_bare = next == b'>';
        let mut token = Token {
            is_block: name.is_block,
            absorbs_break: name.absorbs_break,
            is_cut,
            ..Token::new(Kind::Markup, at..stop + usize::from(!is_cut))
        };
        let mut has_blank_line_after = is_end && is_bare && name.stands_alone;
        match (name.role, is_end) {
            (Role::Paragraph, false) if is_bare => token.kind = Kind::Paragraph,
            (Role::Paragraph, true) if is_bare => token.kind = Kind::ParagraphEnd,
            (Role::Item, false) => token.kind = Kind::Item,
            // Releases differ on a `>` between quotes.
            (Role::Quote, false) => token.kind = has_closed_quotes(rest).then_some(Kind::Quote)?,
            (Role::Quote, true) if is_bare => token.kind = Kind::QuoteEnd,
            (Role::Container, true) if is_bare => {
                token.kind = Kind::ContainerEnd;
                self.tokens.push(Token::GONE);
            }
            (Role::Rule, false) => {
                has_blank_line_after = matches!(&rest[skip_while(rest, 0, is_space)..], b"" | b"/");
                if has_blank_line_after && is_cut {
                    return None;
                }
            }
            (Role::Code, _) if is_bare || !is_end => {
                token.kind = if is_end { Kind::CodeEnd } else { Kind::Code };
                token.detail = Detail::Code(name.text[1]);
            }
            (Role::Tight(family), _) => {
                // A player's tag also ends at a bracket.
                if matches!(name.text, b"audio" | b"video") && rest.contains(&b']') {
                    return None;
                }
                token.kind = Kind::Tight;
                token.detail = self.tightness(name, family, is_end, is_bare);
            }
            _ => {}
        }

        if !is_end && name.stands_alone && (is_space(next) || matches!(next, b'/' | b'>')) {
            self.add_newlines(at, 2);
        }
        self.push(token);
        self.read = stop + 1;
        if is_cut {
            self.enter_markup(at);
            self.seen.add(Kind::Marker);
            self.tokens.push(Token::added(Kind::Space));
        } else if has_blank_line_after {
            self.add_newlines(self.read, 2);
        }
        Some(self.read)
    }

    /// On which sides a tag loses its white space. Notes the tags that turn their family's rule on.
    fn tightness(&mut self, name: &Name, family: Family, is_end: bool, is_bare: bool) -> Detail {
        let closes = is_end && is_bare;
        let (before, after, turns_on) = match name.text {
            b"option" | b"figcaption" => (!is_end, closes, !is_end),
            b"object" => (closes, !is_end, closes),
            b"param" | b"embed" => (true, true, false),
            b"source" | b"track" => (!is_end, !is_end, !is_end),
            _ => (closes, !is_end, false),
        };
        if turns_on {
            self.seen.add_family(family);
        }
        Detail::Tight { family, before, after }
    }

    /// Reads a whole `<pre>` element if one starts at `at`. To the rules it is empty.
    fn preformatted(&mut self, at: usize, is_end: bool) -> Option<bool> {
        let text = self.text;
        if is_end {
            // WordPress drops a stray end tag, if the text has a start tag anywhere.
            let may_be_dropped = text[at..].starts_with(b"</pre>");
            return (!may_be_dropped).then_some(false);
        }
        let end = if self.lacks_pre_end { None } else { find_end(text, at, b"</pre>") };
        let Some(end) = end else {
            self.lacks_pre_end = true;
            return (!text[at..].starts_with(b"<pre wp-pre-tag-")).then_some(false);
        };
        let element = &text[at..end];
        if at < self.markup_end
            || contains(element, b"wp-pre-tag-")
            || contains(element, b"<!-- wpnl")
        {
            return None;
        }
        let tag =
            |part| Token { is_block: true, absorbs_break: true, ..Token::new(Kind::Markup, part) };
        self.add_newlines(at, 2);
        self.tokens.extend([tag(at..end), tag(end..end)]);
        self.add_newlines(end, 2);
        self.read = end;
        Some(true)
    }

    #[inline]
    fn push(&mut self, token: Token) {
        self.seen.add(token.kind);
        self.tokens.push(token);
    }
}

/// The end of the `<br>`, in any of its spellings, that starts at `at`.
fn break_end(text: &[u8], at: usize) -> Option<usize> {
    text[at..].strip_prefix(b"<br")?;
    let at = skip_while(text, at + 3, is_space);
    match text[at..] {
        [b'>', ..] => Some(at + 1),
        [b'/', b'>', ..] => Some(at + 2),
        _ => None,
    }
}

fn has_closed_quotes(attributes: &[u8]) -> bool {
    let step = |open, &byte| match (open, byte) {
        (None, b'"' | b'\'') => Some(byte),
        _ => open.filter(|&quote| quote != byte),
    };
    attributes.iter().fold(None, step).is_none()
}
