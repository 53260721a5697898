//! Where a reader sees a word end. Unicode finds two words in `10:30`, and none of `50%` in `%`.

use wp_html_words::Dictionary;

/// What has been seen of the reader's word so far.
#[derive(Default)]
pub(super) struct Joints {
    is_url: bool,
    has_parenthesis: bool,
}

impl Joints {
    /// How much of the `gap` after one of Unicode's words belongs to it. `None` if the reader's
    /// word goes on into the next one, which starts with `next`.
    pub fn tail(&mut self, word: &str, gap: &str, next: Option<char>) -> Option<usize> {
        let attached = gap.find(separates).map_or(gap, |end| &gap[..end]);
        let ends_unspaced = word.ends_with(is_unspaced);
        self.is_url |= attached.starts_with("://");
        if let Some(next) = next.filter(|_| attached.len() == gap.len())
            && (self.is_url || !(ends_unspaced || is_unspaced(next)))
        {
            self.has_parenthesis |= gap.as_bytes().contains(&b'(');
            return None;
        }
        let has_parenthesis = std::mem::take(self).has_parenthesis;
        let belongs = |it| !ends_unspaced && (is_sign(it) || (has_parenthesis && it == ')'));
        Some(attached.trim_end_matches(|it| !belongs(it)).len())
    }
}

fn separates(character: char) -> bool {
    character.is_whitespace()
        || matches!(
            character,
            '\u{200B}' | '—' | '…' | '、'..='〿' | '！' | '（' | '）' | '，' | '：' | '；' | '？'
        )
}

/// Whether it is of a script that is written without spaces.
fn is_unspaced(character: char) -> bool {
    Dictionary::of(character).is_some() || matches!(character, '゠'..='ヿ' | 'ｦ'..='ﾟ')
}

/// Whether it can end a word, as in `50%`, `5€`, `C++` and `a.org/`. Punctuation cannot.
fn is_sign(character: char) -> bool {
    matches!(character, '#'..='%' | '*' | '+' | '/' | '=' | '¢'..='¥' | '©' | '®' | '°' | '²' | '³' | '٪' | '‰'..='″' | '₠'..='⃀' | '℃' | '℉' | '™' | '％')
}
