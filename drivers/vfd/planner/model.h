/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A model describes one kind of module, and turns differences into its commands.
 *
 * Its hooks never sleep or allocate, and know no bus. They record in the glass what the commands
 * that they add to the plan will do; the core throws that record away if the plan fails.
 */
#ifndef VFD_MODEL_H
#define VFD_MODEL_H

#include <linux/nls.h>

#include "../uapi/vfd.h"
#include "glass.h"
#include "plan.h"

#define VFD_MAX_CHARSETS	4

/* Characters from here to 255 above stand for ROM codes, as on the kernel's console. */
#define VFD_CHAR_ROM		0xf000

#define VFD_ANY_PARITY		(BIT(VFD_PARITY_NONE) | BIT(VFD_PARITY_EVEN) | BIT(VFD_PARITY_ODD))

#define VFD_VERSION_LEN		5

/**
 * struct vfd_reply - the firmware's version, as it arrives from a module. Starts zeroed.
 * @started: an answer has begun
 * @len: how many characters of it have arrived
 * @partial: those characters
 * @version: empty until an answer has arrived whole
 */
struct vfd_reply {
	bool started;
	u8 len;
	char partial[VFD_VERSION_LEN];
	char version[VFD_VERSION_LEN + 1];
};

/* The sizes in a module's family: in dots if it is graphic, and else in characters. */
struct vfd_size {
	u16 factory;
	u16 min;
	u16 max;
};

/**
 * struct vfd_model - a kind of module
 * @width: the widths in its family
 * @height: the heights in its family
 * @max_area: the most dots or characters
 * @levels: how many lit levels there are
 * @glyphs: how many user glyphs it holds; 0 if it is graphic, and can draw any number
 * @untried_glyphs: how many of those no real unit has been seen to hold
 * @glyph_height: how many of a glyph's rows it shows
 * @glyph_underline: the last of those rows can only be lit as a whole
 * @glyphs_property: optional: the firmware property that lowers @glyphs, for a smaller unit
 * @fonts: of a graphic module, the default first, up to one of width 0; else NULL
 * @fontless: it has no ROM, so those fonts are the driver's, and all text is sent as a picture
 * @euro_property: optional: the firmware property that chooses a code page with the euro sign
 * @charsets: the NLS tables that @map can use
 * @rom: of a character module: the table of codes 0x80 to 0xff, as in rom.h
 * @speeds: in baud, rising, up to a 0; NULL if it has no serial port
 * @speed: the speed that the factory sets
 * @parity: the parity that the factory sets
 * @other_parities: those that a jumper offers too, as a mask of BIT(VFD_PARITY_*)
 * @two_registers: it has an instruction register and a data register, which a line selects
 * @takes_nibbles: it can be wired by four data lines
 * @has_busy_line: a line tells when it is ready for a byte
 * @marks_continuation: on USB, the size of a report also tells whether its command goes on
 * @byte_us: how long it needs for any byte
 * @parallel_byte_us: optional: how long to give it on a parallel bus with no busy line
 * @power_up_ms: how long it needs after power is applied
 * @reset_ms: and after a pulse on its reset line
 * @supply_gap_ms: the least time between two switchings of the tube's supply
 * @filler: a byte that does nothing but move the write position, and ends any command if repeated
 * @filler_len: how often, for a command with a damaged length; 0 if @init and @repair see to that
 * @short_cut: optional: the name of what the model does only for a unit that is known to take it
 * @state_size: how much private state it keeps in each glass
 * @doubt: optional: forgets those settings in that state which a damaged command could change
 * @map: returns the cell for a character, or 0 if the ROM lacks it
 * @is_tried: optional: whether real units have been seen to show such a cell
 * @halt: optional: what must come before all else, unless a command may be unfinished
 * @init: brings the module from any state to a blank screen. With @full_reset, it also leaves
 *	the states that only raw commands lead to.
 * @light: sets the level and the supply
 * @draw: sets the content
 * @repair: sends again, without flicker, part @step of what the module should hold. @frame has
 *	been drawn. Returns false, with nothing added, if there are not that many parts.
 * @raw_delay_ms: optional: how long the module is busy after one of its own commands
 * @version_query: optional: the command that asks for the firmware's version, as a string
 * @parse_reply: with @version_query: takes bytes from the module, in any context. Returns whether
 *	a version has arrived whole.
 */
struct vfd_model {
	struct vfd_size width;
	struct vfd_size height;
	unsigned int max_area;
	u8 levels;
	u8 glyphs;
	u8 untried_glyphs;
	u8 glyph_height;
	bool glyph_underline;
	const char *glyphs_property;
	const struct vfd_font *fonts;
	bool fontless;
	const char *euro_property;
	const char *charsets[VFD_MAX_CHARSETS];
	const wchar_t * const *rom;

	const u32 *speeds;
	u32 speed;
	u8 parity;
	u8 other_parities;
	bool two_registers;
	bool takes_nibbles;
	bool has_busy_line;
	bool marks_continuation;

	unsigned int byte_us;
	unsigned int parallel_byte_us;
	unsigned int power_up_ms;
	unsigned int reset_ms;
	unsigned int supply_gap_ms;
	u8 filler;
	unsigned int filler_len;

	const char *short_cut;
	size_t state_size;
	void (*doubt)(struct vfd_glass *glass);
	u64 (*map)(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch);
	bool (*is_tried)(const struct vfd_spec *spec, u64 cell);
	void (*halt)(struct vfd_plan *plan);
	void (*init)(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan,
		     bool full_reset);
	void (*light)(struct vfd_glass *glass, const struct vfd_frame *frame,
		      struct vfd_plan *plan);
	void (*draw)(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan);
	bool (*repair)(struct vfd_glass *glass, const struct vfd_frame *frame,
		       struct vfd_plan *plan, unsigned int step);
	unsigned int (*raw_delay_ms)(const u8 *command, size_t len, unsigned int flags);
	const char *version_query;
	bool (*parse_reply)(struct vfd_reply *reply, const u8 *data, size_t len);
};

/**
 * struct vfd_row - a row of the table of modules
 * @name: the compatible without its vendor
 * @model: its facts and its commands
 * @backpack: on I2C, it is behind a PCF8574
 */
struct vfd_row {
	const char *name;
	const struct vfd_model *model;
	bool backpack;
};

/**
 * struct vfd_spec - one module
 * @model: its kind
 * @width: in dots if it is graphic, and else in characters
 * @height: in dots if it is graphic, and else in rows
 * @glyphs: how many user glyphs to use
 * @euro: whether to use the code page with the euro sign
 * @four_bit: whether it is wired by four data lines
 * @packets: whether it is on a bus with packets, which is USB
 * @charsets: the model's, each NULL if the kernel lacks it
 */
struct vfd_spec {
	const struct vfd_model *model;
	unsigned int width;
	unsigned int height;
	unsigned int glyphs;
	bool euro;
	bool four_bit;
	bool packets;
	struct nls_table *charsets[VFD_MAX_CHARSETS];
};

static inline bool vfd_is_graphic(const struct vfd_model *model)
{
	return model->fonts;
}

static inline bool vfd_is_tried(const struct vfd_spec *spec, u64 cell)
{
	return !spec->model->is_tried || spec->model->is_tried(spec, cell);
}

/* For a module whose own way of going dark no real unit has been seen to take */
static inline bool vfd_is_cleared_for_dark(const struct vfd_frame *frame,
					   const struct vfd_plan *plan)
{
	return plan->plain && !frame->level;
}

/* How many user glyphs a screen may have. */
static inline unsigned int vfd_usable_glyphs(const struct vfd_spec *spec, bool plain)
{
	unsigned int tried = spec->model->glyphs - spec->model->untried_glyphs;

	return plain && tried < spec->glyphs ? tried : spec->glyphs;
}

/* The bytes in a column of a picture. Any bits below the last row of dots are 0 in a frame. */
static inline unsigned int vfd_byte_rows(const struct vfd_spec *spec)
{
	return (spec->height + 7) / 8;
}

static inline unsigned int vfd_picture_size(const struct vfd_spec *spec)
{
	return spec->width * vfd_byte_rows(spec);
}

#endif
