/* SPDX-License-Identifier: GPL-2.0 */
/* An open file that takes text: of /dev/vfdN, of a layer's node, or of our own /dev/lcd. */
#ifndef VFD_TEXT_FILE_H
#define VFD_TEXT_FILE_H

#include "../text/render.h"
#include "interface.h"

/* A write of up to this many bytes reaches the glass whole. */
#define VFD_TEXT_CHUNK		4096

/**
 * struct vfd_text_file - the private data of such a file
 * @vfd: the display, with a reference
 * @layer: gets the text. It is NULL for a layer's node that is open only for reading.
 * @lock: guards the members below, among threads that share the file
 * @writer: what is unfinished of the file's text
 * @session: the larger part of that state
 * @chunk: the part of a write that is being parsed, or a picture on its way to @layer
 * @dump_len: of @dump
 * @dump: the screen, as the last read from the start found it
 */
struct vfd_text_file {
	struct vfd *vfd;
	struct vfd_layer *layer;
	struct mutex lock;	/* see above */
	struct vfd_writer writer;
	struct vfd_session session;
	u8 chunk[VFD_TEXT_CHUNK];
	size_t dump_len;
	u8 dump[VFD_DUMP_MAX];
};

int vfd_text_open(struct vfd *vfd, struct vfd_layer *layer, struct file *file,
		  enum vfd_dialect dialect);
ssize_t vfd_text_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos);
ssize_t vfd_text_read(struct file *file, char __user *buf, size_t count, loff_t *ppos);
int vfd_text_fsync(struct file *file, loff_t start, loff_t end, int datasync);
void vfd_text_free(struct vfd_text_file *tf);

#endif
