// SPDX-License-Identifier: GPL-2.0
/* Reading bytes as text with the driver's decoder, so that they mean what they would on a node. */

#include <iconv.h>

#include "cli/cli.h"
#include "draw/reading.h"
#include "text/font/spelling.h"
#include "text/terminal/decode.h"
#include "text/terminal/scan.h"

#define NO_CONVERTER	((iconv_t)-1)

/* The kernel's interface has no room for a context. */
static iconv_t converter;

/* Returns how many bytes make the first character, or -1. */
static int convert_character(const unsigned char *in, int size, wchar_t *character)
{
	for (size_t length = 1; length <= (size_t)size; length++) {
		size_t left = length, room = sizeof(*character);
		char *from = (char *)in, *to = (char *)character;

		iconv(converter, &from, &left, &to, &room);
		/* Some converters hold a letter back, in case an accent follows. */
		iconv(converter, NULL, NULL, &to, &room);
		if (!left && !room)
			return length;
	}
	return -1;
}

/* Signs are spelt out here, so that the text's width is known before the driver gets it. */
static void print_character(FILE *out, struct vfd_scanner *scanner, u32 before, u32 character)
{
	enum vfd_token token = vfd_scan(scanner, character);
	const wchar_t *letters = vfd_spelling(before, character);
	char bytes[MB_LEN_MAX];

	if (token == VFD_TOKEN_TEXT && letters)
		fprintf(out, "%ls", letters);
	else if (token == VFD_TOKEN_TEXT)
		fwrite(bytes, 1, MAX(wctomb(bytes, character), 0), out);
	else if (token == VFD_TOKEN_CONTROL)
		fputc(character == '\n' || character == '\r' ? character : ' ', out);
}

/* CR LF and a lone CR each end a line. A byte-order mark at the start is dropped. */
static void tidy_lines(char *text)
{
	static const char mark[] = "\ufeff";
	const char *from = text + (strncmp(text, mark, strlen(mark)) ? 0 : strlen(mark));
	char *to = text;

	for (; *from; from++)
		if (*from != '\r' || from[1] != '\n')
			*to++ = *from == '\r' ? '\n' : *from;
	while (to > text && strchr("\n ", to[-1]))
		to--;
	*to = '\0';
}

char *read_as_text(const void *bytes, size_t length, const char *charset)
{
	static const struct nls_table table = { .char2uni = convert_character };
	struct vfd_scanner scanner = { .dialect = VFD_DIALECT_NODE };
	struct vfd_decoder decoder = { };
	u32 before = 0;
	char *text;
	size_t size;
	FILE *out = must(open_memstream(&text, &size));

	converter = charset && *charset ? iconv_open("WCHAR_T", charset) : NO_CONVERTER;
	vfd_decode_start(&decoder, converter == NO_CONVERTER ? NULL : &table, bytes, length);
	for (size_t i = 0; i <= length; i++) {
		u32 some[VFD_DECODE_MAX];
		unsigned int count = i < length ?
				     vfd_decode(&decoder, ((const u8 *)bytes)[i], some) :
				     vfd_decode_end(&decoder, some);

		for (unsigned int j = 0; j < count; before = some[j++])
			print_character(out, &scanner, before, some[j]);
	}
	if (converter != NO_CONVERTER)
		iconv_close(converter);
	fclose(out);
	tidy_lines(text);
	return text;
}

char *read_as_row(const void *bytes, size_t length, const char *charset)
{
	char *text = read_as_text(bytes, length, charset);

	for (char *end = strchr(text, '\n'); end; end = strchr(end, '\n'))
		*end = ' ';
	return text;
}

char *read_as_line(const char *string)
{
	return read_as_row(string, strlen(string), NULL);
}
