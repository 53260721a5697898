//! The files of WordPress that we replace or depend on.

use wp_html::wordpress::profile::Profile;

use crate::{blocks, html_api};

/// A file under `wp-includes/`.
#[derive(Clone, Copy)]
pub struct File {
    pub folder: &'static str,
    pub name: &'static str,
    pub class: Option<&'static str>,
    /// Our own PHP for that class, as in the newest release. `WpHtml\load()` declares it.
    pub declaration: Option<&'static str>,
    /// Set if that declaration also replaces WordPress's.
    pub takeover: Option<Takeover>,
}

#[derive(Clone, Copy)]
pub struct Takeover {
    /// The other files whose behaviour the native class embeds. They must be of the same release.
    pub embeds: &'static [&'static str],
    /// The file of a parent class, which must be native too.
    pub parent: Option<&'static str>,
    /// Makes the declaration fit a release.
    pub adapt: fn(&str, &Profile) -> String,
}

impl File {
    /// A file that native classes depend on.
    pub const fn new(
        folder: &'static str,
        name: &'static str,
        class: Option<&'static str>,
    ) -> File {
        File { folder, name, class, declaration: None, takeover: None }
    }

    pub const fn declared_as(self, declaration: &'static str) -> File {
        File { declaration: Some(declaration), ..self }
    }

    pub const fn taken_over(self, takeover: Takeover) -> File {
        File { takeover: Some(takeover), ..self }
    }
}

pub const COUNT: usize = html_api::FILES.len() + blocks::FILES.len();

/// Parents come before their children.
pub static FILES: [File; COUNT] = {
    let mut all = [html_api::FILES[0]; COUNT];
    let (first, second) = all.split_at_mut(html_api::FILES.len());
    first.copy_from_slice(html_api::FILES);
    second.copy_from_slice(blocks::FILES);
    all
};

/// The position in [`FILES`] of the file with that name.
pub const fn position(name: &[u8]) -> Option<usize> {
    let mut index = 0;
    while index < COUNT {
        if FILES[index].name.as_bytes().eq_ignore_ascii_case(name) {
            return Some(index);
        }
        index += 1;
    }
    None
}

pub fn position_of_path(path: &[u8]) -> Option<usize> {
    position(path.rsplit(|&byte| byte == b'/').next()?)
}
