/* A public draw of M of N from a beacon value in hex. Anyone who re-runs it gets the same result.
 * Publish N, M and the numbered list of entrants before the beacon value exists. */
#include "common.h"

/* Accepts either letter case, spaces anywhere, and a leading 0x. Returns the count of bytes. */
static size_t parse_hex(const char *text, uint8_t *bytes) {
    static const char hex[] = "0123456789abcdef";
    size_t digits = 0;
    const char *at = text + strspn(text, " \t\r\n");
    if (at[0] == '0' && tolower((unsigned char)at[1]) == 'x') {
        at += 2;
    }
    for (; *at != '\0'; at++) {
        const char *digit = strchr(hex, tolower((unsigned char)*at));
        if (digit != NULL) {
            bytes[digits / 2] = (uint8_t)(bytes[digits / 2] << 4 | (digit - hex));
            digits++;
        } else if (!isspace((unsigned char)*at)) {
            fprintf(stderr, "beacon value: character %td is not a hex digit (0-9, a-f)\n",
                    at - text + 1);
            exit(EXIT_FAILURE);
        }
    }
    if (digits == 0 || digits % 2 != 0) {
        fail("beacon value", "it needs two hex digits for each byte");
    }
    return digits / 2;
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fail("usage", "beacon HEX N M");
    }
    draw d = parse_draw(argv[2], argv[3]);
    uint8_t *bytes = calloc(strlen(argv[1]) + 1, 1);
    if (bytes == NULL) {
        fail("beacon value", strerror(ENOMEM));
    }
    size_t len = parse_hex(argv[1], bytes);

    ep_pool *pool;
    double bits;
    must(ep_subset_entropy(d.n, d.m, &bits));
    must(ep_pool_new_bytes(bytes, len, &pool));
    ep_status status = ep_sample_subset(pool, d.n, d.m, d.values);
    if (status == EP_ERR_SOURCE_END) {
        fprintf(
            stderr,
            "beacon value: too short; it has %zu bits, and this draw needs a margin above %.1f\n",
            8 * len, bits);
    } else {
        must(status);
        print_draw(&d, d.m);
    }
    ep_pool_free(pool);
    free(bytes);
    free(d.values);
    return status == EP_OK ? finish() : EXIT_FAILURE;
}
