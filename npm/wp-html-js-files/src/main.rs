//! Writes the generated files of the npm package: the module with its bindings, and ICU's
//! dictionaries, taken from the same data that the extension has inside it.

#![forbid(unsafe_code)]

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use icu_provider::prelude::*;
use icu_segmenter::provider::{
    Baked, DictionaryBreakData, SegmenterDictionaryAutoV2, SegmenterDictionaryExtendedV2,
};
use wasm_bindgen_cli_support::Bindgen;
use xxhash_rust::xxh3::xxh3_64;

fn main() -> Result<()> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, package] = &arguments[..] else {
        bail!("Usage: wp-html-js-files <wp_html_js.wasm> <the package's folder>");
    };
    write_bindings(module, package)?;

    let folder = package.join("dictionaries");
    fs::create_dir_all(&folder)?;
    write_dictionary::<SegmenterDictionaryAutoV2>("cjdict", &folder)?;
    for id in ["burmesedict", "khmerdict", "laodict", "thaidict"] {
        write_dictionary::<SegmenterDictionaryExtendedV2>(id, &folder)?;
    }
    Ok(())
}

fn write_bindings(module: &Path, package: &Path) -> Result<()> {
    Bindgen::new()
        .input_path(module)
        .out_name("core")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .reset_state_function(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(package)
}

/// The format is described where it is read, in wp-html-js/src/dictionaries.rs.
fn write_dictionary<M>(id: &'static str, folder: &Path) -> Result<()>
where
    M: DataMarker<DataStruct = DictionaryBreakData<'static>>,
    Baked: DataProvider<M>,
{
    let attributes = DataMarkerAttributes::from_str_or_panic(id);
    let request = DataRequest {
        id: DataIdentifierBorrowed::for_marker_attributes(attributes),
        ..Default::default()
    };
    let response: DataResponse<M> = Baked.load(request).map_err(|it| anyhow!("{id}: {it}"))?;
    let (alphabet, trie) = match response.payload.get() {
        DictionaryBreakData::Char16Trie(trie) => (String::new(), trie.data.as_bytes()),
        DictionaryBreakData::ZeroTrie { alphabet, trie } => {
            let edges = alphabet.iter_ranges().flat_map(|range| [*range.start(), range.end() + 1]);
            (edges.map(char::try_from).collect::<Result<_, _>>()?, trie.store.as_bytes())
        }
    };
    let mut file = [id.as_bytes(), alphabet.as_bytes(), trie].join(&b'\n');
    file.extend(xxh3_64(&file).to_le_bytes());
    Ok(fs::write(folder.join(format!("{id}.bin")), file)?)
}
