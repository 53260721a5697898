//! INI settings.

use std::ffi::CStr;
use std::mem::{ManuallyDrop, zeroed};

use super::sys::*;
use super::{Str, buckets};

/// An INI setting. By default it can be changed anywhere.
pub struct Setting {
    name: &'static CStr,
    default: &'static CStr,
    is_switch: bool,
    modifiable: u32,
}

impl Setting {
    pub const fn switch(name: &'static CStr, default: &'static CStr) -> Setting {
        Setting { name, default, is_switch: true, modifiable: PHP_INI_ALL }
    }

    /// One that holds text, and is empty by default.
    pub const fn string(name: &'static CStr) -> Setting {
        Setting { is_switch: false, ..Setting::switch(name, c"") }
    }

    pub const fn at_start_only(self) -> Setting {
        Setting { modifiable: PHP_INI_SYSTEM, ..self }
    }

    pub fn name(&self) -> &'static str {
        self.name.to_str().expect("a setting's name is ASCII")
    }

    pub fn text(&self) -> Str {
        self.read(|entry| entry.value)
    }

    /// Whether this request has a value of its own, as from `ini_set()`, `.user.ini` or Apache.
    pub fn is_changed(&self) -> bool {
        !self.text().is(&self.configured_text())
    }

    /// The value from `php.ini`, or from FPM's pool.
    pub(super) fn configured_text(&self) -> Str {
        // The flag is a byte before PHP 8.6, and a `bool` since.
        self.read(|it| if usize::from(it.modified) != 0 { it.orig_value } else { it.value })
    }

    fn read(&self, choose: fn(&zend_ini_entry) -> *mut zend_string) -> Str {
        // SAFETY: the table maps names to entries, whose values are null or strings.
        unsafe {
            let found = zend_hash_str_find(
                (*executor()).ini_directives,
                self.name.as_ptr(),
                self.name.count_bytes(),
            );
            let value = found.as_ref().map(|found| choose(&*found.value.ptr.cast()));
            value
                .filter(|value| !value.is_null())
                .map_or_else(Str::default, |value| Str::share(value))
        }
    }

    pub fn is_on(&self) -> bool {
        // SAFETY: the string is live.
        unsafe { zend_ini_parse_bool(self.text().as_ptr()) }
    }

    pub(super) fn definition(&self) -> zend_ini_entry_def {
        zend_ini_entry_def {
            name: self.name.as_ptr(),
            name_length: self.name.count_bytes() as u16,
            value: self.default.as_ptr(),
            value_length: self.default.count_bytes() as u32,
            displayer: if self.is_switch { Some(zend_ini_boolean_displayer_cb) } else { None },
            modifiable: self.modifiable as u8,
            // SAFETY: the other members are pointers and an optional function.
            ..unsafe { zeroed() }
        }
    }
}

/// Each name that `php.ini` or `-d` gives a value, whether or not there is such a setting.
pub fn configured_names() -> Vec<String> {
    // SAFETY: the table has string keys, and does not change once PHP has read its files. Threads
    // share it, so no count may change either.
    unsafe {
        let keys = buckets::all(php_ini_get_configuration_hash()).map(|bucket| (*bucket).key);
        let names =
            keys.filter(|key| !key.is_null()).map(|key| ManuallyDrop::new(Str::from_raw(key)));
        names.map(|name| String::from_utf8_lossy(&name).into_owned()).collect()
    }
}
