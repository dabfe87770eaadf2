// The steps of my-pack.

#include <ctype.h>

#include "stepwell.h"

static stepwell_outcome slug_is(const stepwell_call *call) {
    char *slug = stepwell_format("%s", call->arguments[0]);
    for (char *c = slug; *c; c++) *c = *c == ' ' ? '-' : (char)tolower((unsigned char)*c);
    return stepwell_expect_equal("the slug", slug, call->arguments[1]);
}

static const stepwell_step steps[] = {
    {
        .role = STEPWELL_ASSERTION,
        .expression = "the slug of {string} should be {string}",
        .summary = "Checks the form that a title takes in an address.",
        .example = "the slug of \"Green Tea\" should be \"green-tea\"",
        .run = slug_is,
    },
};

const stepwell_manifest stepwell_pack = {
    .name = "my-pack",
    .version = "0.1.0",
    .summary = "Checks slugs.",
    .steps = steps,
    .step_count = STEPWELL_COUNT(steps),
};
