// SPDX-License-Identifier: GPL-2.0
/* The module's own commands, and its replies. */

#include <linux/slab.h>
#include <linux/uaccess.h>

#include "display.h"

/* Queues the command after all that is wanted now, with the display lit. Signals end this wait. */
static int queue_command(struct vfd *vfd, struct vfd_raw_command *command)
{
	for (;;) {
		struct vfd_scene *scene = vfd_scene_lock(vfd);
		bool queued;
		int ret;

		if (!scene)
			return -ENODEV;
		vfd_engine_end_idle(display_of(vfd)->engine);
		vfd_scene_commit(vfd);
		ret = vfd_sync(vfd);
		if (ret)
			return ret;

		/* Another thread's command may have got in first. */
		scene = vfd_scene_lock(vfd);
		if (!scene)
			return -ENODEV;
		queued = vfd_engine_queue(display_of(vfd)->engine, command);
		if (queued)
			vfd_stack_write_raw(&scene->stack);
		vfd_scene_commit_layer(&scene->stack.base, 0);
		if (queued)
			return 0;
	}
}

/*
 * Waits until the module has carried the command out. Once it is queued, it is sent whole, since
 * the module would take whatever came next as the rest of it. So only a fatal signal ends the wait.
 */
int vfd_send_raw(struct vfd *vfd, const u8 __user *data, size_t len, unsigned int flags)
{
	struct vfd_raw_command *command = kvzalloc(struct_size(command, data, len), GFP_KERNEL);
	int ret;

	if (!command)
		return -ENOMEM;
	kref_init(&command->ref);
	init_completion(&command->done);
	command->flags = flags;
	command->len = len;

	ret = copy_from_user(command->data, data, len) ? -EFAULT : -ECANCELED;
	while (ret == -ECANCELED) {
		ret = queue_command(vfd, command);
		if (!ret)
			ret = wait_for_completion_state(&command->done,
							TASK_KILLABLE | TASK_FREEZABLE);
		if (!ret)
			ret = command->result;
	}
	vfd_raw_command_put(command);
	return ret;
}

/* The sender has no more commands. */
void vfd_end_raw(struct vfd *vfd)
{
	struct vfd_scene *scene = vfd_scene_lock(vfd);

	if (!scene)
		return;
	vfd_stack_end_raw(&scene->stack);
	vfd_scene_commit_layer(&scene->stack.base, 0);
}

/* With NULL, the last listener is not called once this returns. */
void vfd_listen(struct vfd *vfd, struct vfd_listener *listener)
{
	vfd_engine_listen(display_of(vfd)->engine, listener);
}

/* Gets VFD_VERSION_LEN characters and a NUL. */
int vfd_firmware(struct vfd *vfd, char *version)
{
	return vfd_engine_version(display_of(vfd)->engine, version);
}
