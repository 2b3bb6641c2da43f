/* A thread that is cancelled in a call finishes the call, and ends at its next cancellation point.
 */
#define _GNU_SOURCE
#include "check.h"
#include <pthread.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { NEEDED = 8 };

static int pipe_ends[2];
static uint64_t out[6];
static ep_status status;

static ptrdiff_t read_pipe(void *context, uint8_t *buf, size_t len) {
    pthread_testcancel();
    return read(*(int *)context, buf, len);
}

static void *draw(void *pool) {
    status = ep_sample_subset(pool, 49, 6, out);
    pthread_testcancel();
    return NULL;
}

static void *draw_when_cancelled(void *pool) {
    CHECK(pthread_cancel(pthread_self()) == 0);
    return draw(pool);
}

static void ends_after_the_call(pthread_t thread, ep_pool *pool) {
    void *result;
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED);
    OK(status);
    status = -1;
    CHECK(stats_of(pool).digits_read == NEEDED);
    ep_pool_free(pool);
}

static void cancel_while_waiting(ep_pool *pool) {
    static const uint8_t bytes[NEEDED] = {3, 1, 4, 1, 5, 9, 2, 6};
    pthread_t thread;
    CHECK(write(pipe_ends[1], bytes, 1) == 1 && pthread_create(&thread, NULL, draw, pool) == 0);
    for (int unread = 1; unread > 0; usleep(10000)) {
        CHECK(ioctl(pipe_ends[0], FIONREAD, &unread) == 0);
    }
    CHECK(pthread_cancel(thread) == 0 && usleep(10000) == 0);
    CHECK(write(pipe_ends[1], bytes + 1, NEEDED - 1) == NEEDED - 1);
    ends_after_the_call(thread, pool);
    uint64_t *expected = undisturbed_subset(bytes, NEEDED, 49, 6);
    CHECK(same(out, expected, 6));
    free(expected);
}

int main(void) {
    ep_pool *pool;
    pthread_t thread;
    int state;
    CHECK(pipe(pipe_ends) == 0);
    OK(ep_pool_new_fd(pipe_ends[0], &pool));
    cancel_while_waiting(pool);
    OK(ep_pool_new_callback(read_pipe, pipe_ends, &pool));
    cancel_while_waiting(pool);
    OK(ep_pool_new_os(&pool));
    CHECK(pthread_create(&thread, NULL, draw_when_cancelled, pool) == 0);
    ends_after_the_call(thread, pool);

    /* A host that has turned cancellation off keeps it off. */
    OK(ep_pool_new_os(&pool));
    CHECK(pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state) == 0);
    draw(pool);
    CHECK(pthread_setcancelstate(state, &state) == 0 && state == PTHREAD_CANCEL_DISABLE);
    ep_pool_free(pool);
    return 0;
}
