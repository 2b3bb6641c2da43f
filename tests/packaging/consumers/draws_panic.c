/* Needs a library with the feature `internals`, in which this option panics. */
#include <entropool/draws.h>
#include <stdio.h>

int main(void) {
    ep_options *options;
    ep_problem *problem;
    if (ep_options_new(&options) != EP_OK ||
        ep_options_set(options, "panic", NULL, &problem) != EP_ERR_INTERNAL) {
        return 1;
    }
    puts(ep_problem_kind(problem));
    ep_problem_free(problem);
    ep_options_free(options);
}
