/* Draws M of N from a hardware generator's device file, and reads no byte more than it needs. */
#define _GNU_SOURCE
#include "common.h"
#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

/* A USB generator is often a serial port, whose driver by default rewrites and swallows bytes. */
static void make_raw(int fd, const char *path) {
    struct termios mode;
    if (tcgetattr(fd, &mode) != 0) {
        return; /* It is no terminal. */
    }
    cfmakeraw(&mode);
    /* TCSAFLUSH drops what came in before, and so may be altered. */
    if (tcsetattr(fd, TCSAFLUSH, &mode) != 0) {
        fail(path, strerror(errno));
    }
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fail("usage", "device /dev/hwrng N M");
    }
    draw d = parse_draw(argv[2], argv[3]);
    struct pollfd device = {.fd = open(argv[1], O_RDONLY | O_NONBLOCK | O_NOCTTY),
                            .events = POLLIN};
    if (device.fd < 0) {
        fail(argv[1], strerror(errno));
    }
    make_raw(device.fd, argv[1]);
    ep_pool *pool;
    ep_status status;
    must(ep_pool_new_fd(device.fd, &pool));
    /* When the device runs dry the pool keeps the half-built subset, so we wait and go on. */
    while ((status = ep_sample_subset(pool, d.n, d.m, d.values)) == EP_ERR_SOURCE_FAILED) {
        int error = (int)-ep_pool_source_error(pool);
        if (error != EAGAIN) {
            fail(argv[1], strerror(error));
        }
        poll(&device, 1, -1);
    }
    must(status);

    ep_stats stats;
    must(ep_pool_stats(pool, &stats, sizeof stats));
    print_draw(&d, d.m);
    printf("%" PRIu64 " bytes read\n", stats.digits_read);
    ep_pool_free(pool);
    close(device.fd);
    free(d.values);
    return finish();
}
