<?php

namespace WpHtml\Tests\Tools;

use IntlBreakIterator;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\RequiresPhpExtension;
use PHPUnit\Framework\TestCase;

use function WpHtml\word_count;

/** @group once */
#[Group( 'once' )]
final class WordCountTest extends TestCase {
	/** The last number is the share by which the counts may differ: the two libraries choose differently among dictionary words. */
	public static function languages(): iterable {
		$texts = array(
			'en' => array( "The baker's shop opens at 6.30, and it isn't unusual to see well-known faces in the queue — 1,200 loaves a day! 🥖", 0 ),
			'de' => array( 'Die Bäckerei öffnet um halb sieben. Vor der Tür stehen täglich 1.200 Leute, z. B. für Roggenmischbrot.', 0 ),
			'fr' => array( "L'été, la boulangerie ouvre à six heures et demie ; c’est-à-dire qu'il faut se lever tôt, n'est-ce pas ?", 0 ),
			'ru' => array( 'Пекарня открывается в половине седьмого, и кто-нибудь всегда ждёт у двери свежего хлеба.', 0 ),
			'ar' => array( 'يفتح المخبز أبوابه في السادسة والنصف، وينتظر الناس الخبز الطازج كل صباح منذ عام ١٩٨٥.', 0 ),
			'hi' => array( 'बेकरी सुबह साढ़े छह बजे खुलती है, और लोग हर दिन ताज़ी रोटी का इंतज़ार करते हैं।', 0 ),
			'ko' => array( '빵집은 아침 여섯 시 반에 문을 열고, 사람들은 매일 갓 구운 빵을 기다립니다.', 0 ),
			'zh' => array( '这家面包店每天早上六点半开门，附近的居民都在门口排队等待新鲜的面包。老板说，他们已经在这个城市工作了三十年，周末的客人特别多。', 0.1 ),
			'ja' => array( 'このパン屋は毎朝六時半に開店します。近所の人たちは焼きたてのパンを買うために、店の前に並んで待っています。週末はコーヒーも人気です。', 0.1 ),
			'th' => array( 'ร้านขนมปังเปิดตอนหกโมงครึ่งทุกวัน คนในหมู่บ้านมายืนรอซื้อขนมปังที่หน้าร้าน เจ้าของร้านบอกว่าวันหยุดมีลูกค้ามากเป็นพิเศษ', 0.1 ),
		);
		foreach ( $texts as $language => $case ) {
			yield $language => array( $language, ...$case );
		}
	}

	/**
	 * @dataProvider languages
	 * @requires extension intl
	 */
	#[DataProvider( 'languages' )]
	#[RequiresPhpExtension( 'intl' )]
	public function test_it_agrees_with_icu( string $language, string $text, float $tolerance ): void {
		$boundaries = IntlBreakIterator::createWordInstance( $language );
		$boundaries->setText( $text );
		$expected = 0;
		while ( IntlBreakIterator::DONE !== $boundaries->next() ) {
			$expected += (int) ( $boundaries->getRuleStatus() >= IntlBreakIterator::WORD_NONE_LIMIT );
		}

		$this->assertGreaterThan( 10, $expected );
		$this->assertEqualsWithDelta( $expected, word_count( "<p>$text</p>" ), $expected * $tolerance );
	}

	public function test_it_counts_what_a_reader_sees(): void {
		$this->assertSame( 0, word_count( '' ) );
		$this->assertSame( 0, word_count( '<p>&nbsp;— …</p><script>one two</script>' ) );
		$this->assertSame( 3, word_count( '<ul><li>un<b>like</b>ly<li>two<br>three</ul>' ) );
		$this->assertSame( 1, word_count( '[caption width="300"]one[/caption]', array( 'caption' ) ) );
	}
}
