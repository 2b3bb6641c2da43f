/* Draws M of N from rolls of a six-sided die, or from coin flips, typed at a prompt. */
#include "common.h"

typedef struct prompt {
    const char *faces;
    const char *wanted;
    char line[4096];
    /* What remains of a line that was found valid. */
    const char *rest;
} prompt;

static bool is_separator(int c) { return c != '\0' && strchr(" \t\r\v\f,;", c) != NULL; }

/* Editors put one before a saved list of rolls. */
static bool is_byte_order_mark(int c, size_t column) {
    return column <= 3 && c == (unsigned char)"\xef\xbb\xbf"[column - 1];
}

static const char *find_face(const prompt *p, int c) {
    return c == '\0' ? NULL : strchr(p->faces, toupper(c));
}

/* Keeps the faces of one typed line. A line with anything else counts for nothing, since its
 * other rolls may be mistyped too. So does one like "12 15", which may come from a larger die.
 * Returns false at the end of the input. */
static bool read_line(prompt *p) {
    size_t len = 0;
    size_t column = 0;
    size_t first_bad = 0;
    size_t words = 0;
    bool in_word = false;
    int c;
    while ((c = getchar()) != EOF && c != '\n') {
        column++;
        if (find_face(p, c) != NULL && len + 1 < sizeof p->line) {
            p->line[len++] = (char)c;
            words += !in_word;
            in_word = true;
        } else if (is_separator(c)) {
            in_word = false;
        } else if (!is_byte_order_mark(c, column) && first_bad == 0) {
            first_bad = column;
            if (find_face(p, c) != NULL) {
                fprintf(stderr, "That line is too long.");
            } else if (c >= ' ' && c <= '~') {
                fprintf(stderr, "'%c' in column %zu is not one of the %s.", c, column, p->wanted);
            } else {
                fprintf(stderr, "Column %zu is not plain ASCII text.", column);
            }
            fprintf(stderr, " Nothing on the line was used: type it again.\n");
        }
    }
    if (first_bad == 0 && words > 1 && words < len) {
        first_bad = column;
        fprintf(stderr,
                "Put a space between all the %s, or between none. Nothing on the line was used: "
                "type it again.\n",
                p->wanted);
    }
    p->line[first_bad == 0 ? len : 0] = '\0';
    p->rest = p->line;
    return c != EOF || column > 0;
}

static ptrdiff_t read_faces(void *context, uint8_t *buf, size_t len) {
    prompt *p = context;
    size_t count = 0;
    while (*p->rest == '\0') {
        fprintf(stderr, "At least %zu more %s> ", len, p->wanted);
        if (!read_line(p)) {
            fputc('\n', stderr);
            return 0;
        }
    }
    while (count < len && *p->rest != '\0') {
        buf[count++] = (uint8_t)(find_face(p, *p->rest++) - p->faces);
    }
    return (ptrdiff_t)count;
}

int main(int argc, char **argv) {
    bool coin = argc == 4 && strcmp(argv[3], "--coin") == 0;
    if (argc != 3 && !coin) {
        fail("usage", "dice N M [--coin]");
    }
    draw d = parse_draw(argv[1], argv[2]);
    prompt p = {.faces = coin ? "HT" : "123456",
                .wanted = coin ? "flips (H or T)" : "rolls (1 to 6)",
                .rest = ""};

    ep_pool *pool;
    ep_stats stats;
    must(ep_pool_new_digits(read_faces, &p, (uint32_t)strlen(p.faces), &pool));
    /* The default would ask for a dozen more rolls, as a reserve for draws that never come. */
    must(ep_pool_set_method(pool, EP_METHOD_FEWEST));
    must(ep_sample_subset(pool, d.n, d.m, d.values));
    must(ep_pool_stats(pool, &stats, sizeof stats));

    print_draw(&d, d.m);
    printf("%" PRIu64 " %s used\n", stats.digits_read, coin ? "flips" : "rolls");
    ep_pool_free(pool);
    free(d.values);
    return finish();
}
