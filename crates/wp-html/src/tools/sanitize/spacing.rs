//! Keeps words apart when the tags between them go: `<p>Tea</p><p>Cake</p>` gives `Tea Cake`.

/// How the output so far ends, to a reader.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// With nothing, with blank space, or with a tag that separates.
    Apart,
    InWord,
    /// With a word, after which a tag that separates has gone.
    SpaceDue,
}

impl Spacing {
    pub fn after_text(out: &[u8]) -> Spacing {
        if out.last().is_none_or(u8::is_ascii_whitespace) {
            Spacing::Apart
        } else {
            Spacing::InWord
        }
    }

    pub fn lose_separator(&mut self) {
        if *self == Spacing::InWord {
            *self = Spacing::SpaceDue;
        }
    }

    /// Puts any space that is due before the text or the inline tag that starts at `at`.
    /// Returns where that starts then.
    #[inline]
    pub fn separate(&mut self, out: &mut Vec<u8>, at: usize) -> usize {
        if *self != Spacing::SpaceDue || out[at].is_ascii_whitespace() {
            return at;
        }
        *self = Spacing::Apart;
        out.insert(at, b' ');
        at + 1
    }
}
