mod html5ever;
mod html5lib;
mod inline_code;
mod normalized;
mod streaming;
mod text;
mod truncate;
