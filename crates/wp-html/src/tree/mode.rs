//! The insertion mode, which selects the rules for the next token. Those are in `modes/`.

/// <https://html.spec.whatwg.org/multipage/parsing.html#the-insertion-mode>
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Initial,
    BeforeHtml,
    BeforeHead,
    InHead,
    InHeadNoscript,
    AfterHead,
    InBody,
    /// Inside SCRIPT, STYLE, TEXTAREA or the like.
    Text,
    InTable,
    InCaption,
    InColumnGroup,
    InTableBody,
    InRow,
    InCell,
    /// Only before WordPress 7.1.
    InSelect,
    /// Only before WordPress 7.1.
    InSelectInTable,
    InTemplate,
    AfterBody,
    InFrameset,
    AfterFrameset,
    AfterAfterBody,
    AfterAfterFrameset,
    /// A TEMPLATE is open but its mode is gone. Only WordPress's departures can lead here.
    Lost,
}
