/* The jobs open and write nothing, and bear a pending cancellation and any floating-point settings.
 */
#define _GNU_SOURCE
#include "common.h"

#include <fenv.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define FORBID(call)                                                                               \
    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 1),                                               \
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS)

static const char LEDGER[] = "item,amount\nAsh,0.1\nElm,1e-3\nFir,0.3\nOak,0.7\n";

static void forbid_files_and_sockets(void) {
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
#ifdef SYS_open
        FORBID(SYS_open),
#endif
        FORBID(SYS_openat),
        FORBID(SYS_socket),
        FORBID(SYS_write),
        FORBID(SYS_writev),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog filter = {COUNT(steps), steps};
    CHECK(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0);
    CHECK(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0);
}

/* The JSON of a sample, after a seal and a plan of the same list. */
static ep_buffer *jobs(void) {
    ep_list *list = list_of(LEDGER);
    ep_options *hiding = options_of("--id item");
    ep_options *rules = options_of("-n 1 --drand-round 999999999");
    ep_outcome *outcome;
    OK(ep_list_seal(list, hiding, &outcome, NULL));
    ep_outcome_free(outcome);
    OK(ep_list_commit(list, rules, &outcome, NULL));
    ep_outcome_free(outcome);
    EXPECT(EP_ERR_ARGUMENT, ep_list_commit(list, hiding, &outcome, NULL));

    outcome = drawn(ep_list_sample, list, "-n 2 --proportional-to amount --chances");
    ep_buffer *buffer;
    OK(ep_outcome_write(outcome, EP_WRITE_ROWS, EP_FORMAT_WORKBOOK, &buffer, NULL));
    ep_buffer_free(buffer);
    OK(ep_outcome_write(outcome, EP_WRITE_JSON, EP_FORMAT_TEXT, &buffer, NULL));
    ep_outcome_free(outcome);
    ep_options_free(rules);
    ep_options_free(hiding);
    ep_list_free(list);
    return buffer;
}

static void *with_a_cancellation_pending(void *out) {
    CHECK(pthread_cancel(pthread_self()) == 0);
    *(ep_buffer **)out = jobs();
    pthread_testcancel();
    return NULL;
}

static void in_a_cancelled_thread(void) {
    pthread_t thread;
    ep_buffer *buffer = NULL;
    void *end;
    CHECK(pthread_create(&thread, NULL, with_a_cancellation_pending, (void *)&buffer) == 0);
    CHECK(pthread_join(thread, &end) == 0 && end == PTHREAD_CANCELED && buffer != NULL);
    ep_buffer_free(buffer);
}

int main(int argc, char **argv) {
    (void)argv;
    /* Each part has a process of its own, since some work is done only on the first call. */
    if (argc > 1) {
        in_a_cancelled_thread();
        return 0;
    }
    forbid_files_and_sockets();
    ep_buffer *usual = jobs();
    CHECK(fesetround(FE_UPWARD) == 0 && feclearexcept(FE_ALL_EXCEPT) == 0);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    ep_buffer *upward = jobs();
    CHECK(fegetround() == FE_UPWARD);
    CHECK(equals(ep_buffer_bytes(upward, NULL), ep_buffer_bytes(usual, NULL)));
    ep_buffer_free(upward);
    ep_buffer_free(usual);
}
