//! `WP_Block_Parser`.
//!
//! A parse that no override can watch is done in one go, by [`whole`]. Otherwise [`steps`] keeps
//! the public properties current, and obeys them.

mod frame;
mod repeats;
mod steps;
mod whole;

use std::cell::Cell;
use std::rc::Rc;

use wp_html::wordpress::blocks::Blanks;
use zend::{Call, Class, Native, Outcome, PerClass, Registrar, Str, declare, request_local};

use self::steps::Parser;
use super::overrides::Overrides;
use crate::catalog::classes::BLOCK_PARSER;

const BLOCK_CLASS: &str = "WP_Block_Parser_Block";

/// The methods that other methods call, in the order of [`METHOD_NAMES`].
#[derive(Clone, Copy)]
enum Method {
    Proceed,
    NextToken,
    Freeform,
    AddFreeform,
    AddInnerBlock,
    AddBlockFromStack,
}

const METHOD_NAMES: [&str; 6] = [
    "proceed",
    "next_token",
    "freeform",
    "add_freeform",
    "add_inner_block",
    "add_block_from_stack",
];

request_local!(static CLASSES: PerClass<Overrides<{ METHOD_NAMES.len() }>>);

struct State {
    overrides: Rc<Overrides<{ METHOD_NAMES.len() }>>,
    /// A document, and the offset from which its attributes are known never to close.
    unclosed_json: Cell<Option<(Str, usize)>>,
}

impl State {
    fn blanks(&self) -> Blanks {
        let allows_tab = self.overrides.profile.blocks_allow_vertical_tab;
        if allows_tab { Blanks::WithVerticalTab } else { Blanks::Html }
    }
}

zend::native!(State);

impl Native for State {
    const CLONEABLE: bool = true;
    const IS_REENTRANT: bool = true;
    const SLOTS: usize = steps::Property::Stack as usize + 1;

    fn create(class: Class) -> State {
        let overrides =
            CLASSES.get().of(class, || Overrides::new(class, BLOCK_PARSER, METHOD_NAMES));
        State { overrides, unclosed_json: Cell::new(None) }
    }
}

fn this(call: Call) -> Outcome<Parser> {
    call.this().map(Parser)
}

pub fn register(registrar: &mut Registrar) {
    registrar.native_class::<State>(r"WpHtml\Internal\BlockParser", &[]);
    registrar.add_trait(r"WpHtml\Internal\BlockParserMethods", declare! {
        "parse($document)" => |call| this(call)?.parse(call.value(0)),
        "proceed()" => |call| this(call)?.proceed(),
        "next_token()" => |call| this(call)?.next_token(),
        "freeform($inner_html)" => |call| steps::freeform(call.value(0)),
        "add_freeform($length = null)" => |call| this(call)?.add_freeform(call.value(0)),
        "add_inner_block(WP_Block_Parser_Block $block, $token_start, $token_length, $last_offset = null)" => |call| {
            call.object(0, BLOCK_CLASS)?;
            this(call)?.add_inner_block([0, 1, 2, 3].map(|position| call.value(position)))
        },
        "add_block_from_stack($end_offset = null)" => |call| this(call)?.add_block_from_stack(call.value(0)),
    });
}
