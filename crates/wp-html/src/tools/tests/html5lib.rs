//! html5lib's tree construction tests, if they are at hand.

use std::path::PathBuf;

use crate::tools::tree;

/// The inputs on which we knowingly differ, each after its reason.
const EXCEPTIONS: &str = include_str!("html5lib-exceptions.txt");

struct Case {
    html: String,
    context: Option<String>,
    expected: String,
}

fn folder() -> PathBuf {
    let default = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    let shared = std::env::var_os("WP_HTML_SHARED").map_or_else(default, PathBuf::from);
    shared.join("html5lib/tree-construction")
}

/// Reads what follows `#data`. A case that needs scripting gives `None`.
fn parse_case(text: &str) -> Option<Case> {
    let (html, rest) = text.split_once("#errors\n").unwrap();
    let (options, expected) = rest.split_once("#document\n").unwrap();
    let context = options.split_once("#document-fragment\n").map(|(_, rest)| {
        rest.lines().next().unwrap().split(' ').map(|name| format!("<{name}>")).collect()
    });
    (!options.contains("#script-on")).then(|| Case {
        html: html.strip_suffix('\n').unwrap_or(html).to_owned(),
        context,
        expected: format!("{}\n", expected.trim_end_matches('\n')),
    })
}

#[test]
#[ignore = "it needs html5lib's data in WP_HTML_SHARED; `bin/test rust` runs it if that is there"]
fn every_tree_is_the_expected_one_or_a_listed_exception() {
    let files = std::fs::read_dir(folder()).expect("html5lib's tests are at hand");
    let (mut count, mut excepted, mut wrong) = (0, 0, Vec::new());
    for path in files.map(|file| file.unwrap().path()) {
        if path.extension().is_none_or(|extension| extension != "dat") {
            continue;
        }
        let text = format!("\n{}", std::fs::read_to_string(path).unwrap());
        for Case { html, context, expected } in text.split("\n#data\n").skip(1).flat_map(parse_case)
        {
            let actual = tree(html.as_bytes(), context.as_deref().map(str::as_bytes));
            let is_listed = EXCEPTIONS.lines().any(|line| !line.is_empty() && line == html);
            let actual = actual.unwrap_or_else(|error| error.to_string());
            if (actual.trim_end_matches('\n') == expected.trim_end_matches('\n')) == is_listed {
                wrong.push(format!("{html:?} in {context:?}\n{expected}but got\n{actual}"));
            }
            count += 1;
            excepted += usize::from(is_listed);
        }
    }
    assert!(wrong.is_empty(), "{} of {count} cases:\n{}", wrong.len(), wrong.join("\n"));
    assert!(count > 1_700 && excepted * 100 <= count, "{excepted} exceptions in {count} cases");
    eprintln!("{} of {count} html5lib cases pass.", count - excepted);
}
