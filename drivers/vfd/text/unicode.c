// SPDX-License-Identifier: GPL-2.0
/* Joins accents to letters, and finds look-alikes for characters that a ROM lacks. */

#include <linux/kernel.h>

#include "../planner/rom.h"
#include "unicode.h"

#define VOICED_MARK		0x3099
#define SEMI_VOICED_MARK	0x309a
#define HIRAGANA_TO_KATAKANA	0x60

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

/* Each of the characters after the first looks like the first. */
static const wchar_t * const alike[] = {
	L"█▅▆▇▀▌", L"_▁▂▃▄", L"|▏▎▍", L"#█≠",
	L"'‘’‚‛′´ʼ", L"\"“”„‟″¨", L"-‐‑‒–—―−─━═¬¯",
	L"<‹«≤←◀", L">›»≥→▶", L".…·", L",¸", L"*•∙●★☆✱",
	L"^↑▲ˆ", L"v↓▼✓✔√", L"/⁄∕÷", L"|│┃║¦‖", L"~˜≈∼〜",
	L"+┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬±†‡", L"=≡",
	L"#▒░▓", L"!¡", L"x×✗✘", L"°º˚", L"█■▉▊▋", L"1¹", L"2²",
	L"3³", L"aªæα", L"AÆАΑ", L"BВΒ", L"CС©℃", L"c¢", L"DÐĐ", L"dðđ",
	L"EЕΕ€", L"eε", L"F℉", L"fƒ", L"HНΗĦ", L"hħ", L"IІΙ", L"iıι", L"JЈ",
	L"KКΚ", L"kκ", L"LŁĿ£", L"lłŀ", L"MМΜ", L"NΝ", L"nη", L"OОΟØŒ",
	L"oøœο○°", L"PРΡÞ", L"pρþ", L"R®", L"SЅ§", L"sßſς", L"TТΤ", L"tτ",
	L"uυµμ", L"vν", L"wω", L"XХΧ", L"xχ", L"YУΥ¥", L"ZΖ", L"3З", L"ГΓ",
	L"ПΠ", L"ФΦ", L"bЬЪ", L"ßβ", L"Σ∑", L"｡。", L"｢「", L"｣」", L"､、",
	L"･・", L"ｰー",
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

static bool between(u32 ch, u32 first, u32 last)
{
	return ch >= first && ch <= last;
}

static bool is_hiragana(u32 ch)
{
	return between(ch, 0x3041, 0x3096);
}

/* Accents, joiners, direction marks, variation selectors, the soft hyphen and the BOM. */
bool vfd_is_zero_width(u32 ch)
{
	if (ch < 0x300)
		return ch == 0xad;
	return ch <= 0x36f || between(ch, 0x200b, 0x200f) || between(ch, 0x202a, 0x202e) ||
	       between(ch, 0x2060, 0x2069) || between(ch, VOICED_MARK, SEMI_VOICED_MARK) ||
	       between(ch, 0xfe00, 0xfe0f) || ch == 0xfeff;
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

/* Another code point for the very same sign, or 0. */
u32 vfd_twin(u32 ch)
{
	static const u16 twins[] = { 0xb5, 0x3bc, 0x3a9, 0x2126, 0xc5, 0x212b, 0x394, 0x2206 };

	for (unsigned int i = 0; i < ARRAY_SIZE(twins); i++)
		if (twins[i] == ch)
			return twins[i ^ 1];
	return 0;
}

/* The next plainer character, or 0. No chain of them is a circle. */
u32 vfd_look_alike(u32 ch)
{
	if (ch == 0xa0 || between(ch, 0x2000, 0x200a) || ch == 0x202f || ch == 0x3000)
		return ' ';
	if (between(ch, 0x430, 0x45f))		/* Cyrillic small letters */
		return ch - (ch < 0x450 ? 0x20 : 0x50);
	if (between(ch, 0xff01, 0xff5e))	/* full-width ASCII */
		return ch - 0xff01 + '!';
	if (is_hiragana(ch))
		return ch + HIRAGANA_TO_KATAKANA;
	if (between(ch, 0x30a1, 0x30f6) && vfd_rom_char(katakana, ch - 0x30a1))
		return vfd_rom_char(katakana, ch - 0x30a1);

	for (unsigned int i = 0; i < ARRAY_SIZE(accents); i++)
		for (const wchar_t *pair = accents[i].pairs; *pair; pair += 2)
			if (pair[1] == ch)
				return pair[0];
	for (unsigned int i = 0; i < ARRAY_SIZE(alike); i++)
		for (const wchar_t *other = alike[i] + 1; *other; other++)
			if (*other == ch)
				return alike[i][0];
	return 0;
}
