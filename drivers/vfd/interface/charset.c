// SPDX-License-Identifier: GPL-2.0
/* The charset attribute, which names the encoding of text that is not UTF-8. */

#include <linux/nls.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "interface.h"
#include "typed.h"

/* The decoder reads these by itself. The kernel has no table for cp1252. */
static const char * const built_in[] = { "auto", "utf8", "cp1252" };

/* How a name starts once its punctuation is gone, and how the kernel starts it. Order matters. */
static const char * const prefixes[][2] = {
	{ "utf8", "utf8" }, { "windows", "cp" }, { "win", "cp" }, { "ibm", "cp" }, { "cp", "cp" },
	{ "iso8859", "iso8859-" }, { "latin1", "iso8859-1" }, { "latin2", "iso8859-2" },
	{ "latin3", "iso8859-3" }, { "latin4", "iso8859-4" }, { "latin5", "iso8859-9" },
	{ "latin9", "iso8859-15" }, { "koi8", "koi8-" }, { "shiftjis", "cp932" },
	{ "eucjp", "euc-jp" }, { "euckr", "cp949" }, { "gbk", "cp936" }, { "usascii", "ascii" },
};

/* Turns a name in lower case, such as windows-1251, into the kernel's. */
static void use_kernel_name(char *name)
{
	char bare[VFD_TYPED_SIZE] = "";
	size_t len = 0;

	for (const char *at = name; *at; at++)
		if (!strchr("-_ ", *at))
			bare[len++] = *at;
	for (unsigned int i = 0; i < ARRAY_SIZE(prefixes); i++) {
		len = str_has_prefix(bare, prefixes[i][0]);
		if (len) {
			scnprintf(name, VFD_TYPED_SIZE, "%s%s", prefixes[i][1], &bare[len]);
			return;
		}
	}
}

/* Returns a reference to the table, NULL if the encoding needs none, or an error pointer. */
static struct nls_table *load_table(struct device *dev, const char *name)
{
	struct nls_table *table = NULL;

	if (match_string(built_in, ARRAY_SIZE(built_in), name) >= 0)
		return NULL;
	if (IS_REACHABLE(CONFIG_NLS) && *name)
		table = load_nls((char *)name);	/* Linux 6.2 lacks the const */
	if (table)
		return table;
	dev_notice_ratelimited(dev, "charset: this kernel has no table \"%*pE\"; names are like cp1251\n",
			       (int)strlen(name), name);
	return ERR_PTR(-EINVAL);
}

static ssize_t charset_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_layer *base = vfd_base(to_vfd(dev));
	struct vfd_term *term = vfd_text_lock(base);
	ssize_t len;

	if (!term)
		return -ENODEV;
	len = sysfs_emit(buf, "%s\n", term->charset ? term->charset->charset : "auto");
	vfd_text_unlock(base);
	return len;
}

static ssize_t set_charset(struct device *dev, const char *buf, size_t count)
{
	struct vfd_layer *base = vfd_base(to_vfd(dev));
	struct nls_table *table;
	struct vfd_term *term;
	char name[VFD_TYPED_SIZE];

	if (strlen(buf) != count || vfd_typed_word(buf, name))
		return -EINVAL;
	use_kernel_name(name);
	table = load_table(dev, name);
	if (IS_ERR(table))
		return PTR_ERR(table);

	term = vfd_text_begin(base);
	if (term) {
		swap(term->charset, table);
		vfd_text_unlock(base);
	}
	if (IS_REACHABLE(CONFIG_NLS))
		unload_nls(table);
	return term ? (ssize_t)count : -ENODEV;
}

static ssize_t charset_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct kernfs_node *node = vfd_allow_removal(&dev->kobj, &attr->attr);
	ssize_t ret;

	if (!node)
		return -ENODEV;
	ret = set_charset(dev, buf, count);
	vfd_end_allowing_removal(node);
	return ret;
}
static DEVICE_ATTR_RW(charset);

static struct attribute *charset_attrs[] = {
	&dev_attr_charset.attr,
	NULL
};

static const struct attribute_group charset_group = {
	.attrs = charset_attrs,
};

struct vfd_interface vfd_charset_interface = {
	.group = &charset_group,
};
