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

/* The sizes in a module's family: in dots if it is graphic, and else in characters. */
struct vfd_size {
	u16 factory;
	u16 min;
	u16 max;
};

/**
 * struct vfd_model - a kind of module
 * @name: the compatible without its vendor
 * @width: see struct vfd_size
 * @height: likewise
 * @max_area: the most dots or characters
 * @levels: how many lit levels there are
 * @glyphs: how many user glyphs it holds; 0 if it is graphic, and can draw any number
 * @glyph_height: how many of a glyph's rows it shows
 * @fonts: of a graphic module, the default first, up to one of width 0; else NULL
 * @charsets: the NLS tables that @map can use
 * @rom: of a character module: the table of codes 0x80 to 0xff, as in rom.h
 * @speeds: in baud, rising, up to a 0; NULL if it has no serial port
 * @speed: the factory's
 * @parity: the factory's
 * @parity_jumper: whether it offers the other parities too
 * @registers: whether it has an instruction and a data register, and can take nibbles
 * @byte_us: how long it needs for any byte
 * @power_up_ms: how long it needs after power is applied
 * @reset_ms: and after a pulse on its reset line
 * @supply_gap_ms: the least time between two switchings of the tube's supply
 * @filler: a byte that does nothing but move the write position, and ends any command if repeated
 * @filler_len: how often, for a command with a damaged length; 0 if @init and @repair see to that
 * @map: returns the cell for a character, or 0 if the ROM lacks it
 * @halt: optional: what must come before all else, unless a command may be unfinished
 * @init: brings the module from any state to a blank screen. With @hard, also from the states
 *	that only raw commands lead to.
 * @light: sets the level and the supply
 * @draw: sets the content
 * @repair: sends again, without flicker, part @step of what the module should hold. @frame has
 *	been drawn. Returns false, with nothing added, if there are not that many parts.
 * @raw_delay_ms: optional: how long the module is busy after one of its own commands
 * @version_query: optional: the command that asks for the firmware's version, as a string
 */
struct vfd_model {
	const char *name;
	struct vfd_size width;
	struct vfd_size height;
	unsigned int max_area;
	u8 levels;
	u8 glyphs;
	u8 glyph_height;
	const struct vfd_font *fonts;
	const char *charsets[VFD_MAX_CHARSETS];
	const wchar_t * const *rom;

	const u32 *speeds;
	u32 speed;
	u8 parity;
	bool parity_jumper;
	bool registers;

	unsigned int byte_us;
	unsigned int power_up_ms;
	unsigned int reset_ms;
	unsigned int supply_gap_ms;
	u8 filler;
	unsigned int filler_len;

	u64 (*map)(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch);
	void (*halt)(struct vfd_plan *plan);
	void (*init)(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan,
		     bool hard);
	void (*light)(struct vfd_glass *glass, const struct vfd_frame *frame,
		      struct vfd_plan *plan);
	void (*draw)(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan);
	bool (*repair)(struct vfd_glass *glass, const struct vfd_frame *frame,
		       struct vfd_plan *plan, unsigned int step);
	unsigned int (*raw_delay_ms)(const u8 *command, size_t len, unsigned int flags);
	const char *version_query;
};

/**
 * struct vfd_spec - one module
 * @model: its kind
 * @width: in dots if it is graphic, and else in characters
 * @height: likewise
 * @glyphs: how many user glyphs to use
 * @four_bit: whether it is wired by four data lines
 * @charsets: the model's, each NULL if the kernel lacks it
 */
struct vfd_spec {
	const struct vfd_model *model;
	unsigned int width;
	unsigned int height;
	unsigned int glyphs;
	bool four_bit;
	struct nls_table *charsets[VFD_MAX_CHARSETS];
};

static inline bool vfd_is_graphic(const struct vfd_model *model)
{
	return model->fonts;
}

static inline unsigned int vfd_picture_size(const struct vfd_spec *spec)
{
	return spec->width * spec->height / 8;
}

#endif
