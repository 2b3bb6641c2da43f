/* A terminal that would alter its input is refused, and a raw one gives every byte. */
#define _GNU_SOURCE
#include "check.h"
#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

static int master;
static int slave;
static struct termios cooked;
static struct termios raw;

static void set(struct termios mode) { CHECK(tcsetattr(slave, TCSAFLUSH, &mode) == 0); }

static void is_refused(ep_pool *pool) {
    struct termios before;
    struct termios after;
    uint64_t out[6];
    uint64_t read_before = stats_of(pool).digits_read;
    CHECK(tcgetattr(slave, &before) == 0);
    EXPECT(EP_ERR_SOURCE_INVALID, ep_sample_subset(pool, 49, 6, out));
    EXPECT(EP_ERR_SOURCE_INVALID, ep_uniform(pool, 6, out));
    CHECK(tcgetattr(slave, &after) == 0 && stats_of(pool).digits_read == read_before);
    CHECK(before.c_iflag == after.c_iflag && before.c_oflag == after.c_oflag &&
          before.c_lflag == after.c_lflag);
}

static void gives_every_byte(ep_pool *pool, int other_end) {
    uint8_t bytes[256];
    uint64_t values[256];
    for (size_t i = 0; i < COUNT(bytes); i++) {
        bytes[i] = (uint8_t)i;
    }
    CHECK(write(other_end, bytes, sizeof bytes) == sizeof bytes);
    OK(ep_uniform_fill(pool, 256, COUNT(values), values, NULL));
    for (size_t i = 0; i < COUNT(values); i++) {
        CHECK(values[i] == i);
    }
}

static void each_setting(ep_pool *pool) {
    static const tcflag_t input[] = {ISTRIP, INLCR, IGNCR, ICRNL, IUCLC, IXON, PARMRK};
    static const tcflag_t local[] = {ICANON, ISIG};
    for (size_t i = 0; i < COUNT(input) + COUNT(local); i++) {
        struct termios mode = raw;
        mode.c_iflag |= i < COUNT(input) ? input[i] : 0;
        mode.c_lflag |= i < COUNT(input) ? 0 : local[i - COUNT(input)];
        set(mode);
        is_refused(pool);
        set(raw);
        gives_every_byte(pool, master);
    }
}

/* What is read from the master has passed the slave's rules for output. */
static void from_the_master(void) {
    ep_pool *pool;
    struct termios mode = cooked;
    OK(ep_pool_new_fd(master, &pool));
    set(mode);
    is_refused(pool);
    mode.c_oflag &= ~(tcflag_t)OPOST;
    set(mode);
    CHECK(tcflush(master, TCIFLUSH) == 0);
    gives_every_byte(pool, slave);
    ep_pool_free(pool);
}

int main(void) {
    static const uint8_t sent[] = {0x8f, 0x0d, 0x61, 0xc2, 0xd9, 0x4e,
                                   0x07, 0xb5, 0xaa, 0x55, 0x0a};
    ep_pool *pool;
    alarm(60);
    master = posix_openpt(O_RDWR | O_NOCTTY);
    CHECK(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    slave = open(ptsname(master), O_RDWR | O_NOCTTY);
    CHECK(slave >= 0 && tcgetattr(slave, &cooked) == 0);
    raw = cooked;
    cfmakeraw(&raw);

    OK(ep_pool_new_fd(slave, &pool));
    CHECK(write(master, sent, sizeof sent) == sizeof sent);
    is_refused(pool);
    /* This waits for the driver, so that no byte is still on its way when the mode changes. */
    uint8_t line[sizeof sent];
    CHECK(read(slave, line, sizeof line) == 2 && read(slave, line, sizeof line) == 9);
    from_the_master();
    each_setting(pool);

    /* `stty raw` leaves these on, and they change no byte. */
    raw.c_lflag |= IEXTEN | ECHO;
    set(raw);
    gives_every_byte(pool, master);
    ep_pool_free(pool);
    return 0;
}
