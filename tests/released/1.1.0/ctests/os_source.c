/* The OS source holds no descriptor between calls, with or without the getrandom system call. */
#define _GNU_SOURCE
#include "check.h"
#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

static uint64_t from_a_new_pool(void) {
    ep_pool *pool;
    uint64_t value;
    OK(ep_pool_new_os(&pool));
    OK(ep_uniform(pool, UINT64_MAX, &value));
    ep_pool_free(pool);
    return value;
}

/* As a daemon does. The file then gets the lowest number, which the library might have had. */
static int close_all_and_open(const char *path) {
    for (int fd = 3; fd < 64; fd++) {
        close(fd);
    }
    return open(path, O_RDONLY);
}

static void a_daemon_gets_fresh_draws(const char *file) {
    uint64_t values[2];
    from_a_new_pool();
    for (size_t run = 0; run < COUNT(values); run++) {
        int fd = close_all_and_open(file);
        values[run] = from_a_new_pool();
        CHECK(fd == 3 && lseek(fd, 0, SEEK_CUR) == 0 && fcntl(4, F_GETFD) == -1);
    }
    CHECK(values[0] != values[1]);
}

/* As an old kernel or a sandbox does. The latest filter decides. */
static void refuse_getrandom(unsigned error) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_getrandom, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | error),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {COUNT(rules), rules};
    CHECK(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0);
    CHECK(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0);
}

static void fails_with(int error) {
    ep_pool *pool;
    uint64_t value;
    OK(ep_pool_new_os(&pool));
    EXPECT(EP_ERR_SOURCE_FAILED, ep_uniform(pool, 6, &value));
    CHECK(ep_pool_source_error(pool) == -error);
    ep_pool_free(pool);
}

int main(int argc, char **argv) {
    CHECK(argc == 1);
    a_daemon_gets_fresh_draws(argv[0]);
    refuse_getrandom(ENOSYS);
    a_daemon_gets_fresh_draws(argv[0]);
    refuse_getrandom(EPERM);
    a_daemon_gets_fresh_draws(argv[0]);
    refuse_getrandom(EINVAL);
    fails_with(EINVAL);
    /* A filter can also claim success and give nothing. */
    refuse_getrandom(0);
    fails_with(EIO);
    return 0;
}
