/* After dlclose, nothing in the process may still point into the library. */
#define _GNU_SOURCE
#include "check.h"
#include <dlfcn.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

static void find(void *library, const char *name, void *function) {
    void *symbol = dlsym(library, name);
    CHECK(symbol != NULL);
    memcpy(function, (const void *)&symbol, sizeof symbol);
}

static void *use_and_unload(void *path) {
    ep_status (*new_os)(ep_pool **);
    ep_status (*sample)(ep_pool *, uint64_t, uint64_t, uint64_t *);
    void (*free_pool)(ep_pool *);
    void *library = dlopen(path, RTLD_NOW);
    CHECK(library != NULL);
    find(library, "ep_pool_new_os", (void *)&new_os);
    find(library, "ep_sample_subset", (void *)&sample);
    find(library, "ep_pool_free", (void *)&free_pool);

    ep_pool *pool;
    uint64_t out[100];
    CHECK(new_os(&pool) == EP_OK);
    CHECK(sample(pool, 1000000, 100, out) == EP_OK);
    free_pool(pool);
    CHECK(dlclose(library) == 0);
    CHECK(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
    return NULL;
}

int main(int argc, char **argv) {
    pthread_t thread;
    int status;
    CHECK(argc == 2);
    CHECK(pthread_create(&thread, NULL, use_and_unload, argv[1]) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    use_and_unload(argv[1]);
    pid_t child = fork();
    if (child == 0) {
        _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    return 0;
}
