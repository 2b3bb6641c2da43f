/* Pipes, signals, files, devices and closed descriptors. */
#define _GNU_SOURCE
#include "check.h"
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

enum { N = 1000, M = 100, NEEDED = 63, LEN = 200 };

static uint8_t *source;
static uint64_t *expected;
static uint64_t out[M];
static int pipe_ends[2];
static volatile sig_atomic_t signals;

static ep_pool *fd_pool(int fd) {
    ep_pool *pool;
    OK(ep_pool_new_fd(fd, &pool));
    return pool;
}

static void finishes(ep_pool *pool) {
    OK(ep_sample_subset(pool, N, M, out));
    CHECK(same(out, expected, M) && stats_of(pool).digits_read == NEEDED);
    ep_pool_free(pool);
}

static void pipe_that_runs_empty(void) {
    CHECK(pipe2(pipe_ends, O_NONBLOCK) == 0);
    ep_pool *pool = fd_pool(pipe_ends[0]);
    for (size_t sent = 0; sent < NEEDED; sent += 9) {
        EXPECT(EP_ERR_SOURCE_FAILED, ep_sample_subset(pool, N, M, out));
        CHECK(ep_pool_source_error(pool) == -EAGAIN);
        CHECK(write(pipe_ends[1], source + sent, 9) == 9);
    }
    finishes(pool);
    CHECK(close(pipe_ends[0]) == 0 && close(pipe_ends[1]) == 0);
}

/* The first two signals find the reader waiting, and give it nothing. */
static void on_alarm(int number) {
    (void)number;
    if (++signals == 3 && write(pipe_ends[1], source, LEN) != LEN) {
        _exit(1);
    }
}

static void interrupted_read(void) {
    const struct sigaction without_restart = {.sa_handler = on_alarm};
    const struct itimerval often = {{0, 20000}, {0, 20000}};
    const struct itimerval never = {{0, 0}, {0, 0}};
    CHECK(pipe(pipe_ends) == 0 && sigaction(SIGALRM, &without_restart, NULL) == 0);
    ep_pool *pool = fd_pool(pipe_ends[0]);
    CHECK(setitimer(ITIMER_REAL, &often, NULL) == 0);
    finishes(pool);
    CHECK(setitimer(ITIMER_REAL, &never, NULL) == 0 && signals >= 3);
}

static void regular_file(void) {
    FILE *file = tmpfile();
    CHECK(file != NULL);
    int fd = fileno(file);
    CHECK(write(fd, source, LEN) == LEN && lseek(fd, 0, SEEK_SET) == 0);
    finishes(fd_pool(fd));
    CHECK(lseek(fd, 0, SEEK_CUR) == NEEDED);
    fclose(file);
}

static void device_then_closed(void) {
    int fd = open("/dev/urandom", O_RDONLY);
    ep_pool *pool = fd_pool(fd);
    OK(ep_sample_subset(pool, N, M, out));
    CHECK(!same(out, expected, M) && out[M - 1] < N && close(fd) == 0);
    EXPECT(EP_ERR_SOURCE_FAILED, ep_sample_subset(pool, N, M, out));
    CHECK(ep_pool_source_error(pool) == -EBADF);
    ep_pool_free(pool);
}

int main(void) {
    source = fair_digits(7, 256, LEN);
    expected = undisturbed_subset(source, LEN, N, M);
    pipe_that_runs_empty();
    interrupted_read();
    regular_file();
    device_then_closed();
    free(source);
    free(expected);
    return 0;
}
