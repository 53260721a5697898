//! `WP_Block_Parser` and `WP_Block_Processor`.

use crate::takeover::File;
use crate::zend::Registrar;

pub const FILES: &[File] = &[
    File::new("", "class-wp-block-parser-block.php", Some("WP_Block_Parser_Block")),
    File::new("", "class-wp-block-parser-frame.php", Some("WP_Block_Parser_Frame")),
    File::new("", "class-wp-block-parser.php", Some("WP_Block_Parser")),
    File::new("", "class-wp-block-processor.php", Some("WP_Block_Processor")),
];

pub fn register(_registrar: &mut Registrar) {}
