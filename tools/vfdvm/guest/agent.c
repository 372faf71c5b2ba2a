// SPDX-License-Identifier: GPL-2.0
/*
 * The guest agent: makes system calls for the host, which sends them over a virtio-serial port.
 * Each request has a thread to itself, so any of them may block. agent.py is the other end.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <spawn.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#include <linux/types.h>
#include <sys/mman.h>
#include <sys/syscall.h>

#define READ_CHUNK	16384

enum op {
	OP_OPENAT, OP_CLOSE, OP_READ, OP_WRITE, OP_PREAD, OP_PWRITE, OP_LSEEK, OP_IOCTL, OP_FSYNC,
	OP_PPOLL, OP_MMAP, OP_MUNMAP, OP_MSYNC, OP_KILL, OP_WAIT4, OP_READLINKAT, OP_REBOOT,
	OP_DRAIN, OP_READ_FILE, OP_WRITE_FILE, OP_GLOB, OP_SPAWN, OP_LOAD, OP_STORE, OP_INTERRUPT,
};

/* The operations that are one system call. Their numbers depend on the architecture. */
static const long syscalls[] = {
	SYS_openat, SYS_close, SYS_read, SYS_write, SYS_pread64, SYS_pwrite64, SYS_lseek, SYS_ioctl,
	SYS_fsync, SYS_ppoll, SYS_mmap, SYS_munmap, SYS_msync, SYS_kill, SYS_wait4, SYS_readlinkat,
	SYS_reboot,
};

struct request {
	__u32 id;
	__u32 op;
	__u32 size;		/* of the data that follows */
	__u32 room;		/* how much of the buffer a system call sends back */
	__u32 pointers;		/* mask of the arguments that are offsets into the buffer */
	__u32 fail_nth;		/* make the call's Nth allocation fail; 0 for none */
	__s64 args[6];
};

struct reply {
	__u32 id;
	__u32 size;		/* of the data that follows */
	__s64 result;		/* or a negative errno */
	__u64 nanoseconds;
	__u64 injected;		/* the call got as far as its Nth allocation */
};

struct worker {
	struct worker *next;
	pthread_t thread;
	__u32 serving;		/* a request's id, or 0 */
	struct request request;
	struct reply reply;
	char *in;
	FILE *out;
};

static int port;
static pthread_mutex_t receiving = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t sending = PTHREAD_MUTEX_INITIALIZER;

/* Guards the list of workers, what each is serving, and the count of idle ones. */
static pthread_mutex_t pool = PTHREAD_MUTEX_INITIALIZER;
static struct worker *workers;
static int idle;

static __thread sigjmp_buf *recovery;

static void require(bool ok, const char *what)
{
	if (ok)
		return;
	perror(what);
	exit(1);
}

static long or_errno(long result)
{
	return result == -1 ? -errno : result;
}

static __u64 now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000000ULL + time.tv_nsec;
}

/* The port reads as empty while it is being connected, at boot and after a resume. */
static void transfer(bool out, char *data, size_t size)
{
	while (size) {
		ssize_t done = out ? write(port, data, size) : read(port, data, size);

		if (done > 0) {
			data += done;
			size -= done;
		} else {
			require(!done || errno == EINTR || errno == ENOMEM, "agent: port");
			usleep(1000);
		}
	}
}

/* Reads to the end of a file, or until it would block. /dev/kmsg reports a gap as EPIPE. */
static long drain(int fd, FILE *out)
{
	char chunk[READ_CHUNK];
	ssize_t size;

	while ((size = read(fd, chunk, sizeof(chunk))) > 0)
		fwrite(chunk, 1, size, out);
	return size && errno != EAGAIN ? -errno : 0;
}

static long read_file(const char *path, FILE *out)
{
	int fd = open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
	long result;

	if (fd < 0)
		return -errno;
	result = drain(fd, out);
	close(fd);
	return result;
}

static long write_all(int fd, const char *data, size_t size)
{
	size_t done = 0;

	do {
		ssize_t part = write(fd, data + done, size - done);

		if (part < 0)
			return -errno;
		if (!part)
			break;
		done += part;
	} while (done < size);
	return done;
}

/* Fault injection covers one thread, from here until disarm(). */
static int arm(struct worker *w)
{
	int fd;

	if (!w->request.fail_nth)
		return -1;
	fd = open("/proc/thread-self/fail-nth", O_RDWR | O_CLOEXEC);
	require(fd >= 0, "agent: fail-nth");
	dprintf(fd, "%u", w->request.fail_nth);
	return fd;
}

static void disarm(struct worker *w, int fd)
{
	char left = 0;

	if (fd < 0)
		return;
	require(pread(fd, &left, 1, 0) == 1 && write(fd, "0", 1) == 1, "agent: fail-nth");
	w->reply.injected = left == '0';
	close(fd);
}

/* The data is a path, a NUL and the content. */
static long write_file(struct worker *w)
{
	int fd = open(w->in, O_WRONLY | O_NOCTTY | O_CLOEXEC | w->request.args[0],
		      (mode_t)w->request.args[1]);
	size_t skip = strlen(w->in) + 1;
	long result;
	int fault;

	if (fd < 0)
		return -errno;
	fault = arm(w);
	result = write_all(fd, w->in + skip, w->request.size - skip);
	disarm(w, fault);
	close(fd);
	return result;
}

static long list(const char *pattern, FILE *out)
{
	glob_t found;

	if (glob(pattern, GLOB_BRACE, NULL, &found))
		return 0;
	for (size_t i = 0; i < found.gl_pathc; i++)
		fprintf(out, "%s\n", found.gl_pathv[i]);
	globfree(&found);
	return 0;
}

/*
 * The data is a program's arguments, each with its NUL, and then its input. Returns the process,
 * which leads a session of its own, and sends back descriptors that collect its output and errors.
 */
static long spawn(struct worker *w)
{
	char **argv = calloc(w->request.args[0] + 1, sizeof(*argv));
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	int fds[3], error;
	size_t skip = 0;
	pid_t pid;

	require(argv, "agent: calloc");
	for (int i = 0; i < w->request.args[0]; i++) {
		argv[i] = w->in + skip;
		skip += strlen(argv[i]) + 1;
	}
	posix_spawn_file_actions_init(&actions);
	for (int i = 0; i < 3; i++) {
		fds[i] = memfd_create("stdio", MFD_CLOEXEC);
		require(fds[i] >= 0, "agent: memfd_create");
		posix_spawn_file_actions_adddup2(&actions, fds[i], i);
	}
	require(write_all(fds[0], w->in + skip, w->request.size - skip) >= 0, "agent: stdin");
	lseek(fds[0], 0, SEEK_SET);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
	error = posix_spawnp(&pid, argv[0], &actions, &attributes, argv, environ);
	free(argv);
	posix_spawn_file_actions_destroy(&actions);
	for (int i = 0; i < (error ? 3 : 1); i++)
		close(fds[i]);
	fwrite(fds + 1, sizeof(*fds), 2, w->out);
	return error ? -error : pid;
}

static void on_fault(int number)
{
	if (!recovery)
		abort();
	siglongjmp(*recovery, number);
}

static void on_interrupt(int number)
{
}

/* Returns the signal that the copy raised, or 0. */
static long copy(void *to, const void *from, size_t size)
{
	sigjmp_buf here;
	int number = sigsetjmp(here, 1);

	if (!number) {
		recovery = &here;
		/* Or the compiler drops the store above, which only the signal handler reads. */
		atomic_signal_fence(memory_order_seq_cst);
		memcpy(to, from, size);
		atomic_signal_fence(memory_order_seq_cst);
	}
	recovery = NULL;
	return number;
}

static long interrupt(__u32 id)
{
	pthread_mutex_lock(&pool);
	for (struct worker *w = workers; w; w = w->next)
		if (w->serving == id)
			pthread_kill(w->thread, SIGUSR1);
	pthread_mutex_unlock(&pool);
	return 0;
}

static long call(struct worker *w)
{
	struct request *r = &w->request;
	bool counted = r->op == OP_READ || r->op == OP_PREAD || r->op == OP_READLINKAT;
	long a[6], result;
	int fault;

	for (int i = 0; i < 6; i++)
		a[i] = r->args[i] + (r->pointers >> i & 1 ? (long)w->in : 0);
	fault = arm(w);
	result = or_errno(syscall(syscalls[r->op], a[0], a[1], a[2], a[3], a[4], a[5]));
	disarm(w, fault);
	if (!counted)
		fwrite(w->in, 1, r->room, w->out);
	else if (result > 0)
		fwrite(w->in, 1, result, w->out);
	return result;
}

static long perform(struct worker *w)
{
	struct request *r = &w->request;
	long result;

	switch (r->op) {
	case OP_DRAIN:
		return drain(r->args[0], w->out);
	case OP_READ_FILE:
		return read_file(w->in, w->out);
	case OP_WRITE_FILE:
		return write_file(w);
	case OP_GLOB:
		return list(w->in, w->out);
	case OP_SPAWN:
		return spawn(w);
	case OP_LOAD:
		result = copy(w->in, (void *)r->args[0], r->room);
		fwrite(w->in, 1, r->room, w->out);
		return result;
	case OP_STORE:
		return copy((void *)r->args[0], w->in, r->size);
	case OP_INTERRUPT:
		return interrupt(r->args[0]);
	default:
		return r->op < OP_DRAIN ? call(w) : -EINVAL;
	}
}

static void *work(void *worker);

/* Called with the pool locked. */
static void hire(void)
{
	struct worker *w = calloc(1, sizeof(*w));

	require(w, "agent: calloc");
	w->next = workers;
	workers = w;
	idle++;
	require(!pthread_create(&w->thread, NULL, work, w), "agent: pthread_create");
}

/* Takes the next request, and sees that another thread is there for the one after it. */
static void receive(struct worker *w)
{
	struct request *r = &w->request;

	pthread_mutex_lock(&receiving);
	transfer(false, (char *)r, sizeof(*r));
	w->in = calloc(1, (r->size > r->room ? r->size : r->room) + 1);
	require(w->in, "agent: calloc");
	transfer(false, w->in, r->size);

	pthread_mutex_lock(&pool);
	w->serving = r->id;
	if (!--idle)
		hire();
	pthread_mutex_unlock(&pool);
	pthread_mutex_unlock(&receiving);
}

static void serve(struct worker *w)
{
	char *message;
	size_t size;
	__u64 start;

	w->reply = (struct reply){ .id = w->request.id };
	w->out = open_memstream(&message, &size);
	require(w->out, "agent: open_memstream");
	fwrite(&w->reply, sizeof(w->reply), 1, w->out);
	start = now();
	w->reply.result = perform(w);
	w->reply.nanoseconds = now() - start;
	require(!fclose(w->out), "agent: reply");
	w->reply.size = size - sizeof(w->reply);
	memcpy(message, &w->reply, sizeof(w->reply));

	pthread_mutex_lock(&pool);
	w->serving = 0;
	idle++;
	pthread_mutex_unlock(&pool);

	pthread_mutex_lock(&sending);
	transfer(true, message, size);
	pthread_mutex_unlock(&sending);
	free(message);
	free(w->in);
}

static void *work(void *worker)
{
	for (;;) {
		receive(worker);
		serve(worker);
	}
	return NULL;
}

int main(int argc, char **argv)
{
	struct sigaction fault = { .sa_handler = on_fault };
	struct sigaction wake = { .sa_handler = on_interrupt };
	struct reply ready = { 0 };

	if (argc != 2) {
		fprintf(stderr, "usage: agent PORT\n");
		return 2;
	}
	port = open(argv[1], O_RDWR | O_CLOEXEC);
	require(port >= 0, argv[1]);
	sigaction(SIGBUS, &fault, NULL);
	sigaction(SIGSEGV, &fault, NULL);
	sigaction(SIGUSR1, &wake, NULL);
	transfer(true, (char *)&ready, sizeof(ready));

	pthread_mutex_lock(&pool);
	hire();
	pthread_mutex_unlock(&pool);
	for (;;)
		pause();
}
