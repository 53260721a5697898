//! Edits to a document.
