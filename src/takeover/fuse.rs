//! Takes a site off the native code once it has used a private member that we lack.
//!
//! That request gets an `Error`, as its classes are declared and no answer would be right. From the
//! next one on, the site runs WordPress's own PHP in all workers, until PHP starts again.
//!
//! If the set claims a site by mistake, as it will once a tenant has flooded it, that site is only slower.

use std::cell::OnceCell;

use zend::{Lasting, Registrar, Setting, SharedSet, request_local};

use super::server_log::{self, as_path};
use super::site::Site;

pub const FUSE: Setting = Setting::switch(c"wp_html_native.fuse", c"1");

static TRIPPED: Lasting<SharedSet> = Lasting::new();

/// As it was when the request began to load WordPress. Another worker may trip the fuse at any time.
struct Fuse {
    site: Site,
    is_tripped: bool,
}

request_local!(lasting static CURRENT: OnceCell<Option<Fuse>>);

pub fn start(registrar: &mut Registrar) {
    let sites = registrar.shared_set();
    TRIPPED.set(registrar, sites);
}

/// For the site that is loading the WordPress file at `path`. A request always gets one answer.
pub fn is_tripped(path: &[u8]) -> bool {
    let find = || {
        let site = FUSE.is_on().then(|| Site::of(path))?;
        Some(Fuse { is_tripped: TRIPPED.get().contains(&site), site })
    };
    CURRENT.get().get_or_init(find).as_ref().is_some_and(|fuse| fuse.is_tripped)
}

/// The code at that line has used the member. Without a WordPress, there is nothing to go back to.
pub fn trip(member: &str, file: &str, line: u32) {
    if let Some(Some(Fuse { site, .. })) = CURRENT.get().get()
        && TRIPPED.get().insert(site)
        && server_log::is_open()
    {
        let folder = as_path(&site.folder);
        server_log::write(&format!(
            "the site {folder:?} runs WordPress's own PHP until PHP is reloaded, because {file:?} \
             uses the private member {member} on line {line}. To make that last, add {folder:?} to \
             wp_html_native.exclude_paths."
        ));
    }
}
