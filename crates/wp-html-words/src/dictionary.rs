//! Which dictionaries it takes to cut a text into words.

/// ICU's list of the words of a script that is written without spaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dictionary {
    Burmese,
    ChineseAndJapanese,
    Khmer,
    Lao,
    Thai,
}

impl Dictionary {
    /// Without these, the text may be cut otherwise than with all of them. A character with no
    /// neighbour of its own script is a segment in any case.
    #[inline(never)] // It would take on the caller's level of optimization.
    pub fn needed_for(text: &str) -> Vec<Dictionary> {
        let (mut needed, mut previous) = (Vec::new(), None);
        for current in text.chars().map(Dictionary::of) {
            if let Some(dictionary) = current
                && current == previous
                && !needed.contains(&dictionary)
            {
                needed.push(dictionary);
            }
            previous = current;
        }
        needed
    }

    /// ICU keeps its own table private. A test compares the two on every character.
    pub fn of(character: char) -> Option<Dictionary> {
        Some(match u32::from(character) {
            // Most characters are in these two ranges.
            ..0x0E01 => return None,
            0x4E00..=0x9FFF => Dictionary::ChineseAndJapanese,
            0x0E01..=0x0E3A | 0x0E40..=0x0E4E => Dictionary::Thai,
            0x0E81..=0x0ECE | 0x0EDC..=0x0EDF => Dictionary::Lao,
            0x1000..=0x103F | 0x1050..=0x109F | 0xA9E0..=0xA9FE | 0xAA60..=0xAA7F => {
                Dictionary::Burmese
            }
            0x1780..=0x17D3 | 0x17D7 | 0x17DC | 0x17DD => Dictionary::Khmer,
            // Radicals, and marks that stand for ideographs.
            0x2E80..=0x2FD5 | 0x3005 | 0x3007 | 0x3021..=0x3029 | 0x3038..=0x303B | 0x16FE2..=0x16FF6
            // Hiragana. A run of katakana is one word.
            | 0x3041..=0x309F | 0x1B001..=0x1B152 | 0x1F200
            // Rare ideographs.
            | 0x3400..=0x4DBF | 0xF900..=0xFAFF | 0x20000..=0x3FFFF => {
                Dictionary::ChineseAndJapanese
            }
            _ => return None,
        })
    }

    /// What ICU calls it.
    pub fn id(self) -> &'static str {
        match self {
            Dictionary::Burmese => "burmesedict",
            Dictionary::ChineseAndJapanese => "cjdict",
            Dictionary::Khmer => "khmerdict",
            Dictionary::Lao => "laodict",
            Dictionary::Thai => "thaidict",
        }
    }
}
