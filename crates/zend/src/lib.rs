//! Safe wrappers around the Zend engine. All of the extension's `unsafe` is in here.
//!
//! Three rules make the wrappers sound:
//!
//! - Whatever PHP code can change is handed out as an owned value, never as a borrow. So a
//!   call into PHP, or a destructor that a drop sets off, cannot invalidate anything.
//! - Native state is reached through `&T` only, and changes through `Cell` and `RefCell`.
//!   A borrow that is wrongly held across a call into PHP panics, and the panic becomes an `Error`.
//! - Rust allocates from PHP's request heap. A fatal error jumps over Rust frames without
//!   running their destructors, and the engine then frees that heap as a whole. What those frames
//!   were working on is never used again: see `fatal.rs`.
//!
//! They rest on two assumptions, which the compiler cannot check:
//!
//! - A `longjmp` over Rust's frames only skips their destructors, as `mem::forget` would. Rust
//!   promises that just for frames without any, but it is what the generated code does. The tests
//!   of fatal errors, also under Valgrind, would show if a compiler changed this.
//! - No Rust code starts a thread. The request heap, and so any allocation, belongs to PHP's own.

#[macro_use]
mod per_thread;

mod allocator;
mod array;
mod autoload;
mod buckets;
mod cache_key;
mod call;
mod caller;
mod class;
mod compile_hook;
mod computed;
mod error;
mod fatal;
mod frame;
mod globals;
mod handlers;
mod host;
mod jit;
mod lasting;
mod lazy_properties;
mod limits;
mod loading;
mod module;
mod native;
mod object;
mod panic;
mod per_class;
mod registrar;
mod request;
pub mod response;
mod scratch;
mod setting;
mod shared_set;
mod signature;
mod string;
mod sys;
mod trace;
mod value;
mod veil;

pub use array::{Array, Key};
pub use call::{Callable, Function, call_function};
pub use caller::{called_name, calling_line};
pub use class::Class;
pub use compile_hook::is_preloading;
pub use error::{Level, Outcome, Thrown, catch, check, diagnose, throw};
pub use frame::Call;
pub use globals::{
    constant, count_in_global, evaluate, global, global_array_lacks, has_ascii_ctype, is_included,
    real_path, script_paths, set_global, static_variable,
};
pub use handlers::{Handlers, HasHandlers};
pub use host::{exists, log, log_to_server, read_source, serves_one_request, user_id};
pub use lasting::Lasting;
pub use limits::enforce_limits;
pub use loading::{is_after_start, is_loaded_late, is_opcache_on};
pub use module::{Extension, module_entry};
pub use native::{Instance, Native};
pub use object::{Object, Variable};
pub use per_class::PerClass;
pub use registrar::{Body, Declared, Registrar};
pub use request::{Holder, Holders, RequestLocal};
pub use scratch::Scratch;
pub use setting::{Setting, configured_names};
pub use shared_set::SharedSet;
pub use signature::required_count;
pub use string::{Literal, Str, StrBuilder};
pub use trace::{Trace, Tracer};
pub use value::{Value, View};

/// Whether the PHP that this is built for is 8.5 or later.
pub const IS_8_5_OR_LATER: bool = cfg!(php85);
