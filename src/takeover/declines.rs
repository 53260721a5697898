//! Why a kernel has left a call to WordPress's own body.

use wp_html::wordpress::content::escaping::Declined;
use zend::Thrown;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// An argument has an unusual type or value.
    Argument,
    /// The text has something rare, in which WordPress's result is an accident of its code.
    Input,
    /// `setlocale()` has changed which bytes are letters or blank space.
    Locale,
    /// The site's charset, or PHP's, is not UTF-8.
    Charset,
    /// A callback on this hook replaces something that the kernel assumes.
    Hook(&'static str),
    /// No cause of a decline: the call ends with an exception.
    Thrown,
}

impl From<Declined> for Cause {
    fn from(_: Declined) -> Cause {
        Cause::Input
    }
}

impl From<Thrown> for Cause {
    fn from(_: Thrown) -> Cause {
        Cause::Thrown
    }
}
