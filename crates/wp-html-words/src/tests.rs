use icu_segmenter::WordSegmenter;

use crate::{Dictionary, Segmenter, Words, full_segmenter};

fn is_cut_alike_without_dictionaries(text: &str) -> bool {
    let bare: Segmenter = WordSegmenter::new_for_non_complex_scripts(Default::default());
    bare.segment_str(text).eq(full_segmenter().segment_str(text))
}

#[test]
fn a_text_names_the_dictionaries_of_its_scripts() {
    use Dictionary::*;
    assert_eq!(
        Dictionary::needed_for("ไทย 面包 ລາວ ខ្មែរ ไทย"),
        [Thai, ChineseAndJapanese, Lao, Khmer]
    );
    assert_eq!(Dictionary::needed_for("မြန်မာ です"), [Burmese, ChineseAndJapanese]);
    assert_eq!(Dictionary::needed_for("Tea is 茶, чай or 차 for ฿฿. コーヒー 🍵🍵"), []);
}

#[test]
fn no_character_needs_a_dictionary_unnoticed() {
    for character in char::MIN..=char::MAX {
        let run = String::from_iter([character; 4]);
        if Dictionary::needed_for(&run).is_empty() {
            assert!(is_cut_alike_without_dictionaries(&run), "{character:?}");
        }
    }
}

#[test]
fn characters_without_a_neighbour_of_their_script_need_none() {
    let mut random = fastrand::Rng::with_seed(1);
    let characters: Vec<char> =
        "a1 .'\u{301}\u{200D}\u{AD}茶のカーก\u{E31}ລខ\u{17D2}မᥐ".chars().collect();
    let mut text = || (0..6).map(|_| random.choice(&characters).unwrap()).collect::<String>();
    let texts = std::iter::repeat_with(&mut text);
    for text in texts.filter(|text| Dictionary::needed_for(text).is_empty()).take(20_000) {
        assert!(is_cut_alike_without_dictionaries(&text), "{text:?}");
    }
    assert!(!is_cut_alike_without_dictionaries("我们喜欢"));
}

#[test]
fn the_short_cuts_change_no_word() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "a", "Tea", "tea ", "tea ", " ", " ", ", ", ". ", ",", ".", ":", "'", "’", "\"", "_", "-", "1", "\n", "\r", "\0",
        "é", "á", "×", "\u{301}", "\u{93E}", "\u{AD}", "\u{200D}", "\u{A0}", "ח", "ч", "🍵", "🇩", "面包", "茶", "カ", "ไทย", "\u{E31}",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100_000 {
        let text: String =
            (0..random.usize(..12)).map(|_| *random.choice(PIECES).unwrap()).collect();
        let boundaries: Vec<usize> = full_segmenter().segment_str(&text).collect();
        let segments = boundaries.windows(2).map(|pair| pair[0]..pair[1]);
        let expected = segments.filter(|it| text[it.clone()].chars().any(char::is_alphanumeric));
        assert!(Words::new(&text, full_segmenter()).eq(expected), "{text:?}");
    }
}
