//! How the catalog describes a file of classes.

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
    /// The files beside it that WordPress's file includes, as ours must then.
    pub includes: &'static [&'static str],
}

impl Takeover {
    pub const ALONE: Takeover = Takeover { embeds: &[], parent: None, includes: &[] };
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

    /// Its path in a copy of `wp-includes/`, which ends in a slash.
    pub fn path_in(&self, includes: &[u8]) -> Vec<u8> {
        [includes, self.folder.as_bytes(), self.name.as_bytes()].concat()
    }
}
