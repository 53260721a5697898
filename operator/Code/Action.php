<?php

namespace WpHtml\Operator\Code;

/** The things that code can do to a class or object, and that may come out differently if it is native. */
enum Action {
	/** Reads a property or calls a method, past its visibility. */
	case Reach;
	/** Writes a property, past its visibility. */
	case Write;
	case ListProperties;
	/** Asks Reflection for a method's file, lines or doc comment. */
	case ReadSource;
	case Duplicate;
	case Serialize;
	/** Goes through all of `$bookmarks`, or looks up a token's own bookmark. */
	case ReadBookmarks;
	case HookProperty;
	case MakeLazy;
	case ReplaceReferences;
}
