// SPDX-License-Identifier: GPL-2.0
/* What the files of all text nodes share: text in, and the screen out. */

#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "text-file.h"

static int write_chunk(struct vfd_text_file *tf, size_t len, bool last)
{
	struct vfd_term *term;
	bool unfinished;

	vfd_load_charsets(tf->vfd, tf->chunk, len);
	term = vfd_text_begin(tf->layer);
	if (!term)
		return -ENODEV;
	vfd_term_write(term, &tf->writer, tf->chunk, len);
	unfinished = last && vfd_term_pause(term, &tf->writer);
	vfd_text_show(tf->layer, unfinished ? VFD_MORE_SOON : VFD_MORE_PERHAPS);
	return 0;
}

ssize_t vfd_text_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	struct vfd_text_file *tf = file->private_data;
	size_t done = 0;
	int ret = 0;

	if (mutex_lock_interruptible(&tf->lock))
		return -ERESTARTSYS;
	while (!ret && done < count) {
		size_t len = min_t(size_t, count - done, VFD_TEXT_CHUNK);

		if (done && signal_pending(current))
			break;
		if (copy_from_user(tf->chunk, buf + done, len))
			ret = -EFAULT;
		else
			ret = write_chunk(tf, len, done + len == count);
		if (!ret)
			done += len;
		cond_resched();
	}
	mutex_unlock(&tf->lock);
	return done ?: ret;
}

/* The base's nodes give the base, even while it is covered. A layer's node gives what is shown. */
static ssize_t dump_screen(struct vfd_text_file *tf)
{
	struct vfd_term *term;
	size_t len;

	if (tf->layer != vfd_base(tf->vfd))
		return vfd_shown_text(tf->vfd, tf->dump);
	term = vfd_text_begin(tf->layer);
	if (!term)
		return -ENODEV;
	len = vfd_dump(&term->screen, tf->dump);
	vfd_text_unlock(tf->layer);
	return len;
}

/* A read from the start takes a copy of the screen, and later reads go on in that copy. */
ssize_t vfd_text_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct vfd_text_file *tf = file->private_data;
	ssize_t ret;

	if (vfd_is_gone(tf->vfd))
		return -ENODEV;
	if (mutex_lock_interruptible(&tf->lock))
		return -ERESTARTSYS;
	ret = *ppos && tf->dump_len ? (ssize_t)tf->dump_len : dump_screen(tf);
	if (ret >= 0) {
		tf->dump_len = ret;
		ret = simple_read_from_buffer(buf, count, ppos, tf->dump, tf->dump_len);
	}
	mutex_unlock(&tf->lock);
	return ret;
}

int vfd_text_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct vfd_text_file *tf = file->private_data;

	return vfd_sync(tf->vfd);
}

/* Takes its own reference to the display. @layer stays the caller's. */
int vfd_text_open(struct vfd *vfd, struct vfd_layer *layer, struct file *file,
		  enum vfd_dialect dialect)
{
	struct vfd_text_file *tf;

	if (vfd_is_gone(vfd))
		return -ENODEV;
	tf = kzalloc(sizeof(*tf), GFP_KERNEL);
	if (!tf)
		return -ENOMEM;
	tf->vfd = to_vfd(get_device(&vfd->dev));
	tf->layer = layer;
	mutex_init(&tf->lock);
	vfd_writer_init(&tf->writer, dialect);
	tf->writer.parser.session = &tf->session;
	file->private_data = tf;
	return 0;
}

void vfd_text_free(struct vfd_text_file *tf)
{
	put_device(&tf->vfd->dev);
	kfree(tf);
}
