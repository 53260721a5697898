<?php

namespace WpHtml\Operator\Probe;

/** What a request does besides, or instead of, rendering its page. */
enum Task: string {
	/** Lists the site's usual pages. */
	case Explore = 'explore';

	/** Runs the filters for saving over the latest posts and comments. */
	case Saving = 'saving';

	/** Runs the filters for display over them. */
	case Display = 'display';
}
