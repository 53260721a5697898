//! Joins text, with the blank space that a browser would show between its parts.

use wide::u8x16;

use crate::bytes::{Window, skip_indentation, skip_while};
use crate::dialect::STANDARD;
use crate::reference;
use crate::text::Decoding;

/// Blank space that is due if more text follows. Only its strongest kind is written.
#[derive(Clone, Copy, Default)]
struct Gap {
    line_breaks: usize,
    tabs: usize,
    space: bool,
}

pub(super) struct Writer {
    out: Vec<u8>,
    gap: Gap,
}

impl Writer {
    pub fn with_capacity(capacity: usize) -> Writer {
        Writer { out: Vec::with_capacity(capacity), gap: Gap::default() }
    }

    pub fn space(&mut self) {
        self.gap.space = true;
    }

    pub fn tab(&mut self) {
        self.gap.tabs += 1;
    }

    pub fn line_break(&mut self) {
        self.gap.line_breaks += 1;
    }

    /// Sees to it that at least `count` line breaks come before more text.
    pub fn end_line(&mut self, count: usize) {
        self.gap.line_breaks = self.gap.line_breaks.max(count);
    }

    /// Appends decoded text with all its blank space.
    pub fn verbatim(&mut self, text: &[u8]) {
        let line_breaks = text.iter().rev().take_while(|&&byte| byte == b'\n').count();
        self.push(&text[..text.len() - line_breaks]);
        self.gap.line_breaks += line_breaks;
    }

    /// Decodes and appends text, with one space for each run of blank space.
    #[inline(always)]
    pub fn collapsed(&mut self, raw: &[u8], decoding: Decoding) {
        let mut at = 0;
        while let Some(&byte) = raw.get(at) {
            if byte.is_ascii_whitespace() {
                self.space();
                at = skip_indentation(raw, at + 1);
            } else if byte == 0 {
                self.push(decoding.nul);
                at += 1;
            } else if byte == b'&'
                && let Some(context) = decoding.references
                && let Some(found) = reference::read(&raw[at..], context, STANDARD)
            {
                if found.is_blank() {
                    self.space()
                } else {
                    self.push(found.text())
                }
                at += found.length;
            } else {
                let end = plain_end(raw, at + 1);
                self.push(&raw[at..end]);
                at = end;
            }
        }
    }

    fn push(&mut self, text: &[u8]) {
        if text.is_empty() {
            return;
        }
        let (byte, count) = match std::mem::take(&mut self.gap) {
            _ if self.out.is_empty() => (b' ', 0),
            Gap { line_breaks: 0, tabs: 0, space } => (b' ', usize::from(space)),
            Gap { line_breaks: 0, tabs, .. } => (b'\t', tabs),
            Gap { line_breaks, .. } => (b'\n', line_breaks),
        };
        (0..count).for_each(|_| self.out.push(byte));
        self.out.extend_from_slice(text);
    }

    pub fn untrimmed(self) -> Vec<u8> {
        self.out
    }

    /// The text as UTF-8, without blank space of any script at its ends.
    pub fn finish(mut self) -> Vec<u8> {
        let Ok(text) = simdutf8::basic::from_utf8(&self.out).map(str::trim_end) else {
            return String::from_utf8_lossy(&self.out).trim().into();
        };
        let (start, end) = (text.len() - text.trim_start().len(), text.len());
        self.out.truncate(end);
        self.out.drain(..start);
        self.out
    }
}

/// How far the text from `at` can be copied as it is: words, and single spaces between them.
fn plain_end(raw: &[u8], mut at: usize) -> usize {
    while let Some(window) = Window::<1>::at(raw, at) {
        let spaces = window.equal_to(b' ');
        let special = window.mask(|lane| {
            lane.min(u8x16::splat(b' ')).simd_eq(lane) | lane.simd_eq(u8x16::splat(b'&'))
        });
        // The last byte only shows what follows the one before it.
        let stops = special & (!spaces | special >> 1) & 0x7FFF;
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += Window::<1>::LEN - 1;
    }
    let is_plain = |byte| byte > b' ' && byte != b'&';
    loop {
        at = skip_while(raw, at, is_plain);
        match raw[at..] {
            [b' ', next, ..] if is_plain(next) => at += 2,
            _ => return at,
        }
    }
}
