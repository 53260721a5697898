//! Whole jobs on a document, behind the `WpHtml\*` functions.
