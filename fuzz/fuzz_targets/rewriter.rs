//! Any edits, on any bytes, give one result however the input is split.

#![no_main]

#[path = "../../crates/wp-html/src/rewriter/tests/script.rs"]
mod script;

use libfuzzer_sys::fuzz_target;
use script::Script;
use wp_html::rewriter;

const CONTEXTS: &[&str] =
    &["<body>", "<tr>", "<select>", "<svg>", "<template>", "<script>", "<title>", "<html>"];

fuzz_target!(|data: &[u8]| {
    let Some(([setup, context, chunk_len, moves @ ..], html)) = data.split_first_chunk::<12>()
    else {
        return;
    };
    let context = CONTEXTS.get(usize::from(context % 32)).copied();
    Script { context, setup: *setup, moves }.check(html, usize::from(*chunk_len) + 1);
});
