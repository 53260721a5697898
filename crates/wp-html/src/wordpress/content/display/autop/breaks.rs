//! The rules for `<br />`.

use super::token::{Kind, Token};

/// Scripts, styles, SVG and MathML reach to the first end tag of the same name.
pub fn keep_newlines_in_code(tokens: &mut [Token]) {
    let mut unclosed = Vec::new();
    let mut index = 0;
    while let Some(&Token { kind, detail, .. }) = tokens.get(index) {
        if kind == Kind::Code && !unclosed.contains(&detail) {
            let is_its_end = |token: &Token| token.kind == Kind::CodeEnd && token.detail == detail;
            let len = tokens[index..].iter().position(is_its_end).unwrap_or_else(|| {
                unclosed.push(detail);
                0
            });
            for token in
                tokens[index..index + len].iter_mut().filter(|token| token.kind == Kind::Newline)
            {
                token.kind = Kind::KeptNewline;
            }
            index += len;
        }
        index += 1;
    }
}

/// Gives each line its `<br />`, and then drops those beside blocks.
pub fn settle(tokens: &mut [Token], adds_breaks: bool) {
    let mut breaks = Vec::new();
    // A block's tag takes only the first break after it, so each looks back no further than `floor`.
    let (mut floor, mut index) = (0, 0);
    while let Some(&Token { kind, .. }) = tokens.get(index) {
        if kind == Kind::Break || kind == Kind::Newline && adds_breaks {
            if kind == Kind::Break || break_line(tokens, &mut index) {
                breaks.push((floor, index));
            }
            floor = index + 1;
        }
        index += 1;
    }

    for (floor, index) in breaks {
        let before = (floor..index).rfind(|&at| !is_blank(&tokens[at]));
        let after = || tokens[index + 1..].iter().find(|token| !is_blank(token));
        if let Some(block) = before.filter(|&at| tokens[at].is_block) {
            tokens[block + 1..index].fill(Token::GONE);
        } else if !after().is_some_and(|token| token.absorbs_break) {
            continue;
        }
        let has_newline = tokens[index].kind == Kind::BrokenNewline;
        tokens[index] = if has_newline { Token::added(Kind::Newline) } else { Token::GONE };
    }
}

fn is_blank(token: &Token) -> bool {
    token.kind == Kind::Gone || token.is_space()
}

/// Replaces the white space around the newline at `index`, up to its last newline, by `<br />\n`.
///
/// Moves `index` to that newline, and tells whether it has got a break that may stay.
#[inline]
fn break_line(tokens: &mut [Token], index: &mut usize) -> bool {
    let is_in_run = |token: &&Token| matches!(token.kind, Kind::Gone | Kind::Space | Kind::Newline);
    let mut first = *index - tokens[..*index].iter().rev().take_while(is_in_run).count();
    let run = tokens[*index..].iter().take_while(is_in_run).enumerate();
    *index += run.filter(|(_, token)| token.kind == Kind::Newline).last().map_or(0, |(at, _)| at);

    let previous = tokens[..first].last().copied().unwrap_or(Token::GONE);
    // After a break, the first character of the white space is passed over.
    if previous.kind == Kind::Break {
        first += tokens[first..].iter().take_while(|token| token.kind == Kind::Gone).count();
        if first == *index {
            return false;
        }
        tokens[first].end = tokens[first].end.min(tokens[first].start + 1);
        first += 1;
    }
    tokens[first..*index].fill(Token::GONE);
    if !previous.is_block {
        tokens[*index].kind = Kind::BrokenNewline;
    }
    !previous.is_block
}

/// Drops a newline before the `</p>` that ends the text.
pub fn drop_last_newline(tokens: &mut [Token]) {
    let mut from_end = tokens.iter_mut().rev().filter(|token| token.kind != Kind::Gone);
    if let (Some(last), Some(end), Some(newline)) =
        (from_end.next(), from_end.next(), from_end.next())
        && (last.kind, end.kind) == (Kind::Newline, Kind::ParagraphEnd)
    {
        match newline.kind {
            Kind::Newline | Kind::KeptNewline => *newline = Token::GONE,
            Kind::BrokenNewline => *newline = Token::added(Kind::Break),
            _ => {}
        }
    }
}
