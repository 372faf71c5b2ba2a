/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one table of modules. The buses' match tables, vfdctl's list of models and the conformance
 * tests are all made from it. It includes nothing, so that programs can read it too.
 *
 * The I2C column says "backpack" for a module that has no I2C port, but is sold behind a PCF8574.
 */
#ifndef VFD_TABLE_H
#define VFD_TABLE_H

#define VFD_MODULES(row)									\
	/*  model	 vendor	     name		serial	I2C	  parallel  SPI */	\
	row(vfd_gp1184,  "futaba",   "gp1184a01a",	yes,	no,	  yes,	    no)		\
	row(vfd_gp1212,  "futaba",   "gp1212a02a",	yes,	yes,	  no,	    no)		\
	row(vfd_m202,    "futaba",   "m202sd01lj",	yes,	no,	  yes,	    no)		\
	row(vfd_cu40026, "noritake", "cu40026-tw200a",	yes,	no,	  yes,	    no)		\
	row(vfd_kh402,   "kinghigh", "kh402md58r1",	no,	backpack, yes,	    no)		\
	row(vfd_escpos,  "epson",    "escpos",		yes,	no,	  no,	    no)		\
	row(vfd_ba63,    "wincor",   "ba63",		yes,	no,	  no,	    no)		\
	row(vfd_ba66,    "wincor",   "ba66",		yes,	no,	  no,	    no)		\
	row(vfd_mdm166a, "futaba",   "mdm166a",		no,	no,	  no,	    no)		\
	row(vfd_gp1287,  "futaba",   "gp1287",		no,	no,	  no,	    yes)	\
	row(vfd_gp1294,  "futaba",   "gp1294",		no,	no,	  no,	    yes)

/* The GP1212A02A's datasheet gives both products. 0x100c is the A01A, whose commands differ. */
#define VFD_USB_MODULES(row)			\
	row(vfd_gp1212, 0x1008, 0x1013)		\
	row(vfd_gp1212, 0x1008, 0x1015)		\
	row(vfd_mdm166a, 0x19c2, 0x6a11)

/* VFD_IF_##column(...) keeps its arguments unless the column says "no". */
#define VFD_IF_yes(...)		__VA_ARGS__
#define VFD_IF_backpack(...)	__VA_ARGS__
#define VFD_IF_no(...)

#endif
