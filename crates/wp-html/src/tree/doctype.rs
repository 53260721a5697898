//! Reads a DOCTYPE token, and decides on quirks mode.

use crate::bytes::has_word_at;
use crate::dialect::Dialect;
use crate::text::Decoding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compatibility {
    NoQuirks,
    LimitedQuirks,
    Quirks,
}

impl Compatibility {
    pub const fn name(self) -> &'static str {
        match self {
            Compatibility::NoQuirks => "no-quirks",
            Compatibility::LimitedQuirks => "limited-quirks",
            Compatibility::Quirks => "quirks",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doctype {
    /// In lower case.
    pub name: Option<Vec<u8>>,
    pub public_id: Option<Vec<u8>>,
    pub system_id: Option<Vec<u8>>,
    pub compatibility: Compatibility,
}

const OPENER: &[u8] = b"<!DOCTYPE";

impl Doctype {
    /// Reads exactly one whole token, from `<!DOCTYPE` to its `>`.
    pub fn parse(token: &[u8], dialect: &Dialect) -> Option<Doctype> {
        let content = token.strip_suffix(b">")?.get(OPENER.len()..)?;
        (has_word_at(token, 0, OPENER) && !content.contains(&b'>'))
            .then(|| Doctype::from_content(content, dialect))
    }

    /// Reads what stands between `<!DOCTYPE` and the `>`.
    pub fn from_content(content: &[u8], dialect: &Dialect) -> Doctype {
        let compatibility = Compatibility::Quirks;
        let mut doctype = Doctype { name: None, public_id: None, system_id: None, compatibility };
        if doctype.read_fields(&Decoding::RAW.apply(content, dialect)).is_some() {
            doctype.compatibility = doctype.indicated_compatibility(dialect);
        }
        doctype
    }

    /// Gives `None` at the first mistake that forces quirks mode.
    ///
    /// <https://html.spec.whatwg.org/multipage/parsing.html#doctype-state>
    fn read_fields(&mut self, content: &[u8]) -> Option<()> {
        let content = content.trim_ascii_start();
        let name = content.split(u8::is_ascii_whitespace).next().filter(|name| !name.is_empty())?;
        self.name = Some(name.to_ascii_lowercase());
        let rest = content[name.len()..].trim_ascii_start();
        if rest.is_empty() {
            return Some(());
        }
        let (keyword, mut rest) = rest.split_at_checked(b"PUBLIC".len())?;
        if keyword.eq_ignore_ascii_case(b"PUBLIC") {
            rest = read_quoted(rest, &mut self.public_id)?;
            if rest.trim_ascii_start().is_empty() {
                return Some(());
            }
        } else if !keyword.eq_ignore_ascii_case(b"SYSTEM") {
            return None;
        }
        read_quoted(rest, &mut self.system_id).map(drop)
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#the-initial-insertion-mode>
    fn indicated_compatibility(&self, dialect: &Dialect) -> Compatibility {
        let public_id = self.public_id.as_deref().unwrap_or_default();
        let system_id = self.system_id.as_deref().unwrap_or_default();
        let starts_with_any =
            |prefixes: &[&str]| prefixes.iter().any(|it| has_word_at(public_id, 0, it.as_bytes()));
        let lacks_system_id = match dialect.empty_system_id_is_missing {
            true => system_id.is_empty(),
            false => self.system_id.is_none(),
        };
        if self.name.as_deref() != Some(b"html")
            || QUIRKY_PUBLIC_IDS.iter().any(|id| public_id.eq_ignore_ascii_case(id.as_bytes()))
            || system_id.eq_ignore_ascii_case(QUIRKY_SYSTEM_ID.as_bytes())
            || starts_with_any(QUIRKY_PREFIXES)
            || (lacks_system_id && starts_with_any(HTML_4_01_PREFIXES))
        {
            Compatibility::Quirks
        } else if starts_with_any(HTML_4_01_PREFIXES) || starts_with_any(XHTML_1_0_PREFIXES) {
            Compatibility::LimitedQuirks
        } else {
            Compatibility::NoQuirks
        }
    }
}

/// Stores a quoted identifier, even an unfinished one, and returns what follows its last quote.
fn read_quoted<'a>(content: &'a [u8], identifier: &mut Option<Vec<u8>>) -> Option<&'a [u8]> {
    let [quote @ (b'"' | b'\''), content @ ..] = content.trim_ascii_start() else { return None };
    let mut parts = content.splitn(2, |byte| byte == quote);
    *identifier = parts.next().map(<[u8]>::to_vec);
    parts.next()
}

const QUIRKY_PUBLIC_IDS: &[&str] =
    &["-//w3o//dtd w3 html strict 3.0//en//", "-/w3c/dtd html 4.0 transitional/en", "html"];
const QUIRKY_SYSTEM_ID: &str = "http://www.ibm.com/data/dtd/v11/ibmxhtml1-transitional.dtd";
const HTML_4_01_PREFIXES: &[&str] =
    &["-//w3c//dtd html 4.01 frameset//", "-//w3c//dtd html 4.01 transitional//"];
const XHTML_1_0_PREFIXES: &[&str] =
    &["-//w3c//dtd xhtml 1.0 frameset//", "-//w3c//dtd xhtml 1.0 transitional//"];
const QUIRKY_PREFIXES: &[&str] = &[
    "+//silmaril//dtd html pro v0r11 19970101//",
    "-//as//dtd html 3.0 aswedit + extensions//",
    "-//advasoft ltd//dtd html 3.0 aswedit + extensions//",
    "-//ietf//dtd html 2.0 level 1//",
    "-//ietf//dtd html 2.0 level 2//",
    "-//ietf//dtd html 2.0 strict level 1//",
    "-//ietf//dtd html 2.0 strict level 2//",
    "-//ietf//dtd html 2.0 strict//",
    "-//ietf//dtd html 2.0//",
    "-//ietf//dtd html 2.1e//",
    "-//ietf//dtd html 3.0//",
    "-//ietf//dtd html 3.2 final//",
    "-//ietf//dtd html 3.2//",
    "-//ietf//dtd html 3//",
    "-//ietf//dtd html level 0//",
    "-//ietf//dtd html level 1//",
    "-//ietf//dtd html level 2//",
    "-//ietf//dtd html level 3//",
    "-//ietf//dtd html strict level 0//",
    "-//ietf//dtd html strict level 1//",
    "-//ietf//dtd html strict level 2//",
    "-//ietf//dtd html strict level 3//",
    "-//ietf//dtd html strict//",
    "-//ietf//dtd html//",
    "-//metrius//dtd metrius presentational//",
    "-//microsoft//dtd internet explorer 2.0 html strict//",
    "-//microsoft//dtd internet explorer 2.0 html//",
    "-//microsoft//dtd internet explorer 2.0 tables//",
    "-//microsoft//dtd internet explorer 3.0 html strict//",
    "-//microsoft//dtd internet explorer 3.0 html//",
    "-//microsoft//dtd internet explorer 3.0 tables//",
    "-//netscape comm. corp.//dtd html//",
    "-//netscape comm. corp.//dtd strict html//",
    "-//o'reilly and associates//dtd html 2.0//",
    "-//o'reilly and associates//dtd html extended 1.0//",
    "-//o'reilly and associates//dtd html extended relaxed 1.0//",
    "-//sq//dtd html 2.0 hotmetal + extensions//",
    "-//softquad software//dtd hotmetal pro 6.0::19990601::extensions to html 4.0//",
    "-//softquad//dtd hotmetal pro 4.0::19971010::extensions to html 4.0//",
    "-//spyglass//dtd html 2.0 extended//",
    "-//sun microsystems corp.//dtd hotjava html//",
    "-//sun microsystems corp.//dtd hotjava strict html//",
    "-//w3c//dtd html 3 1995-03-24//",
    "-//w3c//dtd html 3.2 draft//",
    "-//w3c//dtd html 3.2 final//",
    "-//w3c//dtd html 3.2//",
    "-//w3c//dtd html 3.2s draft//",
    "-//w3c//dtd html 4.0 frameset//",
    "-//w3c//dtd html 4.0 transitional//",
    "-//w3c//dtd html experimental 19960712//",
    "-//w3c//dtd html experimental 970421//",
    "-//w3c//dtd w3 html//",
    "-//w3o//dtd w3 html 3.0//",
    "-//webtechs//dtd mozilla html 2.0//",
    "-//webtechs//dtd mozilla html//",
];

#[cfg(test)]
mod tests {
    use super::Compatibility::*;
    use super::*;
    use crate::dialect::STANDARD;

    #[test]
    fn reads_the_fields_as_far_as_they_go() {
        let doctype = Doctype::parse(b"<!doctype HTML public 'a\r\n' \"b>", STANDARD).unwrap();
        assert_eq!(doctype.name.unwrap(), b"html");
        assert_eq!(doctype.public_id.unwrap(), b"a\n");
        assert_eq!(doctype.system_id.unwrap(), b"b");
        assert_eq!(doctype.compatibility, Quirks);
    }

    #[test]
    fn takes_only_one_whole_token() {
        for text in ["", "<!DOCTYPE", "<!DOCTYPE a>>", " <!DOCTYPE a>", "<!DOCTYP a>"] {
            assert_eq!(Doctype::parse(text.as_bytes(), STANDARD), None, "{text}");
        }
    }
}
