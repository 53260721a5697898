//! `wp_normalize_path()`, which WordPress calls for each block's styles and scripts on every request.

use std::borrow::Cow;

use super::editor::Editor;
use crate::bytes::{among, any, find_text, within};

/// Leaves one slash of each run, or two at the start.
///
/// Declines Windows paths, addresses of streams, and control characters.
pub fn normalize_path(path: &[u8]) -> Option<Cow<'_, [u8]>> {
    if any(path, |lane| among(lane, b"\\:") | within(lane, 0, 0x1F)) {
        return None;
    }
    let mut editor = Editor::new(path);
    let mut from = 1;
    while let Some(at) = find_text(path, from, b"//") {
        from = at + 1;
        editor.cut(from..from + 1);
    }
    Some(editor.finish())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slashes_collapse_except_at_the_start() {
        assert_eq!(*normalize_path(b"///host//a///b/").unwrap(), *b"//host/a/b/");
    }

    #[test]
    fn drives_and_streams_are_declined() {
        assert_eq!((normalize_path(b"c:/a"), normalize_path(b"phar://a")), (None, None));
    }
}
