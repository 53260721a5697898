use super::*;

/// `esc_url()` has a place of its own, and all other parts share one.
const PARTS: Parts = Parts { count: 2, position: |name| Some(usize::from(name == "esc_url()")) };

fn last_of(text: &str) -> Result<Entry<'_>, String> {
    let all = with_host_list(&built_in(&PARTS), text, &PARTS);
    all.map(|mut all| all.pop().unwrap()).map_err(|it| format!("{}: {}", it.line, it.message))
}

#[test]
fn a_release_states_only_what_changed() {
    let entry =
        last_of("format 1\nrelease 9 like 7.0.0\n+allows_graphics -deep_documents").unwrap();
    let like = last_of("format 1\nrelease 9 like 7.0.0").unwrap().profile;

    assert!(!like.allows_graphics && like.deep_documents);
    assert_eq!(entry.profile, Profile { allows_graphics: true, deep_documents: false, ..like });
}

#[test]
fn a_misspelled_flag_is_named() {
    let problem = last_of("format 1\nrelease 9 like 7.0.0\n+allows_grafics").unwrap_err();

    assert!(problem.starts_with("3: the flag \"allows_grafics\" is misspelled"), "{problem}");
}

#[test]
fn a_named_profile_changes_only_the_classes() {
    let profile = last_of("format 1\nrelease 9 like 6.8.0 profile 7.1.0").unwrap().profile;

    assert!(profile.deep_documents && profile.processing_instructions && !profile.allows_display);
}

#[test]
fn flags_after_a_fingerprint_are_all_that_this_function_has() {
    let text = format!("format 1\nrelease 9 like 7.0.0\nesc_url() {:032} may_default_to_https", 1);
    let entry = last_of(&text).unwrap();

    assert!(entry.profile.keeps_escaped_numbers);
    assert_eq!(entry.exceptions, [(1, Profile { keeps_escaped_numbers: false, ..entry.profile })]);
    assert!(flag_names("esc_url()", entry.exceptions[0].1).eq(["may_default_to_https"]));
}

#[test]
fn lines_may_end_as_on_any_system() {
    let text = "# A remark.\nformat 1\nrelease 9 like 7.0.0\nesc_url() unknown\nmistake";
    for end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', end);
        assert_eq!(
            last_of(text.trim_end_matches("mistake")).unwrap().listings[1],
            Listing::Unknown
        );
        assert!(last_of(&text).unwrap_err().starts_with("5: "));
    }
}
