//! Fits our declaration of a class to a release.
//!
//! A declaration is written for the newest release. A line that older ones lack, or have in
//! another form, says so:
//!
//! ```php
//! const MAX_BOOKMARKS = 10000; // Without deep_documents: const MAX_BOOKMARKS = 100;
//! ```

use wp_html::wordpress::profile::Profile;

use super::{Code, File};

impl File {
    /// The code that takes the place of this file's, on one line.
    pub fn replacement(&self, profile: &Profile) -> Option<Vec<u8>> {
        let takeover = self.takeover?;
        let mut source = String::new();
        for line in self.declaration?.split_inclusive('\n') {
            let note = line.split_once("// Without ").and_then(|(_, note)| note.split_once(':'));
            let older = note.filter(|(flag, _)| !profile.flag(flag).expect("it names a flag"));
            source.push_str(older.map_or(line, |(_, code)| code));
        }
        for file in takeover.includes {
            source.push_str(&format!("require_once __DIR__ . '/{file}';"));
        }
        Some(Code::new(source.as_bytes())?.on_one_line())
    }
}
