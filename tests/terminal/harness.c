// SPDX-License-Identifier: GPL-2.0
/* The driver's terminal as a library for the host, so that tests can compare it with others. */

#include "../../drivers/vfd/modules/rows.h"
#include "../../drivers/vfd/text/terminal/term.h"

static struct vfd_spec spec = { &vfd_kh402 };
static struct vfd_term term;
static struct vfd_writer writer;
static struct vfd_session session;

void terminal_start(unsigned int columns, unsigned int rows, bool tty)
{
	spec.width = columns;
	spec.height = rows;
	memset(&term, 0, sizeof(term));
	memset(&session, 0, sizeof(session));
	vfd_screen_layout(&term.screen, &spec, NULL);
	vfd_writer_init(&writer, tty ? VFD_DIALECT_TTY : VFD_DIALECT_NODE);
	writer.parser.session = &session;
}

/* Returns the answers to any queries, which last until the next call. */
const char *terminal_write(const u8 *data, size_t len)
{
	memset(session.answers, 0, sizeof(session.answers));
	session.answers_len = 0;
	vfd_term_write(&term, &writer, data, len);
	vfd_term_pause(&term, &writer);
	return session.answers;
}

/* 0 for the second half of a wide character. */
u32 terminal_char(unsigned int pos)
{
	u32 place = vfd_screen_view(&term.screen, pos);

	return place & VFD_CHAR_TAIL ? 0 : place & VFD_CHAR_MASK;
}

bool terminal_reverse(unsigned int pos)
{
	return vfd_screen_view(&term.screen, pos) & VFD_CHAR_REVERSE;
}
