// SPDX-License-Identifier: GPL-2.0
/* Running another program, with no shell between. */

#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/cli.h"
#include "cli/program.h"

int program_run(const char *const *argv, char *output, size_t size)
{
	int printed = memfd_create(argv[0], MFD_CLOEXEC), status = -1;
	posix_spawn_file_actions_t actions;
	ssize_t length;
	pid_t child;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, printed, STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, printed, STDERR_FILENO);
	if (printed >= 0 && !posix_spawnp(&child, argv[0], &actions, NULL, (char **)argv, environ))
		waitpid(child, &status, 0);
	posix_spawn_file_actions_destroy(&actions);

	length = pread(printed, output, size - 1, 0);
	length = MAX(length, 0);
	output[length && output[length - 1] == '\n' ? length - 1 : length] = '\0';
	close(printed);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

char *program_beside(const char *relative)
{
	char *program = realpath("/proc/self/exe", NULL), *path;

	if (!program)
		return NULL;
	path = formatted("%.*s%s", (int)(basename(program) - program), program, relative);
	free(program);
	if (!access(path, F_OK))
		return path;
	free(path);
	return NULL;
}

void program_wait_for_udev(void)
{
	char ignored[1];

	program_run((const char *[]){ "udevadm", "settle", "--timeout=10", NULL }, ignored,
		    sizeof(ignored));
}
