// SPDX-License-Identifier: GPL-2.0
/* The values of attributes, as people type them: in any letter case, and with blanks around. */

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/string_helpers.h>

#include "typed.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* Copies the value in lower case and without its blanks, to a @word of VFD_TYPED_SIZE bytes. */
int vfd_typed_word(const char *buf, char *word)
{
	buf = skip_spaces(buf + str_has_prefix(buf, BYTE_ORDER_MARK));
	if (strscpy(word, buf, VFD_TYPED_SIZE) < 0)
		return -EINVAL;
	strim(word);
	string_lower(word, word);
	return 0;
}

/* @word is in lower case. */
bool vfd_typed_is(const char *buf, const char *word)
{
	char typed[VFD_TYPED_SIZE];

	return !vfd_typed_word(buf, typed) && !strcmp(typed, word);
}

int vfd_typed_number(const char *buf, unsigned int *value)
{
	char word[VFD_TYPED_SIZE];

	return vfd_typed_word(buf, word) ?: kstrtouint(word, 10, value);
}

/* Takes a number too. kstrtobool() would judge a word by its first letter, and take "10" for 1. */
int vfd_typed_switch(const char *buf, unsigned int *value)
{
	static const char * const words[] = { "off", "on", "no", "yes", "n", "y", "false", "true" };

	for (unsigned int i = 0; i < ARRAY_SIZE(words); i++) {
		if (vfd_typed_is(buf, words[i])) {
			*value = i % 2;
			return 0;
		}
	}
	return vfd_typed_number(buf, value);
}
