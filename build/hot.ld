/*
 * Puts the code that WordPress runs for each block side by side. A page calls it in thousands of short bursts, each from
 * cold caches, so every page of memory that it touches costs time. A pattern that no longer matches does no harm.
 *
 * Each function starts a cache line. Otherwise a change to one moves the speed of the next by a few percent.
 */
SECTIONS {
	.text.hot : SUBALIGN(64) {
		/* Editing the first tag of a block's HTML. */
		*(.text.*6native6create* .text.*6native4free* .text.*drop_in_place*Query* .text.*drop_in_place*Changes* .text.*drop_in_place*ByName*)
		*(.text.*9construct* .text.*11adopt_query* .text.*12change_class* .text.*7Changes3set* .text.*8NameList8position*)
		*(.text.*16get_updated_html* .text.*11occurrences* .text.*10trim_ascii* .text.*global_array_lacks* .text.*8smallvec*SmallVec*4push*)
		*(.text.*TagProcessor*13get_attribute1* .text.*15load_attributes* .text.*AttributeIndex4load* .text.*13is_tag_closer*)
		*(.text.*13tag_processor7METHODS*)

		/* What both share. */
		*(.text.*memchr_raw*find_avx2* .text.*avx2*One*find_raw* .text.*3Str3new* .text.*3Str6concat* .text.*5Array10push_value* .text.*5Array3set*)

		/* Parsing blocks. */
		*(.text.*6parser8register* .text.*blocks*whole* .text.*6blocks5block* .text.*6blocks10attributes*)
		*(.text.*6blocks7scanner* .text.*6blocks4tree* .text.*6blocks4memo* .text.*6blocks4json*)
	}
} INSERT BEFORE .text;
