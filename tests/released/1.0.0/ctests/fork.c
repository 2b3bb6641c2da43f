/* Children share no entropy with their parent, whether or not the kernel can wipe on fork. */
#define _GNU_SOURCE
#include "check.h"
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CHILDREN = 5 };

static enum { MODERN_KERNEL, OLD_KERNEL, EMULATOR } host;
static int pid_lookups;

/* The library's calls land here, which lets us play another host. */
int madvise(void *address, size_t len, int advice) {
    if (host == OLD_KERNEL) {
        errno = EINVAL;
        return -1;
    }
    return host == EMULATOR ? 0 : (int)syscall(SYS_madvise, address, len, advice);
}

pid_t getpid(void) {
    pid_lookups++;
    return (pid_t)syscall(SYS_getpid);
}

static ptrdiff_t read_device(void *context, uint8_t *buf, size_t len) {
    return read(*(int *)context, buf, len);
}

static pid_t raw_clone(void) { return (pid_t)syscall(SYS_clone, SIGCHLD, NULL, NULL, NULL, NULL); }

static uint64_t next_value(ep_pool *pool) {
    uint64_t value;
    OK(ep_uniform(pool, UINT64_MAX, &value));
    return value;
}

static void run_child(ep_pool *pool, bool deterministic, int results) {
    ep_stats s = stats_of(pool);
    CHECK(deterministic == (s.retained_states_hi > 0));
    CHECK(deterministic || (s.retained_states_lo == 1 && s.digits_buffered == 0));
    uint64_t value = next_value(pool);
    CHECK(stats_of(pool).discarded_bits == s.discarded_bits);
    CHECK(write(results, &value, sizeof value) == sizeof value);
    ep_pool_free(pool);
    _exit(0);
}

static void forks(ep_pool *pool, bool deterministic, pid_t (*spawn)(void)) {
    uint64_t values[CHILDREN + 1];
    int results[2];
    CHECK(pipe(results) == 0);
    OK(ep_pool_set_read_ahead(pool, 1000));
    OK(ep_uniform(pool, 6, values));
    /* The state alone would now decide the next value. */
    OK(ep_pool_recycle(pool, 12345, UINT64_MAX));
    for (int child = 0; child < CHILDREN; child++) {
        int status;
        pid_t pid = spawn();
        if (pid == 0) {
            run_child(pool, deterministic, results[1]);
        }
        CHECK(waitpid(pid, &status, 0) == pid && status == 0);
        CHECK(read(results[0], &values[child], sizeof *values) == sizeof *values);
    }
    pid_lookups = 0;
    values[CHILDREN] = next_value(pool);
    CHECK(pid_lookups == (deterministic || host == MODERN_KERNEL ? 0 : 1));
    CHECK(stats_of(pool).discarded_bits == 0);
    for (int a = 0; a <= CHILDREN; a++) {
        for (int b = 0; b < a; b++) {
            CHECK((values[a] == values[b]) == deterministic);
        }
    }
    ep_pool_free(pool);
    CHECK(close(results[0]) == 0 && close(results[1]) == 0);
}

static void every_source(pid_t (*spawn)(void)) {
    static const uint8_t bytes[32] = {1, 2, 3};
    int device = open("/dev/urandom", O_RDONLY);
    ep_pool *pool;
    OK(ep_pool_new_os(&pool));
    forks(pool, false, spawn);
    OK(ep_pool_new_fd(device, &pool));
    forks(pool, false, spawn);
    OK(ep_pool_new_callback(read_device, &device, &pool));
    forks(pool, false, spawn);
    forks(seeded_pool(0), true, spawn);
    forks(bytes_pool(bytes, sizeof bytes), true, spawn);
    close(device);
}

int main(void) {
    for (host = MODERN_KERNEL; host <= EMULATOR; host++) {
        every_source(fork);
        every_source(raw_clone);
    }
    return 0;
}
