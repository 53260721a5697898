<?php

namespace WpHtml\Harness\Support;

/**
 * A throwaway site: a copy of WordPress on MariaDB, with Twenty Twenty-Five and the corpus's block posts.
 *
 *     $site = new Site();
 *     $html = $site->serve( Php::native()->opcache() )->get( '/' )['body'];
 *
 * Any server can serve `$path`. The site takes its address from each request, and makes no request of its own.
 */
final class Site {
	public const USER     = 'admin';
	public const PASSWORD = 'password';

	private const THEME = 'twentytwentyfive';

	private const CONFIG = <<<'PHP'
		<?php
		define( 'DB_NAME', 'wordpress' );
		define( 'DB_USER', 'root' );
		define( 'DB_PASSWORD', '' );
		define( 'DB_HOST', 'localhost:%s' );
		define( 'DB_CHARSET', 'utf8mb4' );
		define( 'WP_HOME', 'http://' . ( $_SERVER['HTTP_HOST'] ??= 'localhost' ) );
		define( 'WP_SITEURL', WP_HOME );
		define( 'DISABLE_WP_CRON', true );
		defined( 'ABSPATH' ) || define( 'ABSPATH', __DIR__ . '/' );
		$table_prefix = 'wp_';
		require_once ABSPATH . 'wp-settings.php';
		PHP;

	private const OFFLINE = <<<'PHP'
		add_filter( 'pre_http_request', fn () => new WP_Error( 'offline', 'This site is offline.' ) );
		add_filter( 'pre_wp_mail', '__return_true' );
		PHP;

	/** The document root. */
	public readonly string $path;

	/** @var string[] The path of each post's address. */
	public readonly array $posts;

	private MariaDb $database;
	private TempDir $files;

	/** Why there can be no site here, or null if there can. */
	public static function obstacle( ?string $wordpress = null ): ?string {
		return MariaDb::obstacle() ?? ( is_dir( ( $wordpress ?? Env::wordpress() ) . '/wp-content/themes/' . self::THEME ) ? null : 'This WordPress lacks Twenty Twenty-Five.' );
	}

	/** @param ?string[] $documents The posts, in place of the corpus's. */
	public function __construct( ?string $wordpress = null, ?array $documents = null ) {
		$wordpress ??= Env::wordpress();
		if ( null !== self::obstacle( $wordpress ) ) {
			throw new \RuntimeException( self::obstacle( $wordpress ) );
		}
		$this->database = new MariaDb();
		$this->files    = new TempDir();
		$this->path     = $this->files->path;

		$this->files->write( 'wp-content/themes/index.php', '' );
		$this->files->write( 'wp-content/plugins/index.php', '' );
		( new Process( array( 'cp', '-RH', ...WordPress::core_files( $wordpress ), $this->path ) ) )->wait()->output();
		( new Process( array( 'cp', '-RH', "$wordpress/wp-content/themes/" . self::THEME, "$this->path/wp-content/themes" ) ) )->wait()->output();
		$this->files->write( 'wp-config.php', sprintf( self::CONFIG, $this->database->socket ) );
		$this->add_plugin( 'offline', self::OFFLINE );

		$this->evaluate( Php::plain(), self::class . '::install();', array(), "define( 'WP_INSTALLING', true );" );
		$this->posts = $this->evaluate( Php::plain(), 'return ' . self::class . '::publish( $documents );', array( 'documents' => $documents ?? Corpus::posts() ) );
	}

	/** Adds or replaces a must-use plugin. The code is given without `<?php`. Returns the file. */
	public function add_plugin( string $name, string $code ): string {
		return $this->files->write( "wp-content/mu-plugins/$name.php", "<?php\n$code\n" );
	}

	/** @return list<string> Up to that many of the posts' paths, evenly spread. */
	public function some_posts( int $count ): array {
		return array_column( array_chunk( $this->posts, (int) ceil( count( $this->posts ) / $count ) ), 0 );
	}

	public function serve( Php $php ): WebServer {
		return new WebServer( $php, $this->path );
	}

	/** Like Php::evaluate(), with the whole site loaded. $before runs ahead of WordPress. */
	public function evaluate( Php $php, string $code, array $variables = array(), string $before = '' ): mixed {
		return $php->evaluate( "$before require " . var_export( "$this->path/wp-load.php", true ) . "; $code", $variables );
	}

	/** An image that can be enlarged gets a key from uniqid(), which differs between any two requests. */
	public static function without_clock( string $body ): string {
		return preg_replace( '~(?<![0-9a-f])' . substr( uniqid(), 0, 3 ) . '[0-9a-f]{10}(?![0-9a-f])~', 'UNIQID', $body );
	}

	/** Runs inside the site. */
	public static function install(): void {
		require_once ABSPATH . 'wp-admin/includes/upgrade.php';
		wp_install( 'Test site', self::USER, 'admin@example.org', true, '', self::PASSWORD );
		update_option( 'permalink_structure', '/%postname%/' );
		delete_option( 'rewrite_rules' );
		update_option( 'template', self::THEME );
		update_option( 'stylesheet', self::THEME );
	}

	/** Runs inside the site. */
	public static function publish( array $documents ): array {
		kses_remove_filters();
		$paths = array();
		foreach ( $documents as $name => $content ) {
			$post    = array(
				'post_title'   => "About $name",
				'post_content' => $content,
				'post_status'  => 'publish',
				'post_author'  => 1,
				'post_date'    => gmdate( 'Y-m-d H:i:s', 1700000000 - 86400 * count( $paths ) ),
			);
			$paths[] = wp_make_link_relative( get_permalink( wp_insert_post( wp_slash( $post ) ) ) );
		}
		return $paths;
	}
}
