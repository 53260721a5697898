mod html5lib;
mod soup;
mod streaming;
