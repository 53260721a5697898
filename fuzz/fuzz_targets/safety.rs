//! `sanitize()` keeps its guarantees under any list, and no value changes a template's markup.

#![no_main]

#[path = "../../crates/wp-html/src/tools/tests/guarantees.rs"]
mod guarantees;

use guarantees::{Careless, check_sanitize, check_template};
use libfuzzer_sys::fuzz_target;
use wp_html::{dom, tools};

fuzz_target!(|data: &[u8]| {
    let Some((&choice, html)) = data.split_first() else { return };
    match choice {
        0..32 => drop(check_sanitize(html, &tools::Posts)),
        32..64 => drop(check_sanitize(html, &Careless { salt: None })),
        64..160 => drop(check_sanitize(html, &Careless { salt: Some(choice) })),
        _ => {
            let (value, template) = html.split_at(html.len().min(usize::from(choice % 32)));
            check_template(template, value);
        }
    }
});
