// SPDX-License-Identifier: GPL-2.0
/* The modules' names, as people write them. */

#include <ctype.h>
#include <string.h>

#include "model.h"
#include "types.h"

/* As in "m202". Less could be any word. */
#define SHORTEST_NAME	4

static const char *const makers[] = { "futaba", "noritake", "itron", "kinghigh" };
static const char *const models[] = {
	"gp1184a01a", "gp1212a02a", "m202sd01lj", "cu40026-tw200a", "kh402md58r1",
};

static const char *skip_punctuation(const char *text)
{
	return text + strspn(text, " ,-_");
}

bool model_is(const char *word, const char *model)
{
	unsigned int matched = 0;

	for (size_t i = 0; i < ARRAY_SIZE(makers); i++)
		if (!strncasecmp(word, makers[i], strlen(makers[i])))
			word = skip_punctuation(word + strlen(makers[i]));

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
		if (model_is(word, models[i]))
			return models[i];
	return word;
}
