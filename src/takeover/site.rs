//! Which site a request belongs to.

use memchr::memmem;
use zend::Setting;

const OPEN_BASEDIR: Setting = Setting::string(c"open_basedir");

/// What is the same in all requests of one site, whichever script they start with.
#[derive(Hash)]
pub struct Site {
    /// A script can claim any folder. It cannot claim the user or the `open_basedir` of another
    /// tenant, and those are what a server keeps its tenants apart by.
    tenant: (u32, Vec<u8>),
    /// `ABSPATH`, or else the folder of WordPress.
    pub folder: Vec<u8>,
    /// Sites may share one copy of WordPress, and have their own plugins.
    content: Option<Vec<u8>>,
    wordpress: Vec<u8>,
}

impl Site {
    /// The running site, given the path of a file of its WordPress.
    pub fn of(path: &[u8]) -> Site {
        let wordpress = path[..memmem::rfind(path, b"/wp-includes/").unwrap_or(0)].to_vec();
        Site {
            tenant: (zend::user_id(), OPEN_BASEDIR.text().to_vec()),
            folder: abspath().unwrap_or_else(|| wordpress.clone()),
            content: folder_in("WP_CONTENT_DIR"),
            wordpress,
        }
    }
}

pub fn abspath() -> Option<Vec<u8>> {
    folder_in("ABSPATH")
}

/// Whether `open_basedir` hides a part of the file system from the running script.
pub fn is_confined() -> bool {
    !OPEN_BASEDIR.text().is_empty()
}

fn folder_in(constant: &str) -> Option<Vec<u8>> {
    zend::constant(constant).and_then(|value| value.as_str().map(|path| path.to_vec()))
}
