// SPDX-License-Identifier: GPL-2.0
/* Plain spellings of the signs that stand for several characters. From the Unicode database. */

#include <linux/kernel.h>

#include "spelling.h"
#include "unicode.h"

/* Each is a sign and then its spelling. A fraction starts with the space that "1 1/3" needs. */
static const wchar_t * const spellings[] = {
	L"ﬀff", L"ﬁfi", L"ﬂfl", L"ﬃffi", L"ﬄffl", L"ﬅst", L"ﬆst",
	L"ǄDŽ", L"ǅDž", L"ǆdž", L"ǇLJ", L"ǈLj", L"ǉlj", L"ǊNJ", L"ǋNj", L"ǌnj",
	L"ⅠI", L"ⅡII", L"ⅢIII", L"ⅣIV", L"ⅤV", L"ⅥVI", L"ⅦVII", L"ⅧVIII",
	L"ⅨIX", L"ⅩX", L"ⅪXI", L"ⅫXII", L"ⅬL", L"ⅭC", L"ⅮD", L"ⅯM",
	L"ⅰi", L"ⅱii", L"ⅲiii", L"ⅳiv", L"ⅴv", L"ⅵvi", L"ⅶvii", L"ⅷviii",
	L"ⅸix", L"ⅹx", L"ⅺxi", L"ⅻxii", L"ⅼl", L"ⅽc", L"ⅾd", L"ⅿm",
	L"⅐ 1/7", L"⅑ 1/9", L"⅒ 1/10", L"⅓ 1/3", L"⅔ 2/3", L"⅕ 1/5", L"⅖ 2/5",
	L"⅗ 3/5", L"⅘ 4/5", L"⅙ 1/6", L"⅚ 5/6", L"⅛ 1/8", L"⅜ 3/8", L"⅝ 5/8",
	L"⅞ 7/8", L"⑩(10)", L"⑪(11)", L"⑫(12)", L"⑬(13)", L"⑭(14)", L"⑮(15)",
	L"⑯(16)", L"⑰(17)", L"⑱(18)", L"⑲(19)", L"⑳(20)",
	L"‼!!", L"⁇??", L"⁈?!", L"⁉!?", L"‥..", L"₨Rs", L"℅c/o", L"℠SM",
	L"℡TEL", L"℻FAX", L"㍱hPa", L"㎂µA", L"㎃mA", L"㎅KB", L"㎆MB", L"㎇GB",
	L"㎉kcal", L"㎍µg", L"㎎mg", L"㎏kg", L"㎐Hz", L"㎑kHz", L"㎒MHz", L"㎓GHz",
	L"㎖ml", L"㎗dl", L"㎘kl", L"㎚nm", L"㎛µm", L"㎜mm", L"㎝cm", L"㎞km",
	L"㎟mm²", L"㎠cm²", L"㎡m²", L"㎢km²", L"㎣mm³", L"㎤cm³", L"㎥m³",
	L"㎧m/s", L"㎩Pa", L"㎪kPa", L"㎱ns", L"㎲µs", L"㎳ms", L"㎷mV", L"㎸kV",
	L"㎽mW", L"㎾kW", L"㎿MW", L"㏀kΩ", L"㏁MΩ", L"㏂a.m.", L"㏄cc", L"㏈dB",
	L"㏊ha", L"㏓lx", L"㏗pH", L"㏘p.m.", L"㏙ppm",
};

/* Returns the spelling of @ch where it follows @before, or NULL if it has none. */
const wchar_t *vfd_spelling(u32 before, u32 ch)
{
	for (unsigned int i = 0; ch >= UCS("Ǆ") && i < ARRAY_SIZE(spellings); i++) {
		const wchar_t *letters = spellings[i] + 1;

		if (spellings[i][0] == ch)
			return letters + (*letters == ' ' && !vfd_between(before, '0', '9'));
	}
	return NULL;
}
