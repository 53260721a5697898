mod charset;
mod growth;
mod guarantees;
mod html5ever;
mod html5lib;
mod inline_code;
mod normalized;
mod sanitize;
mod select;
mod streaming;
mod template;
mod text;
mod truncate;

// For `guarantees`, which finds them beside it in the fuzz target too.
use crate::{dom, tools};
