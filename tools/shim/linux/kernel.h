/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The little of the kernel that the driver's text/, planner/ and modules/ use, so that vfdctl and
 * the tests can build them too. Give it with -include. The headers beside it are empty.
 */
#ifndef VFD_SHIM_KERNEL_H
#define VFD_SHIM_KERNEL_H

#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __s16 s16;
typedef __u32 u32;
typedef __u64 u64;

#define U8_MAX			0xff
#define U16_MAX			0xffff

#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK_ULL(high, low)	((2ULL << (high)) - (1ULL << (low)))
#define GENMASK			GENMASK_ULL
#define FIELD_PREP(mask, n)	((u64)(n) << __builtin_ctzll(mask))
#define FIELD_GET(mask, n)	(((n) & (mask)) >> __builtin_ctzll(mask))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define DIV_ROUND_UP(n, d)	({ __auto_type f_ = (d); ((n) + f_ - 1) / f_; })
#define roundup(n, d)		({ __auto_type g_ = (d); DIV_ROUND_UP(n, g_) * g_; })
#define min(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)		({ __auto_type c_ = (a); __auto_type d_ = (b); c_ > d_ ? c_ : d_; })
#define min3(a, b, c)		({ __auto_type e_ = min(a, b); min(e_, c); })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp_t(type, n, a, b)	min(max((type)(n), (type)(a)), (type)(b))
#define swap(a, b)		({ __auto_type h_ = &(a); __auto_type i_ = &(b);		\
				   __auto_type j_ = *h_; *h_ = *i_; *i_ = j_; })
#define hweight8(n)		((unsigned int)__builtin_popcount((u8)(n)))
#define __ffs			__builtin_ctzl
#define fallthrough		__attribute__((__fallthrough__))

#define EXPORT_SYMBOL_GPL(name)

#define NLS_MAX_CHARSET_SIZE	6

struct nls_table {
	int (*uni2char)(wchar_t ch, unsigned char *out, int size);
	int (*char2uni)(const unsigned char *in, int size, wchar_t *ch);
};

static inline int fls(unsigned int n)
{
	return n ? 32 - __builtin_clz(n) : 0;
}

static inline void memset32(u32 *to, u32 value, size_t count)
{
	while (count--)
		*to++ = value;
}

static inline void memset64(u64 *to, u64 value, size_t count)
{
	while (count--)
		*to++ = value;
}

static inline int hex_to_bin(unsigned char c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	c |= 0x20;
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

#endif
