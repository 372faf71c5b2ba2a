// SPDX-License-Identifier: GPL-2.0
/* Joins accents to letters and parts them, and finds substitutes for characters. */

#include <linux/kernel.h>

#include "../../planner/rom.h"
#include "unicode.h"

#define VOICED_MARK		0x3099
#define SEMI_VOICED_MARK	0x309a
#define HIRAGANA_TO_KATAKANA	0x60
#define LETTERS			26

/* For each accent, pairs of a letter without it and with it. From the Unicode database. */
static const struct {
	u16 accent;
	const wchar_t *pairs;
} accents[] = {
	{ 0x0300, L"AÀEÈIÌOÒUÙaàeèiìoòuùÜǛüǜNǸnǹЕЀИЍ" },
	{ 0x0300, L"еѐиѝÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ" },
	{ 0x0301, L"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺ" },
	{ 0x0301, L"NŃnńRŔrŕSŚsśZŹzźÜǗüǘGǴgǵÅǺåǻÆǼæǽ" },
	{ 0x0301, L"ØǾøǿΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοό" },
	{ 0x0301, L"υύωώГЃКЌгѓкќÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớ" },
	{ 0x0301, L"ƯỨưứ" },
	{ 0x0302, L"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥ" },
	{ 0x0302, L"JĴjĵSŜsŝWŴwŵYŶyŷẠẬạậẸỆẹệỌỘọộ" },
	{ 0x0303, L"AÃNÑOÕaãnñoõIĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽ" },
	{ 0x0303, L"ÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ" },
	{ 0x0304, L"AĀaāEĒeēIĪiīOŌoōUŪuūÜǕüǖÄǞäǟȦǠȧǡ" },
	{ 0x0304, L"ÆǢæǣǪǬǫǭÖȪöȫÕȬõȭȮȰȯȱYȲyȳ" },
	{ 0x0306, L"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў" },
	{ 0x0306, L"ẠẶạặ" },
	{ 0x0307, L"CĊcċEĖeėGĠgġIİZŻzżAȦaȧOȮoȯ" },
	{ 0x0308, L"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋ" },
	{ 0x0308, L"ЕЁІЇеёії" },
	{ 0x0309, L"AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổ" },
	{ 0x0309, L"ƠỞơởUỦuủƯỬưửYỶyỷ" },
	{ 0x030a, L"AÅaåUŮuů" },
	{ 0x030b, L"OŐoőUŰuű" },
	{ 0x030c, L"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtť" },
	{ 0x030c, L"ZŽzžAǍaǎIǏiǐOǑoǒUǓuǔÜǙüǚGǦgǧKǨkǩ" },
	{ 0x030c, L"ƷǮʒǯjǰHȞhȟ" },
	{ 0x030f, L"AȀaȁEȄeȅIȈiȉOȌoȍRȐrȑUȔuȕ" },
	{ 0x0311, L"AȂaȃEȆeȇIȊiȋOȎoȏRȒrȓUȖuȗ" },
	{ 0x031b, L"OƠoơUƯuư" },
	{ 0x0323, L"AẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ" },
	{ 0x0326, L"SȘsșTȚtț" },
	{ 0x0327, L"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ" },
	{ 0x0327, L"EȨeȩ" },
	{ 0x0328, L"AĄaąEĘeęIĮiįUŲuųOǪoǫ" },
	{ VOICED_MARK, L"カガキギクグケゲコゴサザシジスズセゼソゾ" },
	{ VOICED_MARK, L"タダチヂツヅテデトドハバヒビフブヘベホボ" },
	{ VOICED_MARK, L"ウヴ" },
	{ SEMI_VOICED_MARK, L"ハパヒピフプヘペホポ" },
};

/* Groups of characters that have one shape. The driver's font has a picture of one in each. */
static const wchar_t * const twins[] = {
	L"AАΑ", L"BВΒ", L"CС", L"EЕΕ", L"HНΗ", L"IІΙ", L"JЈ", L"KКΚ", L"MМΜ",
	L"NΝ", L"OОΟ", L"PРΡ", L"SЅ", L"TТΤ", L"XХΧ", L"YΥ", L"ZΖ", L"ГΓ", L"ПΠ",
	L"ФΦ", L"aа", L"cс", L"eе", L"iі", L"jј", L"oоο", L"pр", L"sѕ", L"xх", L"yу",
	L"ËЁ", L"ëё", L"ÏЇΪ", L"ïї", L"ŸΫ", L"ÈЀ", L"èѐ", L"ÓΌ", L"óό", L"ÐĐ",
	L"кκĸ", L"ħћ", L"µμ", L"Ω\x2126", L"Å\x212b", L"Δ∆", L"Σ∑", L"´΄",
	L"·\x0387∙", L";\x037e", L"’ʼ", L"▶►⏵▸", L"◀◄⏴◂", L"▲▴⏶",
	L"▼▾⏷", L"■⏹◼▪", L"●⏺", L"♥❤", L"♫♬", L"✓✔", L"↵⏎",
};

/* Each of the characters after the first is easily read from the first. */
static const wchar_t * const alike[] = {
	L"'‘’‚‛′´", L"\"“”„‟″¨", L"-‐‑‒–—―−─━═⁻⎻⎼",
	L"_⎽", L"¯⎺▔‾", L"<‹«", L">›»", L".…·", L",¸", L"*•✱", L"^ˆ",
	L"/⁄∕╱", L"\\╲", L"|│┃║¦", L"║‖", L"‖⏸",
	L"~˜∼〜", L"!¡", L"x×✗✘χ",
	L"°º˚", L"0⁰₀", L"1¹₁", L"2²₂", L"3³₃Зз", L"4⁴₄", L"5⁵₅",
	L"6⁶₆б", L"7⁷₇", L"8⁸₈", L"9⁹₉", L"aªα", L"bЬь", L"DÐĐ", L"dđ",
	L"fƒ", L"HĦ", L"hħ", L"iıι", L"jȷ", L"kκĸ", L"LŁĿ", L"lłŀ", L"nηŉ", L"OØ",
	L"oø", L"pρ", L"TŦ", L"tτŧ", L"uυµμ", L"vν", L"X╳", L"YУ", L"ßβ", L"ГҐ",
	L"гґ", L"★☆⭐", L"♠♤", L"♣♧", L"♥♡", L"♦♢", L"◆♦",
	L"♪♫♬♩", L"▶►⏵▸▷", L"◀◄⏴◂◁", L"▲△", L"▼▽",
	L"→⇒➡➔", L"←⇐⬅", L"↑⬆", L"↓⬇", L"█■⏹", L"☺☻", L"√✓✔",
	L"｡。", L"｢「", L"｣」", L"､、", L"･・", L"·･", L"ｰー", L"-ｰ",
	L"ﾞ゛", L"ﾟ゜",
	L"Bℬ", L"Cℂℭ", L"Eℰ", L"Fℱ", L"Hℋℌℍ", L"Iℐℑ", L"K\x212a",
	L"Lℒ", L"Mℳ", L"Nℕ", L"Pℙ", L"Qℚ", L"Rℛℜℝ", L"Zℤℨ",
	L"eℯ℮", L"gℊ", L"hℎ", L"iℹⁱ",
	L"lℓ", L"nⁿ", L"oℴ", L"+⁺₊➕✚", L"-₋➖", L"(⁽₍", L")⁾₎", L"!❗❕",
	L"?❓❔", L"✓✅☑", L"X❌❎✖☒⛔", L"□☐⬜", L"■⬛",
	L"●⚫⬤", L"○⚪◯",
	L"☀☼", L"☁⛅⛈", L"☂☔", L"❄❅❆", L"☾☽", L"⌚⏰⏱⏲", L"⌛⏳",
	L"*⚙✨✳",
};

/* Each of the characters after the first can be guessed from the first, by its sound or looks. */
static const wchar_t * const stand_ins[] = {
	L"AÆ", L"aæ", L"BБ₿฿", L"bъ", L"CЦЋ©℃", L"cц¢ћ", L"DДΔ∆ЂЏ",
	L"dдδðђџ₫", L"EЭЄ€", L"eэєε", L"FФΦ℉", L"fфφ", L"GГΓ", L"gгγ",
	L"H₴", L"JĲ", L"jĳ", L"LЛΛЉ£₺", L"lлλљ", L"NЊŊ№", L"nњŋ",
	L"OŒΘΩ\x2126", L"oœθ○●⏺□◇☺¤", L"PПΠΨÞ¶₽₱", L"pпπψþ",
	L"RЯ®₹", L"rя", L"SΣ∑§₪", L"sßſςσ", L"T™₸", L"UИЮ", L"uию",
	L"WШЩ₩", L"wшщω", L"XΞ", L"xξ", L"YЫ¥", L"yы", L"ZЖ", L"zжζ", L"4Чч",
	L"8∞", L"'Ъ°ﾟ", L"\"ﾞ", L"<≤←↖↙↵⏎◀◂⏪⏮",
	L">≥→↗↘▶⏩⏭⏯", L"^↑▲▴⏶⏏", L"v↓▼▾⏷√", L"-¬¯↔",
	L"|↕▐▕", L"/÷¼½¾", L"%‰▒", L"+±†‡", L"=≡⚌", L"#≠█▓◼▪",
	L":░", L"~≈", L"*∙★◆♠♣♥❤♪", L"!¿", L".\x0387｡", L",､", L"[｢",
	L"]｣", L"'΄ʼ▀", L";\x037e", L" ␉␊␋␌␍␤",
	L"N₦", L"!⚠⚡⍾", L"*☀❄", L"~☁", L"/☂", L"(☾", L"@✉⌚", L"^⌂", L"8⌛",
	L"T" VFD_THERMOMETER, L"<" VFD_SPEAKER, L"x" VFD_MUTED, L"#" VFD_LOCK VFD_BATTERY,
	L"o" VFD_DROP,
};

/* The half-width forms of the katakana from U+30A1 on, with a space for the voiced ones. */
static const wchar_t * const katakana[] = {
	L"ｧｱｨｲｩｳｪｴｫｵｶ ｷ ｸ ",
	L"ｹ ｺ ｻ ｼ ｽ ｾ ｿ ﾀ ",
	L"ﾁ ｯﾂ ﾃ ﾄ ﾅﾆﾇﾈﾉﾊ ",
	L" ﾋ  ﾌ  ﾍ  ﾎ  ﾏﾐﾑ",
	L"ﾒﾓｬﾔｭﾕｮﾖﾗﾘﾙﾚﾛﾜﾜｲ",
	L"ｴｦﾝ ｶｹ",
};

static bool is_hiragana(u32 ch)
{
	return vfd_between(ch, 0x3041, 0x3096);
}

/* Accents, joiners, direction marks, variation selectors, tags, the soft hyphen and the BOM. */
bool vfd_is_zero_width(u32 ch)
{
	if (ch < 0x300)
		return ch == 0xad;
	return ch <= 0x36f || vfd_between(ch, 0x200b, 0x200f) || vfd_between(ch, 0x202a, 0x202e) ||
	       vfd_between(ch, 0x2060, 0x2069) || vfd_between(ch, 0x20d0, 0x20f0) ||
	       vfd_between(ch, VOICED_MARK, SEMI_VOICED_MARK) || vfd_between(ch, 0xfe00, 0xfe0f) ||
	       ch == VFD_BYTE_ORDER_MARK || vfd_between(ch, 0xe0000, 0xe01ef);
}

/* Returns @base if there is no such character. */
u32 vfd_compose(u32 base, u32 accent)
{
	u32 offset = is_hiragana(base) ? HIRAGANA_TO_KATAKANA : 0;

	/* This is not in the table, where it would make the one a look-alike of the other. */
	if (base == '=' && accent == 0x338)
		return 0x2260;
	for (unsigned int i = 0; i < ARRAY_SIZE(accents); i++) {
		if (accents[i].accent != accent)
			continue;
		for (const wchar_t *pair = accents[i].pairs; *pair; pair += 2)
			if (pair[0] == base + offset)
				return pair[1] - offset;
	}
	return base;
}

/* Returns the letter under the last accent of @ch, and that in @accent; or 0 if it has none. */
u32 vfd_decompose(u32 ch, u32 *accent)
{
	u32 offset = is_hiragana(ch) ? HIRAGANA_TO_KATAKANA : 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(accents); i++) {
		for (const wchar_t *pair = accents[i].pairs; *pair; pair += 2) {
			if (pair[1] == ch + offset) {
				*accent = accents[i].accent;
				return pair[0] - offset;
			}
		}
	}
	return 0;
}

/* The half-width mark that follows the half-width form of a voiced kana, or 0. */
u32 vfd_voicing_mark(u32 ch)
{
	u32 accent;

	if (!vfd_between(ch, 0x3041, 0x30f6) || !vfd_decompose(ch, &accent))
		return 0;
	return accent == VOICED_MARK ? UCS("ﾞ") : UCS("ﾟ");
}

/* The next character of the same shape. Repeated, it comes round to @ch, at once if it has none. */
u32 vfd_twin(u32 ch)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(twins); i++)
		for (const wchar_t *twin = twins[i]; *twin; twin++)
			if (*twin == ch)
				return twin[1] ?: twins[i][0];
	return ch;
}

/* Most small Cyrillic letters are their capitals, made smaller. Returns 0 for other characters. */
u32 vfd_cyrillic_capital(u32 ch)
{
	if (!vfd_between(ch, UCS("а"), UCS("џ")))
		return 0;
	return ch <= UCS("я") ? ch - UCS("а") + UCS("А") : ch - UCS("ѐ") + UCS("Ѐ");
}

static u32 first_of_group(const wchar_t * const *groups, unsigned int count, u32 ch)
{
	for (unsigned int i = 0; i < count; i++)
		for (const wchar_t *other = groups[i] + 1; *other; other++)
			if (*other == ch)
				return groups[i][0];
	return 0;
}

static u32 emoji_look_alike(u32 ch)
{
	static const struct {
		u32 first, last;
		const wchar_t *sign;
	} emoji[] = {
		{ 0x1f319, 0x1f31c, L"☾" }, { 0x1f31e, 0x1f31e, L"☀" },
		{ 0x1f31f, 0x1f31f, L"★" }, { 0x1f321, 0x1f321, VFD_THERMOMETER },
		{ 0x1f324, 0x1f325, L"☁" }, { 0x1f326, 0x1f327, L"☂" },
		{ 0x1f328, 0x1f328, L"❄" }, { 0x1f329, 0x1f329, L"⚡" },
		{ 0x1f3b5, 0x1f3b6, L"♪" }, { 0x1f3e0, 0x1f3e1, L"⌂" },
		{ 0x1f495, 0x1f49f, L"♥" }, { 0x1f4a7, 0x1f4a7, VFD_DROP },
		{ 0x1f4e7, 0x1f4e9, L"✉" }, { 0x1f507, 0x1f507, VFD_MUTED },
		{ 0x1f508, 0x1f50a, VFD_SPEAKER }, { 0x1f50b, 0x1f50b, VFD_BATTERY },
		{ 0x1f512, 0x1f512, VFD_LOCK }, { 0x1f514, 0x1f514, L"⍾" },
		{ 0x1f534, 0x1f535, L"●" }, { 0x1f550, 0x1f567, L"⌚" },
		{ 0x1f600, 0x1f60a, L"☺" }, { 0x1f642, 0x1f642, L"☺" },
		{ 0x1f6a8, 0x1f6a8, L"⚠" }, { 0x1f7e0, 0x1f7e4, L"●" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(emoji); i++)
		if (vfd_between(ch, emoji[i].first, emoji[i].last))
			return *emoji[i].sign;
	return 0;
}

/* Unicode repeats the alphabet in circles and in thirteen styles, and the digits in five. */
static u32 unstyled(u32 ch)
{
	unsigned int letter;

	if (vfd_between(ch, 0x1d7ce, 0x1d7ff))
		return '0' + (ch - 0x1d7ce) % 10;
	if (vfd_between(ch, 0x1d400, 0x1d6a3))
		letter = (ch - 0x1d400) % (2 * LETTERS);
	else if (vfd_between(ch, UCS("Ⓐ"), UCS("ⓩ")))
		letter = ch - UCS("Ⓐ");
	else
		return 0;
	return (letter < LETTERS ? 'A' : 'a') + letter % LETTERS;
}

/* The next plainer character that is still easily read as @ch, or 0. No chain is a circle. */
u32 vfd_look_alike(u32 ch)
{
	u32 accent;

	if (unstyled(ch))
		return unstyled(ch);
	if (ch > 0xffff)
		return emoji_look_alike(ch);
	if (ch == 0xa0 || vfd_between(ch, 0x2000, 0x200a) || ch == 0x202f || ch == 0x3000)
		return ' ';
	if (vfd_between(ch, 0xff01, 0xff5e))	/* full-width ASCII */
		return ch - 0xff01 + '!';
	if (is_hiragana(ch))
		return ch + HIRAGANA_TO_KATAKANA;
	if (vfd_between(ch, 0x30a1, 0x30f6) && vfd_rom_char(katakana, ch - 0x30a1))
		return vfd_rom_char(katakana, ch - 0x30a1);
	return vfd_decompose(ch, &accent) ?: first_of_group(alike, ARRAY_SIZE(alike), ch);
}

/* The last resort, in ASCII, for a character that has no look-alike; or 0. */
u32 vfd_stand_in(u32 ch)
{
	if (vfd_between(ch, UCS("①"), UCS("⑨")))
		return ch - UCS("①") + '1';
	/* Dashed lines come in pairs, across and then down. */
	if (vfd_between(ch, UCS("┄"), UCS("┋")) || vfd_between(ch, UCS("╌"), UCS("╏")))
		return ch & 2 ? '|' : '-';
	if (vfd_between(ch, UCS("┌"), UCS("╿")))
		return '+';
	if (vfd_between(ch, UCS("▖"), UCS("▟")) || vfd_between(ch, UCS("⠁"), UCS("⣿")))
		return ':';
	return first_of_group(stand_ins, ARRAY_SIZE(stand_ins), ch);
}

/* The kernel's own encoder is part of NLS, which is optional. Returns the length. */
unsigned int vfd_to_utf8(u32 ch, u8 *out)
{
	unsigned int len = 1 + (ch > 0x7f) + (ch > 0x7ff) + (ch > 0xffff);

	for (unsigned int i = len - 1; i; i--, ch >>= 6)
		out[i] = 0x80 | (ch & 0x3f);
	out[0] = len > 1 ? 0xff00 >> len | ch : ch;
	return len;
}
