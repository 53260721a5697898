/** A sentence in each script, and the dictionary that it needs. */
export const SCRIPTS = {
	Latin: { text: "The baker's well-known shop opens at 6:30 — 1,200 loaves a day, für alle! 🥖" },
	Cyrillic: { text: 'Пекарня открывается в половине седьмого, и кто-нибудь всегда ждёт у двери.' },
	Greek: { text: 'Ο φούρνος ανοίγει στις έξι και μισή, και ο κόσμος περιμένει φρέσκο ψωμί.' },
	Arabic: { text: 'يفتح المخبز أبوابه في السادسة والنصف، وينتظر الناس الخبز الطازج منذ عام ١٩٨٥.' },
	Hebrew: { text: 'המאפייה נפתחת בשש וחצי, ואנשים מחכים ללחם טרי מחו"ל בכל בוקר.' },
	Devanagari: { text: 'बेकरी सुबह साढ़े छह बजे खुलती है, और लोग हर दिन ताज़ी रोटी का इंतज़ार करते हैं।' },
	Hangul: { text: '빵집은 아침 여섯 시 반에 문을 열고, 사람들은 매일 갓 구운 빵을 기다립니다.' },
	Chinese: { text: '这家面包店每天早上六点半开门，附近的居民都在门口排队等待新鲜的面包。', dictionary: 'cjdict' },
	Japanese: { text: 'このパン屋は毎朝六時半に開店します。週末はコーヒーも人気です。', dictionary: 'cjdict' },
	Thai: { text: 'ร้านขนมปังเปิดตอนหกโมงครึ่งทุกวัน คนในหมู่บ้านมายืนรอซื้อขนมปังที่หน้าร้าน', dictionary: 'thaidict' },
	Lao: { text: 'ຮ້ານເຂົ້າຈີ່ເປີດທຸກມື້ຕອນເຊົ້າ ຄົນໃນບ້ານມາລໍຖ້າຊື້ເຂົ້າຈີ່', dictionary: 'laodict' },
	Khmer: { text: 'ហាងនំប៉័ងបើករៀងរាល់ព្រឹក អ្នកភូមិមករង់ចាំទិញនំប៉័ង', dictionary: 'khmerdict' },
	Burmese: { text: 'ပေါင်မုန့်ဆိုင်သည်မနက်တိုင်းဖွင့်သည်။ ရွာသားများလာရောက်ဝယ်ယူကြသည်။', dictionary: 'burmesedict' },
};
