//! Why WordPress's own PHP runs.

#[derive(Clone)]
pub enum Reason {
    NotLoaded,
    Disabled,
    Excluded,
    /// The site has used a private member that we lack.
    FuseTripped,
    Preloaded,
    /// The extension was loaded by `dl()` or by one pool of FPM.
    LoadedLate,
    /// The code that PHP compiled for this file, or for one function in it, is from no known release.
    UnknownFile {
        path: Vec<u8>,
        function: Option<&'static str>,
    },
    /// Each piece is known, but from different releases.
    UnknownCombination,
    ParentNotNative,
}

impl Reason {
    pub fn unknown_file(path: &[u8]) -> Reason {
        Reason::UnknownFile { path: path.to_vec(), function: None }
    }

    /// Its name in `WpHtml\status()`.
    pub fn code(&self) -> &'static str {
        match self {
            Reason::NotLoaded => "not-loaded",
            Reason::Disabled => "disabled",
            Reason::Excluded => "excluded",
            Reason::FuseTripped => "fuse-tripped",
            Reason::Preloaded => "preloaded",
            Reason::LoadedLate => "loaded-late",
            Reason::UnknownFile { .. } => "unknown-file",
            Reason::UnknownCombination => "unknown-combination",
            Reason::ParentNotNative => "parent-not-native",
        }
    }

    pub fn file(&self) -> Option<&[u8]> {
        if let Reason::UnknownFile { path, .. } = self { Some(path) } else { None }
    }
}
