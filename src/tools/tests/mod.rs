mod html5ever;
mod html5lib;
mod inline_code;
mod normalized;
pub mod soup;
mod streaming;
mod text;
