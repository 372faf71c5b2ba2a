/* SPDX-License-Identifier: GPL-2.0 */
/* The commands that "vfdctl test" sends, with their datasheets' sections. See also gp1212.h. */
#ifndef VFDCTL_CODES_H
#define VFDCTL_CODES_H

#define GP1184_CURSOR		"\x1f\x24"		/* 5-1-7 */
#define GP1184_CLEAR		"\x0c"			/* 5-1-8 */
#define GP1184_INITIALISE	"\x1b\x40"		/* 5-1-9 */
#define GP1184_BRIGHTEST	"\x1f\x58\x08"		/* 5-1-21 */
#define GP1184_SCROLL		"\x1f\x28\x61\x10"	/* 5-1-24 */
#define GP1184_POWER_OFF	"\x1f\x28\x61\x40\x00"	/* 5-1-26 */
#define GP1184_MAGNIFY		"\x1f\x28\x67\x40"	/* 5-1-31 */
#define GP1184_CELL_WIDTH	7

#define M202_CLEAR		"\x0d"			/* 4-2 */
#define M202_POSITION		"\x10"
#define M202_NO_CURSOR		"\x17\x00"
#define M202_RESET		"\x1f"

#define CU_CLEAR		"\x0e"			/* 7.2.6 */
#define CU_NO_CURSOR		"\x16"			/* 7.2.9 */
#define CU_DEFINE		"\x1b\x43"		/* 7.2.11 */
#define CU_INITIALISE		"\x1b\x49"

/* The first byte chooses the register. */
#define KH402_CLEAR		"\x00\x01"		/* table 13 */
#define KH402_DATA		"\x01"

#endif
