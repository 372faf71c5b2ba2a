// SPDX-License-Identifier: GPL-2.0
/* /dev/fbN: pixels in memory, converted to the wanted dots whenever they have been drawn on. */

#include <linux/console.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "fb.h"

/* How long a program gets to finish a frame, after its first store to the mapping. */
#define DEFER_MS	8

static bool console;
module_param(console, bool, 0644);
MODULE_PARM_DESC(console, "Let the kernel console use the graphic modules (default: no)");

/* Converts the pixel rows from @top up to @bottom. */
static void vfd_fb_convert(struct vfd_fb *fb, unsigned int top, unsigned int bottom, bool take_over)
{
	mutex_lock(&fb->lock);
	vfd_canvas_show(&fb->canvas, top, bottom, take_over);
	mutex_unlock(&fb->lock);
}

static void fb_flush(void *data)
{
	struct vfd_fb *fb = data;

	flush_delayed_work(&fb->info->deferred_work);
	flush_work(&fb->damage);
}

static void fb_notify(void *fb, enum vfd_news news)
{
	if (news == VFD_NEW_TONE)
		vfd_fb_convert(fb, 0, UINT_MAX, false);
}

static void vfd_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	if (!list_empty(pages))
		vfd_fb_convert(info->par, 0, UINT_MAX, true);
}

static void vfd_fb_damage(struct work_struct *work)
{
	vfd_fb_convert(container_of(work, struct vfd_fb, damage), 0, UINT_MAX, true);
}

static int vfd_fb_open(struct fb_info *info, int user)
{
	struct vfd_fb *fb = info->par;

	if (!user)
		return READ_ONCE(console) ? 0 : -ENODEV;
	mutex_lock(&fb->lock);
	fb->users++;
	mutex_unlock(&fb->lock);
	return 0;
}

static int vfd_fb_release(struct fb_info *info, int user)
{
	struct vfd_fb *fb = info->par;
	struct path node = {};

	mutex_lock(&fb->lock);
	if (user && !--fb->users)
		swap(node, fb->node);
	mutex_unlock(&fb->lock);
	path_put(&node);
	return 0;
}

static ssize_t vfd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			    loff_t *ppos)
{
	unsigned int stride = READ_ONCE(info->fix.line_length);
	struct vfd_fb *fb = info->par;
	ssize_t ret;

	if (*ppos > info->screen_size)
		return -EFBIG;
	vfd_fb_adopt_open_files(info);
	vfd_flush(fb->vfd);
	ret = fb_sys_write(info, buf, count, ppos);
	if (ret > 0)
		vfd_fb_convert(fb, (u32)(*ppos - ret) / stride, DIV_ROUND_UP((u32)*ppos, stride),
			       true);
	return ret;
}

/*
 * A page belongs to the mappings of one node, so a second node, such as a container's, is refused.
 * The first is kept with its mount, since its pages and a removal both use it.
 */
static int claim_node(struct vfd_fb *fb, const struct path *node)
{
	int ret = 0;

	mutex_lock(&fb->lock);
	if (!fb->node.dentry) {
		fb->node = *node;
		path_get(node);
	} else if (d_inode(fb->node.dentry) != d_inode(node->dentry)) {
		ret = -EBUSY;
	}
	mutex_unlock(&fb->lock);
	return ret;
}

static int vfd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct vfd_fb *fb = info->par;
	unsigned long pages = PAGE_ALIGN(fb->size) >> PAGE_SHIFT;
	int ret;

	if (vma->vm_pgoff >= pages)
		return -EINVAL;
	ret = claim_node(fb, &vma->vm_file->f_path);
	if (ret)
		return ret;
	vfd_fb_adopt(vma->vm_file);
	return fb_deferred_io_mmap(info, vma);
}

/* Pixels of another format mean nothing, so a new depth clears the picture. */
static int vfd_fb_set_par(struct fb_info *info)
{
	struct vfd_fb *fb = info->par;

	if (info->var.bits_per_pixel == fb->canvas.pixels.depth)
		return 0;
	mutex_lock(&fb->lock);
	memset(info->screen_buffer, 0, fb->size);
	vfd_fb_set_format(info);
	mutex_unlock(&fb->lock);
	vfd_fb_convert(fb, 0, UINT_MAX, false);
	return 0;
}

/* The core has checked the offsets, which can only be 0. Programs ask for that after each frame. */
static int vfd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return 0;
}

static int vfd_fb_blank(int mode, struct fb_info *info)
{
	struct vfd_fb *fb = info->par;

	if (oops_in_progress)
		return -EBUSY;
	return vfd_set_light(fb->vfd, &vfd_fb_interface, -1, mode != FB_BLANK_UNBLANK);
}

static void vfd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	schedule_work(&((struct vfd_fb *)info->par)->damage);
}

static void vfd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	schedule_work(&((struct vfd_fb *)info->par)->damage);
}

static void vfd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	sys_imageblit(info, image);
	schedule_work(&((struct vfd_fb *)info->par)->damage);
}

/* Runs when the last file is closed, after the core has let go of this module. */
static void vfd_fb_destroy(struct fb_info *info)
{
	struct vfd_fb *fb = info->par;

	info->fix.smem_len = fb->size;
	cancel_work_sync(&fb->damage);
	fb_deferred_io_cleanup(info);

	/* Some kernels leave this set on pages that were mapped but only read. */
	for (unsigned int at = 0; at < fb->size; at += PAGE_SIZE)
		vmalloc_to_page(info->screen_buffer + at)->mapping = NULL;
	vfree(info->screen_buffer);
	put_device(&fb->vfd->dev);
	framebuffer_release(info);
	module_put(THIS_MODULE);
}

static const struct fb_ops vfd_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = vfd_fb_open,
	.fb_release = vfd_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = vfd_fb_write,
	.fb_check_var = vfd_fb_check_var,
	.fb_set_par = vfd_fb_set_par,
	.fb_setcolreg = vfd_fb_setcolreg,
	.fb_pan_display = vfd_fb_pan_display,
	.fb_blank = vfd_fb_blank,
	.fb_fillrect = vfd_fb_fillrect,
	.fb_copyarea = vfd_fb_copyarea,
	.fb_imageblit = vfd_fb_imageblit,
	.fb_mmap = vfd_fb_mmap,
	.fb_destroy = vfd_fb_destroy,
};

static void vfd_fb_init_info(struct vfd *vfd, struct fb_info *info)
{
	struct vfd_fb *fb = info->par;

	fb->vfd = vfd;
	fb->info = info;
	fb->canvas.vfd = vfd;
	fb->canvas.layer = vfd_base(vfd);
	fb->size = vfd->spec.width * vfd->spec.height * sizeof(u32);
	fb->canvas.pixels.width = vfd->spec.width;
	fb->canvas.pixels.height = vfd->spec.height;
	fb->defio.delay = max(HZ * DEFER_MS / MSEC_PER_SEC, 1L);
	fb->defio.deferred_io = vfd_fb_deferred_io;
	mutex_init(&fb->lock);
	INIT_WORK(&fb->damage, vfd_fb_damage);

	info->fbops = &vfd_fb_ops;
	info->fbdefio = &fb->defio;
	info->flags = FBINFO_VIRTFB;
	info->pseudo_palette = fb->palette;
	info->skip_vt_switch = true;
	strscpy(info->fix.id, dev_name(&vfd->dev), sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.smem_len = fb->size;
	vfd_fb_check_var(&info->var, info);
	vfd_fb_set_format(info);
}

static void *fb_add(struct vfd *vfd)
{
	struct fb_info *info;
	struct vfd_fb *fb;
	int ret;

	if (!vfd_is_graphic(vfd->spec.model))
		return NULL;

	info = framebuffer_alloc(sizeof(*fb), &vfd->dev);
	if (!info)
		return ERR_PTR(-ENOMEM);
	fb = info->par;
	vfd_fb_init_info(vfd, info);
	info->screen_buffer = vzalloc(fb->size);
	fb->canvas.pixels.data = info->screen_buffer;
	ret = info->screen_buffer ? fb_deferred_io_init(info) : -ENOMEM;
	if (ret) {
		vfree(info->screen_buffer);
		framebuffer_release(info);
		return ERR_PTR(ret);
	}

	/* From here on, vfd_fb_destroy() undoes it. */
	__module_get(THIS_MODULE);
	get_device(&vfd->dev);

	/* A console that was refused makes this fail, with the framebuffer registered. */
	ret = register_framebuffer(info);
	if (!refcount_read(&info->count)) {
		vfd_fb_destroy(info);
		if (ret != -ENXIO)
			return ERR_PTR(ret);
		dev_warn(&vfd->dev, "has no framebuffer, since the kernel allows only %d\n",
			 FB_MAX);
		return NULL;
	}
	vfd_watch_drawing(vfd, &info->deferred_work.work);
	return fb;
}

/*
 * Programs that have it mapped get SIGBUS from their next access, as no page is in range. A fault
 * that is under way may still get its page, which lives until the last close.
 */
static void fb_remove(void *data)
{
	struct vfd_fb *fb = data;
	struct path node;

	vfd_watch_drawing(fb->vfd, NULL);
	WRITE_ONCE(fb->info->fix.smem_len, 0);
	mutex_lock(&fb->lock);
	node = fb->node;
	path_get(&node);
	mutex_unlock(&fb->lock);
	if (node.dentry)
		unmap_mapping_range(d_inode(node.dentry)->i_mapping, 0, 0, 1);
	path_put(&node);
	unregister_framebuffer(fb->info);
}

struct vfd_interface vfd_fb_interface = {
	.add = fb_add,
	.remove = fb_remove,
	.flush = fb_flush,
	.notify = fb_notify,
};
