/* A public draw of M of N from a beacon value in hex. Anyone who re-runs it gets the same result.
 * Publish N, M and the numbered list of entrants before the beacon value exists. */
#include "common.h"

/* Keeps the digits in lower case, so that spelling changes no result: spaces and a leading 0x go.
 * Returns how many they are. */
static size_t normalise(char *text) {
    size_t digits = 0;
    const char *at = text + strspn(text, " \t\r\n");
    if (at[0] == '0' && tolower((unsigned char)at[1]) == 'x') {
        at += 2;
    }
    for (; *at != '\0'; at++) {
        if (isxdigit((unsigned char)*at)) {
            text[digits++] = (char)tolower((unsigned char)*at);
        } else if (!isspace((unsigned char)*at)) {
            fprintf(stderr, "beacon value: character %td is not a hex digit (0-9, a-f)\n",
                    at - text + 1);
            exit(EXIT_FAILURE);
        }
    }
    if (digits == 0 || digits % 2 != 0) {
        fail("beacon value", "it needs two hex digits for each byte");
    }
    return digits;
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fail("usage", "beacon HEX N M");
    }
    draw d = parse_draw(argv[2], argv[3]);
    size_t len = normalise(argv[1]);

    /* A block hash starts with zeros, so its bytes cannot serve as they are. */
    ep_pool *pool;
    must(ep_pool_new_hashed((const uint8_t *)argv[1], len, 0, &pool));
    must(ep_sample_subset(pool, d.n, d.m, d.values));
    print_draw(&d, d.m);
    ep_pool_free(pool);
    free(d.values);
    return finish();
}
