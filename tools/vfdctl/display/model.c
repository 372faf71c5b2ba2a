// SPDX-License-Identifier: GPL-2.0
/* The modules' names, as people write them. */

#include <ctype.h>
#include <string.h>

#include "cli/types.h"
#include "display/model.h"

/* As in "m202". Less could be any word. */
#define SHORTEST_NAME	4
#define NORITAKE_BRAND	"itron"

#define ROW(model, vendor, name, serial, ...)	{ vendor, name, false VFD_IF_##serial(|| true) },

static const struct model_row {
	const char *vendor, *name;
	bool serial;
} models[] = {
	VFD_MODULES(ROW)
};

static const char *skip_punctuation(const char *text)
{
	return text + strspn(text, " ,-_/");
}

static const char *skip_word(const char *text, const char *word)
{
	return strncasecmp(text, word, strlen(word)) ? text : skip_punctuation(text + strlen(word));
}

bool model_is(const char *word, const char *model)
{
	unsigned int matched = 0;

	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		word = skip_word(word, models[i].vendor);
	word = skip_word(word, NORITAKE_BRAND);

	while (*word && tolower((unsigned char)*word) == *model) {
		word = skip_punctuation(word + 1);
		model = skip_punctuation(model + 1);
		matched++;
	}
	/* A board may have more after the name, as the KH402MD58R1-M does. */
	return (!*word && matched >= SHORTEST_NAME) || (matched && !*model && word[-1] == '-');
}

const char *model_name(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (model_is(word, models[i].name))
			return models[i].name;
	return word;
}

bool model_is_serial(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(name, models[i].name))
			return models[i].serial;
	return false;
}

bool model_has_compatible(const char *compatible)
{
	const char *comma = strchr(compatible, ',');

	for (size_t i = 0; comma && i < ARRAY_SIZE(models); i++)
		if (!strcmp(comma + 1, models[i].name))
			return true;
	return false;
}
