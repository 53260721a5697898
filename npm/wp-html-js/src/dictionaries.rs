//! The dictionaries that have been loaded, and the segmenter that has them.
//!
//! A dictionary's file holds its ID, a line feed, its alphabet, a line feed, its trie, and the
//! XXH3 of all that in eight little-endian bytes. The alphabet is an inversion list, written as
//! characters in UTF-8. If it is empty, the trie is of UTF-16.

use icu_collections::char16trie::Char16Trie;
use icu_collections::codepointinvlist::CodePointInversionList;
use icu_provider::prelude::*;
use icu_segmenter::WordSegmenter;
use icu_segmenter::provider::DictionaryBreakData;
use wasm_bindgen::prelude::*;
use wp_html::tools::Error;
use wp_html_words::{Dictionary, Segmenter};
use xxhash_rust::xxh3::xxh3_64;
use zerotrie::ZeroTrieSimpleAscii;
use zerovec::ZeroVec;

use crate::caller::Caller;

#[wasm_bindgen(raw_module = "./refusals.js")]
extern "C" {
    type MissingDictionaries;

    #[wasm_bindgen(constructor)]
    fn new(ids: Vec<String>) -> MissingDictionaries;
}

#[wasm_bindgen]
pub struct Dictionaries {
    files: Files,
    segmenter: WordSegmenter,
}

#[wasm_bindgen]
impl Dictionaries {
    pub fn none() -> Dictionaries {
        let segmenter = WordSegmenter::new_for_non_complex_scripts(Default::default());
        Dictionaries { files: Files(Vec::new()), segmenter: segmenter.static_to_owned() }
    }

    /// False if the bytes are not that dictionary's file.
    pub fn add(&mut self, id: String, file: &[u8]) -> bool {
        let Some(data) = parse(&id, file) else { return false };
        self.files.0.push((id, data));
        self.segmenter.load_dictionary_unstable(&self.files).is_ok()
    }
}

impl Dictionaries {
    /// Ends the call if the text needs a dictionary that is not here, since ICU would go on without.
    pub fn segmenter_for(&self, text: &str, caller: &Caller) -> Result<Segmenter<'_>, Error> {
        let needed = Dictionary::needed_for(text).into_iter().map(Dictionary::id);
        let missing: Vec<String> =
            needed.filter(|id| self.files.get(id).is_none()).map(String::from).collect();
        if missing.is_empty() {
            Ok(self.segmenter.as_borrowed())
        } else {
            Err(caller.interrupt(MissingDictionaries::new(missing).into()))
        }
    }
}

/// The content of each file, by its ID.
struct Files(Vec<(String, DictionaryBreakData<'static>)>);

impl Files {
    fn get(&self, id: &str) -> Option<&DictionaryBreakData<'static>> {
        self.0.iter().find(|(own, _)| own == id).map(|(_, data)| data)
    }
}

impl<M: DataMarker<DataStruct = DictionaryBreakData<'static>>> DataProvider<M> for Files {
    fn load(&self, request: DataRequest) -> Result<DataResponse<M>, DataError> {
        let data = self.get(request.id.marker_attributes.as_str());
        let data = data.ok_or(DataErrorKind::IdentifierNotFound.into_error())?;
        Ok(DataResponse {
            metadata: Default::default(),
            payload: DataPayload::from_owned(data.clone()),
        })
    }
}

/// ICU does not check a trie, and a damaged one would give wrong counts.
fn parse(id: &str, file: &[u8]) -> Option<DictionaryBreakData<'static>> {
    let (content, checksum) = file.split_last_chunk()?;
    let mut parts = content.splitn(3, |&byte| byte == b'\n');
    if xxh3_64(content).to_le_bytes() != *checksum || parts.next()? != id.as_bytes() {
        return None;
    }
    let (characters, trie) = (str::from_utf8(parts.next()?).ok()?, parts.next()?);
    if characters.is_empty() {
        let units = ZeroVec::parse_bytes(trie).ok()?.into_owned();
        return Some(DictionaryBreakData::Char16Trie(Char16Trie::new(units)));
    }
    let edges: Vec<u32> = characters.chars().map(u32::from).collect();
    let alphabet = CodePointInversionList::try_from_u32_inversion_list_slice(&edges).ok()?;
    let trie = ZeroTrieSimpleAscii::from_store(ZeroVec::alloc_from_slice(trie));
    Some(DictionaryBreakData::ZeroTrie { alphabet, trie })
}
