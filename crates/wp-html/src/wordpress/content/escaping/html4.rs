//! The named references of HTML 4.01, which are those that `htmlspecialchars()` leaves alone.

#[rustfmt::skip]
pub fn has_entity(name: &[u8]) -> bool {
    matches!(
        name,
        b"AElig" | b"Aacute" | b"Acirc" | b"Agrave" | b"Alpha" | b"Aring" | b"Atilde" | b"Auml"
        | b"Beta" | b"Ccedil" | b"Chi" | b"Dagger" | b"Delta" | b"ETH" | b"Eacute" | b"Ecirc"
        | b"Egrave" | b"Epsilon" | b"Eta" | b"Euml" | b"Gamma" | b"Iacute" | b"Icirc" | b"Igrave"
        | b"Iota" | b"Iuml" | b"Kappa" | b"Lambda" | b"Mu" | b"Ntilde" | b"Nu" | b"OElig"
        | b"Oacute" | b"Ocirc" | b"Ograve" | b"Omega" | b"Omicron" | b"Oslash" | b"Otilde"
        | b"Ouml" | b"Phi" | b"Pi" | b"Prime" | b"Psi" | b"Rho" | b"Scaron" | b"Sigma" | b"THORN"
        | b"Tau" | b"Theta" | b"Uacute" | b"Ucirc" | b"Ugrave" | b"Upsilon" | b"Uuml" | b"Xi"
        | b"Yacute" | b"Yuml" | b"Zeta" | b"aacute" | b"acirc" | b"acute" | b"aelig" | b"agrave"
        | b"alefsym" | b"alpha" | b"amp" | b"and" | b"ang" | b"aring" | b"asymp" | b"atilde"
        | b"auml" | b"bdquo" | b"beta" | b"brvbar" | b"bull" | b"cap" | b"ccedil" | b"cedil"
        | b"cent" | b"chi" | b"circ" | b"clubs" | b"cong" | b"copy" | b"crarr" | b"cup" | b"curren"
        | b"dArr" | b"dagger" | b"darr" | b"deg" | b"delta" | b"diams" | b"divide" | b"eacute"
        | b"ecirc" | b"egrave" | b"empty" | b"emsp" | b"ensp" | b"epsilon" | b"equiv" | b"eta"
        | b"eth" | b"euml" | b"euro" | b"exist" | b"fnof" | b"forall" | b"frac12" | b"frac14"
        | b"frac34" | b"frasl" | b"gamma" | b"ge" | b"gt" | b"hArr" | b"harr" | b"hearts"
        | b"hellip" | b"iacute" | b"icirc" | b"iexcl" | b"igrave" | b"image" | b"infin" | b"int"
        | b"iota" | b"iquest" | b"isin" | b"iuml" | b"kappa" | b"lArr" | b"lambda" | b"lang"
        | b"laquo" | b"larr" | b"lceil" | b"ldquo" | b"le" | b"lfloor" | b"lowast" | b"loz"
        | b"lrm" | b"lsaquo" | b"lsquo" | b"lt" | b"macr" | b"mdash" | b"micro" | b"middot"
        | b"minus" | b"mu" | b"nabla" | b"nbsp" | b"ndash" | b"ne" | b"ni" | b"not" | b"notin"
        | b"nsub" | b"ntilde" | b"nu" | b"oacute" | b"ocirc" | b"oelig" | b"ograve" | b"oline"
        | b"omega" | b"omicron" | b"oplus" | b"or" | b"ordf" | b"ordm" | b"oslash" | b"otilde"
        | b"otimes" | b"ouml" | b"para" | b"part" | b"permil" | b"perp" | b"phi" | b"pi" | b"piv"
        | b"plusmn" | b"pound" | b"prime" | b"prod" | b"prop" | b"psi" | b"quot" | b"rArr"
        | b"radic" | b"rang" | b"raquo" | b"rarr" | b"rceil" | b"rdquo" | b"real" | b"reg"
        | b"rfloor" | b"rho" | b"rlm" | b"rsaquo" | b"rsquo" | b"sbquo" | b"scaron" | b"sdot"
        | b"sect" | b"shy" | b"sigma" | b"sigmaf" | b"sim" | b"spades" | b"sub" | b"sube" | b"sum"
        | b"sup" | b"sup1" | b"sup2" | b"sup3" | b"supe" | b"szlig" | b"tau" | b"there4" | b"theta"
        | b"thetasym" | b"thinsp" | b"thorn" | b"tilde" | b"times" | b"trade" | b"uArr" | b"uacute"
        | b"uarr" | b"ucirc" | b"ugrave" | b"uml" | b"upsih" | b"upsilon" | b"uuml" | b"weierp"
        | b"xi" | b"yacute" | b"yen" | b"yuml" | b"zeta" | b"zwj" | b"zwnj"
    )
}
