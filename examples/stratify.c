/* Prints the minimal Whitney stratification of the Whitney umbrella, or of the polynomials in x, y, z given. */
#include <stdio.h>

#include "whitney.h"

int main(int argc, char **argv) {
    const char *variables[] = {"x", "y", "z"};
    const char *equations = argc > 1 ? argv[1] : "x^2 - y^2*z";
    WhitneyContext *context = NULL;
    WhitneyRing *ring = NULL;
    WhitneyIdeal *ideal = NULL;
    WhitneyTable *table = NULL;
    char *text = NULL;

    if (whitney_abi_version() != WHITNEY_ABI_VERSION) {
        fputs("libwhitney.so does not match whitney.h\n", stderr);
        return 1;
    }
    /* WHITNEY_STATUS_OK is 0, so the chain stops at the first failure. */
    int failed = whitney_context_new(&context)
        || whitney_context_set(context, WHITNEY_SET_TIME_LIMIT, 60000)
        || whitney_ring_new(context, 0, variables, 3, &ring)
        || whitney_ideal_read(context, ring, WHITNEY_FORMAT_TEXT, equations, &ideal)
        || whitney_stratify(context, ideal, 0, WHITNEY_ALL_LEVELS, &table)
        || whitney_table_write(context, table, WHITNEY_FORMAT_TEXT, &text);
    if (failed) {
        fprintf(stderr, "%s\n", whitney_context_message(context));
    } else {
        fputs(text, stdout);
    }

    whitney_string_free(text);
    whitney_table_free(table);
    whitney_ideal_free(ideal);
    whitney_ring_free(ring);
    whitney_context_free(context);
    return failed;
}
