// A pack that uses all of the C SDK.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "stepwell.h"

static stepwell_outcome note(const stepwell_call *call) {
    return stepwell_set_variable(call->arguments[1], call->arguments[0]);
}

static stepwell_outcome note_is(const stepwell_call *call) {
    const char *actual;
    STEPWELL_TRY(stepwell_variable(call->arguments[0], &actual));
    return stepwell_expect_equal("the note", actual, call->arguments[1]);
}

static stepwell_outcome note_table(const stepwell_call *call) {
    const char *text = "";
    for (size_t row = 0; row < call->rows; row++) {
        for (size_t column = 0; column < call->columns; column++) {
            text = stepwell_format("%s%s%s", text, column ? "," : row ? ";" : "", call->table[row][column]);
        }
    }
    return stepwell_set_variable(call->arguments[0], text);
}

static stepwell_outcome note_doc_string(const stepwell_call *call) {
    return stepwell_set_variable(call->arguments[0], stepwell_format("%s/%s", call->media_type, call->doc_string));
}

static stepwell_outcome note_mood(const stepwell_call *call) {
    return stepwell_set_variable("mood", stepwell_format("%s%s", call->arguments[0] ? "not " : "", call->arguments[1]));
}

static stepwell_outcome note_setting(const stepwell_call *call) {
    const char *value;
    STEPWELL_TRY(stepwell_setting_value(call->arguments[0], &value));
    return stepwell_set_variable(call->arguments[1], value);
}

static stepwell_outcome report(const stepwell_call *call) {
    const char *text = call->arguments[0];
    stepwell_log(stepwell_format("logged %s", text));
    printf("printed %s", text);
    return stepwell_attach("note.txt", "text/plain", text, strlen(text));
}

static stepwell_outcome stop(const stepwell_call *call) {
    if (strcmp(call->text, "I crash") == 0) abort();
    return strcmp(call->text, "I give up") == 0 ? stepwell_error("gave %s", "up") : stepwell_pending("some day");
}

static const stepwell_step steps[] = {
    {STEPWELL_ACTION, .expression = "I note {string} as {word}", .summary = "Binds a name to a text.", .run = note},
    {STEPWELL_ASSERTION, .expression = "the note {word} should be {string}", .run = note_is},
    {.expression = "I note the table as {word}", .table = STEPWELL_REQUIRED, .run = note_table},
    {.expression = "I note the doc string as {word}", .doc_string = STEPWELL_REQUIRED, .run = note_doc_string},
    {.regex = "I note that I am (not )?(\\w+)", .run = note_mood},
    {.expression = "I note the setting {word} as {word}", .run = note_setting},
    {.expression = "I report {string}", .run = report},
    {.regex = "I (?:give up|am not written|crash)", .run = stop},
};

static const stepwell_request requests[] = {{"read", "out"}};
static const stepwell_setting settings[] = {{"sample.size", "How big a cup is.", "large"}, {.name = "sample.colour"}};

const stepwell_manifest stepwell_pack = {
    .name = "sample",
    .steps = steps,
    .step_count = STEPWELL_COUNT(steps),
    .requests = requests,
    .request_count = STEPWELL_COUNT(requests),
    .settings = settings,
    .setting_count = STEPWELL_COUNT(settings),
};
